using MirrorHop.Numerics;

namespace MirrorHop.Channel.RayChecks;

/// <summary>A straight ray's delay, and its phase in the sense that grows with the delay.</summary>
internal readonly record struct TimedPhase(double DelayNs, double Turns);

/// <summary>A frequency that the phases of some straight rays fit.</summary>
/// <param name="Ghz">The frequency.</param>
/// <param name="SpanNs">The spread of the delays that it rests on.</param>
/// <param name="Luck">Roughly the chance that random phases fit some frequency as well.</param>
internal sealed record PhaseFit(double Ghz, double SpanNs, double Luck)
{
    /// <summary>Two rays fit many frequencies exactly, so it takes a third to test them.</summary>
    public const int FewestRays = 3;

    /// <summary>Phases that miss by more than this many turns, as a root mean square, do not fit.</summary>
    public const double LoosestTurns = 0.06;

    // The frequencies that are tried would leave the best ray within this range of free space.
    private const double MostLossDb = 30;
    private const double MostGainDb = 1;

    /// <summary>The most whole turns between the shortest ray and the longest that are tried one by one.</summary>
    private const double MostTurns = 200_000;

    /// <summary>A tracer's speed of light may be 3e8, or that in air, and is within this share of ours.</summary>
    private const double SpeedShare = 0.002;

    /// <summary>The phase of the longest ray may be off by this many turns.</summary>
    private const double SlackTurns = 0.25;

    /// <summary>n random phases all fall within a ball of radius r√n with a chance below (r √(2πe))ⁿ.</summary>
    public static double LuckOf(double missTurns, int rays) => Math.Pow(missTurns * Math.Sqrt(Math.Tau * Math.E), rays);

    /// <summary>
    /// Phases are taken from the shortest ray's, so that a shift that all share does not matter. The longest ray then
    /// allows one frequency for each whole number of turns, and the rays between them test it.
    /// </summary>
    /// <param name="rays">By rising delay.</param>
    /// <param name="byGainGhz">The frequency at which the best ray has the gain of free space.</param>
    /// <param name="carrierGhz">It is tried too, however far the gains are from it.</param>
    public static IEnumerable<PhaseFit> Search(TimedPhase[] rays, double byGainGhz, double carrierGhz)
    {
        // Phases that are all alike were not traced, and would fit any delays that are round numbers.
        if (rays.Length < FewestRays || rays.All(ray => Math.Abs(ray.Turns - rays[0].Turns) < 1e-9))
            yield break;
        TimedPhase[] later =
        [
            .. rays[1..].Select(ray => new TimedPhase(ray.DelayNs - rays[0].DelayNs, ray.Turns - rays[0].Turns)),
        ];
        TimedPhase[] testers = later[..^1];
        var (span, lastTurns) = later[^1];
        double lowestGhz = Math.Min(byGainGhz, carrierGhz) * Decibels.ToAmplitude(-MostLossDb);
        double highestGhz = Math.Max(byGainGhz, carrierGhz) * Decibels.ToAmplitude(MostGainDb);
        double fewest = Math.Ceiling(span * lowestGhz - lastTurns);
        double most = span * highestGhz - lastTurns;
        if (span <= 0 || most > MostTurns)
            yield break;

        for (double whole = fewest; whole <= most; whole++)
        {
            double ghz = (whole + lastTurns) / span;
            double miss = MissTurns(testers, ghz, period: 1);
            if (miss <= LoosestTurns)
                yield return new(ghz, span, (most - fewest + 1) * LuckOf(miss, testers.Length));
        }
    }

    /// <summary>The root mean square of what the phases lack of f·τ, but for multiples of the period.</summary>
    public static double MissTurns(TimedPhase[] rays, double ghz, double period)
    {
        double squares = 0;
        foreach (TimedPhase ray in rays)
        {
            double miss = Math.IEEERemainder(ray.Turns - ghz * ray.DelayNs, period);
            squares += miss * miss;
        }
        return Math.Sqrt(squares / rays.Length);
    }

    public bool Allows(double frequencyGhz) =>
        Math.Abs(Ghz - frequencyGhz) <= SpeedShare * frequencyGhz + SlackTurns / SpanNs;
}
