namespace MirrorHop.Wording;

/// <summary>Suggests the name that a user may have meant.</summary>
internal static class Spelling
{
    private const int LongestName = 80;

    /// <summary>A name that contains what was typed counts as this many edits away, however long it is.</summary>
    private const int FragmentDistance = 2;

    private const int ShortestFragment = 4;

    public static string ExpectedOneOf(string found, IReadOnlyCollection<string> names) =>
        $"expected {Phrase.List(names, "or")}, found {UserText.Quote(found)}{DidYouMean(found, names)}";

    /// <summary>"; did you mean x?" for the nearest spelling, or nothing if none is near.</summary>
    public static string DidYouMean(string found, IEnumerable<string> names) =>
        Nearest(found, names) is { } name ? $"; did you mean {name}?" : "";

    /// <summary>The first of the names that are fewest edits away, or null if none is near.</summary>
    public static string? Nearest(string found, IEnumerable<string> names)
    {
        if (found.Length is 0 or > LongestName)
            return null;
        string typed = found.ToLowerInvariant();
        string? nearest = null;

        // Replacing every letter is no correction.
        int toBeat = typed.Length;
        foreach (string name in names)
        {
            bool isFragment = typed.Length >= ShortestFragment && name.Contains(typed, StringComparison.Ordinal);
            int distance = isFragment ? FragmentDistance : EditDistance(typed, name);
            int allowed = Math.Max(2, name.Length / 3);
            if (distance <= allowed && distance < toBeat)
            {
                nearest = name;
                toBeat = distance;
            }
        }
        return nearest;
    }

    /// <summary>Levenshtein's distance, keeping one row of its table.</summary>
    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0];
            row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int bySubstitution = diagonal + (letter == to[j - 1] ? 0 : 1);
                int byInsertionOrDeletion = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(bySubstitution, byInsertionOrDeletion);
            }
        }
        return row[^1];
    }
}
