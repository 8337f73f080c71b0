using MirrorHop.Files;
using MirrorHop.Reports.Pages;

namespace MirrorHop;

/// <summary>Web pages that need no script and no network.</summary>
public static class Report
{
    /// <summary>One self-contained page about a room and its plan.</summary>
    /// <param name="analysis">From <see cref="PlanningSession.Analyse"/>.</param>
    /// <param name="command">The command that remakes the page, to be shown at its foot.</param>
    public static string ToHtml(RoomAnalysis analysis, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return new ReportPage(analysis, command).ToHtml();
    }

    /// <summary>Writes that page atomically.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Save(RoomAnalysis analysis, string path, string? command = null) =>
        AtomicFile.WriteText(path, ToHtml(analysis, command));

    /// <summary>
    /// Writes a shorter page atomically, about a plan and its audit alone. It suits a plan with no room.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void SaveAudit(AuditResult audit, string path)
    {
        ArgumentNullException.ThrowIfNull(audit);
        AtomicFile.WriteText(path, AuditPage.ToHtml(audit));
    }

    /// <summary>Writes index.html and its plots to a sweep's folder.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="summaries">What <see cref="Sweep.Merge"/> returned.</param>
    /// <exception cref="InvalidInputException">A file cannot be written.</exception>
    public static void SaveSweep(Sweep sweep, IReadOnlyList<SweepSummary> summaries)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        ArgumentNullException.ThrowIfNull(summaries);
        new SweepSite(sweep, summaries).Write();
    }

    /// <summary>Writes the paper's figures as SVG, each with its CSV, and index.html.</summary>
    /// <param name="reproduction">The measurements.</param>
    /// <param name="folder">It is created if need be.</param>
    /// <exception cref="InvalidInputException">A file cannot be written.</exception>
    public static void SaveReproduction(Reproduction reproduction, string folder)
    {
        ArgumentNullException.ThrowIfNull(reproduction);
        new ReproductionSite(reproduction, new SiteFolder(folder)).Write();
    }
}
