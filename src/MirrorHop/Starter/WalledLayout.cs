using MirrorHop.Channel;
using MirrorHop.Scenarios;

namespace MirrorHop.Starter;

/// <summary>
/// Places, among the user's own walls, whichever of the base station, the users and the surfaces were not given. It
/// tries a lattice of spots on the floor, and sites along the walls, and prefers those that can see each other.
/// </summary>
internal sealed class WalledLayout
{
    private const int SpotsASide = 12;
    private const int PlacedUsers = 3;
    private const double DeskHeightM = 1;

    /// <summary>Placed nodes keep this far from walls if they can, and twice as far from each other.</summary>
    private const double ClearanceM = 0.75;

    /// <summary>A placed surface stands this far off its wall, so that rounding cannot put it behind.</summary>
    private const double OffWallM = 0.02;

    /// <summary>Sites are tried on this many of the longest walls.</summary>
    private const int MostWallsTried = 64;

    private const int SitesAWall = 5;

    /// <summary>A way through walls that cost this much is of no use.</summary>
    private const double HopelessDb = 20;

    private readonly Scenario shell;
    private readonly Walls walls;

    /// <summary>At z = 0.</summary>
    private readonly Point[] spots;

    /// <param name="shell">
    /// The walls, the outline and the radio. Its nodes only give a room with no outline its extent.
    /// </param>
    public WalledLayout(Scenario shell)
    {
        this.shell = shell;
        walls = Walls.Of(shell);
        var floor = new RoomFloor(shell);
        Point Spot(int i) =>
            FloorPlan.ToCentimetres(floor.At((i % SpotsASide + 0.5) / SpotsASide, (i / SpotsASide + 0.5) / SpotsASide));
        Point[] all = [.. Enumerable.Range(0, SpotsASide * SpotsASide).Select(Spot)];
        Point[] clear = Array.FindAll(all, spot => !walls.All.Any(wall => wall.IsWithin(ClearanceM, spot)));
        spots = clear.Length > PlacedUsers ? clear : all;
    }

    /// <summary>The input with a row for every node.</summary>
    public StarterInput Complete(StarterInput given)
    {
        double deskM = Math.Min(DeskHeightM, given.Surfaces?.Max(row => row.Position.Z) ?? DeskHeightM);
        Point[] desks = Array.ConvertAll(spots, spot => spot with { Z = deskM });
        Point[] targets = given.Users is null ? desks : [.. given.Users.Select(row => row.Position)];
        double heightM = StarterLayout.MountingHeightM(given, targets);

        Point station = given.BaseStation?.Position
            ?? PlaceStation(given, targets, StarterLayout.StationHeightM(given, targets, heightM));
        Point[] users = given.Users is null ? PlaceUsers(desks, station, given.Surfaces) : targets;
        PositionRow stationRow = given.BaseStation ?? new(station);
        if (given.Surfaces is null)
            stationRow = stationRow with
            {
                FacingDeg = stationRow.FacingDeg ?? FloorPlan.Azimuth(station, FloorPlan.Centre(users)),
            };
        return given with
        {
            BaseStation = stationRow,
            Users = given.Users ?? [.. users.Select(user => new PositionRow(user))],
            Surfaces = given.Surfaces ?? PlaceSurfaces(stationRow, users, heightM),
        };
    }

    private static double DistanceToNearest(Point point, IEnumerable<Point> others) =>
        others.Select(other => other.Minus(point).HorizontalLength).DefaultIfEmpty(double.PositiveInfinity).Min();

    private static bool IsClearOf(Point point, IEnumerable<Point> others) =>
        DistanceToNearest(point, others) >= 2 * ClearanceM;

    /// <summary>
    /// From 0 to 1. A feed should leave the front of the base station, be long enough for the path-loss formula, and
    /// lie apart from the other feeds in its sine, which is what an array tells them apart by.
    /// </summary>
    private static double MeritOfFeed(Bearing feed, List<Site> placed)
    {
        const double EnoughGap = 0.15;
        const double EnoughLengthM = 4;
        double gap = placed.Select(other => Math.Abs(other.Feed.Axis - feed.Axis)).Append(EnoughGap).Min();
        double shareOfLength = Math.Min(1, feed.Distance / EnoughLengthM);
        return gap / EnoughGap * shareOfLength * shareOfLength * (feed.InFront ? 1 : 0.25);
    }

    private bool Sees(Point from, Point to) => walls.LossDb(from, to) < HopelessDb;

    private bool Reaches(PositionRow surface, Point node) =>
        (surface.FacingDeg is not { } facingDeg || StationSearch.IsWellInFront(node, surface, facingDeg))
        && Sees(surface.Position, node);

    /// <summary>It feeds the most surfaces, then sees the most users, and then is furthest from them.</summary>
    private Point PlaceStation(StarterInput given, Point[] targets, double heightM)
    {
        Point[] users = given.Users is null ? [] : targets;
        Point centre = FloorPlan.Centre(targets);
        return spots
            .Select(spot => FloorPlan.ToCentimetres(spot with { Z = heightM }))
            .OrderByDescending(spot => IsClearOf(spot, users))
            .ThenByDescending(spot => given.Surfaces?.Count(surface => Reaches(surface, spot)) ?? 0)
            .ThenByDescending(spot => targets.Count(target => Sees(spot, target)))
            .ThenByDescending(spot => spot.Minus(centre).HorizontalLength)
            .First();
    }

    /// <summary>
    /// Each is one that the most paths reach, and of those the furthest from the nodes placed so far.
    /// </summary>
    private Point[] PlaceUsers(Point[] desks, Point station, IReadOnlyList<PositionRow>? surfaces)
    {
        PositionRow[] fed = [.. surfaces?.Where(surface => Reaches(surface, station)) ?? []];
        int PathsTo(Point desk) => fed.Count(surface => Reaches(surface, desk)) + (Sees(station, desk) ? 1 : 0);

        List<Point> placed = [station];
        for (int k = 0; k < Math.Min(PlacedUsers, surfaces?.Count ?? PlacedUsers); k++)
        {
            placed.Add(
                desks
                    .OrderByDescending(desk => IsClearOf(desk, placed))
                    .ThenByDescending(PathsTo)
                    .ThenByDescending(desk => DistanceToNearest(desk, placed))
                    .First()
            );
        }
        return [.. placed.Skip(1)];
    }

    /// <summary>Each goes where it reaches the users that have fewest surfaces so far, and is well fed.</summary>
    private List<PositionRow> PlaceSurfaces(PositionRow station, Point[] users, double heightM)
    {
        var frame = Frame.Facing(station.Position, station.FacingDeg!.Value, station.TiltDeg ?? 0);
        List<Site> free = [.. Sites(heightM).Select(SiteAt)];
        List<Site> placed = [];
        int[] surfacesOf = new int[users.Length];
        while (placed.Count < StarterLayout.SurfacesFor(users.Length) && free.Count > 0)
        {
            Site best = free.MaxBy(site =>
                site.Users.Sum(k => Math.Pow(0.25, surfacesOf[k])) * MeritOfFeed(site.Feed, placed)
            )!;
            placed.Add(best);
            free.RemoveAll(site => site.Row.Position.Minus(best.Row.Position).Length < ClearanceM);
            foreach (int k in best.Users)
                surfacesOf[k]++;
        }
        return placed.ConvertAll(site => site.Row);

        Site SiteAt(PositionRow row)
        {
            IEnumerable<int> reached = Enumerable.Range(0, users.Length).Where(k => Reaches(row, users[k]));
            return new(row, Reaches(row, station.Position) ? [.. reached] : [], frame.BearingTo(row.Position));
        }
    }

    /// <summary>Evenly spaced on each face of the longest walls, as far as that is inside the room.</summary>
    private IEnumerable<PositionRow> Sites(double heightM)
    {
        IEnumerable<Obstacle> tall = walls.All.Where(wall => !(wall.HeightM < heightM));

        // With no wall to hang on, the surfaces stand around the edge of the map.
        IEnumerable<Obstacle> around = shell.Room is null ? Outline.Of(new RoomFloor(shell).Corners).Edges : [];
        foreach (Obstacle wall in tall.OrderByDescending(wall => wall.LengthM).Take(MostWallsTried).Concat(around))
        {
            for (int i = 0; i < 2 * SitesAWall; i++)
            {
                var (face, place) = Math.DivRem(i, SitesAWall);
                Point normal = wall.Leftwards.Times(face == 0 ? 1 : -1);
                Point onWall = wall.From.Towards(wall.To, (place + 0.5) / SitesAWall);
                Point position = FloorPlan.ToCentimetres(onWall.Plus(normal.Times(OffWallM)) with { Z = heightM });
                if (shell.Room?.Holds(position) ?? true)
                    yield return new(position) { FacingDeg = FloorPlan.Azimuth(default, normal), TiltDeg = 0 };
            }
        }
    }

    /// <param name="Row">Its place and its facing.</param>
    /// <param name="Users">Those that it could serve, from 0.</param>
    /// <param name="Feed">Where the base station sees it.</param>
    private sealed record Site(PositionRow Row, int[] Users, Bearing Feed);
}
