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
        // A hyphen separates paths, so a negative number would otherwise lose its sign unnoticed.
        string trimmed = text.Trim();
        bool hasMinusSign = trimmed.StartsWith('-') || text.Contains(",-") || text.Contains(" -");
        if (hasMinusSign)
            return null;

        string list = trimmed.TrimStart('[', '(').TrimEnd(']', ')');
        string[] parts = list.Split(PathSeparators, StringSplitOptions.RemoveEmptyEntries);
        bool allAreNumbers = parts.All(part => part.Length <= MostDigits && part.All(char.IsAsciiDigit));
        return allAreNumbers ? [.. parts.Select(int.Parse)] : null;
    }
}
