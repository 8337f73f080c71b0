using System.Runtime.CompilerServices;
using MirrorHop.Attackers;

namespace MirrorHop.Planning;

/// <summary>The one piece of code that scores plans, whichever method proposed them.</summary>
internal sealed class Scorer
{
    /// <summary>Scores closer than this share are equal.</summary>
    public const double Tie = 1e-12;

    /// <summary>A rate may miss the floor by this share, which is what rounding probabilities to tickets can cost.</summary>
    private const double FloorTolerance = 1e-9;

    public Scorer(Features features, PlanSettings settings)
    {
        (Features, Settings) = (features, settings);
        bool simplified = settings.Objective == Objective.Simplified;
        Adversaries = simplified ? [new SimplifiedAttacker()] : [.. settings.Attackers.Select(Adversary.For)];
        Rates = simplified ? [features.WorstRate] : [.. Enumerable.Range(0, features.Users).Select(features.Rate)];
    }

    public Features Features { get; }

    public PlanSettings Settings { get; }

    public Adversary[] Adversaries { get; private init; }

    /// <summary>The features whose means must each keep the floor.</summary>
    public int[] Rates { get; }

    /// <summary>Scores the rate alone, with no floor and at one dwell.</summary>
    public Scorer ForRate() =>
        new(Features, Settings with { MinRateMbps = 0, Dwell = 1, CycleTime = null })
        {
            Adversaries = [new NoAttacker(Rates)],
        };

    public bool KeepsFloor(double rateMbps) => rateMbps >= Settings.MinRateMbps * (1 - FloorTolerance);

    public Pace PaceAt(double dwell) => new(dwell, Settings.ScanTime);

    /// <summary>The score at one dwell. A plan that never hops has an infinite dwell, and its secrecy is Ŝ.</summary>
    public Score At(Profile profile, double dwell) =>
        new(
            dwell,
            Pace.DutyOf(dwell) * OnAirRate(profile),
            double.IsFinite(dwell)
                ? Pace.DutyOf(dwell) * OnAirSecrecy(profile, dwell)
                : profile.Mean(Features.WorstTracked)
        );

    /// <summary>The score at the best dwell that keeps the floor, or null if none does or none exceeds <paramref name="toBeat"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score? AtBestDwell(Profile profile, int size, double toBeat = -1)
    {
        double rate = OnAirRate(profile),
            longest = Settings.DwellFor(size) ?? Settings.MaxDwell;
        if (longest < 1 || !KeepsFloor(Pace.DutyOf(longest) * rate) || Pace.DutyOf(longest) * rate <= toBeat)
            return null;
        Score last = At(profile, longest);
        if (Settings.DwellFor(size) is not null)
            return last.SecrecyMbps > toBeat ? last : null;

        // On-air secrecy never rises with the dwell, so each value says what duty a longer dwell needs to matter.
        Score? best = null;
        toBeat = Math.Max(toBeat, last.SecrecyMbps * (1 - Tie) - double.Epsilon);
        double dwell = Math.Max(1, ShortestDwell(Math.Max(toBeat, Settings.MinRateMbps * (1 - FloorTolerance)), rate));
        while (dwell <= longest)
        {
            double onAir = OnAirSecrecy(profile, dwell),
                duty = Pace.DutyOf(dwell);
            if (duty * onAir > toBeat && KeepsFloor(duty * rate))
                (best, toBeat) = (new(dwell, duty * rate, duty * onAir), duty * onAir * (1 + Tie));
            dwell = Math.Max(dwell + 1, ShortestDwell(toBeat, onAir));
        }
        return best;
    }

    /// <summary>The score at the best dwell, or at the longest if the floor is missed at all of them.</summary>
    public Score AtBestOrLongestDwell(Profile profile, int size) =>
        AtBestDwell(profile, size) ?? At(profile, Settings.DwellFor(size) ?? Settings.MaxDwell);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OnAirRate(Profile profile)
    {
        double least = double.PositiveInfinity;
        foreach (int feature in Rates)
            least = double.MinNative(least, profile.Sums[feature]);
        return least / profile.Weight;
    }

    /// <summary>A whole dwell below which duty · onAir cannot reach the target.</summary>
    private static double ShortestDwell(double target, double onAir) =>
        target <= 0 ? 1
        : onAir <= target ? double.PositiveInfinity
        : Math.Floor(target / (onAir - target));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OnAirSecrecy(Profile profile, double dwell)
    {
        Pace pace = PaceAt(dwell);
        double least = double.PositiveInfinity;
        foreach (Adversary adversary in Adversaries)
            for (int victim = adversary.Victims(Features) - 1; victim >= 0; victim--)
                least = double.MinNative(least, adversary.Secrecy(profile, victim, pace));
        return Math.Max(0, least);
    }
}
