using MirrorHop.Formats.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Positions;

/// <summary>The columns of a table of positions. Those that it lacks or has no use for are null.</summary>
internal sealed record PositionColumns(CoordinateColumns Coordinates, Column? Name)
{
    public FacingColumn? Facing { get; init; }

    public Column? Antennas { get; init; }

    public Column? ElementsPerSide { get; init; }

    public Column? PowerShare { get; init; }

    public Column? PhaseBits { get; init; }

    public Column? Loss { get; init; }

    public static PositionColumns FromHeader(TextTable table, PositionRole role)
    {
        var coordinates = CoordinateColumns.Of(table, role);
        if (role == PositionRole.BaseStation)
            return new PositionColumns(coordinates, Name: null);

        bool mayBeUsers = role != PositionRole.Surfaces;
        bool mayBeSurfaces = role != PositionRole.Users;
        return new PositionColumns(coordinates, LabelColumn.In(table))
        {
            Facing = FacingColumn.In(table, coordinates.IsGeographic),
            Antennas = mayBeUsers ? table.Find(Quantity.Plain, "antennas") : null,
            PowerShare = mayBeUsers ? table.Find(Quantity.Plain, "power_share") : null,
            ElementsPerSide = mayBeSurfaces ? table.Find(Quantity.Plain, "elements_per_side") : null,
            PhaseBits = mayBeSurfaces ? table.Find(Quantity.Plain, "phase_bits") : null,
            Loss = mayBeSurfaces ? table.Find(Quantity.Loss, "loss") : null,
        };
    }

    public bool Uses(Column column) => Purposes().Any(purpose => purpose.Column?.Index == column.Index);

    /// <summary>Such as: x from "posX" in m, y from "posY" in m, name from "node".</summary>
    public string Describe(TextTable table) =>
        string.Join(
            ", ",
            Purposes().Where(purpose => purpose.Column is not null).Select(purpose => purpose.Describe(table))
        );

    private Purpose[] Purposes()
    {
        bool isGeographic = Coordinates.IsGeographic;
        string planeUnit = isGeographic ? "degrees" : "m";
        return
        [
            new(isGeographic ? "longitude" : "x", Coordinates.X, planeUnit),
            new(isGeographic ? "latitude" : "y", Coordinates.Y, planeUnit),
            new("z", Coordinates.Z, "m"),
            new("name", Name),
            new("facing", Facing?.Column, "degrees", $" {Facing?.Convention}"),
            new("antennas", Antennas),
            new("power_share", PowerShare),
            new("elements_per_side", ElementsPerSide),
            new("phase_bits", PhaseBits),
            new("loss", Loss, "dB"),
        ];
    }

    /// <summary>What a column was taken for, and the unit that it is in unless it names one.</summary>
    private sealed record Purpose(string Name, Column? Column, string? UsualUnit = null, string Remark = "")
    {
        public string Describe(TextTable table)
        {
            string source = table.Header is null ? Column!.Heading : UserText.Quote(Column!.Heading);
            if (UsualUnit is null)
                return $"{Name} from {source}";
            string unit = Column.Unit is "" or Units.None ? UsualUnit : Column.Unit;
            if (table.Sample.Any(row => CellNumbers.HasUnit(row[Column.Index])))
                unit = "the cells' units";
            return $"{Name} from {source} in {unit}{Remark}";
        }
    }
}
