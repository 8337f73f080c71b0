using System.Globalization;
using System.Text.Json;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// Methods that live in the program which started this one, such as Python functions. For each drop, the figures go to
/// a file, a question goes to standard error, and the caller answers with one line of JSON on standard input:
/// {"surfaces": [[1, 2], [2, 3]], "weights": [1, 1]}, or null if it has no plan. Closing the input ends the sweep.
/// </summary>
internal sealed class CallerMethods(Invocation call)
{
    public static readonly Option<string[]> Method = new("--caller-method") { Hidden = true };
    public static readonly Option<string> Figures = new("--caller-figures") { Hidden = true };

    /// <summary>There is one file and one input, so one question is open at a time.</summary>
    private readonly Lock gate = new();

    private StreamReader Answers => field ??= new(call.Terminal.OpenInput());

    /// <summary>The methods that the command line names, each as REVISION:NAME.</summary>
    public SweepMethod[] All()
    {
        SweepMethod[] methods = call.Given.EachParsed(Method, Parse);
        if (methods.Length > 0 && !call.Given.Has(Figures))
            throw new InvalidInputException($"it needs {Figures.Name}", Method.Name);
        return methods;
    }

    private static List<WeightedConfiguration>? ParseAnswer(string line)
    {
        static Configuration ConfigurationOf(JsonElement row) =>
            new([.. row.EnumerateArray().Select(cell => cell.GetInt32())]);

        try
        {
            using var answer = JsonDocument.Parse(line);
            if (answer.RootElement.ValueKind == JsonValueKind.Null)
                return null;
            JsonElement weights = answer.RootElement.GetProperty("weights");
            IEnumerable<JsonElement> rows = answer.RootElement.GetProperty("surfaces").EnumerateArray();
            return
            [
                .. rows.Zip(weights.EnumerateArray(), (row, weight) =>
                    new WeightedConfiguration(ConfigurationOf(row), weight.GetDouble())
                ),
            ];
        }
        catch (Exception fault)
            when (fault is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new InvalidInputException($"expected surfaces and weights as JSON, found {UserText.Quote(line)}");
        }
    }

    private SweepMethod Parse(string text)
    {
        if (
            text.Split(':', 2) is not [var digits, var name]
            || !int.TryParse(digits, CultureInfo.InvariantCulture, out int revision)
        )
            throw new InvalidInputException($"expected REVISION:NAME, found {UserText.Quote(text)}");
        return new(name, (drop, figures) => Ask(name, drop, figures)) { Revision = revision };
    }

    private List<WeightedConfiguration>? Ask(string method, SweepDrop drop, FigureTable figures)
    {
        string answer;
        lock (gate)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            FigureTableFile.Save(figures, call.Given.Text(Figures)!);
            call.Terminal.Ask(JsonMessage.Question(method, drop));
            answer = Answers.ReadLine() ?? throw new OperationCanceledException();
        }
        return ParseAnswer(answer);
    }
}
