using MirrorHop.Common;

namespace MirrorHop;

/// <summary>What a <see cref="StarterScenario"/> may be told, beside positions.</summary>
public sealed record StarterOptions
{
    /// <summary>
    /// The carrier, which the band and the surfaces' size follow. By default 60, or what the straight rays imply.
    /// </summary>
    public double? FrequencyGhz { get; init; }

    /// <summary>
    /// How many users to choose among traced points, if none are given. By default one a surface, up to 3.
    /// </summary>
    public int? UserCount { get; init; }

    /// <summary>
    /// How many surfaces to choose among traced points, if none are given. By default all that are fed, up to 6.
    /// </summary>
    public int? SurfaceCount { get; init; }

    /// <summary>
    /// The room's walls, as from <see cref="WallFile.Load"/>. The outermost give its outline if they close around every
    /// position. They cannot be given with rays, or with latitudes and longitudes.
    /// </summary>
    public IReadOnlyList<Obstacle>? Walls
    {
        get;
        init => field = ValueList.Of(value);
    }

    /// <summary>
    /// Where the text will be saved, since it names rays and patterns from there. The working folder by default.
    /// </summary>
    public string Folder { get; init; } = "";
}
