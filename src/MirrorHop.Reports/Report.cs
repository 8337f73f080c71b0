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

    /// <summary>
    /// Maps a room before and after its surfaces were placed, and writes a page about both atomically.
    /// </summary>
    /// <exception cref="InvalidInputException">The options are not valid, or the file cannot be written.</exception>
    public static void SavePlacement(
        PlacementResult result,
        string path,
        MapOptions? maps = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        SecrecyMap MapOf(Plan plan) => SecrecyMap.Of(plan, maps, progress, cancellationToken);
        var page = new PlacementPage(result, result.GivenPlan is { } given ? MapOf(given) : null, MapOf(result.Plan));
        AtomicFile.WriteText(path, page.ToHtml());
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
