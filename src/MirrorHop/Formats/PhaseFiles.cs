using MirrorHop.Common;
using MirrorHop.Formats;

namespace MirrorHop;

/// <summary>
/// Writes a plan's element phases, channels and precoders as CSV, .npz and .mat, and its patterns as boards take them.
/// </summary>
public static class PhaseFiles
{
    /// <summary>
    /// Writes them to a folder, with a conventions.txt that explains each file. The folder then holds this plan alone:
    /// nothing in it changes until every file is complete, and the <see cref="Outdated"/> patterns are removed.
    /// </summary>
    /// <param name="settings">What to write.</param>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A file cannot be written.</exception>
    public static void Save(
        HardwareSettings settings,
        string folder,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(settings);
        new PhaseWriter(settings, folder, Work.With(threads, progress, cancellationToken)).WriteAll();
    }

    /// <summary>The names of a folder's patterns that an earlier plan left, and these settings do not use.</summary>
    /// <exception cref="InvalidInputException">One of them is read-only, or only has the name of a pattern.</exception>
    public static IReadOnlyList<string> Outdated(HardwareSettings settings, string folder)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return PhaseFolder.Outdated(folder, settings.Patterns);
    }
}
