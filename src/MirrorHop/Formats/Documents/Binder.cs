namespace MirrorHop.Formats.Documents;

/// <summary>Gathers all of one document's problems while it is read, each at its line and each only once.</summary>
internal sealed class Binder(string? file)
{
    private const int MostProblems = 1000;

    private readonly Dictionary<string, int> lines = [];
    private readonly HashSet<string> failed = [];

    public List<InputProblem> Problems { get; } = [];

    public void Locate(string key, Node node)
    {
        if (node.Line > 0)
            lines[key] = node.Line;
    }

    /// <summary>Reports a problem, unless this key or a table around it has one already. A null message only silences the key.</summary>
    public void Fail(string key, string? message)
    {
        int? line = null;
        for (string at = key; at.Length > 0; at = at[..Math.Max(0, at.LastIndexOfAny(['.', '[']))])
        {
            if (failed.Contains(at))
                return;
            line ??= lines.TryGetValue(at, out int known) ? known : null;
        }
        failed.Add(key);
        if (message is not null)
            Problems.Add(new(message, key.Length > 100 ? key[..100] + "..." : key, file, line));
        if (Problems.Count > MostProblems)
            ThrowIfAny();
    }

    /// <summary>Adds a validator's problems, whose keys are relative to a prefix.</summary>
    public void FailAll(string prefix, IEnumerable<InputProblem> problems)
    {
        foreach (InputProblem problem in problems)
            Fail(prefix + problem.Key, problem.Message);
    }

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(Problems);

    /// <summary>Refuses a document from a later release at once: its other keys cannot be judged.</summary>
    public void RequireFormat(Fields top, bool required = false)
    {
        const int Current = 1;
        int? format = required ? top.Whole("format") : top.OptionalWhole("format");
        if (format > Current)
            throw new InvalidInputException(
                $"format {format} is newer than this release reads ({Current}); update MirrorHop",
                top.KeyOf("format"),
                file,
                lines.GetValueOrDefault(top.KeyOf("format"), 1)
            );
        if (format < Current)
            Fail(top.KeyOf("format"), $"expected {Current}, found {format}");
    }
}
