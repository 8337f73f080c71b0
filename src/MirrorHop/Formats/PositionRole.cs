namespace MirrorHop;

/// <summary>What a table of positions lists, which decides the columns that are read.</summary>
public enum PositionRole
{
    /// <summary>Every known column is read.</summary>
    Any,

    /// <summary>Users, who have no elements, phase bits or loss.</summary>
    Users,

    /// <summary>Surfaces, which have no antennas or power share.</summary>
    Surfaces,

    /// <summary>The base station, which has no name, power share, elements, phase bits or loss.</summary>
    BaseStation,
}
