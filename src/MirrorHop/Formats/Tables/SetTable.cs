using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>Reads someone's own configurations and weights.</summary>
internal static class SetTable
{
    private static readonly string[] WeightNames = ["weight", "weights", "probability", "tickets", "share"];

    /// <param name="text">The decoded file.</param>
    /// <param name="file">Its name.</param>
    /// <param name="users">K: without a header, a row is K paths and perhaps a weight.</param>
    /// <param name="problemWith">Why a configuration is not allowed, or null.</param>
    /// <param name="warn">Told what was assumed.</param>
    public static List<WeightedConfiguration> Parse(
        string text,
        string file,
        int users,
        Func<Configuration, string?> problemWith,
        Action<string>? warn
    )
    {
        var table = new TextTable(
            text,
            file,
            columns => PathColumns.AreIn(columns) || columns.Any(c => WeightNames.Contains(c.Name)),
            warn
        );
        Column? weight =
            table.Header is not null ? table.Find(Quantity.Plain, WeightNames)
            : table.Width == users + 1 ? TextTable.Unnamed(users)
            : null;
        PathColumns paths =
            table.Header is { } header && PathColumns.AreIn(header)
                ? PathColumns.Of(table)
                : new(
                    table,
                    [
                        .. table.Header?.Where(c => c != weight)
                            ?? Enumerable.Range(0, table.Width - (weight is null ? 0 : 1)).Select(TextTable.Unnamed),
                    ],
                    joined: false
                );
        if (!paths.IsJoined && paths.Count != users)
            throw new InvalidInputException(
                $"expected a column for each of the {Phrase.Count(users, "user")}, surface_1 to surface_{users}, and perhaps a weight; found {paths.Count}",
                file: file,
                line: table.HeaderLine ?? table.Sample[0].Line
            );
        if (
            weight is null
            && table.Header?.FirstOrDefault(c => Spelling.Nearest(c.Name, WeightNames) is not null) is { } near
        )
            table.Fail(table.HeaderLine, near, $"unknown column{Spelling.DidYouMean(near.Name, WeightNames)}");
        if (weight is null && table.Width > paths.Count)
            warn?.Invoke($"{file}: no column is called weight, so the configurations are weighted equally");

        List<WeightedConfiguration> set = [];
        foreach (TableRow row in table.Rows())
        {
            double value = weight is null ? 1 : table.Number(row, weight);
            if (value is < 0 or > 1e100)
                table.Fail(row.Line, weight, $"expected a weight from 0 to 1e100, found {NumberText.Exact(value)}");
            if (paths.Read(row) is not { } configuration)
                continue;
            if (problemWith(configuration) is { } problem)
                table.Fail(row.Line, null, problem);
            set.Add(new(configuration, value));
        }
        table.ThrowIfAny();
        return set.Any(entry => entry.Weight > 0)
            ? set
            : throw new InvalidInputException("every weight is 0", file: file);
    }
}
