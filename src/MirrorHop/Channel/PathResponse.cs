using System.Numerics;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>
/// An estimate of one path's rate across the band, if it had an equal part of the power and no interference. Waves are
/// plane, and the base station points along the main ray at each subcarrier.
/// </summary>
/// <remarks>
/// At the frequency ρf every phase grows by the factor ρ, and no phase shifter follows it. So beams squint, and rays of
/// different lengths fade in and out.
/// </remarks>
internal sealed class PathResponse
{
    private const int MostRoutes = 8;

    /// <summary>A route with less than this of the strongest's amplitude, 40 dB down, is left out.</summary>
    private const double WeakestShare = 0.01;

    // The subcarriers that stand for the whole band: so many for each ripple of the response, within limits.
    private const int SamplesARipple = 8;
    private const int FewestSamples = 32;
    private const int MostSamples = 1024;

    private readonly RoomChannel channel;
    private readonly ElementGrid combiner;
    private readonly double snr;
    private readonly Route main;
    private readonly Route[] routes;
    private readonly double wholeBandRate;

    /// <summary>For user k, from 0, and a path that can serve it.</summary>
    public PathResponse(RoomChannel channel, int k, int path)
    {
        this.channel = channel;
        User = k + 1;
        Path = path;
        combiner = channel.Users[k].Elements;
        snr = Math.Pow(channel.NoiseScale, 2) * channel.PathGain(k, path) / channel.Users.Count;

        Link onward = channel.ToUser(k, path);
        Link? feed = path == 0 ? null : channel.Feeds[path - 1];
        main = new(feed?.Main, onward.Main);
        routes = channel.Tracer.HasOneRayALink ? [main] : StrongestRoutes(feed, onward);
        wholeBandRate = RateOver((int)Math.Clamp(Math.Ceiling(SamplesARipple * Ripples()), FewestSamples, MostSamples));
    }

    /// <summary>From 1.</summary>
    public int User { get; }

    /// <summary>The surface, from 1, or 0 for the direct path.</summary>
    public int Path { get; }

    /// <summary>The time between the first and the last of the rays that count; 0 if there is only one.</summary>
    public double DelaySpreadNs =>
        1e9 * (routes.Max(route => route.LengthM) - routes.Min(route => route.LengthM)) / Radio.SpeedOfLight;

    private ElementGrid? Surface => Path == 0 ? null : channel.Surfaces[Path - 1].Elements;

    /// <summary>
    /// How far the rate on this many subcarriers is above that of the whole band, as a share of the larger of the two.
    /// </summary>
    public double ErrorWith(int subcarriers)
    {
        double rate = RateOver(subcarriers);
        return rate == wholeBandRate ? 0 : (rate - wholeBandRate) / Math.Max(rate, wholeBandRate);
    }

    private static IEnumerable<LinkRay> Loudest(Link link, ElementGrid antennas) =>
        link
            .Rays.OrderByDescending(ray =>
                ray.Gain.Magnitude * Math.Abs(antennas.Overlap(ray.AtNode, link.Main.AtNode))
            )
            .Take(MostRoutes);

    private Route[] StrongestRoutes(Link? feed, Link onward)
    {
        LinkRay?[] incoming = feed is null ? [null] : [.. Loudest(feed, channel.BaseStation.Elements)];
        IEnumerable<Route> all = Loudest(onward, combiner).SelectMany(_ => incoming, (ray, fed) => new Route(fed, ray));

        double Strength(Route route) => AmplitudeOf(route, Subcarrier.Carrier).Magnitude;
        Route[] strongest = [.. all.Append(main).Distinct().OrderByDescending(Strength).Take(MostRoutes)];
        return Array.FindAll(strongest, route => Strength(route) >= WeakestShare * Strength(strongest[0]));
    }

    /// <summary>The bandwidth times the spread of delays, between the routes and across the apertures.</summary>
    private double Ripples()
    {
        double wavelengths = combiner.ExtentAlong(main.Onward.AtNode.Axis, main.Onward.AtNode.Up);
        if (Surface is { } surface)
            wavelengths += surface.ExtentAlong(main.TurnAlongRows, main.TurnAlongColumns);
        Radio radio = channel.Scenario.Radio;
        return radio.BandwidthGhz * (DelaySpreadNs + wavelengths / radio.FrequencyGhz);
    }

    private double RateOver(int subcarriers)
    {
        double sum = 0;
        foreach (Subcarrier subcarrier in Subcarrier.AllOf(channel.Scenario.Radio with { Subcarriers = subcarriers }))
        {
            Complex amplitude = 0;
            foreach (Route route in routes)
                amplitude += AmplitudeOf(route, subcarrier);
            sum += Shannon.Nats(snr * ComplexMatrix.SquaredMagnitude(amplitude));
        }
        return sum / subcarriers;
    }

    /// <summary>Relative to the main route's at the carrier.</summary>
    private Complex AmplitudeOf(Route route, Subcarrier subcarrier)
    {
        double ratio = subcarrier.Ratio;
        double beams = combiner.Overlap(subcarrier.Apparent(route.Onward.AtNode), main.Onward.AtNode);
        if (Surface is { } surface)
        {
            double alongRows = ratio * route.TurnAlongRows - main.TurnAlongRows;
            beams *= surface.ArrayFactor(alongRows, ratio * route.TurnAlongColumns - main.TurnAlongColumns);
        }
        if (route == main)
            return beams;

        Bearing departure = subcarrier.Apparent(route.AtBaseStation);
        beams *= channel.BaseStation.Elements.Overlap(departure, subcarrier.Apparent(main.AtBaseStation));
        Complex delay = Trigonometry.Phasor((route.LengthM - main.LengthM) * subcarrier.ExtraTurnsAMetre);
        return beams * delay * route.Gain / main.Gain;
    }

    /// <summary>One ray of each hop. The direct path has no feed.</summary>
    private sealed record Route(LinkRay? Feed, LinkRay Onward)
    {
        public Complex Gain => (Feed?.Gain ?? 1) * Onward.Gain;

        public double LengthM => (Feed?.AtSite.Distance ?? 0) + Onward.AtSite.Distance;

        public Bearing AtBaseStation => Feed?.AtNode ?? Onward.AtSite;

        /// <summary>The sum of both rays' u·t at the surface, which its phase gradient has to match.</summary>
        public double TurnAlongRows => (Feed?.AtSite.Axis ?? 0) + Onward.AtSite.Axis;

        public double TurnAlongColumns => (Feed?.AtSite.Up ?? 0) + Onward.AtSite.Up;
    }
}
