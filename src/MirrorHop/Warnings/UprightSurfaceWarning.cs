using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>A surface looks meant for a ceiling or a floor, and is not tilted to face its users.</summary>
internal static class UprightSurfaceWarning
{
    public const string Code = "upright-surface";

    /// <summary>A surface faces a user who is no further than this from its normal.</summary>
    private const double FacedDeg = 60;

    public static ModelWarning? Find(RoomChannel channel) =>
        channel.Surfaces.Select(surface => Of(surface, channel)).FirstOrDefault(warning => warning is not null);

    private static ModelWarning? Of(Aperture surface, RoomChannel channel)
    {
        Point[] offsets = [.. channel.Users.Select(user => user.Position.Minus(surface.Position))];
        Direction[] users = Array.ConvertAll(offsets, Direction.Of);
        bool areBelow = users[0].ElevationDeg < 0;
        if (!users.All(user => user.IsSteep && user.ElevationDeg < 0 == areBelow))
            return null;
        if (offsets.Any(offset => surface.Frame.BearingOf(offset).OffNormalDeg <= FacedDeg))
            return null;

        double tilt = channel.Scenario.Surfaces[surface.Id.Index].TiltDeg;
        string stance = tilt == 0 ? "stands upright" : $"faces none of them at a tilt of {NumberText.Exact(tilt)}°";
        string angle = NumberText.Fixed(users.Min(user => Math.Abs(user.ElevationDeg)), 0);
        return new(
            Code,
            $"every user is {angle}° or more {(areBelow ? "below" : "above")} {surface.Id}, which {stance}; "
                + $"set {surface.Id.Key}.tilt_deg = {(areBelow ? "90 to face the floor" : "-90 to face the ceiling")}"
        );
    }
}
