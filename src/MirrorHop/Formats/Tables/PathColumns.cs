using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>The columns that hold a configuration: one a user, or a single cell such as "3,1,2".</summary>
internal sealed class PathColumns(TextTable table, Column[] columns, bool joined)
{
    private static readonly string[] Stems =
        ["surface", "surfaces", "user", "path", "u", "ue", "surface_user", "surface_of_user"],
        Joined = ["surfaces", "configuration", "config"];

    public int Count => columns.Length;

    public bool IsJoined => joined;

    public static bool AreIn(Column[] header) => header.Any(c => UserOf(c) is not null || Joined.Contains(c.Name));

    /// <summary>From a header for which <see cref="AreIn"/> holds.</summary>
    public static PathColumns Of(TextTable table)
    {
        Column[] each = [.. table.Header!.Where(c => UserOf(c) is not null).OrderBy(UserOf)];
        if (each.Length == 0)
            return new(
                table,
                [table.Header!.Where(c => Joined.Contains(c.Name)).MinBy(c => Array.IndexOf(Joined, c.Name))!],
                joined: true
            );
        if (each.Where((column, k) => UserOf(column) != k + 1).Any())
            throw new InvalidInputException(
                $"expected one column a user, surface_1 to surface_K, found {Phrase.List(each.Take(Limits.Users).Select(c => c.Heading))}",
                file: table.File,
                line: table.HeaderLine
            );
        return new(table, each, joined: false);
    }

    /// <summary>Parses "3,1,2", "3 1 2", "3-1-2" or "[3, 1, 2]".</summary>
    public static List<int>? Split(string text)
    {
        string[] parts = text.Trim()
            .TrimStart('[', '(')
            .TrimEnd(']', ')')
            .Split([',', ' ', ';', '-', '|'], StringSplitOptions.RemoveEmptyEntries);
        return
            text.Trim() is not ['-', ..]
            && !text.Contains(",-")
            && !text.Contains(" -")
            && parts.All(part => part.Length < 9 && part.All(char.IsAsciiDigit))
            ? [.. parts.Select(int.Parse)]
            : null;
    }

    /// <summary>Null, and a problem, if the row does not hold a configuration.</summary>
    public Configuration? Read(TableRow row)
    {
        List<int>? paths = joined
            ? Split(row[columns[0].Index])
            : [.. columns.Select(column => table.Whole(row, column)).OfType<int>()];
        if (!joined && paths!.Count < columns.Length)
            return null;
        if (
            (
                paths is null
                    ? $"expected surfaces such as 3 1 2, found {UserText.Quote(row[columns[0].Index])}"
                    : Configuration.Problem(paths)
            )
            is not { } problem
        )
            return new(paths!);
        table.Fail(row.Line, null, problem);
        return null;
    }

    private static int? UserOf(Column column) =>
        column.Name.LastIndexOf('_') is var cut and > 0
        && Stems.Contains(column.Name[..cut])
        && int.TryParse(column.Name[(cut + 1)..], out int user)
            ? user
            : null;
}
