namespace MirrorHop.Cli.Shell;

/// <summary>Writes commands for a POSIX shell, in which a user's text stays text.</summary>
internal static class ShellText
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>A word in single quotes, unless it is plain enough to need none.</summary>
    public static string Quote(string word)
    {
        bool isPlain =
            word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./,=:".Contains(letter));
        return isPlain ? word : "'" + word.Replace("'", @"'\''") + "'";
    }
}
