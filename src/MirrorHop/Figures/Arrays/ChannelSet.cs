using MirrorHop.Figures.Arrays;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// Channels from anywhere, in place of a room: measured, simulated, or written by <see cref="ChannelFile.Save"/>.
/// <see cref="ChannelFile.Load"/> reads them, and a <see cref="PlanningSession"/> plans from them.
/// </summary>
/// <remarks>
/// Each pair of a draw and a spot is one sample. All are equally likely, and the figures are exact for them.
/// </remarks>
public sealed class ChannelSet
{
    internal ChannelSet(ILinkedFile file, ChannelTerms terms)
    {
        File = file;
        Terms = terms;
    }

    /// <summary>The number of random states of the channel.</summary>
    public int Draws => Terms.Sizes.Draws;

    /// <summary>The number of subcarriers, over which rates are averaged.</summary>
    public int Subcarriers => Terms.Sizes.Subcarriers;

    /// <summary>The number of users.</summary>
    public int Users => Terms.Sizes.Users;

    /// <summary>The number of surfaces.</summary>
    public int Surfaces => Terms.Sizes.Surfaces;

    /// <summary>The most spots that any victim's eavesdropper has in a draw.</summary>
    public int Spots => Terms.Sizes.Spots;

    /// <summary>The number of the base station's antennas.</summary>
    public int Antennas => Terms.Sizes.Antennas;

    /// <summary>Whether the base station is heard directly too. It is then the last pointing.</summary>
    public bool HasDirectPath => Terms.Sizes.HasDirect;

    /// <summary>The band that the noise is for.</summary>
    public double BandwidthHz { get; internal init; }

    internal ILinkedFile File { get; }

    internal ChannelTerms Terms { get; }

    /// <summary>[victim]: how many of the spots it has.</summary>
    internal int[] SpotCounts { get; init; } = [];

    /// <summary>[user]: its share of the power.</summary>
    internal double[] PowerShares { get; init; } = [];

    /// <summary>The only configurations to choose from; null for all.</summary>
    internal Configuration[]? Listed { get; init; }

    /// <summary>Null unless those come with precoders.</summary>
    internal OwnPrecoders? Precoders { get; init; }
}
