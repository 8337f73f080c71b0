using MirrorHop.Common;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>Reads a table with one wall a row.</summary>
internal sealed class WallTable
{
    private const string Ends = "x1, y1, x2 and y2";

    /// <summary>
    /// A unit's factor leaves binary dust, such as 0.30000000000000004, which would show in a scenario.
    /// </summary>
    private const int Decimals = 9;

    private readonly TextTable table;
    private readonly Column x1;
    private readonly Column y1;
    private readonly Column x2;
    private readonly Column y2;
    private readonly Column? name;
    private readonly Column? material;
    private readonly Column? thickness;
    private readonly Column? loss;
    private readonly Column? height;

    /// <summary>Each column that is read, under the name that the manual gives it.</summary>
    private readonly OrderedDictionary<string, Column> used = [];

    private WallTable(TextTable table)
    {
        this.table = table;
        x1 = Find("x1", Quantity.Length, NamesOf("x", end: 1))!;
        y1 = Find("y1", Quantity.Length, NamesOf("y", end: 1))!;
        x2 = Find("x2", Quantity.Length, NamesOf("x", end: 2))!;
        y2 = Find("y2", Quantity.Length, NamesOf("y", end: 2))!;
        name = Find("name", Quantity.Plain, "name", "wall", "label", "wall_name");
        material = Find("material", Quantity.Plain, "material");
        thickness = Find("thickness", Quantity.Length, "thickness");
        loss = Find("loss", Quantity.Loss, "loss");
        height = Find("height", Quantity.Length, "height");
    }

    public static TableKind Kind { get; } =
        new([NamesBothEnds], ["wall", "obstacle", "partition"], "--wall-sheet")
        {
            MostRowsTaken = Limits.Obstacles + 1,
        };

    public static WallList Parse(RowSource source, Action<string>? warn)
    {
        var table = new TextTable(source, Kind, warn);
        if (table.Header is null)
        {
            table.RefuseUnknownHeader($"does not name {Ends}, which are the two ends of each wall");
            throw table.Refusal(
                null,
                null,
                $"the table has no header, so its columns could be in any order; add one that names {Ends}"
            );
        }
        table.WarnOfTitles();

        var reader = new WallTable(table);
        reader.RefuseMixedUnits();
        table.ThrowIfAny();
        table.WarnOfUnusedColumns(column => reader.used.Values.Any(read => read.Index == column.Index));
        List<Obstacle> walls = [.. table.Rows().Take(Limits.Obstacles + 1).Select(reader.Read)];
        table.ThrowIfAny();
        if (walls.Count > Limits.Obstacles)
            throw table.Refusal(
                null,
                null,
                $"the limit is {Phrase.Count(Limits.Obstacles, "wall")}, and the table has more"
            );

        string sheet = source.SheetName is null ? "" : $"sheet {UserText.Quote(source.SheetName)}: ";
        return new(walls, sheet + string.Join(", ", reader.used.Select(each => reader.Describe(each.Key, each.Value))));
    }

    /// <summary>Such as x1, and start_x or x_start as drawing programs export it.</summary>
    private static string[] NamesOf(string axis, int end)
    {
        string[] words = end == 1 ? ["start", "from"] : ["end", "to"];
        return
        [
            $"{axis}_{end}",
            .. words.SelectMany(word => (string[])[$"{word}_{axis}", $"{axis}_{word}", word + axis]),
        ];
    }

    private static bool NamesBothEnds(Column[] header)
    {
        bool Has(string axis, int end) => header.Any(column => NamesOf(axis, end).Contains(column.Name));
        return Has("x", 1) && Has("y", 1) && Has("x", 2) && Has("y", 2);
    }

    private Column? Find(string meaning, Quantity quantity, params string[] names)
    {
        Column? column = table.Find(quantity, names);
        if (column is not null)
            used[meaning] = column;
        return column;
    }

    private string Describe(string meaning, Column column)
    {
        string source = $"{meaning} from {UserText.Quote(column.Heading)}";
        if (column == name || column == material)
            return source;
        if (table.Sample.Any(row => CellNumbers.HasUnit(row[column.Index])))
            return $"{source} in its cells' units";
        string unit = column.Unit.Length > 0 ? column.Unit : "m";
        return $"{source} in {(column == loss ? "dB" : unit)}";
    }

    /// <summary>Beside "x1 (mm)", a plain "y1" may be in millimetres too.</summary>
    private void RefuseMixedUnits()
    {
        Column?[] lengths = [x1, y1, x2, y2, thickness, height];
        if (
            Array.Find([x1, y1, x2, y2], column => column.FactorFor(Quantity.Length) is not (1 or null))
            is not { } converted
        )
            return;
        foreach (Column bare in lengths.OfType<Column>().Where(column => column.Unit.Length == 0))
        {
            if (table.Sample.Any(row => CellNumbers.LooksNumeric(row[bare.Index])))
                table.Fail(
                    table.HeaderLine,
                    bare,
                    $"it has no unit, and {UserText.Quote(converted.Heading)} is not in metres; give it its unit"
                );
        }
    }

    private Obstacle Read(TableRow row)
    {
        var wall = new Obstacle(new(Metres(row, x1), Metres(row, y1)), new(Metres(row, x2), Metres(row, y2)))
        {
            Name = row.Has(name) ? row[name.Index] : null,
            Material = ReadMaterial(row),
            ThicknessM = ReadThickness(row),
            LossDb = table.OptionalNumber(row, loss, Quantity.Loss),
            HeightM = row.Has(height) ? Metres(row, height) : null,
        };

        // A cell that could not be read has been reported, and would be again for its range.
        double?[] numbers =
        [
            wall.From.X,
            wall.From.Y,
            wall.To.X,
            wall.To.Y,
            wall.ThicknessM,
            wall.LossDb,
            wall.HeightM,
        ];
        bool isRead = !numbers.Contains(double.NaN) && (wall.Material is not null || !row.Has(material));
        if (isRead)
            CheckRanges(wall, row);
        return wall;
    }

    private double Metres(TableRow row, Column column) =>
        NumberText.Round(table.Number(row, column, Quantity.Length), Decimals);

    /// <summary>Thicknesses are often in millimetres even where positions are in metres.</summary>
    private double? ReadThickness(TableRow row)
    {
        if (!row.Has(thickness))
            return null;
        double metres = Metres(row, thickness);
        bool hasUnit = thickness.Unit.Length > 0 || CellNumbers.HasUnit(row[thickness.Index]);
        if (hasUnit || !(metres > FloorPlanValidator.ThickestLikelyM))
            return metres;
        string cause = $"{NumberText.Exact(metres)} is too thick to be in metres";
        table.Fail(row.Line, thickness, $"{cause}; put the unit in the heading, such as \"thickness (mm)\"");
        return double.NaN;
    }

    private Material? ReadMaterial(TableRow row)
    {
        if (!row.Has(material))
            return null;
        string text = row[material.Index];
        string spelt = text.Replace(' ', '-');
        if (Material.Names.Contains(spelt, StringComparer.OrdinalIgnoreCase))
            return Material.Named(spelt);
        string found = $"found {UserText.Quote(text)}{Spelling.DidYouMean(text, Material.Names)}";
        table.Fail(row.Line, material, $"expected {Phrase.List(Material.Names, "or")}, {found}");
        return null;
    }

    private void CheckRanges(Obstacle wall, TableRow row)
    {
        var check = new RangeChecks();
        FloorPlanValidator.CheckObstacle(check, key: "", wall);
        foreach (InputProblem problem in check.Problems)
        {
            Column? column = problem.Key switch
            {
                ".name" => name,
                ".thickness_m" => thickness,
                ".loss_db" => loss,
                ".height_m" => height,
                _ => null,
            };
            table.Fail(row.Line, column, problem.Message);
        }
    }
}
