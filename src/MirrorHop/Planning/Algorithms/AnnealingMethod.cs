using MirrorHop.Attackers;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Algorithms;

/// <summary>Simulated annealing over sets, with add, drop and swap moves, from four starts.</summary>
internal sealed class AnnealingMethod : IPlanningMethod
{
    private const int Steps = 50_000;

    /// <summary>The first and last temperatures, as shares of one configuration's part of the rate.</summary>
    private const double Hot = 0.03,
        Cold = 0.0005;

    /// <summary>The secrecy that a unit of rate below the floor is charged.</summary>
    private const double Penalty = 20;

    private static readonly int[] StartSizes = [2, 6, 16, 40];

    public string Name => "annealing";

    public Proposal? Propose(PlanningProblem problem)
    {
        int largest = problem.LargestSet;
        SeededRandom random = problem.Random();
        var draws = new RowDraws(problem, random);
        var best = new BestSet(problem);
        for (int i = 0; i < StartSizes.Length; i++)
        {
            problem.Work.Report("Annealing", (double)i / StartSizes.Length);
            int size = problem.Settings.Size ?? Math.Min(StartSizes[i], largest);
            best.Offer(Anneal(problem, [.. draws.Fill([], size)], problem.Settings.Size is null, draws.Next, random));
        }
        return best.Proposal;
    }

    /// <summary>One cooling run. The dwell is part of the state, so that a step costs one score. Returns the best set met.</summary>
    public static int[] Anneal(
        PlanningProblem problem,
        List<int> set,
        bool mayResize,
        Func<int> draw,
        SeededRandom random
    )
    {
        var (table, scorer, settings, largest) = (
            problem.Figures,
            problem.Scorer,
            problem.Settings,
            problem.LargestSet
        );
        Profile profile = problem.NewProfile().Set(table, set);
        HashSet<int> members = [.. set];
        double dwell = scorer.AtBestOrLongestDwell(profile, set.Count).Dwell,
            scale = table.WorstRateMbps(problem.Bench.Ranking("top-rate", (rate, _) => rate)[0]);
        double height = double.NegativeInfinity,
            record = height;
        int[] best = [.. set];

        for (int step = 0; step < Steps && (step % 256 != 0 || !problem.ShouldStop); step++)
        {
            // Of ten steps, one changes the dwell, one adds, one drops and seven swap.
            int kind = step == 0 ? 0 : random.Next(10),
                at = random.Next(set.Count);
            int entering = kind == 0 || (kind == 2 && mayResize) ? -1 : draw(),
                leaving = kind == 0 || (kind == 1 && mayResize) ? -1 : set[at];
            int size = set.Count + (entering < 0 ? 0 : 1) - (leaving < 0 ? 0 : 1);
            if (members.Contains(entering) || size < 1 || size > largest)
                continue;
            double tried = settings.DwellFor(size)
                ?? (
                    kind > 0 || step == 0
                        ? dwell
                        : Math.Clamp(Math.Round(dwell + random.NextNormal() * (1 + dwell / 4)), 1, settings.MaxDwell)
                );

            Exchange(entering, leaving);
            Score score = scorer.At(profile, tried);
            double reached = score.SecrecyMbps - Penalty * Math.Max(0, settings.MinRateMbps - score.RateMbps);
            double temperature = scale / size * Hot * Math.Pow(Cold / Hot, (double)step / Steps);
            if (reached < height + temperature * Math.Log(1 - random.NextDouble()))
            {
                Exchange(leaving, entering);
                continue;
            }

            (height, dwell) = (reached, tried);
            if (members.Remove(leaving))
                set.RemoveAt(at);
            if (entering >= 0 && members.Add(entering))
                set.Add(entering);
            if (height > record && scorer.KeepsFloor(score.RateMbps))
                (record, best) = (height, [.. set]);
        }
        return double.IsFinite(record) ? best : [.. set];

        void Exchange(int entering, int leaving)
        {
            if (entering >= 0)
                profile.Add(table, entering);
            if (leaving >= 0)
                profile.Add(table, leaving, -1);
        }
    }
}
