using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Figures.Arrays;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// The channels that a plan was made from. The plan does not hold them, and reads them when it needs them.
/// </summary>
public sealed record ChannelOrigin : ISampleOrigin
{
    private readonly Func<Work, ChannelSet> open;

    internal ChannelOrigin(ILinkedFile file, Func<Work, ChannelSet> open, ChannelOptions options)
    {
        File = file;
        this.open = open;
        Options = options;
    }

    /// <summary>Where their file was when the plan was made.</summary>
    public string Path => File.Path;

    /// <summary>The options that the plan was made with.</summary>
    public ChannelOptions Options { get; }

    internal ILinkedFile File { get; }

    string ISampleOrigin.Kind => "channels";

    SampleOptions ISampleOrigin.Options => Options;

    SampleSource ISampleOrigin.Open(Work work) => new ChannelSource(open(work), Options);

    /// <summary>Two are equal if their files have the same contents, and their options are equal.</summary>
    public bool Equals(ChannelOrigin? other) => File.Sha256 == other?.File.Sha256 && Options == other.Options;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(File.Sha256, Options);
}
