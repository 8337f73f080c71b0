using System.CommandLine.Parsing;

namespace MirrorHop.Cli.Shell;

/// <summary>Writes the command that gives the same result from the scenario that a report holds.</summary>
internal static class RepeatableCommand
{
    /// <summary>Stands for a scenario that no file holds, since the file that was named would give another.</summary>
    private const string SavedScenario = "saved-scenario.toml";

    /// <summary>
    /// The first four do not change the result. The report's scenario has had its settings, and some, such as removing
    /// a user, would change it again.
    /// </summary>
    private static readonly Option[] LeftOut = [Flags.Quiet, Flags.Json, Flags.JsonMessages, Flags.Threads, Flags.Set];

    public static string From(ParseResult parsed)
    {
        Token? scenario = parsed.GetResult(Flags.Scenario)?.Tokens.SingleOrDefault();
        bool isInNoFile =
            scenario?.Value == StandardInput.Argument || parsed.GetResult(Flags.Set) is { Implicit: false };

        List<string> words = ["mirrorhop"];
        foreach (Token token in parsed.Tokens.Where(token => !IsLeftOut(token, parsed)))
            words.Add(isInNoFile && ReferenceEquals(token, scenario) ? SavedScenario : token.Value);
        return ShellText.Join(words);
    }

    private static bool IsLeftOut(Token token, ParseResult parsed)
    {
        if (token.Type == TokenType.Option)
            return LeftOut.Any(option => option.Name == token.Value);

        // Tokens compare by their text, which another option's value may share.
        IEnumerable<Token> values = LeftOut.SelectMany(option => parsed.GetResult(option)?.Tokens ?? []);
        return values.Any(value => ReferenceEquals(value, token));
    }
}
