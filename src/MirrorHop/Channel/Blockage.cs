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

    /// <summary>The surface faces away from the base station.</summary>
    BaseStationBehindSurface,

    /// <summary>An opaque wall stands between the base station and the surface.</summary>
    WallBeforeSurface,

    /// <summary>The surface faces away from the user.</summary>
    UserBehindSurface,

    /// <summary>An opaque wall stands between the surface and the user.</summary>
    WallAfterSurface,
}

/// <summary>Why a path cannot serve a user.</summary>
/// <param name="Cause">The first obstacle on the way from the base station.</param>
/// <param name="Wall">The wall's number, from 1, if the cause is a wall.</param>
public sealed record Blockage(BlockageCause Cause, int? Wall = null)
{
    /// <summary>The cause in a few words, such as "the user is behind the surface".</summary>
    public override string ToString() =>
        Cause switch
        {
            BlockageCause.DirectPathOff => "direct_path is off",
            BlockageCause.WallOnDirectPath => $"wall {Wall} blocks it",
            BlockageCause.BaseStationBehindSurface => "the base station is behind the surface",
            BlockageCause.WallBeforeSurface => $"wall {Wall} hides the surface from the base station",
            BlockageCause.UserBehindSurface => "the user is behind the surface",
            BlockageCause.WallAfterSurface => $"wall {Wall} hides the user from the surface",
            _ => "its losses leave no signal",
        };
}
