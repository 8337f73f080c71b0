using System.Globalization;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class InitCommand
{
    private const string SchemaName = "scenario.schema.json";

    private static readonly Argument<string> Target = new("FILE")
    {
        Description = "The scenario to create. Without it, the text is printed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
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

    public static Verb Verb { get; } =
        new(
            "init",
            "Write a commented scenario to start from, with your own positions if you have them.",
            Run,
            Target,
            Users,
            Surfaces,
            Rows,
            SurfaceRows,
            Station,
            Force,
            Out
        );

    private static void Run(Invocation call)
    {
        string? file = call.Text(Target) ?? call.Text(Out);
        if (call.Text(Target) is not null && call.Has(Out))
            throw new InvalidInputException("give FILE or --out, not both");
        if (
            File.Exists(file)
            && (
                !call.Has(Force)
                || ((Option[])[Users, Surfaces, Station]).Any(table => AtomicFile.WouldReplace(file, call.Text(table)))
            )
        )
            throw new InvalidInputException(
                call.Has(Force)
                    ? "it is one of this command's inputs, and would be lost"
                    : "it exists; choose another name, or add --force to replace it",
                file: file
            );
        if (
            (call.Has(Rows) && !call.Has(Users) && !call.Has(Surfaces))
            || (call.Has(SurfaceRows) && !call.Has(Surfaces))
        )
            throw new InvalidInputException(
                "there is no table to take rows from; add --users or --surfaces",
                call.Has(Rows) ? Rows.Name : SurfaceRows.Name
            );

        List<InputProblem> problems = [];
        IReadOnlyList<PositionRow>? users = Read(call, Users, Rows, Limits.Users, problems),
            surfaces = Read(
                call,
                Surfaces,
                call.Has(Users) || call.Has(SurfaceRows) ? SurfaceRows : Rows,
                Limits.Surfaces,
                problems
            );
        if (problems.Count > 0)
            throw new InvalidInputException(problems);
        var starter = StarterScenario.Create(users, surfaces, ReadStation(call), call.Terminal.Warn);
        Scenario scenario = starter.Scenario;
        string toml = starter.Toml;

        if (file is null)
        {
            call.Show(ScenarioDocument.From(scenario), output => output.Write(toml));
            return;
        }
        AtomicFile.WriteText(file, $"#:schema ./{SchemaName}\n{toml}");
        if (
            Path.Combine(Path.GetDirectoryName(file) ?? "", SchemaName) is var schema
            && !Path.Exists(schema)
            && !AtomicFile.IsDevice(file)
        )
            AtomicFile.WriteText(schema, SchemaCommand.Text());
        call.Wrote(
            file,
            $"a room with {Phrase.Count(scenario.Users.Count, "user")} and {Phrase.Count(scenario.Surfaces.Count, "surface")}, its guesses marked,"
        );
    }

    private static Point? ReadStation(Invocation call)
    {
        if (call.Text(Station) is not { } text)
            return null;
        double[] numbers = [.. text.Split(',').Select(part => NumberText.Parse(part) ?? double.NaN)];
        return numbers.Length is 2 or 3 && numbers.All(double.IsFinite)
                ? new(numbers[0], numbers[1], numbers.ElementAtOrDefault(2))
            : File.Exists(text) && PositionFile.Load(text, call.Terminal.Warn) is [var only] ? only.Position
            : throw new InvalidInputException(
                $"expected x,y or x,y,z, or a table with one row, found {UserText.Quote(text)}",
                Station.Name
            );
    }

    private static IReadOnlyList<PositionRow>? Read(
        Invocation call,
        Option table,
        Option pick,
        int most,
        List<InputProblem> problems
    )
    {
        if (call.Text(table) is not { } path)
            return null;
        try
        {
            IReadOnlyList<PositionRow> rows = PositionFile.Load(
                path,
                call.Terminal.Warn,
                call.Has(pick) ? int.MaxValue : 10_000
            );
            rows = call.Text(pick) is { } list
                ?
                [
                    .. list.Split(',')
                        .SelectMany(part => Range(part, rows.Count, pick))
                        .Distinct()
                        .Select(number => rows[number - 1]),
                ]
                : rows;
            return rows.Count <= most
                ? rows
                : throw new InvalidInputException(
                    $"found {(rows.Count < 10_000 ? "" : "at least ")}{Phrase.Count(rows.Count, "row")}, and the limit is {most} {table.Name[2..]}; pick some with {pick.Name}, such as {pick.Name} 1-6",
                    file: path
                );
        }
        catch (InvalidInputException e)
        {
            problems.AddRange(e.Problems);
            return null;
        }
    }

    private static IEnumerable<int> Range(string part, int rows, Option pick) =>
        part.Split('-', '–')
            .Select(end =>
                int.TryParse(end, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) ? number : 0
            )
            .ToArray()
            is { Length: <= 2 } ends
        && ends[0] >= 1
        && ends[^1] >= ends[0]
        && ends[^1] <= rows
            ? Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
            : throw new InvalidInputException(
                $"expected rows from 1 to {rows}, such as 1-6 or 2,5,9, found {UserText.Quote(part)}",
                pick.Name
            );
}
