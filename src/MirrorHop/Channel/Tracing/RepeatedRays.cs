using MirrorHop.Scenarios;

namespace MirrorHop.Channel.Tracing;

/// <summary>
/// Finds the copies among a link's rays. Two ways through a room never agree in all of a ray's numbers.
/// </summary>
internal static class RepeatedRays
{
    // A copy may have been saved again with six digits.
    private const double SameDelayShare = 1e-5;
    private const double SameDegOrDb = 1e-3;

    /// <summary>The first of each ray, in the file's order.</summary>
    public static List<TracedRay> Without(List<TracedRay> rays)
    {
        if (rays.Count < 2)
            return rays;

        // Sorting leaves each ray only its few neighbours in delay to be compared with.
        int[] byDelay = [.. Enumerable.Range(0, rays.Count).OrderBy(i => rays[i].DelayNs)];
        bool[] isCopy = new bool[rays.Count];
        for (int place = 0; place < byDelay.Length; place++)
        {
            TracedRay ray = rays[byDelay[place]];
            double latestNs = ray.DelayNs * (1 + SameDelayShare);
            for (int next = place + 1; next < byDelay.Length && rays[byDelay[next]].DelayNs <= latestNs; next++)
            {
                if (AreAlike(ray, rays[byDelay[next]]))
                    isCopy[Math.Max(byDelay[place], byDelay[next])] = true;
            }
        }
        return isCopy.Contains(true) ? [.. rays.Where((_, i) => !isCopy[i])] : rays;
    }

    private static bool AreAlike(in TracedRay one, in TracedRay other) =>
        Math.Abs(one.GainDb - other.GainDb) <= SameDegOrDb
        && AreAlike(one.PhaseDeg, other.PhaseDeg)
        && AreAlike(one.Departure, other.Departure)
        && AreAlike(one.Arrival, other.Arrival);

    private static bool AreAlike(Direction one, Direction other) =>
        AreAlike(one.AzimuthDeg, other.AzimuthDeg) && AreAlike(one.ElevationDeg, other.ElevationDeg);

    private static bool AreAlike(double degrees, double otherDeg) =>
        Math.Abs(Math.IEEERemainder(degrees - otherDeg, 360)) <= SameDegOrDb;
}
