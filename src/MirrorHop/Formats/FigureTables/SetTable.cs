using MirrorHop.Parsing.Tables;
using MirrorHop.Planning;
using MirrorHop.Wording;

namespace MirrorHop.Formats.FigureTables;

/// <summary>Reads someone's own configurations and weights.</summary>
internal static class SetTable
{
    private static readonly string[] WeightNames = ["weight", "weights", "probability", "tickets", "share"];

    public static readonly TableKind Kind = new([IsHeader], ["set", "configuration"], "--set-sheet");

    /// <param name="source">The file's rows.</param>
    /// <param name="users">K: without a header, a row is K paths and perhaps a weight.</param>
    /// <param name="problemWith">Why a configuration is not allowed, or null.</param>
    /// <param name="warn">Told what was assumed.</param>
    public static List<WeightedConfiguration> Parse(
        RowSource source,
        int users,
        Func<Configuration, string?> problemWith,
        Action<string>? warn
    )
    {
        var table = new TextTable(source, Kind, warn);
        table.RefuseUnknownHeader(
            "does not name the columns; use the headings surface_1, surface_2 and so on, and weight"
        );
        table.WarnOfTitles();
        Column? weightColumn = FindWeight(table, users);
        PathColumns paths = FindPaths(table, weightColumn);
        RequireAPathForEachUser(table, paths, users);
        if (weightColumn is null)
        {
            ReportMisspeltWeight(table);
            if (table.Width > paths.Count)
                table.Warn(line: null, "no column is called weight, so the configurations are weighted equally");
        }

        List<WeightedConfiguration> set = [];
        foreach (TableRow row in table.Rows())
        {
            double weight = weightColumn is null ? 1 : ReadWeight(table, row, weightColumn);
            if (paths.Read(row) is not { } configuration)
                continue;
            if (problemWith(configuration) is { } problem)
                table.Fail(row.Line, null, problem);
            set.Add(new WeightedConfiguration(configuration, weight));
        }

        table.ThrowIfAny();
        if (!set.Any(entry => entry.Weight > 0))
            throw table.Refusal(line: null, null, "every weight is 0");
        return set;
    }

    private static bool IsHeader(Column[] columns) =>
        PathColumns.AreIn(columns) || columns.Any(column => WeightNames.Contains(column.Name));

    private static Column? FindWeight(TextTable table, int users)
    {
        if (table.Header is not null)
            return table.Find(Quantity.Plain, WeightNames);
        return table.Width == users + 1 ? Column.Unnamed(users) : null;
    }

    /// <summary>Unless the header says which columns hold paths, all do but the weight.</summary>
    private static PathColumns FindPaths(TextTable table, Column? weightColumn)
    {
        if (table.Header is not null && PathColumns.AreIn(table.Header))
            return PathColumns.Of(table);
        IEnumerable<Column> all = table.Header ?? Enumerable.Range(0, table.Width).Select(Column.Unnamed);
        Column[] others = [.. all.Where(column => column != weightColumn)];
        return new PathColumns(table, others, joined: false);
    }

    private static void RequireAPathForEachUser(TextTable table, PathColumns paths, int users)
    {
        if (paths.IsJoined || paths.Count == users)
            return;
        string cause =
            $"expected a column for each of the {Phrase.Count(users, "user")}, surface_1 to surface_{users}, "
            + $"and perhaps a weight; found {paths.Count}";
        throw table.Refusal(table.HeaderLine ?? table.Sample[0].Line, null, cause);
    }

    private static void ReportMisspeltWeight(TextTable table)
    {
        Column? near = table.Header?.FirstOrDefault(column => Spelling.Nearest(column.Name, WeightNames) is not null);
        if (near is not null)
            table.Fail(table.HeaderLine, near, $"unknown column{Spelling.DidYouMean(near.Name, WeightNames)}");
    }

    private static double ReadWeight(TextTable table, TableRow row, Column column)
    {
        double weight = table.Number(row, column);
        if (weight is < 0 or > OwnSet.LargestWeight)
            table.Fail(row.Line, column, $"expected a weight from 0 to 1e100, found {NumberText.Exact(weight)}");
        return weight;
    }
}
