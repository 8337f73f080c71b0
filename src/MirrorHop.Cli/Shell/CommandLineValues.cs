using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>Reads what was given on the command line. A bad value is refused under its flag's name.</summary>
/// <param name="parsed">The command line.</param>
/// <param name="args">Its words, as they were given.</param>
internal sealed class CommandLineValues(ParseResult parsed, string[] args)
{
    /// <summary>The files that the command reads.</summary>
    public IEnumerable<string> InputFiles
    {
        get
        {
            Command command = parsed.CommandResult.Command;
            IEnumerable<Option> naming = command.Options.Where(option =>
                option.Name is "--figures" or "--powers" or "--key-file"
            );
            return command.Arguments.Select(Text).Concat(naming.SelectMany(Texts)).OfType<string>();
        }
    }

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Argument argument) => parsed.GetResult(argument)?.Tokens is [var token] ? token.Value : null;

    /// <summary>
    /// The last value, if the option was given more than once. One that looks like an option is taken for a value that
    /// was left out, unless = joins it to its flag.
    /// </summary>
    public string? Text(Option option) =>
        Texts(option) switch
        {
            [] => null,
            [['-', '-', ..] next] when !args.Contains($"{option.Name}={next}") => throw Refusal(
                option,
                $"expected a value, found the option {next}"
            ),
            [.., var last] => last,
        };

    /// <summary>Each value of an option that may be repeated.</summary>
    public string[] Texts(Option option) => [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];

    public double? Number(Option option, double least, double most) => InRange(option, least, most, mustBeWhole: false);

    public long? Whole(Option option, long least, long most) => (long?)InRange(option, least, most, mustBeWhole: true);

    /// <summary>The enum's first member if the option is absent.</summary>
    public T Choice<T>(Option option)
        where T : struct, Enum => Text(option) is { } text ? ParseChoice<T>(option, text) : default;

    /// <summary>Members separated by commas, or null if the option is absent.</summary>
    public T[]? Choices<T>(Option option)
        where T : struct, Enum => Text(option)?.Split(',').Select(item => ParseChoice<T>(option, item)).ToArray();

    /// <summary>The value as the library parses it, or null if the option is absent.</summary>
    public T? Parsed<T>(Option option, Func<string, T> parse)
        where T : class => Text(option) is { } text ? ParseUnder(option, text, parse) : null;

    /// <summary>Each value of an option that may be repeated, as the library parses it.</summary>
    public T[] EachParsed<T>(Option option, Func<string, T> parse) =>
        Array.ConvertAll(Texts(option), text => ParseUnder(option, text, parse));

    private static InvalidInputException Refusal(Option option, string message) => new(message, option.Name);

    private static T ParseChoice<T>(Option option, string text)
        where T : struct, Enum => EnumNames.Parse<T>(text) ?? throw Refusal(option, EnumNames.ExpectedOneOf<T>(text));

    private static T ParseUnder<T>(Option option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (InvalidInputException refusal)
        {
            throw Refusal(option, refusal.Problems[0].Message);
        }
    }

    private double? InRange(Option option, double least, double most, bool mustBeWhole)
    {
        if (Text(option) is not { } text)
            return null;
        double? value = NumberText.Parse(text);
        if (value >= least && value <= most && (!mustBeWhole || double.IsInteger(value.Value)))
            return value;
        string kind = mustBeWhole ? "a whole number" : "a number";
        string range = $"from {NumberText.Exact(least)} to {NumberText.Exact(most)}";
        throw Refusal(option, $"expected {kind} {range}, found {UserText.Quote(text)}");
    }
}
