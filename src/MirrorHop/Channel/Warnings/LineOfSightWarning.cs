using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Channel.Warnings;

/// <summary>The direct path is off, though no wall lies between the base station and a user.</summary>
internal static class LineOfSightWarning
{
    public const string Code = "line-of-sight";

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (channel.Scenario.Propagation.DirectPath)
            return null;
        int[] inSight = [.. Enumerable.Range(0, channel.Users.Count).Where(k => IsInSight(channel, k))];
        if (inSight.Length == 0)
            return null;

        string who = inSight.Length == 1 ? $"user {inSight[0] + 1} has" : $"{inSight.Length} users have";
        double[] margins = [.. inSight.Select(k => MarginOverBestSurfaceDb(channel, k)).Where(double.IsFinite)];
        string size = margins.Length == 0 ? "" : $" ({Describe(margins.Max())})";
        return new(
            Code,
            $"{who} a clear line of sight to the base station, which is ignored{size}; "
                + "set propagation.direct_path = true"
        );
    }

    private static bool IsInSight(RoomChannel channel, int k) =>
        Walls.LossDb(channel.Scenario.Obstacles, channel.BaseStation.Position, channel.Users[k].Position) == 0;

    private static double MarginOverBestSurfaceDb(RoomChannel channel, int k)
    {
        double direct = channel.ToUser(k, 0).Main.Gain.Magnitude;
        double bestSurface = Enumerable.Range(1, channel.Surfaces.Count).Max(path => channel.PathGain(k, path));
        return Decibels.OfAmplitude(direct) - Decibels.OfPower(bestSurface);
    }

    private static string Describe(double marginDb) =>
        $"{NumberText.Fixed(Math.Abs(marginDb), 1)} dB {(marginDb < 0 ? "below" : "above")} the best surface";
}
