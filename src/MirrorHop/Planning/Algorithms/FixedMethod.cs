using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Algorithms;

/// <summary>No hopping: of those that keep the floor, the configuration that keeps most secret, at duty 1.</summary>
internal sealed class FixedMethod : IPlanningMethod
{
    public string Name => "fixed";

    public MethodTraits Traits { get; } =
        new()
        {
            NeedsTable = false,
            Hops = false,
            ServesEveryone = true,
        };

    public Proposal? Propose(PlanningProblem problem)
    {
        Proposal? proposal = problem.Space.WithoutTurns(problem.Settings)?.BestFixed(problem);
        if (problem.Settings is not { Size: null or 1, Dwell: null, CycleTime: null })
            problem.Note(PlanNotes.TimingIgnored);
        return proposal;
    }
}
