using MirrorHop.Channel;

namespace MirrorHop.Formats.Starter;

/// <summary>Arranges a starter scenario: what was given stays where it is, and the rest is placed to suit it.</summary>
internal static class StarterLayout
{
    /// <summary>The distance that is left between the users and the surfaces.</summary>
    private const double ClearanceM = 4;

    /// <summary>Placed surfaces hang on a wall behind the users, and face −y.</summary>
    private const double BackWallFacingDeg = -90;

    private const int SurfaceElementsPerSide = 64;
    private const int UserAntennas = 8;
    private const int UsualStationAntennas = 64;
    private const int StationAntennasAUser = 8;

    private const double OfficeWidthM = 12;
    private static readonly Point[] OfficeUsers = [new(6, 3, 1), new(8, 4.5, 1), new(9.5, 2.5, 1)];
    private static readonly Obstacle OfficePartition = new(From: new(4, 0), To: new(4, 3.9));

    public static Scenario Arrange(StarterInput given)
    {
        Point[] users = UserPositions(given);
        double heightM = MountingHeightM(given, users);
        Point[] surfaces = given.Surfaces is null ? AlongBackWall(users, heightM) : PositionsOf(given.Surfaces);
        Point station = given.BaseStation?.Position ?? PlaceStation(given, users, heightM);

        Point usersCentre = FloorPlan.Centre(users);
        Point surfacesCentre = FloorPlan.Centre(surfaces);
        var radio = new Radio(FrequencyGhz: 60, BandwidthGhz: 0.4, TransmitPowerDbm: 20) { NoiseFigureDb = 7 };
        int stationAntennas = StationAntennas(station, surfaces, users.Length, radio);
        bool isOffice = given.Users is null && given.Surfaces is null;
        return new Scenario
        {
            Room = isOffice ? new Room(OfficeWidthM, BackWallY(users)) : null,
            Radio = radio,
            Propagation = new Propagation { Wavefront = Wavefront.Spherical, ProjectedArea = true },
            BaseStation = new BaseStation(station, FloorPlan.Azimuth(station, surfacesCentre), stationAntennas),
            Eavesdropper = CautiousDefaults.Eavesdropper,
            Uncertainty = CautiousDefaults.Uncertainty,
            Goal = CautiousDefaults.Goal,
            Obstacles = isOffice ? [OfficePartition] : [],
            Surfaces = given.Surfaces is null
                ? [.. surfaces.Select(PlacedSurface)]
                : [.. given.Surfaces.Select(row => GivenSurface(row, station, usersCentre))],
            Users = [.. users.Select((position, k) => UserAt(position, given.Users?[k], surfacesCentre))],
        };
    }

    /// <summary>Turns the direct path on if the base station can see a user. Left off, it would hide a leak.</summary>
    public static Scenario WithDirectPathIfClear(Scenario scenario)
    {
        BaseStation station = scenario.BaseStation;
        Point[] users = [.. scenario.Users.Select(user => user.Position)];
        bool seesAUser = users.Any(user => Walls.LossDb(scenario.Obstacles, station.Position, user) == 0);
        if (!seesAUser)
            return scenario;

        // The array now aims at the users too, and one may be nearer than any surface.
        int antennasForUsers = StationAntennas(station.Position, users, users.Length, scenario.Radio);
        return scenario with
        {
            Propagation = scenario.Propagation with { DirectPath = true },
            BaseStation = station with { Antennas = Math.Min(station.Antennas, antennasForUsers) },
        };
    }

    /// <summary>
    /// As many as leave the nearest target in the array's far field, which for M antennas starts at (M − 1)²/2
    /// wavelengths; but never too few to tell the users apart.
    /// </summary>
    private static int StationAntennas(Point station, Point[] targets, int users, Radio radio)
    {
        double nearestWavelengths = targets.Min(target => target.Minus(station).Length) / radio.WavelengthM;
        double inFarField = 1 + Math.Sqrt(2 * nearestWavelengths);
        return Math.Max(StationAntennasAUser * users, (int)Math.Min(UsualStationAntennas, inFarField));
    }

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
    private static double MountingHeightM(StarterInput given, Point[] users)
    {
        const double AboveUsersM = 1.5;
        if (given.Surfaces is not null)
            return given.Surfaces.Average(row => row.Position.Z);
        bool isFlat = users.All(user => user.Z == 0);
        return isFlat ? 0 : users.Max(user => user.Z) + AboveUsersM;
    }

    private static double BackWallY(Point[] users) => users.Max(user => user.Y) + ClearanceM;

    private static double LeftEndX(Point[] users) => users.Min(user => user.X) - ClearanceM;

    /// <summary>Evenly spaced, from well left of the users to just right of them.</summary>
    private static Point[] AlongBackWall(Point[] users, double heightM)
    {
        // A spare surface gives more to hop between, but with many users it makes the search too long.
        const int MostUsersWithASpare = 7;
        const double RightOfUsersM = 1;
        int count = users.Length <= MostUsersWithASpare ? users.Length + 1 : users.Length;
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
            return new StationSearch(given.Surfaces, users, heightM).BestSpot();

        const double LeftOfSurfacesM = 1.5;
        const double InFrontOfUsersM = 1;
        double x = LeftEndX(users) - LeftOfSurfacesM;
        double y = FloorPlan.Centre(users).Y - InFrontOfUsersM;
        return FloorPlan.ToCentimetres(new Point(x, y, heightM));
    }

    private static Surface PlacedSurface(Point position) =>
        new(position, BackWallFacingDeg, SurfaceElementsPerSide) { Steering = Steering.Focus };

    private static Surface GivenSurface(PositionRow row, Point station, Point usersCentre)
    {
        double facingDeg = row.FacingDeg ?? FloorPlan.AzimuthBetween(row.Position, station, usersCentre);
        int elementsPerSide = row.ElementsPerSide ?? SurfaceElementsPerSide;
        return new Surface(row.Position, facingDeg, elementsPerSide)
        {
            Name = row.Name,
            PhaseBits = row.PhaseBits,
            LossDb = row.LossDb ?? 0,
            Steering = Steering.Focus,
        };
    }

    /// <summary>The row is null for a user that was placed.</summary>
    private static User UserAt(Point position, PositionRow? row, Point surfacesCentre)
    {
        double facingDeg = row?.FacingDeg ?? FloorPlan.Azimuth(position, surfacesCentre);
        int antennas = row?.Antennas ?? UserAntennas;
        return new User(position, facingDeg, antennas) { Name = row?.Name, PowerShare = row?.PowerShare ?? 1 };
    }
}
