namespace MirrorHop.Wording;

/// <summary>Plurals and lists in English.</summary>
internal static class Phrase
{
    /// <summary>"1 user", "2 users".</summary>
    public static string Count(double count, string noun) => $"{NumberText.Count(count)} {Plural(count, noun)}";

    /// <summary>"user" for one, and "users" for any other number.</summary>
    public static string Plural(double count, string noun) => count == 1 ? noun : noun + "s";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List<T>(IEnumerable<T> items, string conjunction = "and")
    {
        string[] all = [.. items.Select(item => $"{item}")];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>1, 2, 3 and 7 as "1-3" and "7".</summary>
    public static IEnumerable<string> Ranges(IEnumerable<int> ascending)
    {
        // Within a run of consecutive numbers, a number less its place is constant.
        var runs = ascending.Index().GroupBy(each => each.Item - each.Index, each => each.Item);
        return runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
    }
}
