using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>What can keep a path from serving a user. Later releases may add causes.</summary>
public enum BlockageCause
{
    /// <summary>Nothing is in the way, but the losses leave no signal.</summary>
    NoSignal,

    /// <summary>The scenario leaves the direct path out.</summary>
    DirectPathOff,

    /// <summary>An opaque wall stands between the base station and the user.</summary>
    WallOnDirectPath,

    /// <summary>The base station is not in front of the surface.</summary>
    BaseStationBehindSurface,

    /// <summary>An opaque wall stands between the base station and the surface.</summary>
    WallBeforeSurface,

    /// <summary>The user is not in front of the surface.</summary>
    UserBehindSurface,

    /// <summary>An opaque wall stands between the surface and the user.</summary>
    WallAfterSurface,

    /// <summary>The imported rays have none between the base station and the user.</summary>
    NoRaysOnDirectPath,

    /// <summary>The imported rays have none between the base station and the front of the surface.</summary>
    NoRaysBeforeSurface,

    /// <summary>The imported rays have none between the front of the surface and the user.</summary>
    NoRaysAfterSurface,
}

/// <summary>Why a path cannot serve a user.</summary>
/// <param name="Cause">What stops the first hop that has no ray. A hop that a reflection serves is not stopped.</param>
/// <param name="Wall">
/// The wall's number, from 1, if the cause is a wall. The edges of an outline are numbered after the obstacles.
/// </param>
public sealed record Blockage(BlockageCause Cause, int? Wall = null)
{
    /// <summary>Where the node is, if the cause is that it is not in front of the surface.</summary>
    internal OutOfView Whereabouts { get; init; }

    /// <summary>Why a link has no imported ray, if that is the cause.</summary>
    internal NoRays Lack { get; init; }

    /// <summary>That wall's name, if it has one.</summary>
    internal string? WallName { get; init; }

    /// <summary>The reflections that would make the hop but for another wall each, the strongest first.</summary>
    internal IReadOnlyList<BlockedReflection> Reflections { get; init; } = ValueList.Empty<BlockedReflection>();

    private string WallInWords => Labels.Wall(Wall.GetValueOrDefault() - 1, WallName);

    private string NotInFront =>
        Whereabouts switch
        {
            OutOfView.EdgeOn => "edge-on to the surface",
            OutOfView.Below => "below the surface, which needs a higher tilt_deg to face down",
            OutOfView.Above => "above the surface, which needs a lower tilt_deg to face up",
            _ => "behind the surface",
        };

    /// <summary>The cause in a few words, such as "the user is behind the surface".</summary>
    public override string ToString() =>
        string.Join(", and ", [.. Reflections.Select(each => each.ToString()), OfStraightRay()]);

    private string OfStraightRay() =>
        Cause switch
        {
            BlockageCause.DirectPathOff => "direct_path is off",
            BlockageCause.WallOnDirectPath =>
                $"{WallInWords} blocks {(Reflections.Count == 0 ? "it" : "the straight ray")}",
            BlockageCause.BaseStationBehindSurface => $"the base station is {NotInFront}",
            BlockageCause.WallBeforeSurface => $"{WallInWords} hides the surface from the base station",
            BlockageCause.UserBehindSurface => $"the user is {NotInFront}",
            BlockageCause.WallAfterSurface => $"{WallInWords} hides the user from the surface",
            BlockageCause.NoRaysOnDirectPath => NoRaysBetween("the base station and the user"),
            BlockageCause.NoRaysBeforeSurface => NoRaysBetween("the base station and the surface"),
            BlockageCause.NoRaysAfterSurface => NoRaysBetween("the surface and the user"),
            _ => "its losses leave no signal",
        };

    private string NoRaysBetween(string ends) =>
        Lack switch
        {
            NoRays.NotTraced => $"no pair was traced within reach of {ends}",
            NoRays.AllBehind => $"every ray between {ends} meets the surface's back or edge",
            _ => $"the tracer found no ray between {ends}",
        };
}
