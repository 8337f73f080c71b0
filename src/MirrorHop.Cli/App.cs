using System.CommandLine.Parsing;
using MirrorHop.Cli.Commands;
using MirrorHop.Cli.Shell;
using MirrorHop.Wording;

namespace MirrorHop.Cli;

internal static class ExitCode
{
    public const int Done = 0,
        OurFault = 1,
        BadInput = 2,
        NoFeasiblePlan = 3,
        Interrupted = 130;
}

/// <summary>A command of the tool, and what it does.</summary>
internal sealed class Verb : Command
{
    public Verb(string name, string description, Action<Invocation> run, params Symbol[] symbols)
        : base(name, description)
    {
        Run = run;
        foreach (Symbol symbol in symbols.Concat([Flags.Json, Flags.Seed, Flags.Threads, Flags.Quiet]))
        {
            if (symbol is Argument argument)
                Arguments.Add(argument);
            else
                Options.Add((Option)symbol);
        }
    }

    public Action<Invocation> Run { get; }
}

/// <summary>Parses the command line, runs a command, and turns whatever stops it into a message and an exit code.</summary>
internal static class App
{
    private const int BrokenPipe = 32;

    public static RootCommand Root { get; } = Build();

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            try
            {
                return Dispatch(args, terminal, cancellation);
            }
            finally
            {
                terminal.Out.Flush();
            }
        }
        catch (InvalidInputException e)
        {
            return terminal.Fail(ExitCode.BadInput, e.Message);
        }
        catch (NoFeasiblePlanException e)
        {
            return terminal.Fail(ExitCode.NoFeasiblePlan, e.Message);
        }
        catch (OperationCanceledException)
        {
            return terminal.Fail(ExitCode.Interrupted, "interrupted");
        }
        catch (OutOfMemoryException)
        {
            return terminal.Fail(
                ExitCode.BadInput,
                "the job ran out of memory; reduce the eavesdropper's grid or the number of users or surfaces, or use --search local"
            );
        }
        catch (IOException e)
        {
            return e.HResult == BrokenPipe
                ? ExitCode.Done
                : terminal.Fail(ExitCode.BadInput, $"cannot write the output: {e.Message}");
        }
        catch (Exception e)
        {
            string detail = Environment.GetEnvironmentVariable("MIRRORHOP_TRACE") is null
                ? $"{e.Message} Set MIRRORHOP_TRACE=1 for details."
                : e.ToString();
            return terminal.Fail(ExitCode.OurFault, $"this is a fault in MirrorHop, not in your input: {detail}");
        }
    }

    private static RootCommand Build()
    {
        var root = new RootCommand("Plans secret hopping between intelligent reflecting surfaces.")
        {
            InitCommand.Verb,
            CheckCommand.Verb,
            PlanCommand.Verb,
            EvaluateCommand.Verb,
            ScoreCommand.Verb,
            CompareCommand.Verb,
            ReportCommand.Verb,
            PatternCommand.Verb,
            KeygenCommand.Verb,
            ScheduleCommand.Verb,
            SimulateCommand.Verb,
            AuditCommand.Verb,
            PhasesCommand.Verb,
            SweepCommand.Verb,
            ReproduceCommand.Verb,
            SchemaCommand.Verb,
        };
        root.Directives.Clear();
        return root;
    }

    private static int Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        ParseResult parsed = Root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (parsed.Action is not (null or System.CommandLine.Invocation.ParseErrorAction))
        {
            // Help names the program after its assembly, which is not what users type.
            using var help = new StringWriter();
            parsed.Invoke(new() { Output = help, Error = help });
            terminal.Out.Write(help.ToString().Replace(RootCommand.ExecutableName + " ", "mirrorhop "));
            return ExitCode.Done;
        }

        if (parsed.CommandResult.Command is not Verb verb)
            throw new InvalidInputException(
                $"unknown command {UserText.Quote(args[0])}{Spelling.DidYouMean(args[0], Root.Subcommands.Select(c => c.Name))}; `mirrorhop --help` lists them"
            );
        InvalidInputException.ThrowIfAny(Mistakes(parsed, verb, args).Select(message => new InputProblem(message)));
        verb.Run(new(parsed, args, terminal, cancellation));
        return ExitCode.Done;
    }

    /// <summary>The parser would take a mistyped flag for a file name, so those are looked for first.</summary>
    private static IEnumerable<string> Mistakes(ParseResult parsed, Verb verb, string[] args)
    {
        IEnumerable<string> loose = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(result => result.Tokens, (_, token) => token.Value)
            .Concat(parsed.UnmatchedTokens);
        string[] unknown =
        [
            .. loose.Where(token => token is ['-', _, ..] && !args.Contains("--")).Select(token => token.Split('=')[0]),
        ];
        return unknown.Length > 0
            ? unknown.Select(flag =>
                $"{verb.Name} has no option {flag}{Spelling.DidYouMean(flag, verb.Options.Select(option => option.Name))}"
            )
            : parsed.Errors.Select(error => $"{error.Message} See `mirrorhop {verb.Name} --help`.");
    }
}
