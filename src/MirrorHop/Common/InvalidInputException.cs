namespace MirrorHop;

/// <summary>An input is wrong or passes a limit. The message lists every problem found, one a line.</summary>
public sealed class InvalidInputException : Exception
{
    private const int MostShown = 50;

    internal InvalidInputException(IReadOnlyList<InputProblem> problems)
        : base(MessageFor(problems))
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
            throw new InvalidInputException([.. all.OrderBy(problem => problem.Line ?? int.MaxValue)]);
    }

    private static string MessageFor(IReadOnlyList<InputProblem> problems)
    {
        string shown = string.Join('\n', problems.Take(MostShown));
        return problems.Count > MostShown ? shown + "\n... and more problems like these" : shown;
    }
}
