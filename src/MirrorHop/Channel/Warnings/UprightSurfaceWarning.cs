using MirrorHop.Wording;

namespace MirrorHop.Channel.Warnings;

/// <summary>Every surface stands upright, and one looks meant for a ceiling or a floor.</summary>
internal static class UprightSurfaceWarning
{
    public const string Code = "upright-surface";

    public static ModelWarning? Find(RoomChannel channel)
    {
        foreach (Aperture surface in channel.Surfaces)
        {
            Bearing[] users = [.. channel.Users.Select(user => surface.Frame.BearingTo(user.Position))];
            if (!users.All(user => user.IsSteep))
                continue;
            string side = users[0].Up < 0 ? "below" : "above";
            string angle = NumberText.Fixed(users.Min(user => Math.Abs(user.ElevationDeg)), 0);
            return new(
                Code,
                $"every user is {angle}° or more {side} {surface.Id}, which stands upright like all surfaces "
                    + $"and cannot be tilted to face them; move {surface.Id.Key}.position to a wall"
            );
        }
        return null;
    }
}
