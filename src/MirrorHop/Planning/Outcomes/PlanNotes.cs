using MirrorHop.Attackers;
using MirrorHop.Planning.Scoring;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// The sentences of <see cref="Plan.Notes"/>. They are stored in plan files, so the library words them.
/// </summary>
internal static class PlanNotes
{
    public const string FixedFromLocalSearch =
        "The plan comes from a local search, so a better configuration may exist.";
    public const string SizeIgnored =
        "The optimal method chooses its own number of configurations; optimal-set takes a size.";
    public const string TimingIgnored = "The fixed method never hops, so a size, dwell or cycle time does not apply.";
    public const string PositionIgnored =
        "The simplified objective takes no account of what the eavesdropper knows of its position.";
    public const string ChosenByMeans =
        "The set is chosen by mean figures, which hide what the eavesdropper gains by knowing its position.";
    public const string NobodyWaits =
        "This method ranks configurations by their worst user, so it uses only those that serve everyone at once.";

    public const string FromPowers =
        "Measured powers have no phases, so the streams are taken not to interfere, and an eavesdropper hears nothing "
        + "unless it points at its victim's surface. It stands only at the measured positions.";

    public const string BriefSearch =
        "A comparison searches sets only briefly, so a better one may exist; a time limit lets it go on.";
    public const string JudgedOnSelection =
        "The set is so large that it is judged on a balanced selection of its configurations, so its "
        + "figures are rough.";
    public const string SolverFailed = "The solver failed on part of the search, so a better plan may exist.";
    public const string EndedByTimeLimit = "The time limit ended the search.";
    public const string SpotsInHaste =
        "The time limit or an interruption shortened the search for the best spots, so the secrecy may be too high.";
    public const string Interrupted = "The search was interrupted, and this is the best plan that it had found.";

    private const string RaiseTheCap = "Raise timing.max_dwell, or --max-dwell in the tool.";

    public static string FromTable(int rows) =>
        $"The plan is made from a table of {Phrase.Count(rows, "configuration")}; "
        + "its status and bound speak of those alone.";

    public static string WithoutPointedFigures(IEnumerable<Attacker> planned)
    {
        var leftOut = Goal.DefaultAttackers.Where(kind => AttackerCatalogue.For(kind).NeedsPointed);
        return "The table has no per-pointing columns, so the plan defends against "
            + $"{Phrase.List(planned.Select(kind => EnumNames.Of(kind)))} alone; "
            + $"{Phrase.List(leftOut.Select(kind => EnumNames.Of(kind)))} need them and may do better.";
    }

    public static string FromSample(int size, ConfigurationCount room) =>
        $"The plan is chosen from a seeded sample of {NumberText.Count(size)}; the room has {room}.";

    public static string MixtureFromLocalSearch(ConfigurationCount room) =>
        $"The plan comes from a local search, so no bound is proven; the room has {room}.";

    public static string Blocked(string cause, int configurations) =>
        $"This room blocks a path in {Phrase.Count(configurations, "configuration")} of the plan, and that user then "
        + $"gets nothing. For example, {cause}.";

    public static string SlotsInCycle(double slots) =>
        $"A cycle has {Phrase.Count(slots, "slot")}, each drawn by these probabilities.";

    /// <summary>For a mixture that is known to score more at a longer dwell.</summary>
    public static string DwellCapBinds(int cap) =>
        $"The cap of {cap} on the dwell binds: a longer dwell does better. {RaiseTheCap}";

    public static string DwellAtCap(int cap) =>
        $"The dwell is at its cap of {cap}, and a longer one may do better. {RaiseTheCap}";

    public static string FloorInDoubt(RateFloor floor)
    {
        string shortfall = floor.IsEven
            ? $"The estimated rate is below the floor of {NumberText.Exact(floor.Mbps)} Mbit/s"
            : "One user's estimated rate is below its floor";
        return $"{shortfall}, which only the top of its interval reaches. "
            + "A finer goal.precision would show whether the floor is kept.";
    }

    /// <summary>The interval's half-width, as a share of the figure, is above the precision asked for.</summary>
    public static string Imprecise(string cause, double reached, double asked) =>
        $"{cause}, so the interval is ±{NumberText.Percent(reached, 2)}, "
        + $"wider than the precision of {NumberText.Exact(asked)}.";
}
