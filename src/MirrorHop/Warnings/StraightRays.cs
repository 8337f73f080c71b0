using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;

namespace MirrorHop.Warnings;

/// <summary>
/// What a file's straight rays say of the frequency that it was traced at. In free space α = λ/(4πd) · exp(j2πd/λ).
/// Walls and the air lower the gains, so those only bound the frequency. The phases pin it, if they have the digits.
/// </summary>
internal sealed class StraightRays
{
    private const double MetresANanosecond = Radio.SpeedOfLight / 1e9;

    /// <summary>Rays whose lengths differ by less than this tell the same.</summary>
    private const double SameLengthM = 0.001;

    /// <summary>A ray that has lost no more than this beyond the least loss met no wall of its own.</summary>
    private const double ClearDb = 1.5;

    // Phases are tried on this many rays, at frequencies that would leave the best ray within this range of free space.
    private const int MostRays = 16;
    private const double MostLossDb = 30;
    private const double MostGainDb = 1;

    /// <summary>The most whole turns between the shortest ray and the longest that are tried one by one.</summary>
    private const double MostTurns = 200_000;

    /// <summary>Phases that miss by more than this many turns, as a root mean square, do not fit.</summary>
    private const double LoosestFit = 0.06;

    /// <summary>A fit counts if random phases would give one as good in fewer than this share of files.</summary>
    private const double MostLuck = 1e-4;

    /// <summary>By rising length.</summary>
    private readonly Sample[] all;

    /// <summary>Those of them that have lost least.</summary>
    private readonly Sample[] clear;

    public StraightRays(IEnumerable<TracedPair> pairs)
    {
        Sample[] found = [.. pairs.SelectMany(SamplesOf).Where(ray => double.IsNormal(ray.FreeSpaceGhz))];
        all =
        [
            .. found
                .OrderBy(ray => ray.FreeSpaceGhz)
                .DistinctBy(ray => Math.Round(ray.DistanceM / SameLengthM))
                .OrderBy(ray => ray.DistanceM),
        ];
        HighestGhz = all.Min(ray => (double?)ray.FreeSpaceGhz);
        clear = Array.FindAll(all, ray => ray.FreeSpaceGhz <= HighestGhz * Decibels.ToAmplitude(ClearDb));
    }

    /// <summary>Above this frequency some ray would be stronger than free space. Null if no ray is straight.</summary>
    public double? HighestGhz { get; }

    /// <summary>
    /// The frequency at which most rays are as strong as free space, but for a loss that grows with their length. Null
    /// if they do not agree, or are too alike in length to tell it from the air's absorption.
    /// </summary>
    public double? SharedGhz()
    {
        if (clear.Length < 3 || 2 * clear.Length <= all.Length || clear[^1].DistanceM < 1.5 * clear[0].DistanceM)
            return null;

        // The least-squares line of the level against the length, taken back to no length.
        static double Level(Sample ray) => Decibels.OfAmplitude(ray.FreeSpaceGhz);
        double meanLength = clear.Average(ray => ray.DistanceM);
        double covariance = clear.Sum(ray => (ray.DistanceM - meanLength) * Level(ray));
        double absorption = covariance / clear.Sum(ray => Math.Pow(ray.DistanceM - meanLength, 2));
        return Decibels.ToAmplitude(clear.Average(Level) - Math.Max(0, absorption) * meanLength);
    }

    /// <summary>The frequencies that the phases fit too well for chance, the best first.</summary>
    public PhaseFit[] PhaseFits()
    {
        // A wall may shift a phase, and either the delays or the positions may be the ones with few digits.
        Sample[][] sets = clear.Length == all.Length ? [Thinned(all)] : [Thinned(clear), Thinned(all)];
        Func<Sample, double>[] delays = [ray => ray.DelayNs, ray => ray.DistanceM / MetresANanosecond];
        return [.. sets.SelectMany(set => delays.SelectMany(delay => Fits(set, delay))).OrderBy(fit => fit.Luck)];
    }

    private static IEnumerable<Sample> SamplesOf(TracedPair pair) =>
        pair
            .Rays.Where(ray => ray.IsStraight)
            .Select(ray => new Sample(
                pair.DistanceM,
                DelayNs: ray.LengthM / MetresANanosecond,
                Turns: ray.Amplitude.Phase / Math.Tau,
                FreeSpaceGhz: MetresANanosecond / (4 * Math.PI * pair.DistanceM * ray.Amplitude.Magnitude)
            ));

    private static Sample[] Thinned(Sample[] rays) =>
        rays.Length <= MostRays
            ? rays
            : [.. Enumerable.Range(0, MostRays).Select(i => rays[(int)((long)i * (rays.Length - 1) / (MostRays - 1))])];

    /// <summary>
    /// Phases are taken from the shortest ray's, so that a shift that all share does not matter. The longest ray then
    /// allows one frequency for each whole number of turns, and the rays between them test it.
    /// </summary>
    private List<PhaseFit> Fits(Sample[] rays, Func<Sample, double> delayOf)
    {
        // Phases that are all alike were not traced, and would fit any delays that are round numbers.
        if (rays.Length < 3 || rays.All(ray => Math.Abs(ray.Turns - rays[0].Turns) < 1e-9))
            return [];
        double[] delays = Array.ConvertAll(rays, ray => delayOf(ray) - delayOf(rays[0]));
        double[] turns = Array.ConvertAll(rays, ray => ray.Turns - rays[0].Turns);
        double span = delays[^1];
        double fewest = Math.Ceiling(span * HighestGhz!.Value * Decibels.ToAmplitude(-MostLossDb) - turns[^1]);
        double most = span * HighestGhz.Value * Decibels.ToAmplitude(MostGainDb) - turns[^1];
        if (span <= 0 || most > MostTurns)
            return [];

        List<PhaseFit> fits = [];
        int testers = rays.Length - 2;
        for (double whole = fewest; whole <= most; whole++)
        {
            double ghz = (whole + turns[^1]) / span;
            double squares = 0;
            for (int i = 1; i <= testers; i++)
                squares += Math.Pow(Math.IEEERemainder(turns[i] - ghz * delays[i], 1), 2);
            double miss = Math.Sqrt(squares / testers);
            if (miss > LoosestFit)
                continue;

            // n random phases all fall within a ball of radius r√n with a chance below (r √(2πe))ⁿ.
            double luck = (most - fewest + 1) * Math.Pow(miss * Math.Sqrt(Math.Tau * Math.E), testers);
            if (luck < MostLuck)
                fits.Add(new(ghz, span, luck));
        }
        return fits;
    }

    /// <summary>A frequency that the phases fit.</summary>
    /// <param name="Ghz">The frequency.</param>
    /// <param name="SpanNs">The spread of the delays that it rests on.</param>
    /// <param name="Luck">Roughly the chance that random phases fit some frequency as well.</param>
    internal sealed record PhaseFit(double Ghz, double SpanNs, double Luck)
    {
        /// <summary>A tracer's speed of light may be 3e8, or that in air, and is within this share of ours.</summary>
        private const double SpeedShare = 0.002;

        /// <summary>The phase of the longest ray may be off by this many turns.</summary>
        private const double SlackTurns = 0.25;

        public bool Allows(double frequencyGhz) =>
            Math.Abs(Ghz - frequencyGhz) <= SpeedShare * frequencyGhz + SlackTurns / SpanNs;
    }

    /// <param name="DistanceM">Between the traced points.</param>
    /// <param name="DelayNs">As the file gives it.</param>
    /// <param name="Turns">The phase, which grows with the length.</param>
    /// <param name="FreeSpaceGhz">The frequency at which free space has this ray's gain.</param>
    private sealed record Sample(double DistanceM, double DelayNs, double Turns, double FreeSpaceGhz);
}
