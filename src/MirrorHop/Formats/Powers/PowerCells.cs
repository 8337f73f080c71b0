using System.Text.RegularExpressions;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Powers;

/// <summary>Reads the powers of one table into dBm, and notices if they are plainly in another unit.</summary>
internal sealed partial class PowerCells
{
    /// <summary>Enough cells to show the decimal mark.</summary>
    private const int SampleCells = 5000;

    private const string Remedy =
        "convert them with 10·log10(milliwatts), or head a long table's column power_w or power_mw";

    /// <summary>What instruments and spreadsheets write where they have no reading.</summary>
    private static readonly string[] Gaps = ["", "-", "NAN", "NA", "N/A", "#N/A", "NULL", "NONE"];

    private static readonly Dictionary<string, Unit> Units = new(StringComparer.OrdinalIgnoreCase)
    {
        ["dBm"] = new(IsLinear: false, OffsetDb: 0),
        // An analyser gives decibels on a scale of its own, and only differences from the noise matter.
        ["dB"] = new(IsLinear: false, OffsetDb: 0),
        ["dBW"] = new(IsLinear: false, OffsetDb: 30),
        ["W"] = new(IsLinear: true, OffsetDb: 30),
        ["watt"] = new(IsLinear: true, OffsetDb: 30),
        ["watts"] = new(IsLinear: true, OffsetDb: 30),
        ["mW"] = new(IsLinear: true, OffsetDb: 0),
        ["uW"] = new(IsLinear: true, OffsetDb: -30),
        ["\u00B5W"] = new(IsLinear: true, OffsetDb: -30),
        ["nW"] = new(IsLinear: true, OffsetDb: -60),
        ["pW"] = new(IsLinear: true, OffsetDb: -90),
    };

    private readonly CellNumbers numbers;
    private readonly Unit ofColumn;

    /// <summary>The numbers that were taken as decibels: all, those that are negative, and those from 0 to 1.</summary>
    private int decibels;
    private int negative;
    private int belowOne;

    /// <param name="sample">The first cells that hold powers.</param>
    /// <param name="separator">That of the table's cells.</param>
    /// <param name="unit">The one that the heading names, if any. It must pass <see cref="IsUnit"/>.</param>
    public PowerCells(IEnumerable<string> sample, char? separator, string unit = "")
    {
        numbers = new(sample.Take(SampleCells).Select(cell => Split(cell).Number), separator);
        ofColumn = Units[unit.Length > 0 ? unit : "dBm"];
    }

    public static bool IsUnit(string name) => Units.ContainsKey(name);

    public static bool IsGap(string cell) => Gaps.Contains(cell.ToUpperInvariant());

    public static bool LooksLikeAPower(string cell) => CellNumbers.LooksNumeric(Split(cell).Number);

    /// <summary>The power in dBm. It is NaN for a gap, and for a cell that has a problem.</summary>
    public CellNumber Read(string cell)
    {
        bool endsInDigit = cell is [.., >= '0' and <= '9'];
        if (!endsInDigit && IsGap(cell))
            return new(double.NaN);

        Measure measure = endsInDigit ? new(cell, "") : Split(cell);
        CellNumber number = numbers.Read(measure.Number);
        if (number.Problem is not null)
            return number;
        if (number.Unit is not null)
            return new(double.NaN, $"expected a power in dBm, found {UserText.Quote(cell)}");

        Unit unit = measure.Unit.Length > 0 ? Units[measure.Unit] : ofColumn;
        if (unit.IsLinear && number.Value <= 0)
            return new(double.NaN, $"expected a power above 0 in this unit, found {UserText.Quote(cell)}");
        double dbm = (unit.IsLinear ? Decibels.OfPower(number.Value) : Counted(number.Value)) + unit.OffsetDb;
        if (Math.Abs(dbm) <= Limits.Dbm)
            return new(dbm);
        string range = $"from -{Limits.Dbm} to {Limits.Dbm} dBm";
        return new(double.NaN, $"expected a power {range}, found {UserText.Quote(cell)}; leave a gap's cell empty");
    }

    /// <summary>Call it after the last cell. Received powers in dBm are nearly always negative.</summary>
    /// <exception cref="InvalidInputException">They look like watts.</exception>
    public void CheckUnit(string file, Action<string>? warn)
    {
        if (decibels == 0 || negative > 0)
            return;
        if (2 * belowOne > decibels)
        {
            const string Cause = "no power is negative and most are below 1, so they look like watts and not dBm";
            throw new InvalidInputException($"{Cause}; {Remedy}", file: file);
        }
        warn?.Invoke($"{file}: no power is below 0 dBm; if they are watts or milliwatts, {Remedy}");
    }

    private static Measure Split(string cell) =>
        NumberAndWord().Match(cell) is { Success: true } match && IsUnit(match.Groups[2].Value)
            ? new(match.Groups[1].Value, match.Groups[2].Value)
            : new(cell, "");

    private double Counted(double value)
    {
        decibels++;
        negative += value < 0 ? 1 : 0;
        belowOne += value is >= 0 and < 1 ? 1 : 0;
        return value;
    }

    [GeneratedRegex(@"^(.{0,40}[0-9])\s*(\p{L}{1,5})$")]
    private static partial Regex NumberAndWord();

    /// <param name="IsLinear">Whether it counts watts, and not decibels.</param>
    /// <param name="OffsetDb">What to add to its decibels to make them dBm.</param>
    private sealed record Unit(bool IsLinear, double OffsetDb);
}
