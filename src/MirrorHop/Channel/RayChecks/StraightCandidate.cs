using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel.RayChecks;

/// <summary>The ray of one link that is its line of sight, or that would be if the file were right.</summary>
/// <param name="Line">Between the link's ends.</param>
/// <param name="Ray">As the file has it.</param>
/// <param name="IsStraight">Whether it does follow the line.</param>
internal sealed record StraightCandidate(SightLine Line, TracedRay Ray, bool IsStraight)
{
    /// <summary>An antenna may have stood this far from the position that its file gives.</summary>
    private const double MostOffsetM = 1;

    /// <summary>The frequency at which free space has this ray's gain: |α| = 1/(4πfτ).</summary>
    public double FreeSpaceGhz { get; } =
        1 / (4 * Math.PI * TracedDelayNs(Line, Ray) * Decibels.ToAmplitude(Ray.GainDb));

    /// <summary>Null for a link whose rays all go some other way.</summary>
    public static StraightCandidate? Of(SightLine line, IReadOnlyList<TracedRay> rays)
    {
        if (line.FindStraight(rays) is { } straight)
            return new(line, rays[straight], IsStraight: true);
        TracedRay[] near = [.. rays.Where(ray => line.HasLengthOf(ray) || IsNearlyAsLong(line, ray))];
        return near is [] ? null : new(line, near.MaxBy(ray => ray.GainDb), IsStraight: false);
    }

    /// <summary>The ray's own delay has the tracer's speed of light, and is the better unless it was rounded.</summary>
    private static double TracedDelayNs(SightLine line, TracedRay ray)
    {
        bool isRounded = Rounding.OfDelayNs(ray.DelayNs) > SightLine.LengthShare * ray.DelayNs;
        return isRounded && line.HasLengthOf(ray) ? line.LengthM / Radio.SpeedOfLight * 1e9 : ray.DelayNs;
    }

    private static bool IsNearlyAsLong(SightLine line, TracedRay ray) =>
        line.LengthM >= Point.SameSpotM && Math.Abs(ray.LengthM - line.LengthM) <= MostOffsetM;
}
