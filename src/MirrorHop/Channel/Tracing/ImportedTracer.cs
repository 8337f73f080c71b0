using System.Numerics;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.Tracing;

/// <summary>
/// A ray tracer's rays. A link takes those of the nearest traced pair, moved to where its node stands.
/// </summary>
internal sealed class ImportedTracer : IRayTracer
{
    private readonly Scenario scenario;
    private readonly RayCache cache;
    private readonly Point[] sites;

    /// <summary>
    /// [site]: the surfaces, then the base station. It is replaced if a node stands outside its cover.
    /// </summary>
    private volatile SitePairs[] pairs;

    private RayFinding[]? findings;

    public ImportedTracer(Scenario scenario, Work? work = null)
    {
        this.scenario = scenario;
        cache = RayCache.Of(scenario.Propagation.Rays!);
        sites = [.. scenario.Surfaces.Select(surface => surface.Position), scenario.BaseStation.Position];
        pairs = cache.Load(sites, Cover.NeededBy(scenario), work ?? new(Threads: 1));
    }

    public bool HasOneRayALink => false;

    /// <summary>Every pair that the room can use.</summary>
    public IEnumerable<TracedPair> Pairs => pairs.SelectMany(ofSite => ofSite.All);

    /// <summary>
    /// Whether a room's figures can depend on two rules for tables of rays: that a repeated ray counts once, and that
    /// a straight ray is recognised through the table's rounding. Figures stored without those rules are then wrong.
    /// </summary>
    public static bool NeedsMending(Scenario scenario)
    {
        if (scenario.Propagation.Rays is null)
            return false;

        // The cache may hold more pairs than this room can use, for the sake of other rooms.
        var cover = Cover.NeededBy(scenario);
        IEnumerable<TracedPair> usable = new ImportedTracer(scenario).Pairs.Where(pair => cover.Holds(pair.AtNode));
        return usable.Any(pair => pair.Repeats > 0 || pair.NeedsRounding);
    }

    /// <summary>What the straight rays of the room's pairs show to be wrong with the table, in one respect.</summary>
    public RayFinding? Finding(RayProblem problem) =>
        Array.Find(findings ??= CheckStraightRays(), finding => finding.Problem == problem);

    public bool Knows(Aperture site, Point node) => Nearest(site, node) is not null;

    public Ray[] Trace(Aperture site, Aperture node)
    {
        if (Nearest(site, node.Position) is not { } pair)
            return [];
        double shadowing = Decibels.ToAmplitude(-scenario.ShadowingDb?.Invoke(site.Id, node.Id) ?? 0);
        var rays = new Ray[pair.Rays.Length];
        for (int i = 0; i < rays.Length; i++)
        {
            Ray ray = Moved(pair.Rays[i], pair, site.Position, node.Position);
            rays[i] = ray with { Transmission = shadowing * ray.Transmission };
        }
        return rays;
    }

    private RayFinding[] CheckStraightRays()
    {
        double carrierGhz = scenario.Radio.FrequencyGhz;
        var straight = new StraightRays(Pairs.Select(pair => pair.Candidate).OfType<StraightCandidate>());
        return straight.Check(carrierGhz, $"the scenario's {NumberText.Exact(carrierGhz)} GHz");
    }

    private TracedPair? Nearest(Aperture site, Point node)
    {
        int index = site.Id.Kind == NodeKind.Surface ? site.Id.Index : sites.Length - 1;
        double reach = scenario.Propagation.ReachM;
        if (!pairs[index].Cover.Holds(node, reach))
            pairs = cache.Load(sites, Cover.Everywhere, new(Threads: 1));
        return pairs[index].Nearest(node, reach);
    }

    /// <summary>
    /// The straight ray is traced anew, with its loss. Any other keeps its directions and its amplitude, and grows by
    /// −u′·Δ for a node that is Δ from the traced point.
    /// </summary>
    private Ray Moved(in ImportedRay ray, TracedPair pair, Point site, Point node)
    {
        double wavelength = scenario.Radio.WavelengthM;

        // A Ray's transmission leaves out the free-space factor λ/4πd.
        Complex perMetre = ray.Amplitude * (4 * Math.PI / wavelength);
        if (ray.IsStraight)
        {
            double traced = pair.DistanceM;
            double added = node.Minus(site).Length - traced;
            return Ray.Straight(site, node, perMetre * traced * Trigonometry.Phasor(added / wavelength));
        }
        double growth = -ray.Arrival.Dot(node.Minus(pair.AtNode));
        double length = Math.Max(ray.LengthM + growth, Point.SameSpotM);
        return new(length, perMetre * length * Trigonometry.Phasor(growth / wavelength), ray.Departure, ray.Arrival);
    }
}
