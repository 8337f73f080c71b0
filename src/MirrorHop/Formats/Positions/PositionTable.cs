using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Positions;

/// <summary>Reads users' or surfaces' positions from a spreadsheet's export or a plain list of coordinates.</summary>
internal sealed class PositionTable(TextTable table, PositionColumns columns, LinkedFiles files)
{
    /// <summary>In metres, no one lists positions that are all this close. In degrees it is about 10 km.</summary>
    private const double WidestSpreadOfDegrees = 0.1;

    /// <summary>One position alone is suspect if it has more decimals than a tape measure gives.</summary>
    private const int MostDecimalsOfMetres = 4;

    private readonly List<PositionRow> positions = [];
    private Point sum;

    public static TableKind KindFor(PositionRole role)
    {
        Func<Column[], bool>[] tests = [CoordinateColumns.ArePlainlyIn, CoordinateColumns.AreSpeltOtherwiseIn];
        return role switch
        {
            PositionRole.Users => new(tests, ["user", "ue", "desk", "receiver"]),
            PositionRole.Surfaces => new(tests, ["surface", "panel", "ris", "irs"], "--surface-sheet"),
            PositionRole.BaseStation => new(tests, ["base", "bs", "station"], "--base-station-sheet"),
            _ => new(tests, []),
        };
    }

    /// <summary>Reading stops after <paramref name="maxRows"/> rows.</summary>
    public static PositionList Parse(
        RowSource source,
        Action<string>? warn,
        PositionRole role = PositionRole.Any,
        int maxRows = int.MaxValue
    )
    {
        TableKind kind = KindFor(role);
        if (!TableLayout.HasHeader(source, kind))
            source = PointCells.Split(source);
        var table = new TextTable(source, kind, warn);
        PositionColumns columns = table.Header is null
            ? HeaderlessPositions.ColumnsOf(table)
            : PositionColumns.FromHeader(table, role);
        table.WarnOfTitles();

        var reader = new PositionTable(table, columns, new(LinkedFiles.FolderOf(source.File), warn));
        table.WarnOfUnusedColumns(columns.Uses);
        foreach (TableRow row in table.Rows(keepTotals: true).Take(maxRows))
            reader.Add(row);
        table.ThrowIfAny();
        reader.WarnIfDegrees();

        string sheet = source.SheetName is null ? "" : $"sheet {UserText.Quote(source.SheetName)}: ";
        string header = table.Header is null ? "no header, so " : "";
        return new PositionList(reader.positions, sheet + header + columns.Describe(table));
    }

    private void Add(TableRow row)
    {
        string? label = TotalsRow.LabelOf(row);
        bool lacksPosition = !row.Has(columns.Coordinates.X) || !row.Has(columns.Coordinates.Y);
        PositionRow? read = label is not null && lacksPosition ? null : ReadRow(row);
        if (read is null || (label is not null && TotalsRow.Sums(label, read.Position, sum, positions.Count)))
        {
            table.Fail(row.Line, null, TotalsRow.Problem);
            return;
        }
        if (label is not null)
            table.Warn(row.Line, TotalsRow.WhyKept(label));
        positions.Add(read);
        sum = sum.Plus(read.Position);
    }

    private PositionRow ReadRow(TableRow row)
    {
        GridSize? antennas = columns.Antennas.Read(table, row);
        GridSize? elements = ReadElements(row);
        return ReadPosition(row) with
        {
            HasHeight = columns.Coordinates.Z is not null,
            Name = row.Has(columns.Name) ? row[columns.Name.Index] : null,
            FacingDeg = columns.Facing?.Read(table, row),
            TiltDeg = table.OptionalNumber(row, columns.Tilt, Quantity.Angle),
            Antennas = antennas?.Columns,
            AntennaRows = antennas?.Rows == 1 ? null : antennas?.Rows,
            GainDbi = table.OptionalNumber(row, columns.Gain, Quantity.Gain),
            Pattern = ReadPattern(row),
            ElementsPerSide = elements?.Columns,
            ElementRows = elements?.Rows == elements?.Columns ? null : elements?.Rows,
            PowerShare = table.OptionalNumber(row, columns.PowerShare),
            PhaseBits = table.OptionalWhole(row, columns.PhaseBits),
            LossDb = table.OptionalNumber(row, columns.Loss, Quantity.Loss),
            File = table.File,
            Line = row.Line,
        };
    }

    private GridSize? ReadElements(TableRow row)
    {
        GridSize? rectangle = columns.Elements.Read(table, row);
        if (table.OptionalWhole(row, columns.ElementsPerSide) is not { } side)
            return rectangle;
        var square = new GridSize(side, side);
        if (rectangle is not null && rectangle != square)
            table.Fail(row.Line, columns.ElementsPerSide, "another column gives a different size; keep one");
        return square;
    }

    /// <summary>A file's name starts from the table's folder.</summary>
    private AntennaPattern? ReadPattern(TableRow row)
    {
        if (!row.Has(columns.Pattern))
            return null;
        string name = row[columns.Pattern.Index];
        try
        {
            return files.Pattern(name);
        }
        catch (InvalidInputException refusal)
        {
            table.Fail(row.Line, columns.Pattern, refusal.Problems[0].ToString());
            return null;
        }
    }

    private PositionRow ReadPosition(TableRow row)
    {
        CoordinateColumns axes = columns.Coordinates;
        double Metres(Column? column) => column is null ? 0 : table.Number(row, column, Quantity.Length);

        if (!axes.IsGeographic)
            return new PositionRow(new Point(Metres(axes.X), Metres(axes.Y), Metres(axes.Z)));
        GeoPoint place = GeographicCells.Read(table, row, axes);
        GeoPoint origin = positions.FirstOrDefault()?.Geographic ?? place;
        return new PositionRow(place.MetresFrom(origin, Metres(axes.Z))) { Geographic = place };
    }

    /// <summary>GIS programs export longitude and latitude under the headings X and Y.</summary>
    private void WarnIfDegrees()
    {
        CoordinateColumns axes = columns.Coordinates;
        if (axes.IsGeographic || positions.Count == 0)
            return;
        Point first = positions[0].Position;
        double spread = positions.Max(row => row.Position.Minus(first).HorizontalLength);
        bool isInRange = Math.Max(Math.Abs(first.X), Math.Abs(first.Y)) <= 180;
        bool isOverlyExact = axes.X.Unit.Length == 0 && HasManyDecimals(first.X) && HasManyDecimals(first.Y);
        bool isSuspect = spread == 0 ? isOverlyExact : spread < WidestSpreadOfDegrees;
        if (!isInRange || !isSuspect)
            return;
        const string Message =
            "x and y were read as metres, but they look like degrees; "
            + "if they are, name the columns longitude and latitude, and they will be converted";
        table.Warn(table.HeaderLine ?? positions[0].Line, Message);
    }

    private static bool HasManyDecimals(double value) =>
        Math.Abs(value - Math.Round(value, MostDecimalsOfMetres)) > 1e-9;
}
