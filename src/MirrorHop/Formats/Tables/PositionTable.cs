using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>One row of a table of users or surfaces. What the table leaves out is null.</summary>
internal sealed record PositionRow(
    int Line,
    Point Position,
    bool HasHeight,
    string? Name,
    double? FacingDeg,
    int? Size,
    double? PowerShare,
    int? PhaseBits,
    double? LossDb
);

/// <summary>Reads users' or surfaces' positions from a spreadsheet's export or a plain list of coordinates.</summary>
internal static class PositionTable
{
    /// <summary>Reading stops after <paramref name="most"/> rows.</summary>
    public static List<PositionRow> Load(string path, Action<string>? warn, int most = int.MaxValue) =>
        Parse(TextFile.Read(path, warn), path, warn, most);

    public static List<PositionRow> Parse(string text, string file, Action<string>? warn, int most = int.MaxValue)
    {
        var table = new TextTable(
            text,
            file,
            columns => "xy".All(axis => columns.Any(c => Names(axis).Contains(c.Name))),
            warn
        );
        var (x, y, z, name) = table.Header is null
            ? Unnamed(table)
            : (
                table.Find(Quantity.Length, Names('x'))!,
                table.Find(Quantity.Length, Names('y'))!,
                table.Find(Quantity.Length, [.. Names('z'), "height"]),
                table.Find(Quantity.Plain, "name")
                    ?? table.Header.FirstOrDefault(c =>
                        c.Name
                            is "label"
                                or "user"
                                or "surface"
                                or "id"
                                or "ue"
                                or "ris"
                                or "irs"
                                or "user_name"
                                or "surface_name"
                    )
            );
        Column? facing = table.Find(Quantity.Angle, "facing", "azimuth"),
            size = table.Find(Quantity.Plain, "antennas", "elements_per_side");
        Column? share = table.Find(Quantity.Plain, "power_share"),
            bits = table.Find(Quantity.Plain, "phase_bits"),
            loss = table.Find(Quantity.Loss, "loss");
        Column?[] used = [x, y, z, name, facing, size, share, bits, loss];
        if (
            table
                .Header?.Where(c => c.Heading.Length > 0 && used.All(u => u?.Index != c.Index))
                .Select(c => UserText.Quote(c.Heading))
                .Take(10)
                .ToArray() is
            { Length: > 0 } unused
        )
            warn?.Invoke($"{file}:{table.HeaderLine}: not used: column {Phrase.List(unused)}");

        int? Whole(TableRow row, Column? column) =>
            column is null || row[column.Index].Length == 0 ? null : table.Whole(row, column);
        List<PositionRow> rows =
        [
            .. table
                .Rows()
                .Take(most)
                .Select(row => new PositionRow(
                    row.Line,
                    new(
                        table.Number(row, x, Quantity.Length),
                        table.Number(row, y, Quantity.Length),
                        z is null ? 0 : table.Number(row, z, Quantity.Length)
                    ),
                    z is not null,
                    name is null || row[name.Index].Length == 0 ? null : row[name.Index],
                    table.OptionalNumber(row, facing, Quantity.Angle),
                    Whole(row, size),
                    table.OptionalNumber(row, share),
                    Whole(row, bits),
                    table.OptionalNumber(row, loss, Quantity.Loss)
                )),
        ];
        table.ThrowIfAny();
        return rows;
    }

    private static string[] Names(char axis) =>
        [
            $"{axis}",
            $"pos_{axis}",
            $"{axis}_pos",
            $"position_{axis}",
            $"{axis}_position",
            $"{axis}_coordinate",
            $"{axis}_coord",
        ];

    /// <summary>Without a header the numbers are x, y and perhaps z, with a name before or after them.</summary>
    private static (Column X, Column Y, Column? Z, Column? Name) Unnamed(TextTable table)
    {
        const string AddHeader = "add a header that names the columns, such as name, x, y, z";
        InvalidInputException Refusal(int line, string cause) =>
            new($"{cause}; {AddHeader}", file: table.File, line: line);
        bool IsText(int column) => table.Sample.All(row => !CellNumbers.LooksNumeric(row[column]));
        int? name =
            table.Width < 3 ? null
            : IsText(0) ? 0
            : IsText(table.Width - 1) ? table.Width - 1
            : null;
        int first = name == 0 ? 1 : 0,
            count = table.Width - (name is null ? 0 : 1),
            line = table.Sample[0].Line;

        if (count is not (2 or 3))
            throw Refusal(line, $"expected two or three numbers a row, found {count}");
        if (
            count == 3
            && table.Sample.Count >= 3
            && table.Sample.Select((row, i) => int.TryParse(row[first], out int id) ? id - i : -1).Distinct().ToArray()
                is [0 or 1]
        )
            throw Refusal(line, "the first column counts the rows, so it could be a number or x");
        if (
            table.Titles.LastOrDefault() is { } above
            && above.Cells.Length == table.Width
            && above.Cells.Select((cell, i) => Column.Of(i, cell)).Any(LooksLikeHeading)
        )
            throw Refusal(
                above.Line,
                $"the header {UserText.Quote(string.Join(", ", above.Cells))} does not name both x and y"
            );
        return (
            TextTable.Unnamed(first),
            TextTable.Unnamed(first + 1),
            count == 3 ? TextTable.Unnamed(first + 2) : null,
            name is { } at ? TextTable.Unnamed(at) : null
        );

        static bool LooksLikeHeading(Column c) =>
            Column.UnitIn(c.Unit) is not (null or "m")
            || c.Name.Split('_')
                .Any(word =>
                    word
                        is "x"
                            or "y"
                            or "z"
                            or "name"
                            or "id"
                            or "facing"
                            or "lat"
                            or "lon"
                            or "latitude"
                            or "longitude"
                            or "easting"
                            or "northing"
                );
    }
}
