namespace MirrorHop.Formats.Tables;

/// <summary>The columns of a table of users or surfaces. Those that it lacks are null.</summary>
internal sealed record PositionColumns(Column X, Column Y, Column? Z, Column? Name)
{
    public const string AntennasName = "antennas";
    public const string ElementsName = "elements_per_side";

    private static readonly string[] XNames = NamesOfAxis("x");
    private static readonly string[] YNames = NamesOfAxis("y");
    private static readonly string[] ZNames = [.. NamesOfAxis("z"), "height"];

    /// <summary>If no column is called name, the first with one of these names serves.</summary>
    private static readonly string[] LabelNames =
    [
        "label",
        "user",
        "surface",
        "id",
        "ue",
        "ris",
        "irs",
        "user_name",
        "surface_name",
    ];

    public Column? Facing { get; init; }

    /// <summary>The antennas or the elements a side; a table may have only one of the two.</summary>
    public Column? Size { get; init; }

    public Column? PowerShare { get; init; }

    public Column? PhaseBits { get; init; }

    public Column? Loss { get; init; }

    public static bool AreIn(Column[] header) =>
        header.Any(column => XNames.Contains(column.Name)) && header.Any(column => YNames.Contains(column.Name));

    /// <summary>From a header for which <see cref="AreIn"/> holds.</summary>
    public static PositionColumns FromHeader(TextTable table)
    {
        Column x = table.Find(Quantity.Length, XNames)!;
        Column y = table.Find(Quantity.Length, YNames)!;
        Column? z = table.Find(Quantity.Length, ZNames);
        Column? name = table.Find(Quantity.Plain, "name");
        name ??= table.Header!.FirstOrDefault(column => LabelNames.Contains(column.Name));
        return new PositionColumns(x, y, z, name)
        {
            Facing = table.Find(Quantity.Angle, "facing", "azimuth"),
            Size = table.Find(Quantity.Plain, AntennasName, ElementsName),
            PowerShare = table.Find(Quantity.Plain, "power_share"),
            PhaseBits = table.Find(Quantity.Plain, "phase_bits"),
            Loss = table.Find(Quantity.Loss, "loss"),
        };
    }

    public bool Uses(Column column)
    {
        Column?[] used = [X, Y, Z, Name, Facing, Size, PowerShare, PhaseBits, Loss];
        return used.Any(candidate => candidate?.Index == column.Index);
    }

    private static string[] NamesOfAxis(string axis) =>
        [
            axis,
            $"pos_{axis}",
            $"{axis}_pos",
            $"position_{axis}",
            $"{axis}_position",
            $"{axis}_coordinate",
            $"{axis}_coord",
        ];
}
