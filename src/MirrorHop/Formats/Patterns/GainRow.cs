namespace MirrorHop.Formats.Patterns;

/// <summary>One row of a pattern, before it is known which axis its angles are measured from.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="PhiDeg">The azimuth or phi, as written.</param>
/// <param name="ThetaDeg">The elevation or theta, as written.</param>
/// <param name="Dbi">Its gain.</param>
/// <param name="Frequency">The cell of the frequency column, or nothing.</param>
internal sealed record GainRow(int Line, double PhiDeg, double ThetaDeg, double Dbi, string Frequency)
{
    /// <summary>Two rows for one direction, such as the two ends of a turn, may differ by rounding.</summary>
    public const double RoundingDb = 0.05;

    /// <summary>A direction that was measured twice may differ by this much.</summary>
    public const double NoiseDb = 1;

    /// <summary>Gains below this are in a null, where a solver's digits are numerical noise.</summary>
    private const double NullDbi = -40;

    public bool AgreesWith(GainRow other, double toleranceDb) =>
        Math.Abs(Math.Max(Dbi, NullDbi) - Math.Max(other.Dbi, NullDbi)) <= toleranceDb;
}
