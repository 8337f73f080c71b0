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
}

/// <summary>Why a path cannot serve a user.</summary>
/// <param name="Cause">The first obstacle on the way from the base station.</param>
/// <param name="Wall">The wall's number, from 1, if the cause is a wall.</param>
public sealed record Blockage(BlockageCause Cause, int? Wall = null)
{
    /// <summary>Where the node is, if the cause is that it is not in front of the surface.</summary>
    internal OutOfView Whereabouts { get; init; }

    private string NotInFront =>
        Whereabouts switch
        {
            OutOfView.EdgeOn => "edge-on to the surface",
            OutOfView.Below => "below the surface, which stands upright and cannot be tilted to face down",
            OutOfView.Above => "above the surface, which stands upright and cannot be tilted to face up",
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
            _ => "its losses leave no signal",
        };
}
