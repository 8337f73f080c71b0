using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Algorithms;

/// <summary>No hopping: of those that keep the floor, the configuration that keeps most secret, at duty 1.</summary>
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

        var search = new SingleConfigurationSearch(oracle, problem.Scorer, problem.Work);
        if (search.MostSecret() is not { } best)
            return null;
        return new([best.Row]) { Dwell = double.PositiveInfinity, Table = oracle.Pool };
    }
}
