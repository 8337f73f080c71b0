using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>The flags that become <see cref="PlanOptions"/>.</summary>
internal static class PlanningFlags
{
    public static readonly Option<string> Method = Flags.Value(
        "--method",
        "NAME",
        $"{Phrase.List(Methods.All.Select(method => method.Name), "or")} (optimal)."
    );

    public static readonly Option<string> Size = Flags.Value(
        "--size",
        "C",
        "The number of configurations that a set method must choose."
    );

    private static readonly Option<string> MinRate = Flags.Value(
        "--min-rate",
        "MBPS",
        "The rate that every user must keep."
    );
    private static readonly Option<string> Dwell = Flags.Value("--dwell", "T", "Fix the dwell, at least 1.");
    private static readonly Option<string> MaxDwell = Flags.Value(
        "--max-dwell",
        "N",
        "The longest dwell to search (64)."
    );
    private static readonly Option<string> CycleTime = Flags.Value(
        "--cycle-time",
        "T",
        "Give a set of C configurations the dwell T/C - 1."
    );
    private static readonly Option<string> ScanTime = Flags.Value(
        "--scan-time",
        "T",
        "The eavesdropper's time to try every pointing (1 a pointing)."
    );
    private static readonly Option<string> Attackers = Flags.Value(
        "--attackers",
        "LIST",
        $"Any of {string.Join(',', EnumNames.All<Attacker>())} (the first three)."
    );
    private static readonly Option<string> Objective = Flags.Value(
        "--objective",
        "worst-case|simplified",
        "What the secrecy means (worst-case)."
    );
    private static readonly Option<string> Search = Flags.Value(
        "--search",
        "auto|exhaustive|local",
        "auto is exhaustive up to 5 million configurations."
    );
    private static readonly Option<string> TimeLimit = Flags.Value(
        "--time-limit",
        "SECONDS",
        "End with the best plan so far: the whole of `plan`, or else each search (60 for a local one)."
    );

    /// <summary>All but <see cref="Method"/>, which not every planning command takes.</summary>
    public static Symbol[] Settings =>
        [MinRate, Dwell, Size, CycleTime, MaxDwell, ScanTime, Attackers, Objective, Search, TimeLimit];

    /// <summary>Those that say what a plan must do, and not how it is searched for.</summary>
    public static Symbol[] OfTheGoal => [MinRate, Dwell, MaxDwell, ScanTime, Attackers];

    public static PlanOptions Read(Invocation call)
    {
        CommandLineValues given = call.Given;
        return new()
        {
            Method = given.Parsed(Method, Methods.Named) ?? Methods.Optimal,
            MinRateMbps = given.Number(MinRate, 0, Limits.RateMbps),
            Dwell = given.Number(Dwell, 1, Limits.TimeUnits),
            MaxDwell = (int?)given.Whole(MaxDwell, 1, Limits.MaxDwell),
            CycleTime = given.Number(CycleTime, 2, Limits.TimeUnits),
            ScanTime = given.Number(ScanTime, 0, Limits.TimeUnits),
            Size = (int?)given.Whole(Size, 1, Limits.Exhaustive),
            Attackers = given.Choices<Attacker>(Attackers),
            Objective = given.Choice<Objective>(Objective),
            Search = given.Choice<Search>(Search),
            TimeLimitSeconds = given.Number(TimeLimit, Limits.LeastSeconds, Limits.MostSeconds),
            Seed = call.Seed,
            Threads = call.Threads,
        };
    }
}
