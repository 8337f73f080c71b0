namespace MirrorHop;

/// <summary>The carrier, the power and the noise.</summary>
/// <param name="FrequencyGhz">The carrier frequency.</param>
/// <param name="BandwidthGhz">The signal's bandwidth.</param>
/// <param name="TransmitPowerDbm">The base station's total power over all streams.</param>
public sealed record Radio(double FrequencyGhz, double BandwidthGhz, double TransmitPowerDbm)
{
    internal const double SpeedOfLight = 299_792_458;

    /// <summary>Thermal noise; −174 by default.</summary>
    public double NoiseDensityDbmHz { get; init; } = -174;

    /// <summary>Every receiver's noise figure, the eavesdropper's too; 0 by default.</summary>
    public double NoiseFigureDb { get; init; }

    /// <summary>
    /// The frequencies at which the band is worked out, 1 to 256. By default the carrier stands for all of it.
    /// </summary>
    public int Subcarriers { get; init; } = 1;

    internal double WavelengthM => SpeedOfLight / (FrequencyGhz * 1e9);

    internal double NoiseDbm => NoiseDensityDbmHz + 10 * Math.Log10(BandwidthGhz * 1e9) + NoiseFigureDb;
}
