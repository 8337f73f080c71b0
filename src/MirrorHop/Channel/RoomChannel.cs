using System.Numerics;
using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>
/// A room's physics: its nodes, the links between them and its surfaces' beams. Every figure source starts from this.
/// Surfaces n and users k count from 0 here.
/// </summary>
internal sealed class RoomChannel
{
    private readonly IRayTracer tracer;

    /// <summary>[user]: where the surfaces take it to be; null if they are right.</summary>
    private readonly Aperture[]? aimedAt;

    /// <summary>Null but in a draw of a room that fades.</summary>
    private readonly Fading? fading;

    /// <summary>For a valid scenario.</summary>
    public RoomChannel(Scenario scenario)
        : this(scenario, IRayTracer.For(scenario)) { }

    public RoomChannel(Scenario scenario, IRayTracer tracer)
    {
        this.tracer = tracer;
        Scenario = scenario;
        NoiseScale = Decibels.ToAmplitude(scenario.Radio.TransmitPowerDbm - scenario.Radio.NoiseDbm);
        Band = Subcarrier.AllOf(scenario.Radio);
        BaseStation = Aperture.OfBaseStation(scenario);
        Surfaces = [.. scenario.Surfaces.Select((_, n) => Aperture.OfSurface(scenario, n))];
        Users = [.. scenario.Users.Select((_, k) => Aperture.OfUser(scenario, k))];
        Crowd = Crowd.StandingIn(scenario);
        Feeds = [.. Surfaces.Select(FeedOf)];
        Beams = [.. Surfaces.Select((_, n) => BeamOf(n, written: null))];
    }

    private RoomChannel(RoomChannel written, RoomState state)
    {
        tracer = written.tracer;
        Scenario = written.Scenario;
        NoiseScale = written.NoiseScale;
        Band = written.Band;
        BaseStation = written.BaseStation;
        Surfaces = written.Surfaces;

        // A shadow can make another of a feed's rays the strongest, and the surface then steers from that one.
        bool hasBystanders = state.Bystanders.Length > 0;
        Crowd = hasBystanders ? written.Crowd.With(state.Bystanders) : written.Crowd;
        Feeds = hasBystanders ? [.. Surfaces.Select(FeedOf)] : written.Feeds;
        Beams = hasBystanders ? [.. written.Beams.Select((beam, n) => BeamOf(n, beam))] : written.Beams;
        fading = state.Fading;
        if (fading is not null)
            Feeds = [.. Feeds.Zip(Surfaces, (feed, surface) => fading.OfNetwork(feed, surface, BaseStation))];
        Users = [.. written.Users.Zip(state.Users, (user, position) => user.At(position))];
        aimedAt = state.Aims is null ? null : [.. Users.Zip(state.Aims, (user, position) => user.At(position))];
        ChannelError = state.ChannelError;
    }

    /// <summary>The room as it is written, even in a draw.</summary>
    public Scenario Scenario { get; }

    public IReadOnlyList<Subcarrier> Band { get; }

    public Aperture BaseStation { get; }

    public IReadOnlyList<Aperture> Surfaces { get; }

    public IReadOnlyList<Aperture> Users { get; }

    /// <summary>[surface]: its link to the base station.</summary>
    public IReadOnlyList<Link> Feeds { get; }

    /// <summary>[surface].</summary>
    public IReadOnlyList<SurfaceBeam> Beams { get; }

    /// <inheritdoc cref="RoomState.ChannelError"/>
    public ComplexMatrix? ChannelError { get; }

    /// <summary>Those who stand still, and in a draw those who stand at random too.</summary>
    public Crowd Crowd { get; }

    public Walls Walls => field ??= Walls.Of(Scenario);

    public IRayTracer Tracer => tracer;

    /// <summary>Whether no link has more than one ray, in any draw.</summary>
    public bool HasOneRayALink => tracer.HasOneRayALink && !Scenario.Uncertainty.Fades;

    /// <summary>[pointing]: the surfaces, then the base station if the direct path is on.</summary>
    public IReadOnlyList<Aperture> Sites =>
        field ??= Scenario.Propagation.DirectPath ? [.. Surfaces, BaseStation] : Surfaces;

    /// <summary>√(Pt/σ²). Gains that are scaled by this make the transmit power and the noise both 1.</summary>
    public double NoiseScale { get; }

    /// <summary>See <see cref="Remember"/>.</summary>
    public BeamMemo? Memo
    {
        get => Beams is [var first, ..] ? first.Memo : null;
        private set
        {
            foreach (SurfaceBeam beam in Beams)
                beam.Memo = value;
        }
    }

    /// <summary>[user][path], with path 0 the direct one, whether or not that is on.</summary>
    private Link[][] UserLinks => field ??= [.. Users.Select(TraceEveryPath)];

    /// <summary>The same room in one draw.</summary>
    public RoomChannel InState(RoomState state) => new(this, state);

    /// <summary>
    /// Has the surfaces' sums remembered, in this room and in its draws, until the result is disposed.
    /// </summary>
    public IDisposable Remember(BeamMemo? memo)
    {
        var loan = new MemoLoan(this, Memo);
        Memo = memo;
        return loan;
    }

    /// <summary>Whether the links from all sites to a point are known. Only imported rays leave some unknown.</summary>
    public bool Reaches(Point point) => tracer is not ImportedTracer || Sites.All(site => tracer.Knows(site, point));

    /// <summary>The link to any receiver. In a draw it fades as an eavesdropper's does, and not as a user's.</summary>
    public Link Between(Aperture site, Aperture node)
    {
        Link link = Unfaded(site, node);
        return fading?.OfEavesdropper(link, site, node) ?? link;
    }

    public Link FromSurface(int n, Aperture node) => Between(Surfaces[n], node);

    public Link FromBaseStation(Aperture node) => Between(BaseStation, node);

    /// <summary>
    /// The last hop of a path to user k: from a surface, numbered from 1, or from the base station for 0.
    /// </summary>
    public Link ToUser(int k, int path) => UserLinks[k][path];

    /// <summary>[user]: where surface n aims to serve each.</summary>
    public Bearing[] AimsOf(int n)
    {
        IEnumerable<Link> links = aimedAt?.Select(aim => Unfaded(Surfaces[n], aim))
            ?? UserLinks.Select(all => all[n + 1]);
        return [.. links.Select(link => link.Main.AtSite)];
    }

    /// <summary>
    /// Whether a path reaches user k. If a draw blocks a user's own path, the user gets nothing and its surface is
    /// idle.
    /// </summary>
    public bool Serves(int k, int path) => PathGain(k, path) > 0;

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
        return ComplexMatrix.SquaredMagnitude(gain);
    }

    private Link Unfaded(Aperture site, Aperture node) => Link.Of(site, node, RaysBetween(site, node), Scenario);

    private Ray[] RaysBetween(Aperture site, Aperture node) =>
        Crowd.Shadow(tracer.Trace(site, node), site.Position, node.Position);

    /// <summary>
    /// The engines lay out their tables by a feed's rays, once for all draws. People at random change which rays are
    /// too weak to count, so with them every ray keeps its place.
    /// </summary>
    private Link FeedOf(Aperture surface) =>
        Link.Of(
            surface,
            BaseStation,
            RaysBetween(surface, BaseStation),
            Scenario,
            keepsPlaces: Scenario.Uncertainty.People > 0
        );

    private SurfaceBeam BeamOf(int n, SurfaceBeam? written) =>
        new(Scenario, n, Surfaces[n].Elements, Feeds[n].Main.AtSite, written);

    private Link[] TraceEveryPath(Aperture user)
    {
        Link From(Aperture site)
        {
            Link link = Unfaded(site, user);
            return fading?.OfNetwork(link, site, user) ?? link;
        }
        return [From(BaseStation), .. Surfaces.Select(From)];
    }

    private sealed class MemoLoan(RoomChannel room, BeamMemo? before) : IDisposable
    {
        public void Dispose() => room.Memo = before;
    }
}
