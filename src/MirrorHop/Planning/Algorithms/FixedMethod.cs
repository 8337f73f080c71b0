using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Refining;

namespace MirrorHop.Planning.Algorithms;

/// <summary>No hopping: of those that keep the floor, the configuration that keeps most secret, at duty 1.</summary>
internal sealed class FixedMethod : IPlanningMethod, IHasTraits
{
    public string Name => "fixed";

    public MethodTraits Traits { get; } = new() { NeedsTable = false, Hops = false };

    public Proposal? Propose(PlanningProblem problem)
    {
        SearchSpace space = problem.Space;
        if (!space.IsExhaustive && space.Source.Scenario is { IsSampled: false })
            problem.Note(new PlanNote.FixedFromLocalSearch());
        if (problem.Settings is not { Size: null or 1, Dwell: null, CycleTime: null })
            problem.Note(new PlanNote.TimingIgnored());
        return space.MeansSuffice ? ByMeans(problem) : BySamples(problem);
    }

    private static Proposal? ByMeans(PlanningProblem problem)
    {
        PricingOracle oracle = problem.Oracle;
        var search = new SingleConfigurationSearch(oracle, problem.Scorer, problem.Work);
        if (search.MostSecret() is not { } best)
            return null;
        return new([best.Row]) { Dwell = double.PositiveInfinity, Table = oracle.Pool };
    }

    private static Proposal? BySamples(PlanningProblem problem)
    {
        SearchSpace space = problem.Space;
        IReadOnlyList<Rung> ladder = space.Refinement.Ladder;
        var search = new FixedSearch(ladder, problem.Scorer, space.WorstShare, problem.Work);
        bool mustSeeAll = space.IsExhaustive || problem.Settings.Search == Search.Exhaustive;
        if (search.MostSecret(promising: [], shareOfAllowance: 2, mustSeeAll) is not { } best)
            return null;
        return new([0])
        {
            Dwell = double.PositiveInfinity,
            Table = ladder[^1].Room.Of([best.Configuration], problem.Work),
        };
    }
}
