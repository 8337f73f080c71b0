using MirrorHop.Common;
using MirrorHop.Formats.Documents;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>The scenario's keys, in both directions. A scenario file and the copy inside a plan share them.</summary>
internal static class ScenarioDocument
{
    /// <summary>The result may hold placeholders if the binder has problems.</summary>
    public static Scenario Read(Binder binder, string path, Node node)
    {
        Scenario scenario = Fields.Read(binder, path, node, top =>
        {
            binder.RequireFormat(top);
            return new Scenario
            {
                Name = top.OptionalText("name"),
                Room = top.OptionalTable("room", t => new Room(t.Number("width_m"), t.Number("depth_m"))),
                Radio = top.Table("radio", ReadRadio),
                BaseStation = top.Table("base_station", t => new BaseStation(
                    t.Position("position"),
                    t.Number("facing_deg"),
                    t.Whole("antennas")
                )),
                Surfaces = top.Tables("surfaces", Limits.Surfaces, ReadSurface),
                Users = top.Tables("users", Limits.Users, ReadUser),
                Obstacles = top.Tables("obstacles", Limits.Obstacles, ReadObstacle, required: false),
                Propagation = top.OptionalTable("propagation", ReadPropagation) ?? new(),
                Eavesdropper = top.Table("eavesdropper", ReadEavesdropper),
                Timing = top.OptionalTable("timing", ReadTiming) ?? new(),
                Goal = top.OptionalTable("goal", ReadGoal) ?? new(),
            };
        });
        binder.FailAll(path.Length == 0 ? "" : path + ".", ScenarioValidator.Problems(scenario));
        return scenario;
    }

    public static Node From(Scenario s) =>
        Node.Table(
            ("format", 1),
            ("name", Node.Optional(s.Name)),
            ("room", s.Room is { } room ? Node.Table(("width_m", room.WidthM), ("depth_m", room.DepthM)) : null),
            (
                "radio",
                Node.Table(
                    ("frequency_ghz", s.Radio.FrequencyGhz),
                    ("bandwidth_ghz", s.Radio.BandwidthGhz),
                    ("transmit_power_dbm", s.Radio.TransmitPowerDbm),
                    ("noise_density_dbm_hz", s.Radio.NoiseDensityDbmHz),
                    ("noise_figure_db", s.Radio.NoiseFigureDb)
                )
            ),
            (
                "propagation",
                Node.Table(
                    ("wavefront", EnumNames.Of(s.Propagation.Wavefront)),
                    ("projected_area", s.Propagation.ProjectedArea),
                    ("direct_path", s.Propagation.DirectPath),
                    ("absorption_db_per_km", s.Propagation.AbsorptionDbPerKm)
                )
            ),
            (
                "base_station",
                Node.Table(
                    ("position", From(s.BaseStation.Position)),
                    ("facing_deg", s.BaseStation.FacingDeg),
                    ("antennas", s.BaseStation.Antennas)
                )
            ),
            (
                "eavesdropper",
                Node.Table(
                    ("antennas", s.Eavesdropper.Antennas),
                    ("facing_deg", Node.Optional(s.Eavesdropper.FacingDeg)),
                    ("square_side_m", s.Eavesdropper.SquareSideM),
                    ("grid", s.Eavesdropper.Grid),
                    ("offsets", s.Eavesdropper.Offsets is { } offsets ? Node.List(offsets.Select(From)) : null)
                )
            ),
            (
                "timing",
                Node.Table(
                    ("scan_time", Node.Optional(s.Timing.ScanTime)),
                    ("dwell", Node.Optional(s.Timing.Dwell)),
                    ("max_dwell", s.Timing.MaxDwell),
                    ("cycle_time", Node.Optional(s.Timing.CycleTime)),
                    ("time_unit_us", Node.Optional(s.Timing.TimeUnitUs))
                )
            ),
            (
                "goal",
                Node.Table(
                    ("min_rate_mbps", s.Goal.MinRateMbps),
                    ("attackers", Node.Texts(s.Goal.Attackers.Select(a => EnumNames.Of(a))))
                )
            ),
            (
                "obstacles",
                s.Obstacles.Count == 0
                    ? null
                    : Node.List(
                        s.Obstacles.Select(wall =>
                            Node.Table(
                                ("from", From(wall.From)),
                                ("to", From(wall.To)),
                                ("loss_db", Node.Optional(wall.LossDb)),
                                ("height_m", Node.Optional(wall.HeightM))
                            )
                        )
                    )
            ),
            (
                "surfaces",
                Node.List(
                    s.Surfaces.Select(surface =>
                        Node.Table(
                            ("name", Node.Optional(surface.Name)),
                            ("position", From(surface.Position)),
                            ("facing_deg", surface.FacingDeg),
                            ("elements_per_side", surface.ElementsPerSide),
                            ("spacing_wavelengths", surface.SpacingWavelengths),
                            ("phase_bits", Node.Optional(surface.PhaseBits)),
                            ("loss_db", surface.LossDb),
                            ("steering", EnumNames.Of(surface.Steering))
                        )
                    )
                )
            ),
            (
                "users",
                Node.List(
                    s.Users.Select(user =>
                        Node.Table(
                            ("name", Node.Optional(user.Name)),
                            ("position", From(user.Position)),
                            ("facing_deg", user.FacingDeg),
                            ("antennas", user.Antennas),
                            ("power_share", user.PowerShare)
                        )
                    )
                )
            )
        );

    public static Node From(Point p) => Node.Numbers(p.Z == 0 ? [p.X, p.Y] : (double[])[p.X, p.Y, p.Z]);

    private static Radio ReadRadio(Fields t)
    {
        var radio = new Radio(t.Number("frequency_ghz"), t.Number("bandwidth_ghz"), t.Number("transmit_power_dbm"));
        return radio with
        {
            NoiseDensityDbmHz = t.OptionalNumber("noise_density_dbm_hz") ?? radio.NoiseDensityDbmHz,
            NoiseFigureDb = t.OptionalNumber("noise_figure_db") ?? 0,
        };
    }

    private static Surface ReadSurface(Fields t)
    {
        var surface = new Surface(t.Position("position"), t.Number("facing_deg"), t.Whole("elements_per_side"));
        return surface with
        {
            Name = t.OptionalText("name"),
            SpacingWavelengths = t.OptionalNumber("spacing_wavelengths") ?? surface.SpacingWavelengths,
            PhaseBits = t.OptionalWhole("phase_bits"),
            LossDb = t.OptionalNumber("loss_db") ?? 0,
            Steering = t.Choice<Steering>("steering"),
        };
    }

    private static User ReadUser(Fields t) =>
        new(t.Position("position"), t.Number("facing_deg"), t.Whole("antennas"))
        {
            Name = t.OptionalText("name"),
            PowerShare = t.OptionalNumber("power_share") ?? 1,
        };

    private static Obstacle ReadObstacle(Fields t) =>
        new(t.Position("from"), t.Position("to"))
        {
            LossDb = t.OptionalNumber("loss_db"),
            HeightM = t.OptionalNumber("height_m"),
        };

    private static Propagation ReadPropagation(Fields t) =>
        new()
        {
            Wavefront = t.Choice<Wavefront>("wavefront"),
            ProjectedArea = t.Flag("projected_area"),
            DirectPath = t.Flag("direct_path"),
            AbsorptionDbPerKm = t.OptionalNumber("absorption_db_per_km") ?? 0,
        };

    private static Eavesdropper ReadEavesdropper(Fields t)
    {
        var eve = new Eavesdropper(t.Whole("antennas"));
        return eve with
        {
            FacingDeg = t.OptionalNumber("facing_deg"),
            SquareSideM = t.OptionalNumber("square_side_m") ?? eve.SquareSideM,
            Grid = t.OptionalWhole("grid") ?? eve.Grid,
            Offsets = t.OptionalList("offsets", t.AsPosition),
        };
    }

    private static Timing ReadTiming(Fields t) =>
        new()
        {
            ScanTime = t.OptionalNumber("scan_time"),
            Dwell = t.OptionalNumber("dwell"),
            MaxDwell = t.OptionalWhole("max_dwell") ?? new Timing().MaxDwell,
            CycleTime = t.OptionalNumber("cycle_time"),
            TimeUnitUs = t.OptionalNumber("time_unit_us"),
        };

    private static Goal ReadGoal(Fields t) =>
        new()
        {
            MinRateMbps = t.OptionalNumber("min_rate_mbps") ?? 0,
            Attackers = t.OptionalList("attackers", t.AsChoice<Attacker>) ?? new Goal().Attackers,
        };
}
