using MirrorHop.Common;

namespace MirrorHop.Channel;

/// <summary>One path to one user, in decibels. A path that cannot serve the user has a cause, and no finite total.</summary>
/// <param name="User">From 0.</param>
/// <param name="Path">A surface from 1, or 0 for the direct path.</param>
/// <param name="Towards">The user as the surface sees it, or as the base station does.</param>
/// <param name="ArrivalDeg">The angle of the path from the user's normal.</param>
/// <param name="WallsDb">The loss of the walls on this hop, which is part of its gain.</param>
/// <param name="HopDb">The gain of the hop to the user.</param>
/// <param name="BeamDb">The surface's own loss and |F|²: what phase bits and defocus cost.</param>
/// <param name="GainDb">From the base station to the user.</param>
/// <param name="SnrDb">If this user had all the power and no other path interfered.</param>
/// <param name="WhyNot">Null if the path can serve the user.</param>
internal sealed record PathBudget(
    int User,
    int Path,
    Bearing Towards,
    double ArrivalDeg,
    double WallsDb,
    double HopDb,
    double BeamDb,
    double GainDb,
    double SnrDb,
    string? WhyNot
);

/// <summary>The hop from the base station to one surface, numbered from 1.</summary>
internal sealed record FeedBudget(
    int Surface,
    Bearing FromStation,
    Bearing AtSurface,
    double WallsDb,
    double HopDb,
    double FarFieldM
);

/// <summary>Every link's geometry and gain, and the surfaces that the base station cannot tell apart.</summary>
internal sealed class LinkBudget
{
    /// <summary>Signatures that overlap this much cost zero-forcing 3 dB.</summary>
    private const double Alike = 0.7071;

    /// <summary>Summing over more elements than this would take more than a few seconds.</summary>
    private const double MostElements = 2e8;

    public LinkBudget(Scenario s, Work work)
    {
        HasBeams =
            s.Users.Count
                * s.Surfaces.Where((_, n) => new SurfaceBeams(s, n).SumsOverElements)
                    .Sum(surface => Math.Pow(surface.ElementsPerSide, 2))
            <= MostElements;
        Feeds =
        [
            .. s.Surfaces.Select(
                (surface, n) =>
                    new FeedBudget(
                        n + 1,
                        Bearing.From(s.BaseStation, surface.Position),
                        Bearing.From(surface, s.BaseStation.Position),
                        Walls.LossDb(s.Obstacles, surface.Position, s.BaseStation.Position),
                        Db(Links.FirstHop(s, n).Magnitude),
                        ModelWarnings.FarFieldM(s, surface)
                    )
            ),
        ];

        int paths = s.Surfaces.Count + 1;
        double[,] gains = Links.PathGains(s);
        var all = new PathBudget[s.Users.Count * paths];
        work.For(all.Length, "Tracing links", (i, _) =>
            all[i] = Trace(s, i / paths, i % paths, gains[i / paths, i % paths] > 0, work.Cancellation)
        );
        Paths = all;

        FeedBudget[] fed = [.. Feeds.Where(feed => double.IsFinite(feed.HopDb))];
        Confusable =
        [
            .. fed.SelectMany(
                    (a, i) => fed.Skip(i + 1),
                    (a, b) =>
                        (
                            a.Surface,
                            b.Surface,
                            overlap: Math.Abs(
                                Arrays.Dirichlet(a.FromStation.Axis - b.FromStation.Axis, s.BaseStation.Antennas)
                            )
                        )
                )
                .Where(pair => pair.overlap >= Alike)
                .OrderByDescending(pair => pair.overlap),
        ];
    }

    /// <summary>False if the surfaces are so large that the beams are taken as perfect.</summary>
    public bool HasBeams { get; }

    public IReadOnlyList<FeedBudget> Feeds { get; }

    /// <summary>By user, then by path from 0.</summary>
    public IReadOnlyList<PathBudget> Paths { get; }

    /// <summary>Pairs of surfaces, from 1, with the overlap of their signatures at the base station; the worst first.</summary>
    public IReadOnlyList<(int First, int Second, double Overlap)> Confusable { get; }

    /// <summary>The power that zero-forcing loses when two surfaces with this overlap serve at once.</summary>
    public static double SeparationLossDb(double overlap) => -10 * Math.Log10(Math.Max(0, 1 - overlap * overlap));

    private static double Db(double amplitude) => 20 * Math.Log10(amplitude);

    private PathBudget Trace(Scenario s, int k, int path, bool usable, CancellationToken cancellation)
    {
        var user = Receiver.OfUser(s, k);
        Surface? surface = path == 0 ? null : s.Surfaces[path - 1];
        Bearing towards = surface is null
            ? Bearing.From(s.BaseStation, user.Position)
            : Bearing.From(surface, user.Position);
        double hop = Db((surface is null ? Links.Direct(s, user) : Links.SecondHop(s, path - 1, user)).Magnitude);
        double beam =
            surface is null ? 0
            : !usable ? double.NaN
            : (
                HasBeams
                    ? Db(new SurfaceBeams(s, path - 1).Towards([towards], [towards], cancellation)[0, 0].Magnitude)
                    : 0
            ) - surface.LossDb;
        double gain = usable ? hop + beam + (surface is null ? 0 : Feeds[path - 1].HopDb) : double.NegativeInfinity;
        return new(
            k,
            path,
            towards,
            user.Towards(s, surface is null ? s.Surfaces.Count : path - 1).AzimuthDeg,
            Walls.LossDb(s.Obstacles, surface?.Position ?? s.BaseStation.Position, user.Position),
            hop,
            beam,
            gain,
            s.Radio.TransmitPowerDbm + gain - s.Radio.NoiseDbm,
            usable ? null : Reachability.WhyNot(s, k, path)
        );
    }
}
