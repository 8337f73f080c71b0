using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>A ray as the two ends of its link see it.</summary>
/// <param name="Gain">g: its amplitude if both ends point along it.</param>
/// <param name="AtSite">The direction u in which it leaves the site, and its length.</param>
/// <param name="AtNode">The direction u′ that points back along it from the node, and its length.</param>
internal readonly record struct LinkRay(Complex Gain, Bearing AtSite, Bearing AtNode)
{
    /// <summary>The straight line with no gain, along which both ends point if a link has no ray.</summary>
    public static LinkRay None(Aperture site, Aperture node) =>
        new(Gain: 0, site.Frame.BearingTo(node.Position), node.Frame.BearingTo(site.Position));

    /// <summary>Null for a ray that does not leave the front of a surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LinkRay? Of(Aperture site, Aperture node, in Ray ray, Scenario scenario)
    {
        Bearing atSite = site.Frame.BearingOf(ray.Departure) with { Distance = ray.LengthM };
        bool isSurface = site.Id.Kind == NodeKind.Surface;
        if (isSurface && !atSite.InFront)
            return null;

        Bearing atNode = node.Frame.BearingOf(ray.Arrival) with { Distance = Math.Max(ray.LengthM, Point.SameSpotM) };
        double gainAtAMetre = isSurface ? SurfaceGain(site, node, atSite, scenario) : DirectGain(site, node, scenario);
        return new(gainAtAMetre / atNode.Distance * ray.Transmission, atSite, atNode);
    }

    /// <summary>
    /// √(M A κ / 4π), for a node with M antennas and a surface of area A. κ is u·n with the projected area, and 1
    /// without.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SurfaceGain(Aperture surface, Aperture node, in Bearing atSite, Scenario scenario)
    {
        double kappa = scenario.Propagation.ProjectedArea ? atSite.Normal : 1;
        return surface.Elements.SideM(scenario.Radio.WavelengthM)
            * Math.Sqrt(node.Elements.Count * kappa / (4 * Math.PI));
    }

    /// <summary>λ √(M_base M) / 4π.</summary>
    private static double DirectGain(Aperture station, Aperture node, Scenario scenario) =>
        scenario.Radio.WavelengthM * Math.Sqrt((double)station.Elements.Count * node.Elements.Count) / (4 * Math.PI);
}

/// <summary>The rays from a site (a surface, or the base station for the direct path) to a node.</summary>
/// <param name="Rays">All of them; perhaps none.</param>
/// <param name="Main">The ray along which both ends point: the strongest, or <see cref="LinkRay.None"/>.</param>
internal sealed record Link(LinkRay[] Rays, LinkRay Main)
{
    /// <summary>Rays within this share of each other are equally strong, and the first is taken.</summary>
    private const double Tie = 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Link Of(Aperture site, Aperture node, Ray[] rays, Scenario scenario)
    {
        var seen = new LinkRay[rays.Length];
        int count = 0;
        int strongest = 0;
        double highest = double.NegativeInfinity;
        foreach (Ray ray in rays)
        {
            if (LinkRay.Of(site, node, ray, scenario) is not { } linkRay)
                continue;
            if (ray.Strength > highest * (1 + Tie))
                (strongest, highest) = (count, ray.Strength);
            seen[count++] = linkRay;
        }
        return count == 0
            ? new([], LinkRay.None(site, node))
            : new(count == seen.Length ? seen : seen[..count], seen[strongest]);
    }
}
