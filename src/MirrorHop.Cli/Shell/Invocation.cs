using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Planning;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>One run of one command: its checked arguments, its inputs and its output.</summary>
internal sealed class Invocation
{
    private readonly ParseResult parsed;
    private readonly string[] args;

    public Invocation(ParseResult parsed, string[] args, Terminal terminal, CancellationToken cancellation)
    {
        (this.parsed, this.args, Terminal) = (parsed, args, terminal);
        (Json, terminal.Quiet, Seed) = (
            Has(Flags.Json),
            Has(Flags.Quiet),
            Whole(Flags.Seed, -Limits.Seed, Limits.Seed) ?? 0
        );
        int? allotted =
            int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int cpus) && cpus > 0
                ? Math.Min(cpus, Limits.Threads)
                : null;
        Work = Work.With((int?)Whole(Flags.Threads, 1, Limits.Threads) ?? allotted, terminal, cancellation);
    }

    public Terminal Terminal { get; }

    public TextWriter Out => Terminal.Out;

    public Work Work { get; }

    public bool Json { get; }

    public long Seed { get; }

    /// <summary>The command as it could be typed again, without the flags that do not change its result.</summary>
    public string CommandLine =>
        string.Join(
            ' ',
            args.Where(
                    (arg, i) =>
                        arg is not ("--quiet" or "--json")
                        && !arg.StartsWith("--threads", StringComparison.Ordinal)
                        && (i == 0 || args[i - 1] != "--threads")
                )
                .Select(ShellWord)
                .Prepend("mirrorhop")
        );

    /// <summary>Quotes a word for a POSIX shell, if it needs it.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,=:".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    public static T Choice<T>(Option option, string text)
        where T : struct, Enum =>
        EnumNames.Parse<T>(text) ?? throw new InvalidInputException(EnumNames.ExpectedOneOf<T>(text), option.Name);

    public static bool HasExtension(string path, string extension) =>
        Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string[] Texts(Option option) => [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];

    public string? Text(Option option) =>
        Texts(option) switch
        {
            [] => null,
            [['-', '-', ..] next] => throw new InvalidInputException(
                $"expected a value, found the option {next}",
                option.Name
            ),
            var values => values[^1],
        };

    public string? Text(Argument argument) => parsed.GetResult(argument)?.Tokens is [var token] ? token.Value : null;

    public T Choice<T>(Option option)
        where T : struct, Enum => Text(option) is { } text ? Choice<T>(option, text) : default;

    public double? Number(Option option, double least, double most, bool whole = false) =>
        Text(option) is not { } text ? null
        : NumberText.Parse(text) is { } value && value >= least && value <= most && (!whole || double.IsInteger(value))
            ? value
        : throw new InvalidInputException(
            $"expected a {(whole ? "whole " : "")}number from {NumberText.Exact(least)} to {NumberText.Exact(most)}, found {UserText.Quote(text)}",
            option.Name
        );

    public long? Whole(Option option, long least, long most) => (long?)Number(option, least, most, whole: true);

    /// <summary>The file that an option names for writing, checked now and not after the work. It may not be one of the command's inputs.</summary>
    public string? OutputFile(Option option)
    {
        if (Text(option) is not { } path)
            return null;
        AtomicFile.RequireWritable(path);
        Command command = parsed.CommandResult.Command;
        IEnumerable<string?> inputs =
        [
            .. command.Arguments.Select(Text),
            .. command.Options.Where(o => o.Name is "--figures" or "--key-file").Select(Text),
        ];
        return inputs.Any(input => AtomicFile.WouldReplace(path, input))
            ? throw new InvalidInputException($"{path} is one of this command's inputs, and would be lost", option.Name)
            : path;
    }

    public Scenario LoadScenario() => ScenarioFile.Load(Text(Flags.Scenario)!, Terminal.Warn);

    public Plan LoadPlan() => PlanFile.Load(Text(Flags.Plan)!);

    /// <summary>The room or the table of figures that the command is to work on, with the model's warnings shown.</summary>
    public Workbench Bench(string? scenarioPath, PlanOptions options)
    {
        string? figures = Text(Flags.Figures);
        if (scenarioPath is null == figures is null)
            throw new InvalidInputException(
                figures is null
                    ? "expected a scenario, or --figures TABLE.csv"
                    : "--figures replaces the scenario, so give one or the other"
            );
        if (figures is not null)
            return new(FigureTableFile.Load(figures, Terminal.Warn), options);

        Scenario scenario = ScenarioFile.Load(scenarioPath!, Terminal.Warn);
        var bench = new Workbench(Room(scenario, scenarioPath!), options);
        ModelWarnings.For(scenario).ForEach(Terminal.Warn);
        return bench;
    }

    /// <summary>The room, ready to be evaluated. One with no configuration is refused, naming its file.</summary>
    public RoomEvaluator Room(Scenario scenario, string path)
    {
        try
        {
            return new(scenario, Work);
        }
        catch (InvalidInputException e)
        {
            throw new InvalidInputException([.. e.Problems.Select(problem => problem with { File = path })]);
        }
    }

    /// <summary>Prints the document with --json, and otherwise the summary. The document also goes to the file, if there is one.</summary>
    public void Show(Node document, Action<TextWriter> summary, string? file = null)
    {
        if (file is not null)
            AtomicFile.WriteText(file, JsonText.Write(document));
        if (Json)
            Out.Write(JsonText.Write(document));
        else
            summary(Out);
    }

    /// <summary>For a command whose result is a file or a folder.</summary>
    public void Wrote(string path, string what) =>
        Show(Node.Table(("format", 1), ("out", path)), output =>
            output.WriteLine(UserText.Printable($"Wrote {what} to {path}."))
        );
}
