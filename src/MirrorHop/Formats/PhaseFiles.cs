using MirrorHop.Common;
using MirrorHop.Formats;

namespace MirrorHop;

/// <summary>Writes a plan's element phases, channels and precoders as CSV, .npz and .mat.</summary>
public static class PhaseFiles
{
    /// <summary>
    /// Writes them to a folder, with a conventions.txt that explains each file. Each file lands atomically.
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
}
