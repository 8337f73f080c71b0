using MirrorHop.Attackers;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Sets;

/// <summary>One cooling run over sets. The dwell is part of the state, so that a step costs one score.</summary>
/// <param name="problem">The figures and the score.</param>
/// <param name="start">Distinct rows.</param>
/// <param name="mayResize">Whether rows may be added and dropped, or only swapped.</param>
/// <param name="drawRow">Suggests a row to bring in.</param>
/// <param name="random">Decides everything else.</param>
internal sealed class Annealer(
    PlanningProblem problem,
    int[] start,
    bool mayResize,
    Func<int> drawRow,
    SeededRandom random
)
{
    private const int Steps = 50_000;
    private const int StepsBetweenClockChecks = 256;

    // The first and last temperatures, as shares of one configuration's part of the rate.
    private const double Hot = 0.03;
    private const double Cold = 0.0005;

    /// <summary>The secrecy that a unit of rate below the floor is charged.</summary>
    private const double FloorPenalty = 20;

    private readonly FigureTable table = problem.Figures;
    private readonly int largestSet = problem.LargestSet;
    private readonly double highestRate = RateOf(problem.Figures, problem.Ranking(Merits.Rate)[0]);

    // The present state. The set is held twice, to pick from and to look up in.
    private readonly List<int> set = [.. start];
    private readonly HashSet<int> members = [.. start];
    private readonly FeatureSums sums = problem.NewSums().Reset(problem.Figures, start);
    private double dwell;
    private double objective = double.NegativeInfinity;

    private int[]? bestSet;
    private double bestObjective = double.NegativeInfinity;

    private enum MoveKind
    {
        /// <summary>The first step, which only scores the start.</summary>
        Stay,
        ChangeDwell,
        Add,
        Drop,
        Swap,
    }

    /// <summary>The best set met that keeps the floor, or the last one if none did.</summary>
    public int[] Run()
    {
        dwell = problem.Scorer.AtBestOrLongestDwell(sums, set.Count).Dwell;
        for (int step = 0; step < Steps; step++)
        {
            if (step % StepsBetweenClockChecks == 0 && problem.ShouldStop)
                break;
            Try(step == 0 ? MoveKind.Stay : DrawKind(), (double)step / Steps);
        }
        return bestSet ?? [.. set];
    }

    /// <summary>Of ten steps, one changes the dwell, one adds, one drops and seven swap.</summary>
    private MoveKind DrawKind() =>
        random.Next(10) switch
        {
            0 => MoveKind.ChangeDwell,
            1 when mayResize => MoveKind.Add,
            2 when mayResize => MoveKind.Drop,
            _ => MoveKind.Swap,
        };

    private void Try(MoveKind kind, double progress)
    {
        int place = random.Next(set.Count);
        int? entering = kind is MoveKind.Add or MoveKind.Swap ? drawRow() : null;
        int? leaving = kind is MoveKind.Drop or MoveKind.Swap ? set[place] : null;
        int size = set.Count + (entering is null ? 0 : 1) - (leaving is null ? 0 : 1);
        if ((entering is { } drawn && members.Contains(drawn)) || size < 1 || size > largestSet)
            return;

        double newDwell = problem.Settings.DwellFor(size) ?? (kind == MoveKind.ChangeDwell ? NearbyDwell() : dwell);
        Exchange(entering, leaving);
        Score score = problem.Scorer.At(sums, newDwell);
        double shortfall = problem.Settings.Floor.ShortfallOf(score);
        double newObjective = score.SecrecyMbps - FloorPenalty * shortfall;

        // Metropolis's rule: a loss is accepted with the probability exp(−loss / temperature).
        double temperature = highestRate / size * Hot * Math.Pow(Cold / Hot, progress);
        if (newObjective < objective - temperature * random.NextExponential())
        {
            Exchange(entering: leaving, leaving: entering);
            return;
        }

        objective = newObjective;
        dwell = newDwell;
        if (leaving is { } left)
        {
            members.Remove(left);
            set.RemoveAt(place);
        }
        if (entering is { } entered)
        {
            members.Add(entered);
            set.Add(entered);
        }
        if (objective > bestObjective && problem.Scorer.Floor.IsKeptBy(score))
        {
            bestObjective = objective;
            bestSet = [.. set];
        }
    }

    /// <summary>R̂, or the mean over the users where someone waits.</summary>
    private static double RateOf(FigureTable table, int row) =>
        table.ServesEveryone(row) ? table.WorstRateMbps(row) : table.TotalRateMbps(row) / table.Users;

    private double NearbyDwell()
    {
        double change = random.NextNormal() * (1 + dwell / 4);
        return Math.Clamp(Math.Round(dwell + change), 1, problem.Settings.MaxDwell);
    }

    private void Exchange(int? entering, int? leaving)
    {
        if (entering is { } added)
            sums.Add(table, added);
        if (leaving is { } removed)
            sums.Add(table, removed, weight: -1);
    }
}
