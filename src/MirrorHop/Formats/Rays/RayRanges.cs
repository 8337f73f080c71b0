using System.Runtime.CompilerServices;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Rays;

/// <summary>
/// A value that no ray can have: its place among <see cref="RayColumns.Headings"/>, and the likely cause.
/// </summary>
internal sealed record RayFault(int Place, string Expected, string? Hint = null);

/// <summary>What physics allows in one row. Most wrong units and conventions break one of these rules.</summary>
internal static class RayRanges
{
    /// <summary>A right angle may have been rounded up in radians.</summary>
    private const double SteepestDeg = 90.01;

    private const double MostAzimuthDeg = 720;
    private const double LongestDelayNs = 1e9;

    /// <summary>The free-space formula passes 0 dB within λ/4π, which is this far at about 100 MHz.</summary>
    private const double TouchingM = 0.25;

    private const double MostTouchingGainDb = 200;

    // A delay may be rounded to whole nanoseconds, and tracers differ on the speed of light.
    private const double LengthSlackM = 0.2;
    private const double LengthSlackShare = 0.01;

    /// <summary>Null for a sound row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RayFault? FaultIn(ReadOnlySpan<double> values, in RayRow row)
    {
        for (int place = 0; place < RayColumns.Gain; place++)
        {
            if (Math.Abs(values[place]) > RangeChecks.FarthestM)
                return new(place, $"a coordinate within {NumberText.Count(RangeChecks.FarthestM)} m of 0");
        }
        if (row.Ray is not { } ray)
            return null;
        return FaultInLength(ray, row.To.Minus(row.From).Length)
            ?? FaultInGain(ray)
            ?? FaultIn(ray.Departure, RayColumns.DepartureAzimuth, RayColumns.DepartureElevation)
            ?? FaultIn(ray.Arrival, RayColumns.ArrivalAzimuth, RayColumns.ArrivalElevation);
    }

    private static RayFault? FaultInLength(in TracedRay ray, double distanceM)
    {
        if (ray.DelayNs is < 0 or > LongestDelayNs)
            return new(RayColumns.Delay, "a delay from 0 to one second");
        if (ray.LengthM >= distanceM * (1 - LengthSlackShare) - LengthSlackM)
            return null;
        string least = NumberText.Fixed(distanceM / Radio.SpeedOfLight * 1e9, 2);
        return new(
            RayColumns.Delay,
            $"at least the {least} ns that light takes between the two points",
            "name the columns' units, as in delay_s, and do not count delays from the first ray's"
        );
    }

    private static RayFault? FaultInGain(in TracedRay ray)
    {
        if (ray.GainDb < (ray.LengthM < TouchingM ? MostTouchingGainDb : 0))
            return null;
        string hint =
            ray.GainDb < 1
                ? "if it is linear, take 10 log10 of a power or 20 log10 of an amplitude"
                : $"if it is a loss, change its sign, and if it is a power in dBm, {RayColumns.GainFromDbm}";
        return new(RayColumns.Gain, "a gain below 0 dB", hint);
    }

    private static RayFault? FaultIn(Direction direction, int azimuthPlace, int elevationPlace)
    {
        if (Math.Abs(direction.AzimuthDeg) > MostAzimuthDeg)
            return new(azimuthPlace, "an azimuth within two turns of 0");
        if (Math.Abs(direction.ElevationDeg) > SteepestDeg)
            return new(elevationPlace, "-90 to 90 degrees from the horizon", AngleMistake.ZenithRemedy);
        return null;
    }
}
