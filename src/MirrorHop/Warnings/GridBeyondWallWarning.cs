using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// A wall cuts through the eavesdropper's square. Those beyond it hear little or nothing, and the mean over the square
/// flatters a user whose real risk is on its own side.
/// </summary>
internal static class GridBeyondWallWarning
{
    public const string Code = "grid-beyond-wall";

    private const double NoticeableShare = 0.02;

    /// <summary>A wall that takes less than this hides next to nothing.</summary>
    private const double NoticeableDb = 3;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;

        // Other spots are the user's own choice, which may well be next door.
        if (scenario.Eavesdropper.Whereabouts != Whereabouts.Grid || channel.Walls.All.Count == 0)
            return null;
        double[] shares =
        [
            .. scenario.Users.Select(user => user.Protected ? ShareBeyondWalls(channel, user.Position) : 0),
        ];
        double worst = shares.Max();
        if (worst < NoticeableShare)
            return null;

        string share = NumberText.Percent(worst, 0);
        return new(
            Code,
            $"{share} of the eavesdropper's positions around user {Array.IndexOf(shares, worst) + 1} are beyond a wall "
                + $"(up to {share} of its rate may count as secret for that alone); "
                + "list eavesdropper.offsets on the user's side, or shrink eavesdropper.square_side_m"
        )
        {
            Size = worst,
        };
    }

    private static double ShareBeyondWalls(RoomChannel channel, Point user)
    {
        Scenario scenario = channel.Scenario;

        // Those that imported rays do not reach are no part of the mean.
        Point[] spots = [.. scenario.Eavesdropper.OffsetsInUse().Select(user.Plus).Where(channel.Reaches)];
        int beyond = spots.Count(spot => channel.Walls.LossDb(user, spot) >= NoticeableDb);
        return beyond == 0 ? 0 : (double)beyond / spots.Length;
    }
}
