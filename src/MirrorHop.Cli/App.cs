using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using MirrorHop.Cli.Commands;
using MirrorHop.Cli.Shell;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Cli;

/// <summary>
/// Parses the command line, runs a command, and turns whatever stops it into a message and an exit code.
/// </summary>
internal static class App
{
    private const string OutOfMemoryAdvice =
        "the job ran out of memory; "
        + "reduce the eavesdropper's grid or the number of users or surfaces, or use --search local";

    public static RootCommand Root { get; } = BuildRoot();

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        if (args is not [Exchange.Flag, var folder])
            return RunCommand(args, terminal, cancellation);
        try
        {
            return Exchange.Run(folder, terminal, (given, files) => RunCommand(given, files, cancellation));
        }
        catch (Exception failure)
        {
            return Report(failure, terminal);
        }
    }

    /// <summary>The words for a file or a stream that could not be written.</summary>
    public static string Describe(Exception fault) =>
        fault is IOException ? $"cannot write the output: {fault.Message}" : fault.Message;

    /// <summary>The words for a failure that has none for users of its own.</summary>
    public static string Explain(Exception failure) =>
        failure switch
        {
            OutOfMemoryException => OutOfMemoryAdvice,
            DllNotFoundException => failure.Message,
            _ => $"this is a fault in MirrorHop, not in your input: {Detail(failure)}",
        };

    private static int RunCommand(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            DispatchAndFlush(args, terminal, cancellation);
            return ExitCode.Done;
        }
        catch (Exception failure)
        {
            return Report(failure, terminal);
        }
    }

    private static RootCommand BuildRoot()
    {
        var root = new RootCommand("Plans secret hopping between intelligent reflecting surfaces.")
        {
            new InitCommand(),
            new EditCommand(),
            new CheckCommand(),
            new ConvertCommand(),
            new PlanCommand(),
            new PlaceCommand(),
            new EvaluateCommand(),
            new ChannelsCommand(),
            new ScoreCommand(),
            new CompareCommand(),
            new ReportCommand(),
            new PatternCommand(),
            new PointsCommand(),
            new KeygenCommand(),
            new ScheduleCommand(),
            new SimulateCommand(),
            new AuditCommand(),
            new DrawCommand(),
            new MapCommand(),
            new PhasesCommand(),
            new ImportCommand(),
            new SweepCommand(),
            new DropsCommand(),
            new ReproduceCommand(),
            new SchemaCommand(),
        };
        root.Directives.Clear();
        return root;
    }

    private static int Report(Exception failure, Terminal terminal) =>
        failure switch
        {
            InvalidInputException => terminal.Fail(ExitCode.BadInput, failure.Message),
            NoFeasiblePlanException or MissedTargetException => terminal.Fail(ExitCode.NoFeasiblePlan, failure.Message),
            OperationCanceledException => terminal.Fail(ExitCode.Interrupted, "interrupted"),
            OutOfMemoryException => terminal.Fail(ExitCode.BadInput, Explain(failure)),
            IOException when DescriptorStream.IsBrokenPipe(failure) => ExitCode.Done,
            IOException => terminal.Fail(ExitCode.BadInput, Describe(failure)),
            _ => terminal.Fail(ExitCode.OurFault, Explain(failure)),
        };

    private static string Detail(Exception fault) =>
        Environment.GetEnvironmentVariable("MIRRORHOP_TRACE") is null
            ? $"{fault.Message} Set MIRRORHOP_TRACE=1 for details."
            : fault.ToString();

    /// <summary>What a command printed before it failed goes out before the error does.</summary>
    private static void DispatchAndFlush(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            Dispatch(args.Length == 0 ? ["--help"] : args, terminal, cancellation);
        }
        catch
        {
            FlushIfPossible(terminal);
            throw;
        }
        terminal.Out.Flush();
    }

    private static void FlushIfPossible(Terminal terminal)
    {
        try
        {
            terminal.Out.Flush();
        }
        catch (IOException)
        {
            // The first failure is the one to report, and a closed pipe must not turn it into success.
        }
    }

    private static void Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        // A file's name may start with @, and there are no one-letter flags to bundle.
        var plain = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = Root.Parse(args, plain);
        bool asksForHelpOrVersion = parsed.Action is not (null or ParseErrorAction);
        if (asksForHelpOrVersion)
        {
            ShowHelp(parsed, terminal);
            return;
        }
        if (parsed.CommandResult.Command is not Subcommand command)
        {
            string suggestion = Spelling.DidYouMean(args[0], Root.Subcommands.Select(each => each.Name));
            string message = $"unknown command {UserText.Quote(args[0])}{suggestion}; `mirrorhop --help` lists them";
            throw new InvalidInputException(message);
        }
        InvalidInputException.ThrowIfAny(Mistakes(parsed, command, args).Select(message => new InputProblem(message)));
        var call = new Invocation(parsed, args, terminal, cancellation);
        using CancellationTokenRegistration announcement = cancellation.Register(terminal.AnnounceStop);
        using var ledger = new FileLedger(call.MakeWayFor);
        command.Run(call);
    }

    /// <summary>Help names the program after its assembly, which is not what users type.</summary>
    private static void ShowHelp(ParseResult parsed, Terminal terminal)
    {
        using var help = new StringWriter();
        parsed.Invoke(new() { Output = help, Error = help });
        terminal.Out.Write(help.ToString().Replace(RootCommand.ExecutableName + " ", "mirrorhop "));
    }

    /// <summary>The parser would take a mistyped flag for a file name, so those are looked for first.</summary>
    private static IEnumerable<string> Mistakes(ParseResult parsed, Subcommand command, string[] args)
    {
        string[] unknownFlags = args.Contains("--") ? [] : [.. FlagsAmongArguments(parsed)];
        if (unknownFlags.Length == 0)
            return parsed.Errors.Select(error => $"{error.Message} See `mirrorhop {command.Name} --help`.");
        string[] known = [.. command.Options.Select(option => option.Name)];
        return unknownFlags.Select(flag => $"{command.Name} has no option {flag}{Spelling.DidYouMean(flag, known)}");
    }

    private static IEnumerable<string> FlagsAmongArguments(ParseResult parsed)
    {
        IEnumerable<Token> arguments = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(result => result.Tokens);
        IEnumerable<string> words = arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        return words.Where(word => word is ['-', _, ..]).Select(word => word.Split('=')[0]);
    }
}
