using System.Numerics;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>
/// A room's physics: its nodes, the links between them and its surfaces' beams. Every figure source starts from this.
/// Surfaces n and users k count from 0 here.
/// </summary>
internal sealed class RoomChannel
{
    private readonly IRayTracer tracer;

    /// <summary>For a valid scenario.</summary>
    public RoomChannel(Scenario scenario)
        : this(scenario, new StraightLineTracer(scenario)) { }

    public RoomChannel(Scenario scenario, IRayTracer tracer)
    {
        this.tracer = tracer;
        Scenario = scenario;
        BaseStation = Aperture.OfBaseStation(scenario);
        Surfaces = [.. scenario.Surfaces.Select((_, n) => Aperture.OfSurface(scenario, n))];
        Users = [.. scenario.Users.Select((_, k) => Aperture.OfUser(scenario, k))];
        Feeds = [.. Surfaces.Select((_, n) => FromSurface(n, BaseStation))];
        Beams =
        [
            .. Surfaces.Select((surface, n) => new SurfaceBeam(scenario, n, surface.Elements, Feeds[n].Main.AtSite)),
        ];
    }

    public Scenario Scenario { get; }

    public Aperture BaseStation { get; }

    public IReadOnlyList<Aperture> Surfaces { get; }

    public IReadOnlyList<Aperture> Users { get; }

    /// <summary>[surface]: its link to the base station.</summary>
    public IReadOnlyList<Link> Feeds { get; }

    /// <summary>[surface].</summary>
    public IReadOnlyList<SurfaceBeam> Beams { get; }

    public bool HasOneRayALink => tracer.HasOneRayALink;

    /// <summary>√(Pt/σ²). Gains that are scaled by this make the transmit power and the noise both 1.</summary>
    public double NoiseScale => Decibels.ToAmplitude(Scenario.Radio.TransmitPowerDbm - Scenario.Radio.NoiseDbm);

    /// <summary>[user][path], with path 0 the direct one, whether or not that is on.</summary>
    private Link[][] UserLinks => field ??= [.. Users.Select(TraceEveryPath)];

    public Link FromSurface(int n, Aperture node) =>
        Link.FromSurface(Surfaces[n], node, tracer.Trace(Surfaces[n], node), Scenario);

    public Link FromBaseStation(Aperture node) =>
        Link.FromBaseStation(BaseStation, node, tracer.Trace(BaseStation, node), Scenario);

    /// <summary>
    /// The last hop of a path to user k: from a surface, numbered from 1, or from the base station for 0.
    /// </summary>
    public Link ToUser(int k, int path) => UserLinks[k][path];

    /// <summary>[user]: where surface n aims to serve each.</summary>
    public Bearing[] AimsOf(int n) => [.. UserLinks.Select(links => links[n + 1].Main.AtSite)];

    /// <summary>
    /// g(surface, base station) · g(surface, receiver) · 10^(−loss/20): all of a path but the beam F.
    /// </summary>
    public Complex Cascade(int n, Complex feedGain, Complex onwardGain) =>
        feedGain * onwardGain * Decibels.ToAmplitude(-Scenario.Surfaces[n].LossDb);

    /// <summary>
    /// The power gain of a path's main rays for a perfect beam. Zero means that it cannot serve the user.
    /// </summary>
    public double PathGain(int k, int path)
    {
        if (path == 0 && !Scenario.Propagation.DirectPath)
            return 0;
        Complex lastHop = ToUser(k, path).Main.Gain;
        Complex gain = path == 0 ? lastHop : Cascade(path - 1, Feeds[path - 1].Main.Gain, lastHop);
        return Math.Pow(gain.Magnitude, 2);
    }

    private Link[] TraceEveryPath(Aperture user) =>
        [FromBaseStation(user), .. Surfaces.Select((_, n) => FromSurface(n, user))];
}
