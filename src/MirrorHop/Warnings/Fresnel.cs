using System.Numerics;

namespace MirrorHop.Warnings;

/// <summary>Fresnel's integral, for a curved wavefront on an aperture and for a wave that passes an edge.</summary>
internal static class Fresnel
{
    private const int Samples = 64;

    /// <summary>Past this many radians at the edge, the samples would miss whole turns of the phase.</summary>
    private const double LargestSampledPhase = 50;

    /// <summary>
    /// The amplitude left along one side, if the phase error is quadratic and reaches this at the edges. It is
    /// |∫ exp(j·edge·x²) dx| over x from 0 to 1, which tends to √(π / 4·edge).
    /// </summary>
    public static double Amplitude(double edgePhase) =>
        edgePhase > LargestSampledPhase ? Math.Sqrt(Math.PI / (4 * edgePhase)) : MeanPhasor(edgePhase).Magnitude;

    /// <summary>
    /// K(ν): the share of a wave's amplitude that passes beyond a straight edge at ν from its ray. It is
    /// ½ − (1 − j)/2 · ∫ exp(jπt²/2) dt over t from 0 to ν, and so ½, or −6 dB, when the ray touches the edge.
    /// </summary>
    public static Complex BeyondEdge(double nu) =>
        0.5 - new Complex(0.5, -0.5) * nu * MeanPhasor(Math.PI / 2 * nu * nu);

    private static Complex MeanPhasor(double edgePhase)
    {
        Complex mean = 0;
        for (int i = 0; i < Samples; i++)
            mean += Complex.FromPolarCoordinates(1.0 / Samples, edgePhase * Math.Pow((i + 0.5) / Samples, 2));
        return mean;
    }
}
