using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>The options that several commands share. All values are taken as text and converted by <see cref="Invocation"/>, in no culture.</summary>
internal static class Flags
{
    public static readonly Option<bool> Json = Switch("--json", "Print one JSON document and nothing else.");
    public static readonly Option<bool> Quiet = Switch("--quiet", "Show no progress and no warnings.");
    public static readonly Option<string> Seed = Value("--seed", "N", "Seeds every random choice (0).");
    public static readonly Option<string> Threads = Value(
        "--threads",
        "N",
        "Threads to use (all cores, or SLURM_CPUS_PER_TASK). Results do not depend on it."
    );

    public static readonly Argument<string> Scenario = new("SCENARIO") { Description = "A room, as TOML." };
    public static readonly Argument<string> ScenarioOrFigures = new("SCENARIO")
    {
        Description = "A room, as TOML. Leave it out with --figures.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    public static readonly Argument<string> Plan = new("PLAN") { Description = "A plan, as `plan --out` writes it." };
    public static readonly Option<string> Figures = Value(
        "--figures",
        "TABLE.csv",
        "Use a table of figures in place of a scenario."
    );
    public static readonly Option<string> Method = Value(
        "--method",
        "NAME",
        $"{Phrase.List(Methods.All.Select(method => method.Name), "or")} (optimal)."
    );

    private static readonly Option<string> MinRate = Value("--min-rate", "MBPS", "The rate that every user must keep.");
    private static readonly Option<string> Dwell = Value("--dwell", "T", "Fix the dwell, at least 1.");
    private static readonly Option<string> MaxDwell = Value("--max-dwell", "N", "The longest dwell to search (64).");
    private static readonly Option<string> CycleTime = Value(
        "--cycle-time",
        "T",
        "Give a set of C configurations the dwell T/C - 1."
    );
    private static readonly Option<string> ScanTime = Value(
        "--scan-time",
        "T",
        "The eavesdropper's time to try every pointing (1 a pointing)."
    );
    private static readonly Option<string> Size = Value(
        "--size",
        "C",
        "The number of configurations that a set method must choose."
    );
    private static readonly Option<string> Attackers = Value(
        "--attackers",
        "LIST",
        "Any of static,full-scan,early-stop (all)."
    );
    private static readonly Option<string> Objective = Value(
        "--objective",
        "worst-case|simplified",
        "What the secrecy means (worst-case)."
    );
    private static readonly Option<string> Search = Value(
        "--search",
        "auto|exhaustive|local",
        "auto is exhaustive up to 5 million configurations."
    );
    private static readonly Option<string> TimeLimit = Value(
        "--time-limit",
        "SECONDS",
        "End a search with its best plan so far (60 for a local search)."
    );

    public static Symbol[] Planning =>
        [MinRate, Dwell, Size, CycleTime, MaxDwell, ScanTime, Attackers, Objective, Search, TimeLimit];

    public static Option<string> Value(string name, string helpName, string description, bool required = false) =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            Required = required,
        };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>What the <see cref="Planning"/> flags ask for.</summary>
    public static PlanOptions PlanOptions(Invocation call) =>
        new()
        {
            Method = call.Text(Method) is { } name
                ? Methods.Find(name) ?? throw new InvalidInputException(Methods.Unknown(name), Method.Name)
                : Methods.Optimal,
            MinRateMbps = call.Number(MinRate, 0, 1e12),
            Dwell = call.Number(Dwell, 1, 1e6),
            MaxDwell = (int?)call.Whole(MaxDwell, 1, Limits.MaxDwell),
            CycleTime = call.Number(CycleTime, 2, 1e6),
            ScanTime = call.Number(ScanTime, 0, 1e6),
            Size = (int?)call.Whole(Size, 1, Limits.Exhaustive),
            Attackers = call.Text(Attackers)
                ?.Split(',')
                .Select(item => Invocation.Choice<Attacker>(Attackers, item))
                .ToArray(),
            Objective = call.Choice<Objective>(Objective),
            Search = call.Choice<Search>(Search),
            TimeLimitSeconds = call.Number(TimeLimit, 0.001, 1e7),
            Seed = call.Seed,
        };
}
