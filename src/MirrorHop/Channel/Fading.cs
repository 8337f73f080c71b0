using System.Numerics;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>One draw of the geometric Rician model, with the factor K and R scattered rays a link.</summary>
/// <remarks>
/// <code>
/// each of a link's own rays    α · √(K / (K + 1))
/// each scattered ray           CN(0, |α of the strongest|² / ((K + 1) R)), at the strongest's length
/// </code>
/// A scattered ray leaves and arrives in uniform directions, and leaves a surface by its front. Each link has a random
/// stream of its own, so it fades alike whenever and on whichever thread it is traced.
/// </remarks>
/// <param name="scenario">A room that fades.</param>
/// <param name="key">Tells this draw from all others.</param>
internal sealed class Fading(Scenario scenario, long key)
{
    /// <summary>A scattered ray is never so flat against a surface that it would not count as in front.</summary>
    private const double LeastCosine = 1000 * Bearing.InPlane;

    private readonly double factor = Math.Pow(10, scenario.Uncertainty.RicianKDb!.Value / 10);
    private readonly int scatteredRays = scenario.Uncertainty.ScatteredRays;

    /// <summary>The rays that a link of this many has in every draw of a room, whether or not that fades.</summary>
    public static int RaysInADraw(int rays, Uncertainty uncertainty) =>
        rays > 0 && uncertainty.Fades ? rays + uncertainty.ScatteredRays : rays;

    /// <summary>A link to the base station or a user, as it is in this draw.</summary>
    public Link OfNetwork(Link link, Aperture site, Aperture node) =>
        Faded(link, site, node, new(key, NumberOf(site), NumberOf(node)));

    /// <summary>
    /// The same for an eavesdropper, which has its victim's id. Each of its positions fades by itself.
    /// </summary>
    public Link OfEavesdropper(Link link, Aperture site, Aperture node)
    {
        Point at = node.Position;
        var random = new SeededRandom(key, NumberOf(site), NumberOf(node), Bits(at.X), Bits(at.Y), Bits(at.Z));
        return Faded(link, site, node, random);

        static long Bits(double coordinate) => BitConverter.DoubleToInt64Bits(coordinate);
    }

    private static long NumberOf(Aperture node) => ((long)node.Id.Kind << 32) + node.Id.Index;

    /// <summary>On a sphere, the cosine from any axis is uniform (Archimedes' hat-box theorem).</summary>
    private static Point RandomDirection(Aperture from, SeededRandom random)
    {
        bool hasFrontOnly = from.Id.Kind == NodeKind.Surface;
        double cosine = hasFrontOnly ? Math.Max(LeastCosine, random.NextDouble()) : 2 * random.NextDouble() - 1;
        double sine = Math.Sqrt(1 - cosine * cosine);
        var (up, along) = double.SinCosPi(2 * random.NextDouble());
        return from.Frame.DirectionOf(new(Distance: 1, cosine, sine * along, sine * up));
    }

    /// <summary>Its main ray stays the one that it was, since both ends aim as they would without fading.</summary>
    private Link Faded(Link link, Aperture site, Aperture node, SeededRandom random)
    {
        if (link.MainTraced is not { } strongest)
            return link;

        // The real and the imaginary part each carry half of a ray's power.
        double sigma = strongest.Transmission.Magnitude / Math.Sqrt(2 * (factor + 1) * scatteredRays);
        var scattered = new Ray[scatteredRays];
        for (int i = 0; i < scattered.Length; i++)
        {
            var transmission = new Complex(sigma * random.NextNormal(), sigma * random.NextNormal());
            Point departure = RandomDirection(site, random);
            Point arrival = RandomDirection(node, random);
            scattered[i] = new(strongest.LengthM, transmission, departure, arrival);
        }
        LinkRay[] seen = Array.ConvertAll(scattered, ray => LinkRay.Of(site, node, ray, scenario)!.Value);
        return link.ScaledAndJoinedBy(Math.Sqrt(factor / (factor + 1)), scattered, seen);
    }
}
