using System.Numerics;

namespace MirrorHop.Warnings;

/// <summary>What a wavefront's curvature costs an aperture that expects a plane.</summary>
internal static class Fresnel
{
    private const int Samples = 64;

    /// <summary>Past this many radians at the edge, the samples would miss whole turns of the phase.</summary>
    private const double LargestSampledPhase = 50;

    /// <summary>
    /// The amplitude left along one side, if the phase error is quadratic and reaches this at the edges. It is
    /// |∫ exp(j·edge·x²) dx| over x from 0 to 1, which tends to √(π / 4·edge).
    /// </summary>
    public static double Amplitude(double edgePhase)
    {
        if (edgePhase > LargestSampledPhase)
            return Math.Sqrt(Math.PI / (4 * edgePhase));
        Complex mean = 0;
        for (int i = 0; i < Samples; i++)
            mean += Complex.FromPolarCoordinates(1.0 / Samples, edgePhase * Math.Pow((i + 0.5) / Samples, 2));
        return mean.Magnitude;
    }
}
