using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop;

/// <summary>Whether a plan is proven best.</summary>
public enum PlanStatus
{
    /// <summary>It keeps the rate floor, and a better plan may exist.</summary>
    Feasible,

    /// <summary>No plan over any configuration and dwell allowed is better. For optimal-set: no set of that size.</summary>
    Optimal,

    /// <summary>It misses the rate floor. Only a set of your own, given to <see cref="Planner.Score"/>, can have this status.</summary>
    Infeasible,
}

/// <summary>One configuration of a plan and how often it is used.</summary>
/// <param name="Configuration">Each user's path.</param>
/// <param name="Tickets">Its share of the slots, out of <see cref="Plan.TotalTickets"/>.</param>
public sealed record PlanEntry(Configuration Configuration, long Tickets)
{
    /// <summary>The probability that a slot uses it.</summary>
    public double Probability => (double)Tickets / Plan.TotalTickets;
}

/// <summary>The best that can be done without hopping.</summary>
/// <param name="Configuration">The configuration with the highest Ŝ among those that keep the rate floor.</param>
/// <param name="RateMbps">Its worst user's rate.</param>
/// <param name="SecrecyMbps">Its Ŝ.</param>
public sealed record FixedChoice(Configuration Configuration, double RateMbps, double SecrecyMbps);

/// <summary>Configurations to hop between, their probabilities and the dwell, with the figures that follow from exactly these tickets.</summary>
public sealed record Plan
{
    /// <summary>A plan's tickets sum to exactly this: 2³².</summary>
    public const long TotalTickets = 1L << 32;

    internal Plan() { }

    /// <summary>The name of the method that made it.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>Whether it is proven best.</summary>
    public PlanStatus Status { get; internal init; }

    /// <summary>The time units spent in each configuration, where a switch takes one. Null for a plan that never hops.</summary>
    public double? Dwell { get; internal init; }

    /// <summary>The worst user's mean rate, pauses included.</summary>
    public double RateMbps { get; internal init; }

    /// <summary>The objective: by default the worst user's secrecy rate against the worst attacker, pauses included.</summary>
    public double SecrecyMbps { get; internal init; }

    /// <summary>A secrecy that no hopping plan under these settings exceeds, if one is proven. For optimal-set with a size: no set of that size.</summary>
    public double? UpperBoundMbps { get; internal init; }

    /// <summary>The configurations, in the order that the schedule numbers them.</summary>
    public IReadOnlyList<PlanEntry> Configurations { get; internal init; } = [];

    /// <summary>Each user's mean rate, pauses included.</summary>
    public IReadOnlyList<double> RateByUserMbps { get; internal init; } = [];

    /// <summary>Each user's secrecy against each attacker, planned for or not, pauses included.</summary>
    public IReadOnlyDictionary<Attacker, IReadOnlyList<double>> SecrecyByUserMbps { get; internal init; } =
        new Dictionary<Attacker, IReadOnlyList<double>>();

    /// <summary>The best single configuration found, to compare with. Null if none keeps the rate floor.</summary>
    public FixedChoice? BestFixed { get; internal init; }

    /// <summary>What a reader should know about how it was made, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The settings that it was made under.</summary>
    public PlanSettings Settings { get; internal init; } = new();

    /// <summary>The room; null for a plan made from a table of figures.</summary>
    public Scenario? Scenario { get; internal init; }

    /// <summary>The figures of <see cref="Configurations"/>, kept only when there is no scenario to compute them from.</summary>
    internal FigureTable? OwnFigures { get; init; }

    internal int Users => Configurations[0].Configuration.Paths.Length;

    internal double Duty => Pace.DutyOf(Dwell ?? double.PositiveInfinity);

    internal double[] Probabilities => [.. Configurations.Select(entry => entry.Probability)];

    /// <summary>The share of the slots in which each path serves each user: [user, path].</summary>
    internal double[,] Usage()
    {
        double[,] usage = new double[
            Users,
            1 + (Scenario?.Surfaces.Count ?? Configurations.Max(entry => entry.Configuration.Surfaces.Max()))
        ];
        foreach (PlanEntry entry in Configurations)
            for (int k = 0; k < Users; k++)
                usage[k, entry.Configuration.Paths[k]] += entry.Probability;
        return usage;
    }

    /// <summary>The users (from 0) and attackers that set the worst-case secrecy. An optimal plan usually has several.</summary>
    internal List<(int User, Attacker Attacker)> Limiting()
    {
        var planned = SecrecyByUserMbps.Where(pair => Settings.Attackers.Contains(pair.Key)).OrderBy(pair => pair.Key);
        return Settings.Objective == Objective.Simplified
            ? []
            :
            [
                .. planned.SelectMany(pair =>
                    Enumerable
                        .Range(0, pair.Value.Count)
                        .Where(k => pair.Value[k] <= SecrecyMbps * (1 + 1e-6))
                        .Select(k => (k, pair.Key))
                ),
            ];
    }

    /// <summary>The figures of the plan's configurations, in its order.</summary>
    internal FigureTable Figures(string job, Work work) =>
        OwnFigures ?? Room(job, work).Of([.. Configurations.Select(entry => entry.Configuration)]);

    /// <summary>The plan's room, checked to allow its configurations. The job is named if there is no room.</summary>
    internal RoomEvaluator Room(string job, Work work)
    {
        var room = new RoomEvaluator(
            Scenario
                ?? throw new InvalidInputException(
                    $"{job} needs the room, and this plan holds no scenario; a plan made from a table of figures has none"
                ),
            work
        );
        room.Space.Require(Configurations.Select(entry => entry.Configuration));
        return room;
    }
}
