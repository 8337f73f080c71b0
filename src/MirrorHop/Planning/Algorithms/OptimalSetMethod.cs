using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Algorithms;

/// <summary>
/// The best set of exactly C distinct configurations. The linear relaxation bounds each dwell, its prices rule out most
/// configurations, annealing among the rest gives a set to beat, and a mixed-integer programme closes the gap while time lasts.
/// </summary>
internal sealed class OptimalSetMethod : IPlanningMethod
{
    private const double Accuracy = 1e-7;

    /// <summary>The programme is tried on this many of the most valuable configurations, then on more.</summary>
    private static readonly int[] Widths = [100, 1000, 20_000];

    public string Name => "optimal-set";

    public Proposal? Propose(PlanningProblem problem)
    {
        int[] sizes = problem.Sizes;
        var best = new BestSet(problem);
        List<ColumnGeneration> relaxations = [];
        try
        {
            foreach (int size in sizes)
                relaxations.Add(Relax(problem, size, best));
            double bound = sizes
                .Select(
                    (size, i) =>
                        Close(
                            problem,
                            size,
                            relaxations[i],
                            best,
                            problem.Work.SecondsLeft / (i + 1 < sizes.Length ? 2 : 1)
                        )
                )
                .Max();
            if (
                best.Score is not { SecrecyMbps: var secrecy }
                || problem.Settings.Size is null
                || problem.Bench.IsSample
                || !double.IsFinite(bound)
            )
                return best.Proposal;
            return best.Proposal! with
            {
                UpperBound = Math.Max(bound, secrecy),
                Proven = bound <= secrecy * (1 + 2 * Accuracy) + 1e-8 * relaxations[0].Rate,
            };
        }
        finally
        {
            relaxations.ForEach(relaxation => relaxation.Dispose());
        }
    }

    /// <summary>Solves the relaxation, and offers its rounding and what annealing makes of that.</summary>
    private static ColumnGeneration Relax(PlanningProblem problem, int size, BestSet best)
    {
        var relaxation = ColumnGeneration
            .Start(new(problem.Figures), problem.Scorer, problem.Settings.Dwells(size), size, problem.Work)
            .Optimise();
        if (relaxation.Best is not { } y)
            return relaxation;
        List<int> rounded = [.. Prices.Top([.. y.Probabilities], size).Select(i => y.Rows[i])];
        best.Offer(rounded);
        int at = Array.IndexOf(relaxation.Dwells, y.Score.Dwell);
        relaxation.Improve(at, int.MaxValue);
        if (
            AreFew(problem, size)
            || problem.ShouldStop
            || relaxation.UpperBound <= best.Score?.SecrecyMbps * (1 + Accuracy)
        )
            return relaxation;

        int[] valuable = Prices.Top(relaxation.PricingAt(at).Values.AsSpan(0, problem.Figures.Count), 2 * size + 2000);
        SeededRandom random = problem.Random(size);
        best.Offer(
            AnnealingMethod.Anneal(
                problem,
                rounded,
                mayResize: false,
                () => valuable[(int)(Math.Pow(random.NextDouble(), 3) * valuable.Length)],
                random
            )
        );
        return relaxation;
    }

    /// <summary>Improves the best set within the time, and returns a secrecy that no set of this size exceeds.</summary>
    private static double Close(
        PlanningProblem problem,
        int size,
        ColumnGeneration relaxation,
        BestSet best,
        double seconds
    )
    {
        Work share = problem.Work.LimitedTo(seconds);
        if (AreFew(problem, size))
            return TryAll(problem, size, best, share);
        double[] dwells = relaxation.Dwells,
            bounds = [.. relaxation.Bounds];
        bool[] closed = new bool[dwells.Length];
        double ToBeat(int i) =>
            best.Score is { } s ? s.SecrecyMbps * (dwells[i] < s.Dwell ? 1 - Accuracy : 1 + Accuracy) : -1;
        bool Open(int i) => !closed[i] && (bounds[i] = Math.Min(bounds[i], relaxation.Bounds[i])) > ToBeat(i);

        // The first pass only tightens each dwell's relaxation, so that a time limit still leaves a useful bound.
        foreach (int width in Widths.Prepend(0))
        {
            foreach (
                int i in Enumerable
                    .Range(0, dwells.Length)
                    .OrderByDescending(i => width == 0 ? -i : bounds[i])
                    .ToArray()
            )
            {
                if (!Open(i) || share.ShouldStop)
                    continue;
                problem.Work.Report("Searching sets", problem.Work.TimeSpent);
                relaxation.Improve(i, int.MaxValue, ToBeat(i));
                if (width == 0 || !Open(i) || share.ShouldStop)
                    continue;

                var (rows, boundOfRest) = Shortlist(problem, relaxation, size, i, ToBeat(i), width + size);
                Work slice = share.LimitedTo(share.SecondsLeft / (width == Widths[^1] ? 1 : 3));
                var (set, bound) =
                    rows.Length < size
                        ? (null, ToBeat(i))
                        : SetProgramme.Solve(problem, rows, size, dwells[i], ToBeat(i), slice);
                if (set is not null)
                    best.Offer(set);
                bounds[i] = Math.Min(bounds[i], Math.Max(bound, boundOfRest));
                closed[i] = bounds[i] <= best.Score?.SecrecyMbps * (1 + Accuracy) || bounds[i] < 0;
            }
        }
        return dwells.Length == 0 || !double.IsFinite(relaxation.RateBound)
            ? double.PositiveInfinity
            : bounds.Zip(relaxation.Bounds, Math.Min).Max();
    }

    /// <summary>The rows that could be in a better set at the relaxation's last prices, up to a number, and a bound on sets that use any other.</summary>
    private static (int[] Rows, double BoundOfRest) Shortlist(
        PlanningProblem problem,
        ColumnGeneration relaxation,
        int size,
        int at,
        double toBeat,
        int most
    )
    {
        var (values, floorPrice) = relaxation.PricingAt(at);
        int[] top = Prices.Top(values.AsSpan(0, problem.Figures.Count), most + 1);
        double others = top.Take(size - 1).Sum(row => values[row]);
        double BoundWith(int row) =>
            Pace.DutyOf(relaxation.Dwells[at]) * (others + values[row]) / size
            - floorPrice * problem.Settings.MinRateMbps;
        int[] rows = [.. top.Take(most).TakeWhile(row => BoundWith(row) >= toBeat)];
        return (rows, rows.Length < top.Length ? BoundWith(top[rows.Length]) : double.NegativeInfinity);
    }

    /// <summary>The relaxation is at its weakest for the smallest sets, and there trying them all is quicker.</summary>
    private static bool AreFew(PlanningProblem problem, int size) =>
        size == 1 || (size == 2 && problem.Figures.Count <= 1500);

    /// <summary>Tries every single configuration, or every pair.</summary>
    private static double TryAll(PlanningProblem problem, int size, BestSet best, Work share)
    {
        Profile profile = problem.NewProfile();
        int[] set = new int[size];
        for (int last = 0; last < problem.Figures.Count; last++)
        {
            if (last % 64 == 63 && share.ShouldStop)
                return double.PositiveInfinity;
            for (int first = size == 1 ? last : 0; first <= last - size + 1; first++)
            {
                (set[0], set[^1]) = (first, last);
                if (
                    problem.Scorer.AtBestDwell(
                        profile.Set(problem.Figures, set),
                        size,
                        best.Score?.SecrecyMbps * (1 - Accuracy) - double.Epsilon ?? -1
                    )
                    is not null
                )
                    best.Offer(set);
            }
        }
        return best.Score?.SecrecyMbps ?? double.PositiveInfinity;
    }
}
