using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Figures;

/// <summary>What the tables of one draw cannot hold, whichever engine makes them.</summary>
internal static class TableLimits
{
    /// <summary>Above this signal-to-noise ratio, eight lanes of 1 + SINR overflow a double when multiplied.</summary>
    private const double HighestSnr = 1e30;

    public static void RequireOneTable(double bytes)
    {
        if (bytes / sizeof(double) <= Array.MaxLength)
            return;
        throw new InvalidInputException(
            $"the link tables would need about {NumberText.Bytes(bytes)} of memory, more than one table can hold; "
                + "reduce eavesdropper.grid or its offsets, or the number of surfaces or users"
        );
    }

    public static void RequireComputable(double snr)
    {
        if (snr <= HighestSnr)
            return;
        throw new InvalidInputException(
            $"the signal-to-noise ratio reaches {NumberText.Fixed(Decibels.OfPower(snr), 0)} dB, and at "
                + "most 300 dB can be computed; check the units of the power, noise, frequency and positions",
            "radio"
        );
    }
}
