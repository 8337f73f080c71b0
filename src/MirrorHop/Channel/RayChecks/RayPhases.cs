using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;

namespace MirrorHop.Channel.RayChecks;

/// <summary>How the straight rays' phases follow their delays.</summary>
internal enum PhaseKind
{
    /// <summary>There are too few rays, or too few digits, to tell.</summary>
    Unknown,

    /// <summary>−360·f·τ, as a table must have them.</summary>
    Usual,

    /// <summary>+360·f·τ.</summary>
    Opposite,

    /// <summary>0 or 180 degrees, whatever the delay.</summary>
    WithoutCarrier,

    /// <summary>They have the digits to tell, and are none of these.</summary>
    Unexplained,
}

/// <summary>What the phases show.</summary>
/// <param name="Kind">How they follow the delays.</param>
/// <param name="OtherGhz">The frequency at which they do so, if it is not the one that was asked about.</param>
internal readonly record struct PhaseReading(PhaseKind Kind, double? OtherGhz = null)
{
    public bool ShowsFrequency => Kind is PhaseKind.Usual or PhaseKind.Opposite;
}

/// <summary>The part of <see cref="StraightRays"/> that judges the phases.</summary>
internal sealed class RayPhases(RayGains gains)
{
    private const int MostRays = 16;

    // A fit counts if random phases would give one as good in fewer than this share of files. The second is for a
    // search, whose result replaces the frequency that the user gave.
    private const double MostLuck = 1e-3;
    private const double MostLuckOfASearch = 1e-4;

    /// <summary>A delay gives the phase if its rounding is less than this many turns.</summary>
    private const double MostRoundingTurns = 0.02;

    /// <summary>Over more turns than this, a delay written with six digits no longer gives the phase.</summary>
    private const double MostTurns = 10_000;

    /// <summary>A phase may be half a turn off, by how the tracer turns the two antennas' polarisations.</summary>
    private const double HalfTurn = 0.5;

    /// <summary>In metres a nanosecond: the true one, and the 3e8 m/s of some tracers.</summary>
    private static readonly double[] SpeedsOfLight = [Radio.SpeedOfLight / 1e9, 0.3];

    private readonly StraightCandidate[] clear = Thinned(gains.Clear);

    /// <summary>The roundest number within this share of the value.</summary>
    public static double InFewestDigits(double value, double share)
    {
        int decimals = 0;
        while (decimals < 15 && Math.Abs(Math.Round(value, decimals) - value) > share * value)
            decimals++;
        return Math.Round(value, decimals);
    }

    /// <summary>Tries the explanations in turn, from the one that finds no fault.</summary>
    public PhaseReading At(double carrierGhz)
    {
        if (clear is [])
            return new(PhaseKind.Unknown);

        // Either the delays or the positions may be the ones with few digits.
        TimedPhase[] timed = ByDelay(clear.Where(each => GivesPhase(each, carrierGhz)));
        TimedPhase[][] timings = [timed, .. SpeedsOfLight.Select(speed => ByDistance(clear, speed))];
        if (timings.Any(rays => FitExactly(rays, carrierGhz)))
            return new(PhaseKind.Usual);
        PhaseFit[] usual = Search(carrierGhz, sign: 1);
        if (usual.Any(fit => IsSure(fit) && fit.Allows(carrierGhz)))
            return new(PhaseKind.Usual);

        PhaseFit[] opposite = Search(carrierGhz, sign: -1);
        if (
            timings.Any(rays => FitExactly(rays, -carrierGhz))
            || opposite.Any(fit => IsSure(fit) && fit.Allows(carrierGhz))
        )
            return new(PhaseKind.Opposite);
        if (clear.Length > 1 && FitExactly(ByDelay(clear), ghz: 0))
            return new(PhaseKind.WithoutCarrier);
        if (usual.Concat(opposite).Where(IsSure).MinBy(fit => fit.Luck) is { } best)
            return new(usual.Contains(best) ? PhaseKind.Usual : PhaseKind.Opposite, InFewestDigits(best.Ghz, 0.001));

        // A wall shifts a phase, so only rays that crossed none can show that the phases are wrong.
        bool metNoWall = clear[0].FreeSpaceGhz <= carrierGhz * Decibels.ToAmplitude(2 * RayGains.ClearDb);
        bool canTell = metNoWall && timed.Length >= PhaseFit.FewestRays;
        bool mayFit = usual.Any(fit => fit.Allows(carrierGhz)) || timings.Any(rays => FitLoosely(rays, carrierGhz));
        return new(canTell && !mayFit ? PhaseKind.Unexplained : PhaseKind.Unknown);
    }

    private static bool IsSure(PhaseFit fit) => fit.Luck < MostLuckOfASearch;

    private static bool GivesPhase(StraightCandidate link, double ghz) =>
        ghz * link.Ray.DelayNs <= MostTurns && ghz * Rounding.OfDelayNs(link.Ray.DelayNs) <= MostRoundingTurns;

    private static bool FitLoosely(TimedPhase[] rays, double ghz) =>
        rays is not [] && PhaseFit.MissTurns(rays, ghz, HalfTurn) <= PhaseFit.LoosestTurns;

    private static bool FitExactly(TimedPhase[] rays, double ghz) =>
        FitLoosely(rays, ghz)
        && PhaseFit.LuckOf(PhaseFit.MissTurns(rays, ghz, HalfTurn) / HalfTurn, rays.Length) < MostLuck;

    private static TimedPhase[] ByDelay(IEnumerable<StraightCandidate> rays) =>
        [.. rays.Select(each => new TimedPhase(each.Ray.DelayNs, -each.Ray.PhaseDeg / 360))];

    private static TimedPhase[] ByDistance(StraightCandidate[] rays, double speed) =>
        [.. rays.Select(each => new TimedPhase(each.Line.LengthM / speed, -each.Ray.PhaseDeg / 360))];

    private static StraightCandidate[] Thinned(StraightCandidate[] rays) =>
        rays.Length <= MostRays
            ? rays
            : [.. Enumerable.Range(0, MostRays).Select(i => rays[(int)((long)i * (rays.Length - 1) / (MostRays - 1))])];

    /// <summary>The frequencies that the phases fit with this sign. A wall need not shift a phase.</summary>
    private PhaseFit[] Search(double carrierGhz, int sign)
    {
        StraightCandidate[][] sets =
            gains.Clear.Length == gains.Straight.Length ? [clear] : [clear, Thinned(gains.Straight)];
        IEnumerable<TimedPhase[]> timings =
        [
            .. sets.Select(ByDelay),
            .. sets.Select(set => ByDistance(set, SpeedsOfLight[0])),
        ];
        double byGainGhz = clear.Min(each => each.FreeSpaceGhz);
        return [.. timings.SelectMany(rays => PhaseFit.Search(Signed(rays), byGainGhz, carrierGhz))];

        TimedPhase[] Signed(TimedPhase[] rays) => Array.ConvertAll(rays, ray => ray with { Turns = sign * ray.Turns });
    }
}
