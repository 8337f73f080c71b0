using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>One thing that is wrong with an input.</summary>
/// <param name="Message">What was found and what was expected.</param>
/// <param name="Key">The key or column, such as <c>users[2].position</c>, if the problem has one.</param>
/// <param name="File">The file, if the input came from one.</param>
/// <param name="Line">The line in that file, from 1, if known.</param>
public sealed record InputProblem(string Message, string? Key = null, string? File = null, int? Line = null)
{
    /// <summary>The problem on one line: <c>file:line: key: message</c>.</summary>
    public override string ToString()
    {
        string place = (File, Line) switch
        {
            (null, null) => "",
            (null, _) => $"line {Line}: ",
            (_, null) => $"{File}: ",
            _ => $"{File}:{Line}: ",
        };
        return UserText.Printable(Key is null ? place + Message : $"{place}{Key}: {Message}");
    }
}

/// <summary>An input is wrong or passes a limit. The message lists every problem found, one a line.</summary>
public sealed class InvalidInputException : Exception
{
    private const int MostShown = 50;

    internal InvalidInputException(IReadOnlyList<InputProblem> problems)
        : base(
            string.Join('\n', problems.Take(MostShown))
                + (problems.Count > MostShown ? "\n... and more problems like these" : "")
        )
    {
        Problems = problems;
    }

    internal InvalidInputException(string message, string? key = null, string? file = null, int? line = null)
        : this([new InputProblem(message, key, file, line)]) { }

    /// <summary>The problems, in the order of the file's lines.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }

    internal static void ThrowIfAny(IEnumerable<InputProblem> problems)
    {
        List<InputProblem> all = [.. problems];
        if (all.Count > 0)
            throw new InvalidInputException([.. all.OrderBy(p => p.Line ?? int.MaxValue)]);
    }
}
