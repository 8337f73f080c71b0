using MirrorHop.Channel;
using MirrorHop.Common;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// What the link tables of all of a room's draws have in common: their sizes, and the room's constants.
/// </summary>
/// <remarks>
/// The base station's <em>signatures</em> come in up to three groups: the N surfaces', the K users' own if the direct
/// path is on, and the K directions of the channel error if there is one.
/// </remarks>
internal sealed class LinkShape(Scenario scenario, RowLayout layout, int width)
{
    public Scenario Scenario => scenario;
    public RowLayout Layout => layout;

    /// <summary>The number of lanes.</summary>
    public int Width => width;

    public int Users => layout.Users;

    /// <summary>The most users that one configuration serves.</summary>
    public int Streams { get; } = scenario.StreamsInUse;

    /// <summary>The signatures that one configuration can use: a group has one for each stream.</summary>
    public int Slots => Streams * (1 + (HasDirect ? 1 : 0) + (HasChannelError ? 1 : 0));

    public int Surfaces => layout.Surfaces;
    public int Pointings => layout.Pointings;
    public bool HasDirect => layout.HasDirect;
    public bool HasChannelError { get; } = scenario.Uncertainty.ChannelErrorDb is not null;

    /// <summary>
    /// Whether anyone can hear artificial noise. Otherwise every signal lies in the span of the users' rows of H.
    /// </summary>
    public bool HearsNoise => scenario.Precoder.NoiseShare > 0 && (HasDirect || HasChannelError);

    public int Signatures => Surfaces + (HasDirect ? Users : 0) + (HasChannelError ? Users : 0);
    public double MbpsPerNat { get; } = Shannon.MbpsPerNat(scenario.Radio);

    /// <inheritdoc cref="ReceiverBlocks.OfUsers"/>
    public int[][] UserBlocks { get; } = ReceiverBlocks.OfUsers(scenario, width);

    /// <summary>The doubles that one position's cascades take.</summary>
    public int CascadeLength => 2 * Surfaces * Users;

    /// <summary>The doubles that one position's responses take.</summary>
    public int ResponseLength => Pointings * Pointings;

    /// <summary>The same for its overlaps; 0 where they are not needed, or are the responses.</summary>
    public int OverlapLength => layout.HasDigitalArray && scenario.Radio.Subcarriers > 1 ? ResponseLength : 0;

    /// <summary>The doubles that one position's direct path takes.</summary>
    public int DirectLength => HasDirect ? 2 * (Signatures + (HearsNoise ? 1 : 0)) : 0;

    /// <summary>The memory of one draw's tables, with the users counted as one more position.</summary>
    public double Bytes(int positions)
    {
        double lanes = Batch.CountFor(positions, Width) * Width + 1;
        return sizeof(double) * Users * lanes * (CascadeLength + ResponseLength + OverlapLength + DirectLength);
    }
}
