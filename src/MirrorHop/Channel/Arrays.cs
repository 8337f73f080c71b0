using System.Numerics;

namespace MirrorHop.Channel;

/// <summary>Uniform linear arrays, with phases referred to the centre.</summary>
internal static class Arrays
{
    /// <summary>s[m] = exp(−jπ (m − (M−1)/2) u·t) / √M.</summary>
    public static Complex Signature(int m, int antennas, double axis) =>
        Complex.FromPolarCoordinates(1 / Math.Sqrt(antennas), -Math.PI * (m - (antennas - 1) / 2.0) * axis);

    /// <summary>
    /// The mean of exp(jπ (m − (M−1)/2) x) over m, which is real: sin(Mπx/2) / (M sin(πx/2)). It is the inner product
    /// of two signatures whose u·t differ by x.
    /// </summary>
    public static double Dirichlet(double x, int count)
    {
        // Reducing to the nearest lobe keeps the quotient accurate where both sines vanish.
        double lobe = Math.Round(x / 2),
            angle = Math.PI * (x / 2 - lobe);
        double value = Math.Abs(angle) < 1e-13 ? 1 : Math.Sin(count * angle) / (count * Math.Sin(angle));
        return ((long)lobe & (count - 1) & 1) == 0 ? value : -value;
    }
}
