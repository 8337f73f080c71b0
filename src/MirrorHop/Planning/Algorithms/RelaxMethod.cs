using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Algorithms;

/// <summary>For a size C, solves the programme with 0 ≤ y ≤ 1 and Σy = C, then draws C distinct configurations in proportion to y.</summary>
internal sealed class RelaxMethod : IPlanningMethod
{
    /// <summary>A draw that misses the rate floor is repeated, up to this many times. The first that keeps it stands.</summary>
    private const int Draws = 200;

    public string Name => "relax";

    public Proposal? Propose(PlanningProblem problem)
    {
        var best = new BestSet(problem);
        foreach (int size in problem.Sizes)
        {
            using var relaxation = ColumnGeneration.Start(
                new(problem.Figures),
                problem.Scorer,
                problem.Settings.Dwells(size),
                size,
                problem.Work
            );
            if (relaxation.Optimise().Best is not { } y)
                continue;

            // Keeping the C smallest exponential clocks of rate y is drawing without replacement in proportion to y.
            SeededRandom random = problem.Random(size);
            for (int draw = 0; draw < Draws; draw++)
                if (
                    best.Offer(
                        y.Rows.Zip(y.Probabilities, (row, p) => (row, clock: -Math.Log(1 - random.NextDouble()) / p))
                            .OrderBy(x => x.clock)
                            .Take(size)
                            .Select(x => x.row)
                    )
                )
                    break;
        }
        return best.Proposal;
    }
}
