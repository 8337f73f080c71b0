using System.Numerics;
using MirrorHop.Channel.Tracing;

namespace MirrorHop.Channel;

/// <summary>
/// One way for a wave to get from a site (a surface, or the base station) to a node, whatever their antennas are.
/// Between isotropic antennas its amplitude is α = λ/(4πd) · w.
/// </summary>
/// <param name="LengthM">d.</param>
/// <param name="Transmission">w: every loss but free space's, and the carrier's phase exp(j2πd/λ).</param>
/// <param name="Departure">Points along the ray as it leaves the site. Its length does not matter.</param>
/// <param name="Arrival">Points back along the ray from the node. Its length does not matter.</param>
internal readonly record struct Ray(double LengthM, Complex Transmission, Point Departure, Point Arrival)
{
    /// <summary>Null for the straight ray, and for an imported one, whose way is not known.</summary>
    public Bounce? Bounce { get; init; }

    /// <summary>Whether it runs straight from the site to the node, through any walls on the way.</summary>
    public bool IsStraight { get; private init; }

    /// <summary>|α|, but for the factor λ/4π that all rays share.</summary>
    public double Strength => Transmission.Magnitude / LengthM;

    public static Ray Straight(Point site, Point node, Complex transmission)
    {
        Point departure = node.Minus(site);
        return new(departure.Length, transmission, departure, site.Minus(node)) { IsStraight = true };
    }
}
