namespace MirrorHop.Cli.Shell;

/// <summary>
/// The arguments and options that several commands share. All values are taken as text, and converted by
/// <see cref="CommandLineValues"/> in no culture.
/// </summary>
internal static class Flags
{
    public static readonly Option<bool> Json = Switch("--json", "Print one JSON document and nothing else.");
    public static readonly Option<bool> Quiet = Switch("--quiet", "Show no progress and no warnings.");
    public static readonly Option<bool> JsonMessages = Switch(
        "--json-messages",
        "Write progress, warnings and errors as lines of JSON, for a program to read."
    );
    public static readonly Option<string> Seed = Value("--seed", "N", "Seeds every random choice (0).");
    public static readonly Option<string> Threads = Value(
        "--threads",
        "N",
        "Threads to use (all cores, or SLURM_CPUS_PER_TASK). Results do not depend on it."
    );

    public static readonly Argument<string> Scenario = new("SCENARIO")
    {
        Description = "A room, as TOML or JSON, or - for standard input.",
    };
    public static readonly Argument<string> ScenarioOrFigures = OptionalArgument(
        "SCENARIO",
        "A room, as TOML or JSON, or - for standard input. Leave it out with --figures, --channels or --powers."
    );
    public static readonly Argument<string> ScenarioOrChannels = OptionalArgument(
        "SCENARIO",
        "A room, as TOML or JSON, or - for standard input. Leave it out with --channels or --powers."
    );

    public static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Change a key of the scenario, as in users.2.position=[3,4]; null removes it. May be repeated.",
    };
    public static readonly Argument<string> Plan = new("PLAN") { Description = "A plan, as `plan --out` writes it." };
    public static readonly Option<string> Figures = Value(
        "--figures",
        "TABLE.csv",
        "Use a table of figures in place of a scenario: CSV, a workbook, .npz or .mat."
    );
    public static readonly Option<string> Encoding = Value(
        "--encoding",
        "NAME",
        "The code page of tables that are not Unicode, such as windows-1251 or shift_jis."
    );
    public static readonly Option<string> Sheet = Value(
        "--sheet",
        "NAME",
        "The sheet of a workbook to read, by name or number: for the command's first table."
    );

    /// <summary>Every command that reads a table takes these.</summary>
    public static Symbol[] ForTables => [Encoding, Sheet];

    /// <summary>Every command takes these.</summary>
    public static Symbol[] Universal => [Json, Seed, Threads, Quiet, JsonMessages];

    public static Option<string> Value(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static Option<string[]> Repeated(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static Option<string> RequiredValue(string name, string helpName, string description) =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            Required = true,
        };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string> OptionalArgument(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };
}
