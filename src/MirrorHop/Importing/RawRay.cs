using System.Globalization;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// A ray in the units that tracers share: seconds, and degrees with the vertical angle from the zenith.
/// </summary>
internal readonly record struct RawRay(
    double LevelDb,
    double PhaseDeg,
    double DelayS,
    double DepartureAzimuthDeg,
    double DepartureZenithDeg,
    double ArrivalAzimuthDeg,
    double ArrivalZenithDeg
)
{
    /// <summary>More than any tracer writes. Rounding to them hides the last bit of a change of units.</summary>
    private const int Decimals = 10;

    private const double ZenithSlackDeg = 0.001;

    /// <summary>NIST's weakest diffuse rays are thousands of dB down.</summary>
    private const double LeastLevelDb = -1e6;

    private const double MostLevelDb = 500;

    /// <summary>The shortest decimal that a single-precision number stands for: 0.1, and not 0.10000000149.</summary>
    public static double AsWritten(double value, bool isSingle)
    {
        if (!isSingle || !double.IsFinite(value))
            return value;
        Span<char> digits = stackalloc char[32];
        ((float)value).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }

    public static double Rounded(double value) => NumberText.Round(value, Decimals);

    /// <summary>For a tracer whose phases are only those of the bounces.</summary>
    public RawRay WithCarrier(double frequencyGhz) =>
        this with
        {
            PhaseDeg = PhaseDeg - 360 * Math.IEEERemainder(frequencyGhz * 1e9 * DelayS, 1),
        };

    /// <summary>For a tracer that gives a longer path a higher phase.</summary>
    public RawRay WithOppositePhase() => this with { PhaseDeg = -PhaseDeg };

    /// <summary>In the table's units, but unchecked, for trying a convention that may be the wrong one.</summary>
    public TracedRay OnTrial() =>
        new(
            LevelDb,
            PhaseDeg,
            DelayS * 1e9,
            new(DepartureAzimuthDeg, 90 - DepartureZenithDeg),
            new(ArrivalAzimuthDeg, 90 - ArrivalZenithDeg)
        );

    /// <summary>The ray as our table has it.</summary>
    /// <param name="transmitPowerDbm">0 if the level is a gain already.</param>
    /// <param name="refuse">Adds the place in the file to the cause.</param>
    public TracedRay Converted(double transmitPowerDbm, Func<string, InvalidInputException> refuse)
    {
        if (Fault() is { } fault)
            throw refuse(fault);
        return new(
            Rounded(LevelDb - transmitPowerDbm),
            Wrapped(PhaseDeg),
            Rounded(DelayS * 1e9),
            new(Wrapped(DepartureAzimuthDeg), Elevation(DepartureZenithDeg)),
            new(Wrapped(ArrivalAzimuthDeg), Elevation(ArrivalZenithDeg))
        );
    }

    private static double Wrapped(double degrees) => Rounded(Math.IEEERemainder(degrees, 360));

    private static double Elevation(double zenithDeg) => Rounded(Math.Clamp(90 - zenithDeg, -90, 90));

    private static bool IsZenith(double degrees) => Math.Abs(degrees - 90) <= 90 + ZenithSlackDeg;

    private static string Expected(string what, double found) =>
        $"expected {what}, found {(double.IsNaN(found) ? "no number" : NumberText.Exact(found))}";

    private string? Fault()
    {
        if (LevelDb is not (>= LeastLevelDb and <= MostLevelDb))
            return Expected("a level in dB", LevelDb);
        if (DelayS == 0)
            return "a ray has no delay; export the whole time of flight, without subtracting the first ray's";
        if (DelayS is not (>= 1e-15 and <= 1))
            return Expected("a delay in seconds, above 0 and up to 1", DelayS);
        if (!double.IsFinite(PhaseDeg))
            return "a ray has no phase, and without phases rays cannot be added up";
        if (!double.IsFinite(DepartureAzimuthDeg) || !double.IsFinite(ArrivalAzimuthDeg))
            return "a ray's azimuth is not a finite number";
        double zenith = IsZenith(DepartureZenithDeg) ? ArrivalZenithDeg : DepartureZenithDeg;
        return IsZenith(zenith) ? null : Expected("an angle of 0 to 180 degrees from the zenith", zenith);
    }
}

/// <summary>A link as a tracer's files have it.</summary>
internal sealed record RawLink(Point From, Point To, List<RawRay> Rays);
