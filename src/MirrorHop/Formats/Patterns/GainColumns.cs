using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Patterns;

/// <summary>The columns of an antenna's pattern.</summary>
/// <param name="Phi">The azimuth, or phi.</param>
/// <param name="Theta">The elevation, or theta.</param>
/// <param name="Gain">The gain.</param>
/// <param name="Solver">Null unless the gain has a field solver's heading.</param>
/// <param name="Frequency">Null if the table has none.</param>
internal sealed record GainColumns(
    Column Phi,
    Column Theta,
    Column Gain,
    SolverHeading? Solver = null,
    Column? Frequency = null
)
{
    public const string IfLinear = "if the gains are linear, take 10 log10 of each";

    /// <summary>The headings that settle where theta is measured from.</summary>
    public const string FromNormal = "theta_from_normal";
    public const string FromTop = "zenith";

    private const string Expected = "azimuth_deg, elevation_deg and gain_dbi";

    private static readonly string[] PhiNames = ["azimuth", "azimuth_angle", "azim", "az", "phi", "φ", "ϕ"];
    private static readonly string[] ElevationNames = ["elevation", "elevation_angle", "elev", "el"];
    private static readonly string[] ThetaNames = ["theta", "θ"];
    private static readonly string[] PolarNames = [FromNormal, FromTop, "zenith_angle"];
    private static readonly string[] AngleNames = [.. PhiNames, .. ElevationNames, .. ThetaNames, .. PolarNames];
    private static readonly string[] GainNames =
    [
        "gain",
        "dbi",
        "db",
        "total_gain",
        "gain_total",
        "realized_gain",
        "realised_gain",
    ];

    public static TableKind Kind { get; } =
        new([header => CountKnown(header) >= 2, header => CountKnown(header) >= 1], ["pattern", "gain", "antenna"])
        {
            HasFlags = false,
        };

    /// <summary>Null for a column called theta, which people measure in all three ways, and for no header.</summary>
    public ThetaOrigin? NamedOrigin =>
        Theta.Name switch
        {
            FromNormal => ThetaOrigin.Normal,
            _ when PolarNames.Contains(Theta.Name) => ThetaOrigin.Top,
            _ when ElevationNames.Contains(Theta.Name) => ThetaOrigin.Horizon,
            _ => null,
        };

    public bool SaysDecibels => Gain.Unit is "db" or "dbi" || Gain.Name is "db" or "dbi";

    public static bool IsAngleOrFrequency(Column column) => AngleNames.Contains(column.Name) || IsFrequency(column);

    public static GainColumns Of(TextTable table)
    {
        if (table.Header is not { } header)
            return WithoutHeader(table);

        Column phi = table.Find(Quantity.Angle, PhiNames) ?? throw Missing(table, "azimuth_deg");
        Column theta = table.Find(Quantity.Angle, [.. ElevationNames, .. ThetaNames])
            ?? table.Find(Quantity.Angle, PolarNames)
            ?? throw Missing(table, "elevation_deg");
        SolverHeading? solver = SolverGain(table, header);
        Column gain = solver?.Column ?? PlainGain(table, header);
        table.ThrowIfAny();
        return new GainColumns(phi, theta, gain, solver, Array.Find(header, IsFrequency));
    }

    private static bool IsFrequency(Column column) => column.Words[0] is "freq" or "frequency";

    private static int CountKnown(Column[] header) =>
        header.Count(column =>
            AngleNames.Contains(column.Name) || GainNames.Contains(column.Name) || SolverHeading.Of(column) is not null
        );

    /// <summary>A column such as gain_dbi comes first, since someone must have added it on purpose.</summary>
    private static SolverHeading? SolverGain(TextTable table, Column[] header)
    {
        if (header.Any(column => GainNames.Contains(column.Name) && !IsDecibelsOfSomething(column)))
            return null;
        SolverHeading[] gains = SolverHeading.BestIn(header);
        if (gains is [_, var second, ..])
            throw table.Refusal(table.HeaderLine, second.Column, "this column is given twice; keep one");
        if (gains is [] && Array.Find(header, IsDecibelsOfSomething) is { } other)
        {
            const string Cause = "expected the total gain; export dB(RealizedGainTotal) or dB(GainTotal)";
            throw table.Refusal(table.HeaderLine, other, Cause);
        }
        return gains.FirstOrDefault();
    }

    /// <summary>Such as dB(GainPhi), whose brackets hold a quantity and no unit.</summary>
    private static bool IsDecibelsOfSomething(Column column) =>
        column.Name == "db" && column.FactorFor(Quantity.Gain) is null;

    private static Column PlainGain(TextTable table, Column[] header)
    {
        Column? linear = Array.Find(header, column =>
            column.Words.Append(column.Unit).Any(word => word is "lin" or "linear")
        );
        bool hasGain = header.Any(column => column != linear && GainNames.Contains(column.Name));
        if (linear is not null && !hasGain)
            throw table.Refusal(table.HeaderLine, linear, $"expected gains in dBi; {IfLinear}");
        return table.Find(Quantity.Gain, GainNames) ?? throw Missing(table, "gain_dbi");
    }

    private static InvalidInputException Missing(TextTable table, string heading) =>
        table.Refusal(table.HeaderLine, null, $"the column {heading} is missing");

    private static GainColumns WithoutHeader(TextTable table)
    {
        table.RefuseUnknownHeader($"does not name the columns {Expected}");
        int line = table.Sample[0].Line;
        if (table.Width != 3)
            throw table.Refusal(line, null, $"expected the columns {Expected}, with one row a direction");
        table.Warn(line, $"there is no known header, so the columns were read as {Expected}");
        return new(Column.Unnamed(0), Column.Unnamed(1), Column.Unnamed(2));
    }
}
