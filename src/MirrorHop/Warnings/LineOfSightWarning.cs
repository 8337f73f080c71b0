using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// The direct path is off, though it is clear, or though what gets through or round its walls is strong enough to
/// matter.
/// </summary>
internal static class LineOfSightWarning
{
    public const string Code = "line-of-sight";

    /// <summary>A path through walls matters unless it is this far below the user's best surface.</summary>
    private const double NegligibleDb = -10;

    /// <summary>An imported straight ray is clear if it has lost less than this, which the air may take.</summary>
    private const double ClearDb = 3;

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (channel.Scenario.Propagation.DirectPath)
            return null;
        int[] reached = [.. Enumerable.Range(0, channel.Users.Count).Where(k => DirectPathMatters(channel, k))];
        if (reached.Length == 0)
            return null;

        string who = reached.Length == 1 ? $"user {reached[0] + 1} has" : $"{reached.Length} users have";
        double[] margins = [.. reached.Select(k => MarginOverBestSurfaceDb(channel, k)).Where(double.IsFinite)];
        string size = margins.Length == 0 ? "" : $" ({Describe(margins.Max())})";
        return new(
            Code,
            $"{who} {KindOfPath(channel, reached)}, which is ignored{size}; set propagation.direct_path = true"
        )
        {
            Size = margins.DefaultIfEmpty(double.NegativeInfinity).Max(),
        };
    }

    private static bool DirectPathMatters(RoomChannel channel, int k) =>
        IsInSight(channel, channel.Users[k]) || MarginOverBestSurfaceDb(channel, k) > NegligibleDb;

    private static string KindOfPath(RoomChannel channel, int[] users)
    {
        if (users.All(k => IsInSight(channel, channel.Users[k])))
            return "a clear line of sight to the base station";
        return users.All(k => channel.ToUser(k, 0).Traced.Any(ray => ray.IsStraight))
            ? "a direct path from the base station that no wall stops"
            : "a direct path from the base station, if only by reflection";
    }

    public static bool IsInSight(RoomChannel channel, Aperture node)
    {
        if (channel.Scenario.Propagation.Rays is null)
            return channel.Walls.LossDb(channel.BaseStation.Position, node.Position) == 0;
        static bool IsClear(Ray ray) => ray.IsStraight && Decibels.OfAmplitude(ray.Transmission.Magnitude) > -ClearDb;
        return channel.FromBaseStation(node).Traced.Any(IsClear);
    }

    private static double MarginOverBestSurfaceDb(RoomChannel channel, int k)
    {
        double direct = channel.ToUser(k, 0).Main.Gain.Magnitude;
        double bestSurface = Enumerable.Range(1, channel.Surfaces.Count).Max(path => channel.PathGain(k, path));
        return Decibels.OfAmplitude(direct) - Decibels.OfPower(bestSurface);
    }

    private static string Describe(double marginDb) =>
        $"{NumberText.Fixed(Math.Abs(marginDb), 1)} dB {(marginDb < 0 ? "below" : "above")} the best surface";
}
