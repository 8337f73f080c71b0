namespace MirrorHop.Figures.Arrays;

/// <summary>The lengths of the axes that a set of channels' arrays share.</summary>
internal sealed record ChannelSizes(
    int Draws,
    int Subcarriers,
    int Users,
    int Spots,
    int Surfaces,
    int Antennas,
    bool HasDirect
)
{
    public int Pointings => Surfaces + (HasDirect ? 1 : 0);

    /// <summary>[draw, subcarrier, user, pointing, surface, aim, antenna].</summary>
    public int[] OfUserChannel => [Draws, Subcarriers, Users, Pointings, Surfaces, Users, Antennas];

    /// <summary>[draw, subcarrier, victim, spot, pointing, surface, aim, antenna].</summary>
    public int[] OfEavesdropperChannel => [Draws, Subcarriers, Users, Spots, Pointings, Surfaces, Users, Antennas];

    /// <summary>[draw, subcarrier, user, pointing, antenna].</summary>
    public int[] OfUserDirect => [Draws, Subcarriers, Users, Pointings, Antennas];

    /// <summary>[draw, subcarrier, victim, spot, pointing, antenna].</summary>
    public int[] OfEavesdropperDirect => [Draws, Subcarriers, Users, Spots, Pointings, Antennas];

    public RowLayout Layout => new(Users, Surfaces, HasDirect);
}
