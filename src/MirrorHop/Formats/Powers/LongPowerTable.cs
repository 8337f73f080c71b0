using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Powers;

/// <summary>Reads a table with one measurement in each row: surface, beam, position and power_dbm.</summary>
internal static class LongPowerTable
{
    private static readonly string[] SurfaceNames = ["surface", "ris", "irs", "panel", "board"];
    private static readonly string[] BeamNames = ["beam", "codeword", "pattern", "config", "configuration"];
    private static readonly string[] PositionNames = ["position", "pos", "location", "point", "spot", "receiver"];
    private static readonly string[] PowerNames = ["power", "rxpower", "receivedpower", "rssi", "rss", "rsrp"];
    private static readonly string[] LabelEndings = ["", "id", "name", "label", "index", "no", "number"];

    public static TableKind Kind { get; } = new([IsHeader], ["power"]) { HasFreeLabels = true };

    public static bool IsLong(RowSource source) => TableLayout.HasHeader(source, Kind);

    /// <param name="source">A table that <see cref="IsLong"/>.</param>
    /// <param name="onlySurface">The surface of a table that has no column for it.</param>
    /// <param name="into">Takes the measurements.</param>
    /// <param name="warn">Told of whatever is passed over.</param>
    public static void Read(RowSource source, string onlySurface, Measurements into, Action<string>? warn)
    {
        var table = new TextTable(source, Kind, warn);
        Column? surface = Only(table, column => IsLabel(column, SurfaceNames));
        Column beam = Only(table, column => IsLabel(column, BeamNames)) ?? throw Lacks(table, "beam");
        Column position = Only(table, column => IsLabel(column, PositionNames)) ?? throw Lacks(table, "position");
        Column power = Only(table, IsPower) ?? throw Lacks(table, "power_dbm");
        string unit = UnitOf(power);
        if (unit.Length > 0 && !PowerCells.IsUnit(unit))
            throw table.Refusal(table.HeaderLine, power, $"{UserText.Quote(unit)} is not a unit of power; use dBm");
        table.WarnOfTitles();
        table.WarnOfUnusedColumns(column =>
            column == surface || column == beam || column == position || column == power
        );

        var cells = new PowerCells(table.Sample.Select(row => row[power.Index]), source.Separator, unit);
        foreach (TableRow row in table.Rows(keepTotals: true))
        {
            var place = new RowPlace(source.File, row.Line);
            CellNumber reading = cells.Read(row[power.Index]);
            if (reading.Problem is not null)
                into.Fail(reading.Problem, place, power.Heading);
            var name = new BeamName(surface is null ? onlySurface : row[surface.Index], row[beam.Index]);
            into.Add(name, [into.Position(row[position.Index], place)], [reading.Value], place);
        }
        table.ThrowIfAny();
        into.ThrowIfAny();
        cells.CheckUnit(source.File, warn);
    }

    /// <summary>
    /// A wide table's first heading may well be "beam", so it takes two known headings to make a long one.
    /// </summary>
    private static bool IsHeader(Column[] columns)
    {
        string[][] labels = [SurfaceNames, BeamNames, PositionNames];
        int known = labels.Count(names => columns.Any(column => IsLabel(column, names)));
        return known + (columns.Any(IsPower) ? 1 : 0) >= 2;
    }

    private static bool IsLabel(Column column, string[] names) =>
        names.Any(name => LabelEndings.Any(ending => column.Letters == name + ending));

    /// <summary>The name may end in a unit, as in power_dbm or powerDbm.</summary>
    private static bool IsPower(Column column) =>
        PowerNames.Any(name => column.Letters == name || column.Letters == name + UnitOf(column));

    private static string UnitOf(Column column)
    {
        string letters = column.Letters;
        string? name = PowerNames
            .Where(each => letters.StartsWith(each, StringComparison.Ordinal))
            .MaxBy(each => each.Length);
        string ending = letters[(name ?? letters).Length..];
        return PowerCells.IsUnit(ending) ? ending : column.Unit;
    }

    private static Column? Only(TextTable table, Predicate<Column> isWanted)
    {
        Column[] found = Array.FindAll(table.Header!, isWanted);
        if (found.Length < 2)
            return found.FirstOrDefault();
        string headings = Phrase.List(found.Select(column => UserText.Quote(column.Heading)));
        throw table.Refusal(table.HeaderLine, null, $"the columns {headings} mean the same; keep one");
    }

    private static InvalidInputException Lacks(TextTable table, string heading) =>
        table.Refusal(
            table.HeaderLine,
            null,
            $"there is no column {heading}; a long table has surface, beam, position and power_dbm, "
                + "and a wide one has the beam's column and then one for each position"
        );
}
