using MirrorHop.Common;
using MirrorHop.Planning.Assessing;
using MirrorHop.Scenarios;

namespace MirrorHop.Simulation;

/// <summary>A plan's secrecy on a finer grid of the eavesdropper's positions, or why there is none.</summary>
internal sealed record FineGridCheck(int? Grid, double? SecrecyMbps, string? WhyNot)
{
    private const int Refinement = 4;

    public static FineGridCheck Of(Plan plan, Scenario? scenario, Work work)
    {
        if (scenario is null)
            return None("channels have only their own spots");
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        if (eavesdropper.Whereabouts == Whereabouts.Offsets)
            return None("the scenario lists its own offsets, so it has no grid");
        if (eavesdropper.Whereabouts != Whereabouts.Grid)
            return None("the scenario has no grid");
        if (eavesdropper.Grid == Limits.Grid)
            return None("the grid is already as fine as it can be");

        int grid = Math.Min(Refinement * eavesdropper.Grid, Limits.Grid);
        Scenario finer = scenario with { Eavesdropper = eavesdropper with { Grid = grid } };
        var (there, whyNot) = Variation.Of(plan, finer, Effort.SideFigure(finer.Goal.Precision), work);
        return there is null ? None(whyNot!) : new(grid, there.SecrecyMbps, WhyNot: null);
    }

    private static FineGridCheck None(string whyNot) => new(Grid: null, SecrecyMbps: null, whyNot);
}
