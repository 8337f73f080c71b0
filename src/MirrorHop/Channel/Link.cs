using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>A ray as the two ends of its link see it.</summary>
/// <param name="Gain">g: its amplitude at the carrier if both ends point along it, with their antennas' gains.</param>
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
        double kappa = isSurface && scenario.Propagation.ProjectedArea ? atSite.Normal : 1;
        double gainAtAMetre = Math.Sqrt(kappa) * HeadOnGainAtAMetre(site, node, scenario.Radio.WavelengthM);
        double antennas = (site.Gain?.Amplitude(atSite) ?? 1) * (node.Gain?.Amplitude(atNode) ?? 1);
        return new(antennas * gainAtAMetre / atNode.Distance * ray.Transmission, atSite, atNode);
    }

    /// <summary>
    /// For a node with M antennas: √(M A / 4π) from a surface of area A, and λ √(M_base M) / 4π directly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double HeadOnGainAtAMetre(Aperture site, Aperture node, double wavelengthM) =>
        site.Id.Kind == NodeKind.Surface
            ? site.Elements.SideM(wavelengthM) * Math.Sqrt(node.Elements.Count / (4 * Math.PI))
            : wavelengthM * Math.Sqrt((double)site.Elements.Count * node.Elements.Count) / (4 * Math.PI);
}

/// <summary>The rays from a site (a surface, or the base station for the direct path) to a node.</summary>
/// <param name="Rays">Those that count; perhaps none.</param>
/// <param name="Main">The ray along which both ends point: the strongest, or <see cref="LinkRay.None"/>.</param>
internal sealed record Link(LinkRay[] Rays, LinkRay Main)
{
    /// <summary>Rays within this share of each other are equally strong, and the first is taken.</summary>
    private const double Tie = 1e-9;

    /// <summary>[ray]: the same rays as the tracer gave them.</summary>
    public Ray[] Traced { get; private init; } = [];

    /// <summary>The main ray as the tracer gave it; null if the link has no ray.</summary>
    public Ray? MainTraced => Rays is [] ? null : Traced[Array.IndexOf(Rays, Main)];

    /// <summary>
    /// The same link with its amplitudes scaled, and with further rays that never become its main one.
    /// </summary>
    /// <param name="scale">For the rays that it has.</param>
    /// <param name="traced">The further rays.</param>
    /// <param name="seen">The same, as its ends see them.</param>
    public Link ScaledAndJoinedBy(double scale, Ray[] traced, LinkRay[] seen)
    {
        LinkRay Scaled(LinkRay ray) => ray with { Gain = scale * ray.Gain };
        return new([.. Rays.Select(Scaled), .. seen], Scaled(Main))
        {
            Traced = [.. Traced.Select(ray => ray with { Transmission = scale * ray.Transmission }), .. traced],
        };
    }

    /// <summary>Rays behind a surface are left out, and then those too far below the strongest.</summary>
    /// <param name="site">Where they start.</param>
    /// <param name="node">Where they end.</param>
    /// <param name="rays">All that the tracer found.</param>
    /// <param name="scenario">The room.</param>
    /// <param name="keepsPlaces">Whether a ray that is too weak keeps its place in the list, with no gain.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Link Of(Aperture site, Aperture node, Ray[] rays, Scenario scenario, bool keepsPlaces = false)
    {
        if (rays is [])
            return new([], LinkRay.None(site, node));
        var seen = new LinkRay[rays.Length];
        Span<double> strengths = rays.Length <= 64 ? stackalloc double[rays.Length] : new double[rays.Length];
        double highest = 0;
        for (int i = 0; i < rays.Length; i++)
        {
            LinkRay? ray = LinkRay.Of(site, node, rays[i], scenario);
            seen[i] = ray ?? default;
            strengths[i] = ray is null ? -1 : rays[i].Strength;
            highest = Math.Max(highest, strengths[i]);
        }

        double weakest = rays.Length > 1 ? highest * Decibels.ToAmplitude(-scenario.Propagation.RayRangeDb) : 0;

        // Most links keep all of their rays, and so need no second list of them.
        bool keepsAll = true;
        foreach (double strength in strengths)
            keepsAll &= strength >= 0 && strength * (1 + Tie) >= weakest;
        Ray[] traced = keepsAll ? rays : new Ray[rays.Length];
        LinkRay? main = null;
        int count = 0;
        for (int i = 0; i < rays.Length; i++)
        {
            bool isTooWeak = strengths[i] * (1 + Tie) < weakest;
            if (strengths[i] < 0 || (isTooWeak && !keepsPlaces))
                continue;
            if (strengths[i] * (1 + Tie) >= highest)
                main ??= seen[i];
            if (!keepsAll)
                traced[count] = isTooWeak ? rays[i] with { Transmission = 0 } : rays[i];
            seen[count++] = isTooWeak ? seen[i] with { Gain = 0 } : seen[i];
        }
        Array.Resize(ref seen, count);
        Array.Resize(ref traced, count);
        return new(seen, main ?? LinkRay.None(site, node)) { Traced = traced };
    }
}
