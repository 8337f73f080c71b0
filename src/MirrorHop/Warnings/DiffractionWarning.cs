using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// The model gives a ray all or nothing at a wall's edge, where a real wave bends round it. So too a narrow wall
/// reflects like a wide one. Here that changes a link which could serve a user.
/// </summary>
internal static class DiffractionWarning
{
    public const string Code = "diffraction";

    /// <summary>A change by this share of a link's strongest ray is about 1 dB.</summary>
    private const double NoticeableShare = 0.11;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (channel.Walls.All.Count == 0 || scenario.Propagation.Rays is not null)
            return null;
        Mirror[] mirrors = [.. Mirror.AllIn(scenario)];
        Finding[] findings =
        [
            .. Links(channel)
                .Select(link => WorstOn(link, scenario, mirrors))
                .OfType<Finding>()
                .Where(finding => finding.Share >= NoticeableShare),
        ];
        if (findings.MaxBy(finding => finding.Share) is not { } worst)
            return null;

        string ray = worst.Bounce is { } bounce ? $"the reflection off {bounce.Mirror.Name}" : "the straight ray";
        string others = findings.Length > 1 ? $"; edges change {Phrase.Count(findings.Length - 1, "more link")}" : "";
        return new(
            Code,
            $"{worst.Cut.Edge.InWords(channel.Walls)} cuts the first Fresnel zone of {ray} "
                + $"between {worst.Link.Site.Id} and {worst.Link.Node.Id}, "
                + $"and the model has no diffraction ({Error(worst.Cut)}{others}); move the link or "
                + $"{channel.Walls.KeyOf(worst.Cut.Edge.Wall)} clear, "
                + "or import rays that have diffraction with propagation.rays"
        )
        {
            Size = worst.Share,
        };
    }

    private static string Error(EdgeCut cut)
    {
        if (cut.Modelled == 0)
            return $"it gives no such ray, but one would arrive with a loss of about {Db(cut.Diffracted)} dB";
        string change = cut.Diffracted < cut.Modelled ? "weaker" : "stronger";
        return $"that ray would be about {Db(cut.Diffracted / cut.Modelled)} dB {change}";

        static string Db(double share) => NumberText.Fixed(Math.Abs(Decibels.OfAmplitude(share)), 0);
    }

    /// <summary>The links that serve a user, or would if an edge did not block them.</summary>
    private static IEnumerable<Ends> Links(RoomChannel channel)
    {
        IEnumerable<int> users = Enumerable.Range(0, channel.Users.Count);
        if (channel.Scenario.Propagation.DirectPath)
        {
            foreach (Aperture user in channel.Users)
                yield return new(channel.BaseStation, user);
        }
        foreach (var (n, surface) in channel.Surfaces.Index())
        {
            if (users.Any(k => channel.ToUser(k, n + 1).Rays is not []))
                yield return new(surface, channel.BaseStation);
            foreach (Aperture user in channel.Feeds[n].Rays is [] ? [] : channel.Users)
                yield return new(surface, user);
        }
    }

    private static Finding? WorstOn(Ends link, Scenario scenario, Mirror[] mirrors)
    {
        EdgeDiffraction[] rays = [.. Rays(link, scenario, mirrors).Where(ray => CanLeave(link.Site, ray))];
        double strongest = rays.Select(ray => ray.ClearStrength * ray.Modelled).DefaultIfEmpty().Max();
        return rays.Where(ray => ray.ClearStrength > NoticeableShare * strongest)
            .SelectMany(ray => ray.Cuts().Select(cut => new Finding(link, ray.Bounce, cut, ShareOf(cut, ray))))
            .MaxBy(finding => finding.Share);

        double ShareOf(EdgeCut cut, EdgeDiffraction ray)
        {
            double change = ray.ClearStrength * Math.Abs(cut.Diffracted - cut.Modelled);
            return change == 0 ? 0 : change / Math.Max(strongest, ray.ClearStrength * cut.Diffracted);
        }
    }

    /// <summary>The straight ray, and each reflection that lands on its mirror or within its zone of it.</summary>
    private static IEnumerable<EdgeDiffraction> Rays(Ends link, Scenario scenario, Mirror[] mirrors)
    {
        Point site = link.Site.Position;
        Point node = link.Node.Position;
        yield return new(scenario, mirrors, site, bounce: null, node);
        foreach (Mirror mirror in mirrors)
        {
            if (mirror.BounceOnPlane(site, node) is not { } at)
                continue;
            Point nearest = mirror.NearestTo(at);
            double detourM =
                nearest.Minus(site).Length + node.Minus(nearest).Length - mirror.ImageOf(node).Minus(site).Length;
            if (detourM < scenario.Radio.WavelengthM / 2)
                yield return new(scenario, mirrors, site, new(mirror, at), node);
        }
    }

    private static bool CanLeave(Aperture site, EdgeDiffraction ray) =>
        site.Id.Kind != NodeKind.Surface || site.Frame.BearingOf(ray.Departure).InFront;

    private sealed record Ends(Aperture Site, Aperture Node);

    /// <summary>The share is the change in the ray, against the strongest ray of its link.</summary>
    private sealed record Finding(Ends Link, Bounce? Bounce, EdgeCut Cut, double Share);
}
