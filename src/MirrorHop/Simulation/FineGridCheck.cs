using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Simulation;

/// <summary>A plan's secrecy on a finer grid of the eavesdropper's positions, or why there is none.</summary>
internal sealed record FineGridCheck(int? Grid, double? SecrecyMbps, string? WhyNot)
{
    private const int Refinement = 4;

    public static FineGridCheck Of(Plan plan, Scenario scenario, Work work)
    {
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        if (eavesdropper.Offsets is not null)
            return None("the scenario lists its own offsets, so it has no grid");
        if (eavesdropper.Grid == Limits.Grid)
            return None("the grid is already as fine as it can be");

        int grid = Math.Min(Refinement * eavesdropper.Grid, Limits.Grid);
        try
        {
            RoomSource finer = FigureSources.For(scenario with { Eavesdropper = eavesdropper with { Grid = grid } });
            FigureTable figures = finer.Of(plan.ConfigurationsAlone, work);
            return new(grid, PlanScoring.Scored(plan, figures).SecrecyMbps, WhyNot: null);
        }
        catch (InvalidInputException refusal)
        {
            // The finer room may not fit in memory, and the rest of the audit is still worth having.
            return None(refusal.Problems[0].Message);
        }
    }

    private static FineGridCheck None(string whyNot) => new(Grid: null, SecrecyMbps: null, whyNot);
}
