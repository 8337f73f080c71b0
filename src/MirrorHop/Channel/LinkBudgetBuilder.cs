using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>Works out a room's <see cref="LinkBudget"/> from the main ray of each link.</summary>
internal sealed class LinkBudgetBuilder(RoomChannel channel)
{
    /// <summary>Signatures that overlap this much cost zero-forcing 3 dB.</summary>
    private const double ConfusableOverlap = 0.7071;

    /// <summary>Summing over more elements than this would take more than a few seconds.</summary>
    private const double MostElements = 2e8;

    private readonly Scenario scenario = channel.Scenario;
    private readonly bool tracesBeams = ElementsToSum(channel) <= MostElements;

    public LinkBudget Build(Work work)
    {
        FeedBudget[] feeds = [.. Enumerable.Range(0, scenario.Surfaces.Count).Select(FeedOf)];

        int firstPath = scenario.Propagation.DirectPath ? 0 : 1;
        var paths = new PathBudget[scenario.Users.Count * scenario.Pointings];
        work.For(paths.Length, "Tracing links", TracePath);
        return new()
        {
            WavelengthM = scenario.Radio.WavelengthM,
            NoiseDbm = scenario.Radio.NoiseDbm,
            BeamsAreTraced = tracesBeams,
            Feeds = feeds,
            Paths = paths,
            Confusable = [.. ConfusablePairs().OrderByDescending(pair => pair.Overlap)],
        };

        void TracePath(int index, int worker)
        {
            var (user, offset) = Math.DivRem(index, scenario.Pointings);
            paths[index] = PathOf(user, firstPath + offset, work.Cancellation);
        }
    }

    private static double ElementsToSum(RoomChannel channel)
    {
        var summed = channel.Surfaces.Where((_, n) => channel.Beams[n].SumsOverElements);
        return channel.Users.Count * summed.Sum(surface => (double)surface.Elements.Count);
    }

    private static double Db(Complex gain) => Decibels.OfAmplitude(gain.Magnitude);

    private FeedBudget FeedOf(int n)
    {
        Aperture surface = channel.Surfaces[n];
        LinkRay feed = channel.Feeds[n].Main;
        return new()
        {
            Surface = n + 1,
            DistanceM = feed.AtNode.Distance,
            BaseStationAngleDeg = feed.AtNode.AzimuthDeg,
            SurfaceAngleDeg = feed.AtSite.AzimuthDeg,
            ElevationDeg = feed.AtSite.ElevationDeg,
            WallsDb = WallsDb(channel.Feeds[n], surface, channel.BaseStation),
            PeopleDb = PeopleDb(channel.Feeds[n], surface, channel.BaseStation),
            HopDb = Db(feed.Gain),
            FarFieldM = surface.Elements.FarFieldM(scenario.Radio.WavelengthM),
            Rays = RaysOf(channel.Feeds[n], surface, channel.BaseStation),
        };
    }

    private PathBudget PathOf(int k, int path, CancellationToken cancellation)
    {
        Aperture site = path == 0 ? channel.BaseStation : channel.Surfaces[path - 1];
        Link link = channel.ToUser(k, path);
        LinkRay hop = link.Main;
        Blockage? blockage = Reachability.BlockageOf(channel, k, path);

        double feedDb = 0;
        double beamDb = 0;
        if (path > 0)
        {
            feedDb = Db(channel.Feeds[path - 1].Main.Gain);
            beamDb = blockage is null ? BeamDb(path - 1, hop.AtSite, cancellation) : double.NaN;
        }
        double gainDb = blockage is null ? Db(hop.Gain) + beamDb + feedDb : double.NegativeInfinity;
        return new()
        {
            User = k + 1,
            Surface = path,
            Blockage = blockage,
            DistanceM = hop.AtSite.Distance,
            SurfaceAngleDeg = hop.AtSite.AzimuthDeg,
            ElevationDeg = hop.AtSite.ElevationDeg,
            UserAngleDeg = hop.AtNode.AzimuthDeg,
            WallsDb = WallsDb(link, site, channel.Users[k]),
            PeopleDb = PeopleDb(link, site, channel.Users[k]),
            HopDb = Db(hop.Gain),
            BeamDb = beamDb,
            GainDb = gainDb,
            SnrDb = scenario.Radio.TransmitPowerDbm + gainDb - scenario.Radio.NoiseDbm,
            Rays = RaysOf(link, site, channel.Users[k]),
        };
    }

    /// <summary>On the main ray, or on the straight line if there is none. Imported rays have theirs in them.</summary>
    private double WallsDb(Link link, Aperture site, Aperture node)
    {
        if (scenario.Propagation.Rays is not null)
            return 0;
        return link.MainTraced?.Bounce is { At: var bounce }
            ? channel.Walls.Through(site.Position, bounce, node.Position).TotalDb
            : channel.Walls.LossDb(site.Position, node.Position);
    }

    /// <summary>On the main ray, or on the straight line if there is none.</summary>
    private double PeopleDb(Link link, Aperture site, Aperture node) =>
        Decibels.OfAmplitude(1 / channel.Crowd.Amplitude(site.Position, link.MainTraced?.Bounce?.At, node.Position));

    private IReadOnlyList<RayBudget> RaysOf(Link link, Aperture site, Aperture node)
    {
        // The main ray may be weaker than another by rounding, and still comes first. One that only keeps its place is
        // left out.
        IEnumerable<int> order = Enumerable
            .Range(0, link.Rays.Length)
            .Where(i => link.Rays[i] == link.Main || link.Traced[i].Strength > 0)
            .OrderByDescending(i => link.Rays[i] == link.Main ? double.PositiveInfinity : link.Traced[i].Strength);
        double strongest = link.MainTraced?.Strength ?? 0;

        // A feed is traced from its surface, and the signal runs the other way.
        bool isFeed = node.Id.Kind == NodeKind.BaseStation;
        return ValueList.Of(order.Select(i => RayOf(link.Traced[i], link.Rays[i])));

        RayBudget RayOf(Ray ray, LinkRay seen)
        {
            var departure = Direction.Of(isFeed ? ray.Arrival : ray.Departure);
            var arrival = Direction.Of(isFeed ? ray.Departure : ray.Arrival);
            return new()
            {
                IsStraight = ray.IsStraight,
                Reflector = ray.Bounce?.Mirror.Name,
                Bounce = ray.Bounce?.At,
                LengthM = ray.LengthM,
                GainDb = Decibels.OfAmplitude(ray.Strength * scenario.Radio.WavelengthM / (4 * Math.PI)),
                RelativeDb = ray.Strength < strongest ? Decibels.OfAmplitude(ray.Strength / strongest) : 0,
                AntennasDb = (site.Gain?.Dbi(seen.AtSite) ?? 0) + (node.Gain?.Dbi(seen.AtNode) ?? 0),
                DepartureAzimuthDeg = departure.AzimuthDeg,
                DepartureElevationDeg = departure.ElevationDeg,
                ArrivalAzimuthDeg = arrival.AzimuthDeg,
                ArrivalElevationDeg = arrival.ElevationDeg,
            };
        }
    }

    /// <summary>|F|² at the point that surface n aims at, less its own loss.</summary>
    private double BeamDb(int n, Bearing aim, CancellationToken cancellation)
    {
        double formedDb = tracesBeams ? Db(channel.Beams[n].Towards([aim], [aim], cancellation)[0, 0]) : 0;
        return formedDb - scenario.Surfaces[n].LossDb;
    }

    private IEnumerable<ConfusableSurfaces> ConfusablePairs()
    {
        int[] fed = [.. Enumerable.Range(0, channel.Feeds.Count).Where(n => channel.Feeds[n].Main.Gain != 0)];
        for (int i = 0; i < fed.Length; i++)
        {
            Bearing first = channel.Feeds[fed[i]].Main.AtNode;
            foreach (int other in fed[(i + 1)..])
            {
                Bearing second = channel.Feeds[other].Main.AtNode;
                double overlap = Math.Abs(channel.BaseStation.Elements.Overlap(first, second));
                if (overlap >= ConfusableOverlap)
                    yield return new(fed[i] + 1, other + 1, overlap);
            }
        }
    }
}
