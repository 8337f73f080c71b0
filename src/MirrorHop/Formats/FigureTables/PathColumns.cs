using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Formats.FigureTables;

/// <summary>The columns that hold a configuration: one a user, or a single cell such as "3,1,2".</summary>
internal sealed class PathColumns(TextTable table, Column[] columns, bool joined)
{
    /// <summary>What may come before the user's number in a heading such as surface_3.</summary>
    private static readonly string[] Stems =
    [
        "surface",
        "surfaces",
        "user",
        "path",
        "u",
        "ue",
        "surface_user",
        "surface_of_user",
    ];

    /// <summary>The names of a column that holds every user's path, in order of preference.</summary>
    private static readonly string[] JoinedNames = ["surfaces", "configuration", "config"];

    public int Count => columns.Length;

    public bool IsJoined => joined;

    public static bool AreIn(Column[] header) =>
        header.Any(column => UserOf(column) is not null || HoldsEveryPath(column));

    /// <summary>From a header for which <see cref="AreIn"/> holds.</summary>
    public static PathColumns Of(TextTable table)
    {
        Column[] header = table.Header!;
        Column[] byUser = [.. header.Where(column => UserOf(column) is not null).OrderBy(UserOf)];
        if (byUser.Length > 0)
        {
            RequireOneAUser(table, byUser);
            return new PathColumns(table, byUser, joined: false);
        }

        Column preferred = header.Where(HoldsEveryPath).MinBy(column => Array.IndexOf(JoinedNames, column.Name))!;
        return new PathColumns(table, [preferred], joined: true);
    }

    /// <summary>Null, and a problem, if the row does not hold a configuration.</summary>
    public Configuration? Read(TableRow row)
    {
        List<int>? paths = joined ? ReadJoined(row) : ReadEach(row);
        if (paths is null)
            return null;
        if (Configuration.Problem(paths) is { } problem)
        {
            table.Fail(row.Line, null, problem);
            return null;
        }
        return new Configuration(paths);
    }

    private static bool HoldsEveryPath(Column column) => JoinedNames.Contains(column.Name);

    /// <summary>3 for surface_3; null for a column that holds no user's path.</summary>
    private static int? UserOf(Column column)
    {
        int underscore = column.Name.LastIndexOf('_');
        if (underscore <= 0 || !Stems.Contains(column.Name[..underscore]))
            return null;
        return int.TryParse(column.Name[(underscore + 1)..], out int user) ? user : null;
    }

    private static void RequireOneAUser(TextTable table, Column[] byUser)
    {
        bool countsFromOne = byUser.Index().All(column => UserOf(column.Item) == column.Index + 1);
        if (countsFromOne)
            return;
        string found = Phrase.List(byUser.Take(Limits.Users).Select(column => column.Heading));
        string cause = $"expected one column a user, surface_1 to surface_K, found {found}";
        throw table.Refusal(table.HeaderLine, null, cause);
    }

    private List<int>? ReadJoined(TableRow row)
    {
        string cell = row[columns[0].Index];
        List<int>? paths = PathText.Split(cell);
        if (paths is null)
            table.Fail(row.Line, null, $"expected surfaces such as 3 1 2, found {UserText.Quote(cell)}");
        return paths;
    }

    /// <summary>Reads on past a faulty cell, so that the others are reported too.</summary>
    private List<int>? ReadEach(TableRow row)
    {
        var paths = new List<int>(columns.Length);
        foreach (Column column in columns)
        {
            if (PathText.MeansWaiting(row[column.Index]))
                paths.Add(Configuration.Waits);
            else if (table.Whole(row, column) is { } path)
                paths.Add(path);
        }
        return paths.Count == columns.Length ? paths : null;
    }
}
