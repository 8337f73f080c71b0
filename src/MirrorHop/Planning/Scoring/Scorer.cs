using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Scoring;

/// <summary>Scores plans from their mean figures, whichever method proposed them.</summary>
/// <remarks>
/// <code>
/// rate    = duty · min over users of E[rate]                       each of which must keep its floor
/// secrecy = duty · min over victims and payoffs of the on-air secrecy
/// </code>
/// </remarks>
internal sealed class Scorer
{
    /// <summary>A secrecy to beat that every plan does.</summary>
    public const double AnySecrecy = -1;

    private readonly PlannableAttacker[] attackers;

    /// <summary>
    /// Whether the secrecy without hopping is Ŝ: only a digital array beats a full scan of one configuration.
    /// </summary>
    private readonly bool fixedSecrecyIsTracked;

    public Scorer(Features features, PlanSettings settings)
    {
        Features = features;
        Settings = settings;
        attackers = settings.PlannedAttackers;
        fixedSecrecyIsTracked =
            attackers.Any(attacker => attacker.Kind == Attacker.FullScan)
            && !attackers.Any(attacker => attacker.NeedsDigitalArray);
        if (settings.Objective == Objective.Simplified)
        {
            Payoffs = [new SimplifiedPayoff()];

            RateFeatures = [features.WorstRate];
        }
        else
        {
            Payoffs = [.. attackers];
            RateFeatures = [.. Enumerable.Range(0, features.Users).Select(features.Rate)];
        }
        FlooredRates = Floor.IsEven
            ? Array.ConvertAll(RateFeatures, rate => new Term(rate, 1))
            : Array.ConvertAll(Floor.Levels(features.Users), level =>
                level with
                {
                    Index = features.Rate(level.Index),
                }
            );
        RateBoundsSecrecy = features.Layout.Unprotected == 0;
    }

    public Features Features { get; }

    public PlanSettings Settings { get; }

    public IPayoff[] Payoffs { get; private init; }

    /// <summary>The features whose least mean is the plan's rate.</summary>
    public int[] RateFeatures { get; }

    /// <summary>The features whose means must each keep the floor, with the factors that level them.</summary>
    public Term[] FlooredRates { get; private init; }

    /// <summary>A user who is not protected may have a rate below everyone else's secrecy.</summary>
    private bool RateBoundsSecrecy { get; init; }

    public RateFloor Floor => Settings.Floor;

    /// <summary>A scorer whose "secrecy" is the levelled rate, with no floor and at dwell 1.</summary>
    public Scorer ForRateAlone()
    {
        PlanSettings unconstrained = Settings with { Floor = new(0), Dwell = 1, CycleTime = null };
        return new(Features, unconstrained)
        {
            Payoffs = [new RatePayoff(FlooredRates)],
            FlooredRates = FlooredRates,
            RateBoundsSecrecy = true,
        };
    }

    public Scorer With(PlanSettings other) => new(Features, other);

    /// <summary>The features of some rows of a table, with equal weights if none are given.</summary>
    public FeatureSums SumsOf(FigureTable table, IReadOnlyList<int> rows, IReadOnlyList<double>? weights) =>
        new FeatureSums(Features).Reset(table, rows, weights);

    /// <summary>A secrecy that no plan with this levelled rate exceeds.</summary>
    public double MostSecrecyAt(double levelledMbps) => RateBoundsSecrecy ? levelledMbps : double.PositiveInfinity;

    public SlotTiming TimingAt(double dwell) => new(dwell, Settings.ScanTime);

    /// <summary>The score at one dwell. A plan that never hops has an infinite dwell.</summary>
    public Score At(FeatureSums plan, double dwell)
    {
        // Ŝ has none of the rounding of the other attackers' sums.
        bool isTracked = double.IsInfinity(dwell) && fixedSecrecyIsTracked;
        double onAirSecrecy = isTracked ? plan.Mean(Features.WorstTracked) : OnAirSecrecy(plan, dwell);
        return WithSecrecy(plan, dwell, onAirSecrecy);
    }

    /// <summary>The same, for an on-air secrecy that is known.</summary>
    public Score WithSecrecy(FeatureSums plan, double dwell, double onAirSecrecy)
    {
        double duty = SlotTiming.DutyOf(dwell);
        double leastSum = double.PositiveInfinity;
        foreach (int feature in RateFeatures)
            leastSum = double.MinNative(leastSum, plan.Sums[feature]);
        var score = new Score(dwell, duty * (leastSum / plan.Weight), duty * onAirSecrecy);
        return score.WithLevelled(duty * LevelledOnAir(plan));
    }

    /// <summary>The score of staying in one row's configuration.</summary>
    public Score WithoutHopping(FigureTable table, int row)
    {
        double[] rates = [.. Enumerable.Range(0, table.Users).Select(k => table.Victim(row, k).Rate)];
        return Floor.ScoreOf(double.PositiveInfinity, rates, SecrecyWithoutHopping(table.Paths(row), table.Row(row)));
    }

    /// <summary>
    /// The secrecy of staying in one configuration, straight from its row. It is Ŝ under a full scan.
    /// </summary>
    public double SecrecyWithoutHopping(ReadOnlySpan<short> paths, Span<double> row)
    {
        RowLayout layout = Features.Layout;
        double least = double.PositiveInfinity;
        foreach (PlannableAttacker attacker in attackers)
        {
            foreach (int k in Features.Victims)
            {
                double left = attacker.SecrecyWithoutHopping(layout.Victim(row, k), layout.PointingOf(paths[k]));
                least = Math.Min(least, left);
            }
        }
        return least;
    }

    /// <summary>
    /// The score at the best dwell that keeps the floor; null if none does, or none beats the secrecy given.
    /// </summary>
    /// <param name="plan">The set's features.</param>
    /// <param name="size">Its number of configurations, which sets the dwell under a cycle time.</param>
    /// <param name="toBeat">Scores up to this are of no interest, which saves time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score? AtBestDwell(FeatureSums plan, int size, double toBeat = AnySecrecy)
    {
        double? onlyDwell = Settings.DwellFor(size);
        double longest = onlyDwell ?? Settings.MaxDwell;
        double onAirRate = LevelledOnAir(plan);

        // The longest dwell has the highest rate.
        double highestRate = SlotTiming.DutyOf(longest) * onAirRate;
        if (longest < 1 || !Floor.IsKeptBy(highestRate) || MostSecrecyAt(highestRate) <= toBeat)
            return null;

        Score atLongest = At(plan, longest);
        if (onlyDwell is not null)
            return atLongest.SecrecyMbps > toBeat ? atLongest : null;
        return SearchWholeDwells(plan, onAirRate, Math.Max(toBeat, atLongest.JustBelow()));
    }

    /// <summary>The score at the best dwell, or at the longest if the floor is missed at all of them.</summary>
    public Score AtBestOrLongestDwell(FeatureSums plan, int size) =>
        AtBestDwell(plan, size) ?? At(plan, Settings.DwellFor(size) ?? Settings.MaxDwell);

    /// <summary>The least levelled rate, without the pauses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LevelledOnAir(FeatureSums plan)
    {
        double least = double.PositiveInfinity;
        foreach (Term rate in FlooredRates)
            least = double.MinNative(least, rate.Weight * plan.Sums[rate.Index]);
        return least / plan.Weight;
    }

    /// <summary>τ/(τ + 1) · onAir ≥ target needs τ ≥ target / (onAir − target). This rounds that down.</summary>
    private static double ShortestDwellToReach(double target, double onAir)
    {
        if (target <= 0)
            return 1;
        return onAir > target ? Math.Floor(target / (onAir - target)) : double.PositiveInfinity;
    }

    /// <summary>
    /// On-air secrecy never rises with the dwell, so each value says how far ahead the next hope lies.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Score? SearchWholeDwells(FeatureSums plan, double onAirRate, double toBeat)
    {
        Score? best = null;
        double dwell = Math.Max(1, ShortestDwellToReach(Floor.LowestAllowedMbps, onAirRate));
        dwell = Math.Max(dwell, ShortestDwellToReach(toBeat, MostSecrecyAt(onAirRate)));
        while (dwell <= Settings.MaxDwell)
        {
            double onAirSecrecy = OnAirSecrecy(plan, dwell);
            double duty = SlotTiming.DutyOf(dwell);
            if (duty * onAirSecrecy > toBeat && Floor.IsKeptBy(duty * onAirRate))
            {
                best = WithSecrecy(plan, dwell, onAirSecrecy);
                toBeat = best.Value.SecrecyMbps * (1 + Score.Tie);
            }
            dwell = Math.Max(dwell + 1, ShortestDwellToReach(toBeat, onAirSecrecy));
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OnAirSecrecy(FeatureSums plan, double dwell)
    {
        SlotTiming timing = TimingAt(dwell);
        double least = double.PositiveInfinity;
        foreach (IPayoff payoff in Payoffs)
        {
            foreach (int victim in payoff.Victims(Features))
                least = double.MinNative(least, payoff.Secrecy(plan, victim, timing));
        }
        return Math.Max(0, least);
    }
}
