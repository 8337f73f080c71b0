using MirrorHop.Common;

namespace MirrorHop;

/// <summary>What surfaces may hang on.</summary>
public enum Support
{
    /// <summary>The inner sides of the outline, and both sides of each wall that is high enough.</summary>
    Walls,

    /// <summary>The ceiling, facing down.</summary>
    Ceiling,
}

/// <summary>A place where a surface may hang.</summary>
/// <param name="Position">The surface's centre.</param>
/// <param name="FacingDeg">The azimuth of its normal, counter-clockwise from +x.</param>
public sealed record Site(Point Position, double FacingDeg)
{
    /// <summary>The name that a surface takes if it hangs here.</summary>
    public string? Name { get; init; }

    /// <inheritdoc cref="Surface.TiltDeg"/>
    public double TiltDeg { get; init; }
}

/// <summary>Where <see cref="Placer"/> may hang surfaces, and how many. Nothing else uses it.</summary>
public sealed record Placement
{
    /// <summary>The number of surfaces, the pinned ones included. By default, as many as the room has.</summary>
    public int? Count { get; init; }

    /// <summary>The least distance between neighbouring sites on a wall or on the ceiling; 0.5 by default.</summary>
    public double SpacingM { get; init; } = 0.5;

    /// <summary>The height of the sites on walls. By default, the mean height of the room's surfaces.</summary>
    public double? HeightM { get; init; }

    /// <summary>
    /// A site this near to the base station or to a user is left out, since the model overstates short links. It is 1.5
    /// by default.
    /// </summary>
    public double ClearanceM { get; init; } = 1.5;

    /// <summary>The walls by default. With none, only the listed <see cref="Sites"/> are left.</summary>
    public IReadOnlyList<Support> On
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Of([Support.Walls]);

    /// <summary>The names of walls on which nothing may hang. The outline's are north, east, south and west.</summary>
    public IReadOnlyList<string> AvoidedWalls
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Empty<string>();

    /// <summary>Polygons, seen from above, in which and on whose edges nothing may hang.</summary>
    public IReadOnlyList<IReadOnlyList<Point>> AvoidedAreas
    {
        get;
        init => field = ValueList.Of(value.Select(corners => ValueList.Of(corners)));
    } = ValueList.Empty<IReadOnlyList<Point>>();

    /// <summary>What each new surface is like. Its name and place are not used. By default, the room's first.</summary>
    public Surface? Surface { get; init; }

    /// <summary>Further sites, of your own.</summary>
    public IReadOnlyList<Site> Sites
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Empty<Site>();
}
