namespace MirrorHop.Configurations;

/// <summary>A configuration's paths as people type them.</summary>
internal static class PathText
{
    /// <summary>So many digits always fit an int.</summary>
    private const int MostDigits = 8;

    private static readonly char[] PathSeparators = [',', ' ', ';', '-', '|'];

    /// <summary>Parses "3,1,2", "3 1 2", "3-1-2" or "[3, 1, 2]". Null for anything else.</summary>
    public static List<int>? Split(string text)
    {
        string list = text.Trim().TrimStart('[', '(').TrimEnd(']', ')');
        if (HasMinusSign(list))
            return null;
        string[] parts = list.Split(PathSeparators, StringSplitOptions.RemoveEmptyEntries);
        bool allAreNumbers = parts.All(part => part.Length <= MostDigits && part.All(char.IsAsciiDigit));
        return allAreNumbers ? [.. parts.Select(int.Parse)] : null;
    }

    /// <summary>A hyphen separates paths only straight after a digit. Anywhere else it is a number's sign.</summary>
    private static bool HasMinusSign(string list) =>
        list.Index().Any(each => each.Item == '-' && (each.Index == 0 || !char.IsAsciiDigit(list[each.Index - 1])));
}
