using MirrorHop.Wording;

namespace MirrorHop.Formats.Tables;

/// <summary>Reads users' or surfaces' positions from a spreadsheet's export or a plain list of coordinates.</summary>
internal static class PositionTable
{
    private const int MostUnusedColumnsShown = 10;

    /// <summary>Reading stops after <paramref name="maxRows"/> rows.</summary>
    public static List<PositionRow> Parse(string text, string file, Action<string>? warn, int maxRows = int.MaxValue)
    {
        var table = new TextTable(text, file, PositionColumns.AreIn, warn);
        PositionColumns columns = table.Header is null
            ? HeaderlessPositions.ColumnsOf(table)
            : PositionColumns.FromHeader(table);
        WarnOfUnusedColumns(table, columns, warn);

        List<PositionRow> positions = [];
        foreach (TableRow row in table.Rows().Take(maxRows))
            positions.Add(ReadRow(table, columns, row));
        table.ThrowIfAny();
        return positions;
    }

    private static void WarnOfUnusedColumns(TextTable table, PositionColumns columns, Action<string>? warn)
    {
        Column[] header = table.Header ?? [];
        string[] unused = header
            .Where(column => column.Heading.Length > 0 && !columns.Uses(column))
            .Select(column => UserText.Quote(column.Heading))
            .Take(MostUnusedColumnsShown)
            .ToArray();
        if (unused.Length > 0)
            warn?.Invoke($"{table.File}:{table.HeaderLine}: not used: column {Phrase.List(unused)}");
    }

    private static PositionRow ReadRow(TextTable table, PositionColumns columns, TableRow row)
    {
        double x = table.Number(row, columns.X, Quantity.Length);
        double y = table.Number(row, columns.Y, Quantity.Length);
        double z = columns.Z is null ? 0 : table.Number(row, columns.Z, Quantity.Length);
        double? facingDeg = table.OptionalNumber(row, columns.Facing, Quantity.Angle);
        int? size = table.OptionalWhole(row, columns.Size);
        return new PositionRow(new Point(x, y, z))
        {
            HasHeight = columns.Z is not null,
            Name = row.Has(columns.Name) ? row[columns.Name.Index] : null,
            FacingDeg = facingDeg,
            Antennas = columns.Size?.Name == PositionColumns.AntennasName ? size : null,
            ElementsPerSide = columns.Size?.Name == PositionColumns.ElementsName ? size : null,
            PowerShare = table.OptionalNumber(row, columns.PowerShare),
            PhaseBits = table.OptionalWhole(row, columns.PhaseBits),
            LossDb = table.OptionalNumber(row, columns.Loss, Quantity.Loss),
            File = table.File,
            Line = row.Line,
        };
    }
}
