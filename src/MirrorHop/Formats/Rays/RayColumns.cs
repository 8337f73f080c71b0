using MirrorHop.Channel.RayChecks;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Rays;

/// <summary>
/// Finds the 13 columns of a table of rays. A row's values are kept in the order of <see cref="Headings"/>.
/// </summary>
internal sealed class RayColumns
{
    public const int Count = 13;

    // Places among a row's values. The two ends come before the gain.
    public const int Gain = 6;
    public const int Phase = 7;
    public const int Delay = 8;
    public const int DepartureAzimuth = 9;
    public const int DepartureElevation = 10;
    public const int ArrivalAzimuth = 11;
    public const int ArrivalElevation = 12;

    public const string NeedsPhases = "rays add up by their phases, so export them from the tracer";
    public const string GainFromDbm = "subtract the transmit power and the antennas' gains";

    private static readonly string[] FromWords = ["from", "tx", "transmitter", "source", "src", "start"];
    private static readonly string[] ToWords = ["to", "rx", "receiver", "target", "destination", "dest", "dst", "end"];
    private static readonly string[] DepartureWords = ["departure", "dep", "aod", "dod", "tx"];
    private static readonly string[] ArrivalWords = ["arrival", "arr", "aoa", "doa", "rx"];
    private static readonly string[] AzimuthWords = ["azimuth", "azim", "az", "phi"];
    private static readonly string[] ElevationWords = ["elevation", "elev", "el"];

    /// <summary>These add nothing to a heading, as in "Azimuth angle of arrival".</summary>
    private static readonly string[] Fillers = ["of", "angle", "pos", "position", "path", "ray"];

    private static readonly Wanted[] All =
    [
        new("from_x", Quantity.Length, Pairs(FromWords, "x")),
        new("from_y", Quantity.Length, Pairs(FromWords, "y")),
        new("from_z", Quantity.Length, Pairs(FromWords, "z")),
        new("to_x", Quantity.Length, Pairs(ToWords, "x")),
        new("to_y", Quantity.Length, Pairs(ToWords, "y")),
        new("to_z", Quantity.Length, Pairs(ToWords, "z")),
        new("gain_db", Quantity.Gain, ["gain", "pathgain"]),
        new("phase_deg", Quantity.Angle, ["phase"]),
        new("delay_ns", Quantity.Time, ["delay", "toa", "timearrival", "tau"]),
        new("departure_azimuth_deg", Quantity.Angle, ["aod", .. Pairs(DepartureWords, AzimuthWords)]),
        new("departure_elevation_deg", Quantity.Angle, ["eod", .. Pairs(DepartureWords, ElevationWords)]),
        new("arrival_azimuth_deg", Quantity.Angle, ["aoa", .. Pairs(ArrivalWords, AzimuthWords)]),
        new("arrival_elevation_deg", Quantity.Angle, ["eoa", .. Pairs(ArrivalWords, ElevationWords)]),
    ];

    private readonly Column[] found;

    /// <exception cref="InvalidInputException">A column is missing, is given twice, or has a wrong unit.</exception>
    public RayColumns(TextTable table)
    {
        if (table.Header is null)
        {
            string cause =
                $"expected a header with {string.Join(", ", Headings)}; `mirrorhop "
                + "import` converts a tracer's own files";
            throw table.Refusal(line: 1, null, cause);
        }
        Column[] header = Array.ConvertAll(table.Header, Respelt);
        found = [.. Enumerable.Range(0, Count).Select(place => Find(table, header, place))];
        table.ThrowIfAny();
    }

    public static IEnumerable<string> Headings => All.Select(wanted => wanted.Heading);

    /// <summary>A header that lacks most columns is still recognised, so that they can be named.</summary>
    public static TableKind Kind { get; } =
        new([header => CountKnown(header) > Gain, header => CountKnown(header) >= 3], ["rays", "ray", "path"])
        {
            HasFlags = false,
        };

    public Column this[int place] => found[place];

    /// <summary>Where each value is among a row's cells.</summary>
    public int[] Indices => Array.ConvertAll(found, column => column.Index);

    public double[] Factors => [.. found.Select((column, place) => column.FactorFor(QuantityAt(place))!.Value)];

    public static Quantity QuantityAt(int place) => All[place].Quantity;

    /// <summary>The ray's values are read only if there is a ray.</summary>
    public static RayRow RowOf(ReadOnlySpan<double> values, bool hasRay)
    {
        var pair = new RayRow(new(values[0], values[1], values[2]), new(values[3], values[4], values[5]), Ray: null);
        if (!hasRay)
            return pair;
        var departure = new Direction(values[DepartureAzimuth], values[DepartureElevation]);
        var arrival = new Direction(values[ArrivalAzimuth], values[ArrivalElevation]);
        return pair with { Ray = new(values[Gain], values[Phase], values[Delay], departure, arrival) };
    }

    private static string[] Pairs(string[] ends, params string[] measures) =>
        [.. ends.SelectMany(end => measures.SelectMany(measure => (string[])[end + measure, measure + end]))];

    private static int CountKnown(Column[] header) =>
        header.Select(Respelt).Count(column => All.Any(wanted => wanted.Names.Contains(column.Name)));

    /// <summary>With its name in one word, and with the units that only this table knows taken out of it.</summary>
    private static Column Respelt(Column column)
    {
        string[] words = [.. column.Words.Except(Fillers)];
        string unit = column.Unit.Trim('(', ')', '[', ']').ToLowerInvariant();
        if (words is [_, .., "s" or "dbm" or "dbw" or "lin" or "linear"])
        {
            unit = words[^1];
            words = words[..^1];
        }
        return column with { Name = string.Concat(words), Unit = unit == "s" ? Units.Seconds : unit };
    }

    private static Column Find(TextTable table, Column[] header, int place)
    {
        Wanted wanted = All[place];
        Column[] matches = Array.FindAll(header, column => wanted.Names.Contains(column.Name));
        if (matches is [var only])
        {
            if (place != Gain || HintForLevel(only) is not { } hint)
                return table.Checked(only, wanted.Quantity);
            table.Fail(table.HeaderLine, only, $"expected a gain in dB; {hint}");
            return only;
        }

        string headings = Phrase.List(matches.Select(column => UserText.Quote(column.Heading)));
        string problem = matches is []
            ? $"the column {wanted.Heading} is missing"
            : $"the columns {headings} mean the same; keep one";
        string? remedy = matches is [] ? HintForMissing(header, place) : null;
        table.Fail(table.HeaderLine, null, remedy is null ? problem : $"{problem}; {remedy}");
        return Column.Unnamed(0);
    }

    private static string? HintForMissing(Column[] header, int place)
    {
        bool IsFromZenith(Column column) => Mentions(column, "zen", "theta", "zoa", "zod");
        return place switch
        {
            Gain => header.Select(HintForLevel).FirstOrDefault(hint => hint is not null),
            Phase => NeedsPhases,
            DepartureElevation or ArrivalElevation when header.Any(IsFromZenith) => AngleMistake.ZenithRemedy,
            _ => null,
        };
    }

    /// <summary>How to make a gain of a column that holds another kind of level; null for any other column.</summary>
    private static string? HintForLevel(Column column)
    {
        string heading = UserText.Quote(column.Heading);
        if (column.Unit is "dbm" or "dbw" || Mentions(column, "power"))
            return $"{heading} is a received power, so {GainFromDbm}";
        if (column.Unit is "lin" or "linear" || Mentions(column, "amplitude", "magnitude"))
            return $"{heading} is linear, so take 10 log10 of a power or 20 log10 of an amplitude";
        return Mentions(column, "loss") ? $"{heading} is a loss, so change its sign" : null;
    }

    private static bool Mentions(Column column, params string[] parts) =>
        parts.Any(part => column.Name.Contains(part, StringComparison.Ordinal));

    private sealed record Wanted(string Heading, Quantity Quantity, string[] Names);
}
