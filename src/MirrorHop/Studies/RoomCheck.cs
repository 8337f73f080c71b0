using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// What can be said of a room before planning it: who can reach whom, how well, and the size of the job.
/// </summary>
public sealed class RoomCheck
{
    private RoomCheck(RoomChannel channel, Work work)
    {
        Scenario = channel.Scenario;
        Problems = [.. RoomSource.ProblemsOf(channel), .. new ConfigurationSpace(channel).WhyEmpty];
        Job = Problems.Count == 0 ? new(FigureSources.For(channel)) : null;
        LinkBudget = new LinkBudgetBuilder(channel).Build(work);
        Warnings = ModelWarnings.For(channel);
    }

    /// <summary>The room.</summary>
    public Scenario Scenario { get; }

    /// <summary>Why the room cannot be planned, such as having no configuration; empty if it can.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }

    /// <summary>What planning it would take; null if it cannot be planned.</summary>
    public JobSize? Job { get; }

    /// <summary>Every link's geometry and gain.</summary>
    public LinkBudget LinkBudget { get; }

    /// <summary>Where the channel model would mislead in it.</summary>
    public IReadOnlyList<ModelWarning> Warnings { get; }

    /// <summary>Checks a room. One with no configuration is not refused, since its link budget shows why.</summary>
    /// <param name="scenario">The room.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">One of the room's values is not valid.</exception>
    public static RoomCheck Run(
        Scenario scenario,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ScenarioValidator.Require(scenario);
        return new(new RoomChannel(scenario), Work.With(threads, progress, cancellationToken));
    }
}
