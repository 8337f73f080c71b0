using System.Numerics;

namespace MirrorHop.Channel;

/// <summary>A ray as the two ends of its link see it.</summary>
/// <param name="Gain">g: its amplitude if both ends point along it.</param>
/// <param name="AtSite">The direction u in which it leaves the site, and its length.</param>
/// <param name="AtNode">The direction u′ that points back along it from the node, and its length.</param>
internal readonly record struct LinkRay(Complex Gain, Bearing AtSite, Bearing AtNode);

/// <summary>The rays from a site (a surface, or the base station for the direct path) to a node.</summary>
/// <param name="Rays">All of them; perhaps none.</param>
/// <param name="Main">
/// The ray along which both ends point: the strongest, or the straight line with no gain if there is none.
/// </param>
internal sealed record Link(LinkRay[] Rays, LinkRay Main)
{
    /// <summary>Rays within this share of each other are equally strong, and the first is taken.</summary>
    private const double Tie = 1e-9;

    /// <summary>
    /// A surface's link. Each ray in front of it has the gain √(M A κ / 4π) / d · w, for a node with M antennas and a
    /// surface of area A. κ is u·n with the projected area, and 1 without.
    /// </summary>
    public static Link FromSurface(Aperture surface, Aperture node, Ray[] rays, Scenario scenario)
    {
        double side = surface.Elements.SideM(scenario.Radio.WavelengthM);
        Ray[] inFront = Array.FindAll(rays, ray => surface.Frame.BearingOf(ray.Departure).InFront);
        return Between(surface, node, inFront, FreeSpaceGain);

        double FreeSpaceGain(Bearing atSite)
        {
            double kappa = scenario.Propagation.ProjectedArea ? atSite.Normal : 1;
            return side * Math.Sqrt(node.Elements.Count * kappa / (4 * Math.PI)) / atSite.Distance;
        }
    }

    /// <summary>The direct path. Each ray has the gain λ √(M_base M) / (4πd) · w.</summary>
    public static Link FromBaseStation(Aperture station, Aperture node, Ray[] rays, Scenario scenario)
    {
        double arrayGain = Math.Sqrt((double)station.Elements.Count * node.Elements.Count);
        double wavelength = scenario.Radio.WavelengthM;
        return Between(station, node, rays, atSite => wavelength * arrayGain / (4 * Math.PI * atSite.Distance));
    }

    private static Link Between(Aperture site, Aperture node, Ray[] rays, Func<Bearing, double> freeSpaceGain)
    {
        if (rays.Length == 0)
            return new([], new(Gain: 0, site.Frame.BearingTo(node.Position), node.Frame.BearingTo(site.Position)));

        var seen = new LinkRay[rays.Length];
        int strongest = 0;
        for (int i = 0; i < rays.Length; i++)
        {
            Ray ray = rays[i];
            Bearing atSite = site.Frame.BearingOf(ray.Departure) with { Distance = ray.LengthM };
            Bearing atNode = node.Frame.BearingOf(ray.Arrival) with { Distance = ray.LengthM };
            seen[i] = new(freeSpaceGain(atSite) * ray.Transmission, atSite, atNode);
            if (i > 0 && ray.Strength > rays[strongest].Strength * (1 + Tie))
                strongest = i;
        }
        return new(seen, seen[strongest]);
    }
}
