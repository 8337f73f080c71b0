using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Algorithms;

/// <summary>No hopping: the configuration with the highest Ŝ among those that keep the floor, at duty 1.</summary>
internal sealed class FixedMethod : IPlanningMethod, IHasTraits
{
    public string Name => "fixed";

    public MethodTraits Traits { get; } = new() { NeedsTable = false, Hops = false };

    public Proposal? Propose(PlanningProblem problem)
    {
        PricingOracle oracle = problem.Oracle;
        if (!oracle.IsExact)
            problem.Note(new PlanNote.FixedFromLocalSearch());
        if (problem.Settings is not { Size: null or 1, Dwell: null, CycleTime: null })
            problem.Note(new PlanNote.TimingIgnored());

        var search = new SingleConfigurationSearch(oracle, problem.Scorer.Features, problem.Work);
        if (search.MostSecret(problem.Settings.MinRateMbps) is not { } row)
            return null;
        return new([row]) { Dwell = double.PositiveInfinity, Table = oracle.Pool };
    }
}
