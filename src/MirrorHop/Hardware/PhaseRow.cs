namespace MirrorHop.Hardware;

/// <summary>One row of a surface's elements, as its controller takes them.</summary>
/// <param name="PhasesRad">[column]: in [0, 2π).</param>
/// <param name="States">[column]: the phase in steps of 2π/2^b, for a surface with b phase bits.</param>
internal sealed record PhaseRow(double[] PhasesRad, int[]? States)
{
    public static PhaseRow Wrap(double[] theta, int? phaseBits)
    {
        if (phaseBits is not { } bits)
            return new(Array.ConvertAll(theta, phase => (phase % Math.Tau + Math.Tau) % Math.Tau), States: null);

        // The mask is a remainder that is never negative, since the number of levels is a power of two.
        int levels = 1 << bits;
        int[] states = Array.ConvertAll(theta, phase =>
            (int)((long)Math.Round(phase * levels / Math.Tau) & (levels - 1))
        );
        return new(Array.ConvertAll(states, state => state * Math.Tau / levels), states);
    }
}
