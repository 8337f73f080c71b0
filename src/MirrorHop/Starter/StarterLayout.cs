using MirrorHop.Channel;

namespace MirrorHop.Starter;

/// <summary>Arranges a starter scenario: what was given stays where it is, and the rest is placed to suit it.</summary>
internal static class StarterLayout
{
    /// <summary>The distance that is left between the users and the surfaces.</summary>
    private const double ClearanceM = 4;

    /// <summary>Placed surfaces hang on a wall behind the users, and face −y.</summary>
    private const double BackWallFacingDeg = -90;

    private const double UsualFrequencyGhz = 60;

    /// <summary>A surface that is tilted this far cannot well be fed from its own height.</summary>
    private const double FacingDownDeg = 60;

    private const double OfficeWidthM = 12;
    private static readonly Point[] OfficeUsers = [new(6, 3, 1), new(8, 4.5, 1), new(9.5, 2.5, 1)];
    private static readonly Obstacle OfficePartition = new(From: new(4, 0), To: new(4, 3.9));

    /// <summary>Arranges it among the walls that were given, with the outline that they form.</summary>
    public static Scenario ArrangeAmong(IReadOnlyList<Obstacle> walls, StarterInput given, Action<string>? warn)
    {
        Room? room = WalledRoom.OutlineFor(given, walls, warn);
        Point[] users = PositionsOf(given.Users ?? []);
        given = given with
        {
            Surfaces = given.Surfaces?.Select((row, n) => WalledRoom.Hung(row, n, walls, room, users, warn)).ToList(),
        };

        Scenario Walled(StarterInput nodes) => Arrange(nodes) with { Room = room, Obstacles = walls };
        return Walled(new WalledLayout(Walled(given)).Complete(given));
    }

    public static Scenario Arrange(StarterInput given)
    {
        Point[] users = UserPositions(given);
        double heightM = MountingHeightM(given, users);
        Point[] surfaces = given.Surfaces is null ? AlongBackWall(users, heightM) : PositionsOf(given.Surfaces);
        Point station = given.BaseStation?.Position ?? PlaceStation(given, users, heightM);

        Point surfacesCentre = FloorPlan.Centre(surfaces);
        Radio radio = StarterRadio.At(given.Options.FrequencyGhz ?? UsualFrequencyGhz);
        int stationAntennas = StarterNodes.StationAntennas(station, surfaces, users.Length, radio);
        bool isOffice = given.Users is null && given.Surfaces is null;
        return new Scenario
        {
            Room = isOffice ? new Room(OfficeWidthM, BackWallY(users)) : null,
            Radio = radio,
            Propagation = new Propagation
            {
                Wavefront = Wavefront.Spherical,
                ProjectedArea = true,
                AbsorptionDbPerKm = StandardAir.AbsorptionDbPerKm(radio.FrequencyGhz) ?? 0,
            },
            BaseStation = StarterNodes.Station(
                given.BaseStation ?? new(station),
                FloorPlan.Azimuth(station, surfacesCentre),
                stationAntennas
            ),
            Eavesdropper = CautiousDefaults.Eavesdropper,
            Uncertainty = CautiousDefaults.Uncertainty,
            Goal = CautiousDefaults.Goal,
            Obstacles = isOffice ? [OfficePartition] : [],
            Surfaces = given.Surfaces is null
                ?
                [
                    .. surfaces.Select(position =>
                        StarterNodes.Surface(new(position), new(BackWallFacingDeg, TiltDeg: 0), radio)
                    ),
                ]
                : [.. given.Surfaces.Select(row => GivenSurface(row, station, users, radio))],
            Users = [.. users.Select((position, k) => UserAt(position, given.Users?[k], surfacesCentre))],
        };
    }

    /// <summary>
    /// Turns the direct path on. Left off, it would hide what the eavesdropper hears of the base station.
    /// </summary>
    public static Scenario WithDirectPath(Scenario scenario, StarterInput given)
    {
        BaseStation station = scenario.BaseStation;
        Point[] users = [.. scenario.Users.Select(user => user.Position)];

        // The array now aims at the users too, and one may be nearer than any surface.
        int antennasForUsers = given.BaseStation?.Antennas
            ?? StarterNodes.StationAntennas(station.Position, users, users.Length, scenario.Radio);
        return scenario with
        {
            Propagation = scenario.Propagation with { DirectPath = true },
            BaseStation = station with { Antennas = Math.Min(station.Antennas, antennasForUsers) },
        };
    }

    /// <summary>Whether a surface with no tilt of its own sees a user more than 45° below it.</summary>
    public static bool NeedsATilt(PositionRow surface, IEnumerable<Point> users) =>
        surface.TiltDeg is null
        && users.Select(surface.Position.Minus).Any(offset => offset.Z > offset.HorizontalLength);

    private static Point[] PositionsOf(IReadOnlyList<PositionRow> rows) => [.. rows.Select(row => row.Position)];

    private static Point[] UserPositions(StarterInput given)
    {
        if (given.Users is not null)
            return PositionsOf(given.Users);
        if (given.Surfaces is null)
            return OfficeUsers;
        const int MostPlacedUsers = 3;
        return [.. given.Surfaces.Take(MostPlacedUsers).Select(UserInFrontOf)];
    }

    /// <summary>Each user stands a little further out than the last, so that they are not in one line.</summary>
    private static Point UserInFrontOf(PositionRow surface, int index)
    {
        const double StaggerM = 0.7;
        const double DeskHeightM = 1;
        double facingDeg = surface.FacingDeg ?? BackWallFacingDeg;
        Point spot = FloorPlan.Step(surface.Position, facingDeg, ClearanceM + StaggerM * index);
        return FloorPlan.ToCentimetres(spot with { Z = Math.Min(surface.Position.Z, DeskHeightM) });
    }

    /// <summary>The height of placed surfaces and of a placed base station. A flat room stays flat.</summary>
    public static double MountingHeightM(StarterInput given, Point[] users)
    {
        const double AboveUsersM = 1.5;
        if (given.Surfaces is not null)
            return given.Surfaces.Average(row => row.Position.Z);
        bool isFlat = users.All(user => user.Z == 0);
        return isFlat ? 0 : users.Max(user => user.Z) + AboveUsersM;
    }

    /// <summary>A placed base station hangs as high as the surfaces, or lower if one of them faces the floor.</summary>
    public static double StationHeightM(StarterInput given, Point[] users, double mountingHeightM)
    {
        bool anyFacesDown = given.Surfaces?.Any(surface => surface.TiltDeg >= FacingDownDeg) == true;
        return anyFacesDown ? (mountingHeightM + FloorPlan.Centre(users).Z) / 2 : mountingHeightM;
    }

    /// <summary>A spare surface gives more to hop between, but with many users it makes the search too long.</summary>
    public static int SurfacesFor(int users)
    {
        const int MostUsersWithASpare = 7;
        return users <= MostUsersWithASpare ? users + 1 : users;
    }

    private static double BackWallY(Point[] users) => users.Max(user => user.Y) + ClearanceM;

    private static double LeftEndX(Point[] users) => users.Min(user => user.X) - ClearanceM;

    /// <summary>Evenly spaced, from well left of the users to just right of them.</summary>
    private static Point[] AlongBackWall(Point[] users, double heightM)
    {
        const double RightOfUsersM = 1;
        int count = SurfacesFor(users.Length);
        double leftX = LeftEndX(users);
        double rightX = users.Max(user => user.X) + RightOfUsersM;
        double wallY = BackWallY(users);

        var surfaces = new Point[count];
        for (int n = 0; n < count; n++)
        {
            double x = double.Lerp(leftX, rightX, n / (count - 1.0));
            surfaces[n] = FloorPlan.ToCentimetres(new Point(x, wallY, heightM));
        }
        return surfaces;
    }

    private static Point PlaceStation(StarterInput given, Point[] users, double heightM)
    {
        if (given.Surfaces is not null)
            return new StationSearch(given.Surfaces, users, StationHeightM(given, users, heightM)).BestSpot();

        const double LeftOfSurfacesM = 1.5;
        const double InFrontOfUsersM = 1;
        double x = LeftEndX(users) - LeftOfSurfacesM;
        double y = FloorPlan.Centre(users).Y - InFrontOfUsersM;
        return FloorPlan.ToCentimetres(new Point(x, y, heightM));
    }

    private static Surface GivenSurface(PositionRow row, Point station, Point[] users, Radio radio)
    {
        double facingDeg = row.FacingDeg ?? FloorPlan.AzimuthBetween(row.Position, station, FloorPlan.Centre(users));
        var aim = new Mounting(facingDeg, row.TiltDeg ?? 0);
        if (NeedsATilt(row, users))
        {
            Point[] toUsers = Array.ConvertAll(users, user => FloorPlan.Towards(row.Position, user));
            Mounting best = Mounting.Best(FloorPlan.Towards(row.Position, station), toUsers, row);
            aim = best.TiltDeg == 0 ? aim : best;
        }
        return StarterNodes.Surface(row, aim, radio);
    }

    /// <summary>The row is null for a user that was placed.</summary>
    private static User UserAt(Point position, PositionRow? row, Point surfacesCentre) =>
        StarterNodes.User(row ?? new(position), FloorPlan.Azimuth(position, surfacesCentre));
}
