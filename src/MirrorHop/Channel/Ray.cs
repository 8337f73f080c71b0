using System.Numerics;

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
    /// <summary>|α|, but for the factor λ/4π that all rays share.</summary>
    public double Strength => Transmission.Magnitude / LengthM;

    public static Ray Straight(Point site, Point node, Complex transmission)
    {
        Point departure = node.Minus(site);
        return new(departure.Length, transmission, departure, site.Minus(node));
    }
}

/// <summary>Finds the rays between a site and a node. It is called from several threads at once.</summary>
internal interface IRayTracer
{
    /// <summary>Whether no link can have more than one ray, which the vector kernel relies on.</summary>
    bool HasOneRayALink { get; }

    Ray[] Trace(Aperture site, Aperture node);

    /// <summary>The same for a tracer that <see cref="HasOneRayALink"/>, which can spare itself the array.</summary>
    Ray? TraceOnly(Aperture site, Aperture node) => Trace(site, node) is [var only] ? only : null;
}
