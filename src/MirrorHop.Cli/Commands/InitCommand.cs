using System.Globalization;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class InitCommand()
    : Subcommand(
        "init",
        "Write a commented scenario to start from, with your own positions if you have them.",
        Target,
        Users,
        Surfaces,
        Rows,
        SurfaceRows,
        Station,
        Force,
        Out
    )
{
    /// <summary>Unless rows are picked, reading stops here: the table is far too long either way.</summary>
    private const int MostRowsCounted = 10_000;

    private static readonly Argument<string> Target = Flags.OptionalArgument(
        "FILE",
        "The scenario to create. Without it, the text is printed."
    );
    private static readonly Option<string> Out = Flags.Value("--out", "FILE", "The same as FILE.");
    private static readonly Option<string> Users = Flags.Value(
        "--users",
        "TABLE",
        "The users' positions: x, y, and perhaps z, name, facing_deg, antennas, power_share."
    );
    private static readonly Option<string> Surfaces = Flags.Value(
        "--surfaces",
        "TABLE",
        "The surfaces' positions: x, y, and perhaps z, name, facing_deg, elements_per_side, phase_bits, loss_db."
    );
    private static readonly Option<string> Rows = Flags.Value(
        "--rows",
        "1-6,10",
        "The rows of data to take, from 1: of the users' table, or of the surfaces' if it is the only one."
    );
    private static readonly Option<string> SurfaceRows = Flags.Value(
        "--surface-rows",
        "1-6,10",
        "The rows of the surfaces' table to take."
    );
    private static readonly Option<string> Station = Flags.Value(
        "--base-station",
        "X,Y[,Z]",
        "The base station's position in metres, or a table with that one row."
    );
    private static readonly Option<bool> Force = Flags.Switch("--force", "Replace FILE if it exists.");

    public override void Run(Invocation call)
    {
        CommandLineValues given = call.Given;
        string? file = TargetFile(given);
        RequireTablesForPickedRows(given);

        // Both tables are read before either is refused, so that one run shows all their problems.
        List<InputProblem> problems = [];
        Option surfacePicker = given.Has(Users) || given.Has(SurfaceRows) ? SurfaceRows : Rows;
        IReadOnlyList<PositionRow>? users = TryRead(call, new(Users, Rows, "users", Limits.Users), problems);
        IReadOnlyList<PositionRow>? surfaces = TryRead(
            call,
            new(Surfaces, surfacePicker, "surfaces", Limits.Surfaces),
            problems
        );
        if (problems.Count > 0)
            throw new InvalidInputException(problems);

        var starter = StarterScenario.Create(users, surfaces, ReadStation(call), call.Terminal.Warn);
        if (file is null)
            call.Show(ScenarioJson.From(starter.Scenario), output => output.Write(starter.Toml));
        else
            Save(call, starter, file);
    }

    private static string? TargetFile(CommandLineValues given)
    {
        if (given.Text(Target) is not null && given.Has(Out))
            throw new InvalidInputException("give FILE or --out, not both");
        string? file = given.Text(Target) ?? given.Text(Out);
        if (!File.Exists(file))
            return file;
        if (!given.Has(Force))
            throw new InvalidInputException("it exists; choose another name, or add --force to replace it", file: file);
        Option[] tables = [Users, Surfaces, Station];
        if (tables.Any(table => AtomicFile.WouldReplace(file, given.Text(table))))
            throw new InvalidInputException("it is one of this command's inputs, and would be lost", file: file);
        return file;
    }

    private static void RequireTablesForPickedRows(CommandLineValues given)
    {
        const string Message = "there is no table to take rows from; add --users or --surfaces";
        if (given.Has(Rows) && !given.Has(Users) && !given.Has(Surfaces))
            throw new InvalidInputException(Message, Rows.Name);
        if (given.Has(SurfaceRows) && !given.Has(Surfaces))
            throw new InvalidInputException(Message, SurfaceRows.Name);
    }

    /// <summary>
    /// The schema goes beside the scenario, where editors look for it, unless a file of its name is there.
    /// </summary>
    private static void Save(Invocation call, StarterScenario starter, string file)
    {
        AtomicFile.WriteText(file, $"#:schema ./{SchemaCommand.FileName}\n{starter.Toml}");
        string schema = Path.Combine(Path.GetDirectoryName(file) ?? "", SchemaCommand.FileName);
        if (!Path.Exists(schema) && !AtomicFile.IsDevice(file))
            AtomicFile.WriteText(schema, SchemaCommand.Text());

        string users = Phrase.Count(starter.Scenario.Users.Count, "user");
        string surfaces = Phrase.Count(starter.Scenario.Surfaces.Count, "surface");
        call.Wrote(file, $"a room with {users} and {surfaces}, its guesses marked,");
    }

    private static Point? ReadStation(Invocation call)
    {
        if (call.Given.Text(Station) is not { } text)
            return null;
        double?[] numbers = [.. text.Split(',').Select(NumberText.Parse)];
        if (numbers.Length is 2 or 3 && numbers.All(number => number is not null))
            return new(numbers[0]!.Value, numbers[1]!.Value, numbers.ElementAtOrDefault(2) ?? 0);
        if (File.Exists(text) && PositionFile.Load(text, call.Terminal.Warn) is [var only])
            return only.Position;
        throw new InvalidInputException(
            $"expected x,y or x,y,z, or a table with one row, found {UserText.Quote(text)}",
            Station.Name
        );
    }

    /// <summary>Null if the table was not given, or has problems.</summary>
    private static IReadOnlyList<PositionRow>? TryRead(Invocation call, TableFlags flags, List<InputProblem> problems)
    {
        if (call.Given.Text(flags.Table) is not { } path)
            return null;
        try
        {
            return Read(call, flags, path);
        }
        catch (InvalidInputException refusal)
        {
            problems.AddRange(refusal.Problems);
            return null;
        }
    }

    private static IReadOnlyList<PositionRow> Read(Invocation call, TableFlags flags, string path)
    {
        string? picks = call.Given.Text(flags.Picker);
        IReadOnlyList<PositionRow> all = PositionFile.Load(
            path,
            call.Terminal.Warn,
            picks is null ? MostRowsCounted : int.MaxValue
        );
        IReadOnlyList<PositionRow> rows = picks is null ? all : Pick(all, picks, flags.Picker);
        if (rows.Count <= flags.Most)
            return rows;

        string found = (rows.Count < MostRowsCounted ? "" : "at least ") + Phrase.Count(rows.Count, "row");
        string remedy = $"pick some with {flags.Picker.Name}, such as {flags.Picker.Name} 1-6";
        throw new InvalidInputException(
            $"found {found}, and the limit is {flags.Most} {flags.Noun}; {remedy}",
            file: path
        );
    }

    private static PositionRow[] Pick(IReadOnlyList<PositionRow> rows, string picks, Option picker)
    {
        IEnumerable<int> numbers = picks.Split(',').SelectMany(range => RowNumbers(range, rows.Count, picker));
        return [.. numbers.Distinct().Select(number => rows[number - 1])];
    }

    /// <summary>"4", or "2-6" with a hyphen or the dash that a word processor makes of it.</summary>
    private static IEnumerable<int> RowNumbers(string range, int rows, Option picker)
    {
        static int NumberOrZero(string text) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) ? number : 0;

        int[] ends = Array.ConvertAll(range.Split('-', '–'), NumberOrZero);
        int first = ends[0];
        int last = ends[^1];
        if (ends.Length <= 2 && first >= 1 && first <= last && last <= rows)
            return Enumerable.Range(first, last - first + 1);
        throw new InvalidInputException(
            $"expected rows from 1 to {rows}, such as 1-6 or 2,5,9, found {UserText.Quote(range)}",
            picker.Name
        );
    }

    /// <summary>The flag that names a table, the one that picks its rows, and how many of what it may hold.</summary>
    private sealed record TableFlags(Option Table, Option Picker, string Noun, int Most);
}
