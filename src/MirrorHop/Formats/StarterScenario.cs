using MirrorHop.Channel;
using MirrorHop.Formats.Documents;
using MirrorHop.Formats.Tables;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>A commented scenario to start from: a small office, or the user's own positions with the rest placed to suit them.</summary>
internal static class StarterScenario
{
    private const double ClearanceM = 4;

    private static readonly Point[] OfficeUsers = [new(6, 3, 1), new(8, 4.5, 1), new(9.5, 2.5, 1)];

    /// <summary>The scenario and its TOML. It is valid, but given surfaces may leave it without a configuration.</summary>
    public static (Scenario Scenario, string Toml) Build(
        List<PositionRow>? users,
        List<PositionRow>? surfaces,
        Point? station
    )
    {
        Scenario scenario = Arrange(users, surfaces, station);
        ScenarioValidator.Require(scenario);
        while (
            scenario.Eavesdropper.Grid < 24
            && ModelWarnings.For(scenario).Any(warning => warning.Contains("eavesdropper.grid"))
        )
            scenario = scenario with
            {
                Eavesdropper = scenario.Eavesdropper with { Grid = scenario.Eavesdropper.Grid + 2 },
            };
        return (scenario, Write(scenario, users, surfaces, station is not null));
    }

    private static Scenario Arrange(List<PositionRow>? userRows, List<PositionRow>? surfaceRows, Point? givenStation)
    {
        bool office = userRows is null && surfaceRows is null;
        Point[] users = userRows?.Select(row => row.Position).ToArray()
            ?? (office ? OfficeUsers : InFrontOf(surfaceRows!));
        Point centre = Mean(users);
        double left = users.Min(p => p.X),
            right = users.Max(p => p.X),
            back = users.Max(p => p.Y) + ClearanceM;
        double height = surfaceRows?.Average(row => row.Position.Z)
            ?? (users.All(p => p.Z == 0) ? 0 : users.Max(p => p.Z) + 1.5);
        int count = users.Length < 8 ? users.Length + 1 : users.Length;
        Point[] surfaces = surfaceRows?.Select(row => row.Position).ToArray()
            ??
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(n =>
                        Rounded(new(double.Lerp(left - ClearanceM, right + 1, n / (count - 1.0)), back, height))
                    ),
            ];

        Point station = givenStation
            ?? (
                surfaceRows is null
                    ? Rounded(new(left - ClearanceM - 1.5, centre.Y - 1, height))
                    : BestStation(surfaceRows, users, height)
            );
        return new()
        {
            Room = office ? new(12, back) : null,
            Radio = new(60, 0.4, 20) { NoiseFigureDb = 7 },
            Propagation = new() { Wavefront = Wavefront.Spherical, ProjectedArea = true },
            BaseStation = new(station, Azimuth(station, Mean(surfaces)), Math.Max(64, 8 * users.Length)),
            Eavesdropper = new(8),
            Obstacles = office ? [new(new(4, 0), new(4, 3.9))] : [],
            Surfaces =
            [
                .. surfaces.Select(
                    (p, n) =>
                        surfaceRows?[n] is { } row
                            ? new Surface(p, row.FacingDeg ?? Between(p, station, centre), row.Size ?? 64)
                            {
                                Name = row.Name,
                                PhaseBits = row.PhaseBits,
                                LossDb = row.LossDb ?? 0,
                                Steering = Steering.Focus,
                            }
                            : new Surface(p, -90, 64) { Steering = Steering.Focus }
                ),
            ],
            Users =
            [
                .. users.Select(
                    (p, k) =>
                        new User(p, userRows?[k].FacingDeg ?? Azimuth(p, Mean(surfaces)), userRows?[k].Size ?? 8)
                        {
                            Name = userRows?[k].Name,
                            PowerShare = userRows?[k].PowerShare ?? 1,
                        }
                ),
            ],
        };
    }

    /// <summary>Up to three users, each some way out from a surface.</summary>
    private static Point[] InFrontOf(List<PositionRow> surfaces) =>
        [
            .. surfaces
                .Take(3)
                .Select(
                    (row, k) =>
                        Rounded(
                            Step(row.Position, row.FacingDeg ?? -90, ClearanceM + 0.7 * k) with
                            {
                                Z = Math.Min(row.Position.Z, 1),
                            }
                        )
                ),
        ];

    /// <summary>Of some spots around the users, the one in front of the most surfaces, and then the one that sees them furthest apart.</summary>
    private static Point BestStation(List<PositionRow> surfaces, Point[] users, double height)
    {
        Point centre = Mean(users) with { Z = height },
            target = Mean([.. surfaces.Select(row => row.Position)]);
        double radius = users.Max(p => (p.Minus(centre) with { Z = 0 }).Length) + 1.5;
        return Enumerable
            .Range(0, 48)
            .Select(i => Rounded(Step(centre, 15 * i, i < 24 ? radius : radius / 2)))
            .MaxBy(spot =>
            {
                double[] axes =
                [
                    .. surfaces.Select(row => Bearing.From(spot, Azimuth(spot, target), row.Position).Axis).Order(),
                ];
                return surfaces.Count(row =>
                        Bearing.From(row.Position, row.FacingDeg ?? Azimuth(row.Position, centre), spot)
                            is { Normal: > 0.2, Distance: > 1 }
                    )
                    + axes.Zip(axes.Skip(1), (a, b) => b - a).DefaultIfEmpty().Min() / 3;
            });
    }

    private static Point Step(Point from, double deg, double metres) =>
        from.Plus(new(metres * double.CosPi(deg / 180), metres * double.SinPi(deg / 180)));

    private static Point Mean(Point[] points) =>
        new(points.Average(p => p.X), points.Average(p => p.Y), points.Average(p => p.Z));

    private static Point Rounded(Point p) =>
        new(Math.Round(p.X, 2) + 0.0, Math.Round(p.Y, 2) + 0.0, Math.Round(p.Z, 2) + 0.0);

    private static double Azimuth(Point from, Point to) =>
        Math.Round(double.RadiansToDegrees(Math.Atan2(to.Y - from.Y, to.X - from.X))) + 0.0;

    /// <summary>The azimuth halfway between the directions to two points.</summary>
    private static double Between(Point from, Point a, Point b) =>
        Azimuth(default, Step(Step(default, Azimuth(from, a), 1), Azimuth(from, b), 1));

    private static string Write(Scenario s, List<PositionRow>? users, List<PositionRow>? surfaces, bool stationGiven)
    {
        static string Line(string key, Node? value, string? comment = null) =>
            value is null ? ""
            : comment is null ? TomlText.Pair(key, value) + "\n"
            : $"{TomlText.Pair(key, value), -33} # {comment}\n";
        static string? Guessed(object? given, string what = "a guess") => given is null ? what : null;

        string Wall(Obstacle wall) =>
            $"[[obstacles]]\n{Line("from", Node.From(PointJson.From(wall.From)))}{Line("to", Node.From(PointJson.From(wall.To)))}";
        string Surface(Surface x, int n) =>
            "\n[[surfaces]]\n"
            + Line("name", Node.Optional(x.Name))
            + Line("position", Node.From(PointJson.From(x.Position)), Guessed(surfaces))
            + Line("facing_deg", x.FacingDeg, Guessed(surfaces?[n].FacingDeg, "a guess: use the normal of its wall"))
            + Line("elements_per_side", x.ElementsPerSide, Guessed(surfaces?[n].Size))
            + Line("steering", EnumNames.Of(x.Steering))
            + Line("phase_bits", Node.Optional(x.PhaseBits))
            + Line("loss_db", x.LossDb == 0 ? null : (Node)x.LossDb);
        string User(User x, int k) =>
            "\n[[users]]\n"
            + Line("name", Node.Optional(x.Name))
            + Line("position", Node.From(PointJson.From(x.Position)), Guessed(users))
            + Line("facing_deg", x.FacingDeg, Guessed(users?[k].FacingDeg, "a guess: towards the surfaces"))
            + Line("antennas", x.Antennas, Guessed(users?[k].Size))
            + Line("power_share", x.PowerShare == 1 ? null : (Node)x.PowerShare);

        return $"""
                # A MirrorHop scenario. Replace every guess with your own value, then run
                #   mirrorhop check FILE --out room.svg
                #   mirrorhop plan FILE
                # Positions are [x, y] or [x, y, z] in metres. Angles run counter-clockwise from +x: 90 faces +y.
                format = 1
                {(
                    s.Room is { } room
                        ? $"\n[room]                            # for drawing only\n{Line("width_m", room.WidthM)}{Line("depth_m", room.DepthM)}"
                        : ""
                )}
                [radio]                           # all guesses
                {Line("frequency_ghz", s.Radio.FrequencyGhz)}{Line("bandwidth_ghz", s.Radio.BandwidthGhz)}{Line(
                    "transmit_power_dbm",
                    s.Radio.TransmitPowerDbm
                )}{Line("noise_figure_db", s.Radio.NoiseFigureDb)}
                [propagation]
                wavefront = "spherical"           # "plane" holds only far from a surface
                projected_area = true             # a surface seen at an angle is smaller
                direct_path = false               # set it to true if the base station can see any user

                [base_station]
                {Line("position", Node.From(PointJson.From(s.BaseStation.Position)), stationGiven ? null : "a guess")}{Line(
                    "facing_deg",
                    s.BaseStation.FacingDeg,
                    "a guess: towards the surfaces"
                )}{Line("antennas", s.BaseStation.Antennas, "a guess; at least one a user")}
                [eavesdropper]
                {Line("antennas", s.Eavesdropper.Antennas, "a guess")}{Line(
                    "square_side_m",
                    s.Eavesdropper.SquareSideM,
                    "it stands in this square around its victim"
                )}{Line("grid", s.Eavesdropper.Grid, "positions a side")}
                [timing]                          # in units of one switch between configurations
                # scan_time = 4                   # its time to try every surface; by default 1 a surface
                # time_unit_us = 10               # only to show real times

                [goal]
                min_rate_mbps = 0                 # every user keeps at least this
                attackers = ["static", "full-scan", "early-stop"]

                # A wall is opaque unless it has a loss_db, and of any height unless it has a height_m.
                {(
                    s.Obstacles.Count > 0
                        ? string.Concat(s.Obstacles.Select(Wall))
                        : "# [[obstacles]]\n# from = [4, 0]\n# to = [4, 3]\n"
                )}
                # A surface must face both the base station and its user. It may also have phase_bits and loss_db.
                """
            + string.Concat(s.Surfaces.Select(Surface))
            + string.Concat(s.Users.Select(User));
    }
}
