using MirrorHop.Cli.Shell;
using MirrorHop.Figures;
using MirrorHop.Formats;
using MirrorHop.Formats.Tables;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class EvaluateCommand
{
    private const string JsonOpening = "{\n  \"format\": 1,\n  \"configurations\": [";

    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "TABLE.csv",
        "Write every figure as CSV, which `plan --figures` reads."
    );
    private static readonly Option<string[]> Config = new("--config")
    {
        HelpName = "3,1,2",
        Description = "Only this configuration: each user's surface, or 0 for the direct path. May be repeated.",
    };

    public static Verb Verb { get; } =
        new("evaluate", "The rates and secrecy of every configuration, or of some.", Run, Flags.Scenario, Config, Out);

    private static void Run(Invocation call)
    {
        string? file = call.OutputFile(Out);
        Configuration[] chosen = [.. call.Texts(Config).Select(Parse)];
        Scenario scenario = call.LoadScenario();
        RoomEvaluator room = call.Room(scenario, call.Text(Flags.Scenario)!);
        room.Space.Require(chosen);
        IEnumerable<FigureTable> batches =
            chosen.Length > 0 ? [room.Of(chosen)] : room.Stream("name the ones that you want with --config");

        var tally = new Tally();
        if (file is null)
            Write(call, batches, tally, null);
        else
            AtomicFile.WriteText(file, csv => Write(call, batches, tally, csv));
        if (call.Json)
            return;

        call.Out.WriteLine($"{Phrase.Count(tally.Count, "configuration")}, in Mbit/s while on air");
        call.Out.WriteTable(
            ["", "best", "mean", "best in"],
            [
                tally.Rate.Cells("worst user's rate", tally.Count),
                tally.Secrecy.Cells("worst user's secrecy when tracked", tally.Count),
            ],
            3
        );
        foreach (
            ConfigurationFigures row in chosen.Length > 0 ? batches.Single() : Enumerable.Empty<ConfigurationFigures>()
        )
            WriteOne(call.Out, row, scenario);
    }

    private static Configuration Parse(string text)
    {
        List<int>? paths = PathColumns.Split(text);
        return
            (
                paths is null
                    ? $"expected surfaces such as 3,1,2, found {UserText.Quote(text)}"
                    : Configuration.Problem(paths)
            )
                is { } problem
            ? throw new InvalidInputException(problem, Config.Name)
            : new(paths!);
    }

    /// <summary>Streams the batches, so that memory does not grow with the number of configurations.</summary>
    private static void Write(Invocation call, IEnumerable<FigureTable> batches, Tally tally, TextWriter? csv)
    {
        foreach (FigureTable batch in batches)
        {
            if (tally.Count == 0 && csv is not null)
                FigureTableFile.WriteHeader(csv, batch);
            if (csv is not null)
                FigureTableFile.WriteRows(csv, batch, call.Work);
            if (call.Json)
                ParallelText.Write(call.Out, batch.Count, call.Work, (row, text) =>
                    WriteJson(text, batch, row, tally.Count + row == 0 ? JsonOpening : ",")
                );
            for (int row = 0; row < batch.Count; row++, tally.Count++)
            {
                tally.Rate.Add(batch.WorstRateMbps(row), batch, row);
                tally.Secrecy.Add(batch.WorstTrackedMbps(row), batch, row);
            }
        }
        if (call.Json)
            call.Out.Write("\n  ]\n}\n");
    }

    /// <summary>Written straight from the table: millions of numbers are too many to build a document of.</summary>
    private static void WriteJson(TextWriter json, FigureTable table, int row, string before)
    {
        int stride = table.Pointings + 2;
        void List(string opening, int first, int step, int count)
        {
            json.Write(opening);
            for (int i = 0; i < count; i++)
                json.WriteCell(table.Row(row)[first + i * step], first: i == 0);
            json.Write(']');
        }

        List(
            $"{before}\n    {{\"surfaces\": [{Configuration.Of(table.Paths(row))}], \"rate_mbps\": [",
            0,
            stride,
            table.Users
        );
        for (int k = 0; k < table.Users; k++)
            List(k == 0 ? ", \"pointed_mbps\": [[" : ",[", k * stride + 2, 1, table.Pointings);
        List("], \"tracked_mbps\": [", 1, stride, table.Users);
        json.Write('}');
    }

    private static void WriteOne(TextWriter output, ConfigurationFigures row, Scenario scenario)
    {
        output.WriteHeading(
            $"Configuration {row.Configuration}: secrecy against an eavesdropper that tracks the user, or points at each surface"
        );
        output.WriteTable(
            [
                "",
                "rate",
                "tracked",
                .. Enumerable
                    .Range(1, scenario.Pointings)
                    .Select(j => j > scenario.Surfaces.Count ? "direct" : $"S{j}"),
            ],
            row.PointedMbps!.Select(
                (pointed, k) =>
                    (string[])
                        [
                            new Labels(scenario).User(k),
                            NumberText.Mbps(row.RateMbps[k]),
                            NumberText.Mbps(row.TrackedMbps[k]),
                            .. pointed.Select(NumberText.Mbps),
                        ]
            )
        );
    }

    private sealed class Tally
    {
        public int Count { get; set; }

        public Figure Rate { get; } = new();

        public Figure Secrecy { get; } = new();
    }

    private sealed class Figure
    {
        private double best = -1,
            sum;
        private Configuration? bestIn;

        public void Add(double value, FigureTable table, int row)
        {
            sum += value;
            if (value > best)
                (best, bestIn) = (value, Configuration.Of(table.Paths(row)));
        }

        public string[] Cells(string name, int count) =>
            [name, NumberText.Mbps(best), NumberText.Mbps(sum / count), $"{bestIn}"];
    }
}
