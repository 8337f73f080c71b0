using MirrorHop.Channel;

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
/// <param name="Wall">The wall's number, from 1, if the cause is a wall.</param>
public sealed record Blockage(BlockageCause Cause, int? Wall = null)
{
    /// <summary>Where the node is, if the cause is that it is not in front of the surface.</summary>
    internal OutOfView Whereabouts { get; init; }

    /// <summary>Why a link has no imported ray, if that is the cause.</summary>
    internal NoRays Lack { get; init; }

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
        Cause switch
        {
            BlockageCause.DirectPathOff => "direct_path is off",
            BlockageCause.WallOnDirectPath => $"wall {Wall} blocks it",
            BlockageCause.BaseStationBehindSurface => $"the base station is {NotInFront}",
            BlockageCause.WallBeforeSurface => $"wall {Wall} hides the surface from the base station",
            BlockageCause.UserBehindSurface => $"the user is {NotInFront}",
            BlockageCause.WallAfterSurface => $"wall {Wall} hides the user from the surface",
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
