using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// A ray tracer's output, as <see cref="RayFile.Open"/> gives it. The file is read when a room first needs it, and only
/// the rays that the room can use are kept. Two are equal if they name the same file.
/// </summary>
public sealed class TracedRays : IEquatable<TracedRays>
{
    private readonly Func<Work, IEnumerable<RayRow>> readRows;

    internal TracedRays(ILinkedFile file, Func<Work, IEnumerable<RayRow>> readRows)
    {
        File = file;
        this.readRows = readRows;
    }

    /// <summary>The file's full path.</summary>
    public string Path => File.Path;

    internal ILinkedFile File { get; }

    /// <inheritdoc/>
    public bool Equals(TracedRays? other) => Path == other?.Path;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TracedRays);

    /// <inheritdoc/>
    public override int GetHashCode() => Path.GetHashCode(StringComparison.Ordinal);

    /// <summary>The file's full path.</summary>
    public override string ToString() => Path;

    /// <summary>Reads the whole file again, a row at a time.</summary>
    internal IEnumerable<RayRow> Rows(Work work) => readRows(work);
}
