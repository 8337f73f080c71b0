using System.Collections.Concurrent;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// The numbered patterns, or words, that are all that a surface can show. <see cref="CodebookFile.Open"/> gives one.
/// Two are equal if they have the same path.
/// </summary>
public sealed class Codebook : IEquatable<Codebook>
{
    private readonly Func<BoardLayout, CodebookWords> read;

    /// <summary>A line of digits has no shape of its own, so the file is read once for each layout.</summary>
    private readonly ConcurrentDictionary<BoardLayout, CodebookWords> readings = new();

    internal Codebook(ILinkedFile file, Func<BoardLayout, CodebookWords> read)
    {
        File = file;
        this.read = read;
    }

    /// <summary>The full path of its file or folder.</summary>
    public string Path => File.Path;

    internal ILinkedFile File { get; }

    /// <summary>True in a stored plan, whose schedule needs no codebook. Its file waits until figures do.</summary>
    internal bool IsReadLater { get; init; }

    /// <inheritdoc/>
    public bool Equals(Codebook? other) => Path == other?.Path;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Codebook);

    /// <inheritdoc/>
    public override int GetHashCode() => Path.GetHashCode(StringComparison.Ordinal);

    /// <summary>Its path.</summary>
    public override string ToString() => Path;

    /// <exception cref="InvalidInputException">The file cannot be read, or does not fit the surface.</exception>
    internal CodebookWords WordsFor(Surface surface) => readings.GetOrAdd(BoardLayout.Of(surface), read);
}
