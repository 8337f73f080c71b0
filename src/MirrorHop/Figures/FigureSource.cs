using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>
/// Where figures come from: a room, by one kernel or another, or someone's own table. It serves one call at a time.
/// </summary>
internal abstract class FigureSource(RowLayout layout, bool hasPointed)
{
    public RowLayout Layout => layout;

    public bool HasPointed => hasPointed;

    /// <summary>Null for a table.</summary>
    public abstract Scenario? Scenario { get; }

    /// <summary>Null unless its figures come from channels or measured powers.</summary>
    public virtual ISampleOrigin? Origin => null;

    public Roster Roster => new(Scenario, Origin as PowerOrigin);

    /// <summary>What the eavesdropper knows and where it may stand. It is null where only means are known.</summary>
    public virtual Eavesdropper? Eavesdropper => Scenario?.Eavesdropper;

    public abstract ConfigurationCount Count { get; }

    /// <summary>Whether a user may wait in its configurations.</summary>
    public virtual bool TakesTurns => false;

    /// <summary>The same source with only the configurations that serve everyone. Null if there is none.</summary>
    public virtual FigureSource? WithoutTurns() => this;

    /// <summary>Why there are no figures for this configuration, or null.</summary>
    public abstract string? WhyNot(Configuration configuration);

    /// <summary>The figures of configurations that have passed <see cref="Require"/>, in their order.</summary>
    public abstract FigureTable Of(IReadOnlyList<Configuration> configurations, Work work);

    /// <summary>The figures of every configuration. If they are too many, the refusal ends with the remedy.</summary>
    public abstract FigureTable All(string remedy, Work work);

    /// <summary>The same, a few megabytes at a time.</summary>
    public virtual IEnumerable<FigureTable> AllInBatches(string remedy, Work work) => [All(remedy, work)];

    public void Require(IEnumerable<Configuration> configurations)
    {
        InputProblem? ProblemOf(Configuration each) =>
            WhyNot(each) is { } cause ? new(cause, $"configuration {each}") : null;
        InvalidInputException.ThrowIfAny(configurations.Select(ProblemOf).OfType<InputProblem>());
    }
}
