using MirrorHop.Common;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop.Formats;

/// <summary>
/// Reads the scenario's keys, which a scenario file and the copy inside a plan share. <see cref="ScenarioJson"/> has
/// the same keys for writing.
/// </summary>
internal static class ScenarioDocument
{
    /// <summary>The result may hold placeholders if the binder has problems.</summary>
    public static Scenario Read(Binder binder, string path, Node node, LinkedFiles files)
    {
        Scenario scenario = Fields.Read(binder, path, node, top => ReadScenario(top, files));
        binder.FailAll(Fields.PrefixOf(path), ScenarioValidator.Problems(scenario));
        return scenario;
    }

    /// <summary>A document that can be edited and read back.</summary>
    public static Node From(Scenario scenario) => Node.From(new ScenarioJson(scenario));

    private static Scenario ReadScenario(Fields top, LinkedFiles files)
    {
        DocumentFormat.Check(top);
        return new Scenario
        {
            Name = top.OptionalText("name"),
            Room = top.OptionalTable("room", ReadRoom),
            Radio = top.Table("radio", ReadRadio),
            BaseStation = top.Table("base_station", table => ReadBaseStation(table, files)),
            Surfaces = top.Tables("surfaces", Limits.Surfaces, table => ReadSurface(table, files), required: false),
            Users = top.Tables("users", Limits.Users, table => ReadUser(table, files)),
            Obstacles = top.Tables("obstacles", Limits.Obstacles, ReadObstacle, required: false),
            People = top.Tables("people", Limits.People, ReadPerson, required: false),
            Propagation = top.OptionalTable("propagation", table => ReadPropagation(table, files)) ?? new(),
            Eavesdropper = top.Table("eavesdropper", table => ReadEavesdropper(table, files)),
            Uncertainty = top.OptionalTable("uncertainty", ReadUncertainty) ?? new(),
            Timing = top.OptionalTable("timing", ReadTiming) ?? new(),
            Goal = top.OptionalTable("goal", ReadGoal) ?? new(),
            Precoder = top.OptionalTable("precoder", ReadPrecoder) ?? new(),
            Placement = top.OptionalTable("placement", table => PlacementDocument.Read(table, files)),
        };
    }

    private static Room ReadRoom(Fields table) =>
        ReadOutline(table) with
        {
            HeightM = table.OptionalNumber("height_m"),
            WallMaterial = HardwareKeys.Material(table, "wall_material"),
            FloorMaterial = HardwareKeys.Material(table, "floor_material"),
            CeilingMaterial = HardwareKeys.Material(table, "ceiling_material"),
        };

    private static Room ReadOutline(Fields table)
    {
        bool hasWidth = table.Take("width_m") is not null;
        bool hasDepth = table.Take("depth_m") is not null;
        if (table.OptionalList("corners", table.Values.Position) is not { } corners)
            return new(table.Number("width_m"), table.Number("depth_m"));
        if (hasWidth || hasDepth)
            table.Fail("corners", "width_m and depth_m give the outline too, so give those or the corners");
        return Room.FromCorners(corners);
    }

    private static Radio ReadRadio(Fields table)
    {
        var radio = new Radio(
            table.Number("frequency_ghz"),
            table.Number("bandwidth_ghz"),
            table.Number("transmit_power_dbm")
        );
        return radio with
        {
            NoiseDensityDbmHz = table.OptionalNumber("noise_density_dbm_hz") ?? radio.NoiseDensityDbmHz,
            NoiseFigureDb = table.OptionalNumber("noise_figure_db") ?? radio.NoiseFigureDb,
            Subcarriers = table.OptionalWhole("subcarriers") ?? radio.Subcarriers,
        };
    }

    private static BaseStation ReadBaseStation(Fields table, LinkedFiles files)
    {
        Point position = table.Position("position");
        double facingDeg = table.Number("facing_deg");
        GridSize antennas = HardwareKeys.Antennas(table);
        return new(position, facingDeg, antennas.Columns)
        {
            TiltDeg = table.OptionalNumber("tilt_deg") ?? 0,
            AntennaRows = antennas.Rows,
            GainDbi = table.OptionalNumber("gain_dbi") ?? 0,
            Pattern = HardwareKeys.Pattern(table, files),
            Name = table.OptionalText("name"),
            MaxStreams = table.OptionalWhole("max_streams"),
        };
    }

    private static Surface ReadSurface(Fields table, LinkedFiles files)
    {
        Point position = table.Position("position");
        double facingDeg = table.Number("facing_deg");
        return ReadHardware(table, files) with
        {
            Position = position,
            FacingDeg = facingDeg,
            TiltDeg = table.OptionalNumber("tilt_deg") ?? 0,
            Name = table.OptionalText("name"),
            Pinned = table.Flag("pinned"),
        };
    }

    /// <summary>A surface's keys, less its name and its place.</summary>
    public static Surface ReadHardware(Fields table, LinkedFiles files)
    {
        GridSize elements = HardwareKeys.Elements(table);
        var surface = new Surface(Position: default, FacingDeg: 0, elements.Columns);

        // A faulty square keeps its rows, so that the message names the key that was written.
        bool isPlainSquare =
            elements.Rows == elements.Columns
            && (table.Take("elements") is null || elements.Rows is >= 1 and <= Limits.ElementsPerSide);
        Pitch pitch = HardwareKeys.Spacing(table) ?? new(surface.SpacingWavelengths, Up: null);
        return surface with
        {
            ElementRows = isPlainSquare ? null : elements.Rows,
            SpacingWavelengths = pitch.Across,
            SpacingUpWavelengths = pitch.Up,
            PhaseBits = table.OptionalWhole("phase_bits"),
            LossDb = table.OptionalNumber("loss_db") ?? surface.LossDb,
            Steering = table.Choice<Steering>("steering"),
            Codebook = HardwareKeys.FromText(table, "codebook", files.Codebook),
        };
    }

    private static User ReadUser(Fields table, LinkedFiles files)
    {
        Point position = table.Position("position");
        double facingDeg = table.Number("facing_deg");
        GridSize antennas = HardwareKeys.Antennas(table);
        var user = new User(position, facingDeg, antennas.Columns);
        return user with
        {
            TiltDeg = table.OptionalNumber("tilt_deg") ?? 0,
            AntennaRows = antennas.Rows,
            GainDbi = table.OptionalNumber("gain_dbi") ?? 0,
            Pattern = HardwareKeys.Pattern(table, files),
            Name = table.OptionalText("name"),
            PowerShare = table.OptionalNumber("power_share") ?? user.PowerShare,
            MinRateMbps = table.OptionalNumber("min_rate_mbps"),
            Protected = table.Take("protected") is null || table.Flag("protected"),
        };
    }

    private static Obstacle ReadObstacle(Fields table)
    {
        var wall = new Obstacle(table.Position("from"), table.Position("to"))
        {
            LossDb = table.OptionalNumber("loss_db"),
            HeightM = table.OptionalNumber("height_m"),
            Material = HardwareKeys.Material(table, "material"),
            ThicknessM = table.OptionalNumber("thickness_m"),
            Name = table.OptionalText("name"),
        };

        // A misspelt material has been reported, and must not be reported as missing too.
        bool hasFaultyMaterial = wall.Material is null && table.Take("material") is not null;
        return hasFaultyMaterial ? wall with { ThicknessM = null } : wall;
    }

    private static Person ReadPerson(Fields table)
    {
        var person = new Person(table.Position("position"));
        return person with
        {
            Name = table.OptionalText("name"),
            WidthM = table.OptionalNumber("width_m") ?? person.WidthM,
            HeightM = table.OptionalNumber("height_m") ?? person.HeightM,
        };
    }

    private static Propagation ReadPropagation(Fields table, LinkedFiles files)
    {
        var defaults = new Propagation();
        return new Propagation
        {
            Wavefront = table.Choice<Wavefront>("wavefront"),
            ProjectedArea = table.Flag("projected_area"),
            DirectPath = table.Flag("direct_path"),
            AbsorptionDbPerKm = table.OptionalNumber("absorption_db_per_km") ?? 0,
            Rays = HardwareKeys.FromText(table, "rays", files.Rays),
            ReachM = table.OptionalNumber("reach_m") ?? defaults.ReachM,
            RayRangeDb = table.OptionalNumber("ray_range_db") ?? defaults.RayRangeDb,
        };
    }

    private static Eavesdropper ReadEavesdropper(Fields table, LinkedFiles files)
    {
        GridSize antennas = HardwareKeys.Antennas(table);
        var eavesdropper = new Eavesdropper(antennas.Columns);
        return eavesdropper with
        {
            FacingDeg = table.OptionalNumber("facing_deg"),
            TiltDeg = table.OptionalNumber("tilt_deg"),
            AntennaRows = antennas.Rows,
            GainDbi = table.OptionalNumber("gain_dbi") ?? 0,
            Pattern = HardwareKeys.Pattern(table, files),
            SquareSideM = table.OptionalNumber("square_side_m") ?? eavesdropper.SquareSideM,
            Grid = table.OptionalWhole("grid") ?? eavesdropper.Grid,
            Offsets = table.OptionalList("offsets", table.Values.Position),
            Sampling = table.Choice<Sampling>("sampling"),
            Positions = table.OptionalList("positions", table.Values.Position),
            Zones = table.Take("zones") is null ? null : table.Tables("zones", Limits.Zones, ReadZone),
            KeepOutM = table.OptionalNumber("keep_out_m") ?? eavesdropper.KeepOutM,
            KnowsPosition = table.Flag("knows_position"),
            WorstShare = table.OptionalNumber("worst_share"),
            BestSpot = table.Flag("best_spot"),
            HeightsM = table.OptionalEnds("heights_m") is [var low, var high] ? new(low, high) : null,
        };
    }

    private static Zone ReadZone(Fields table) =>
        new(table.List("corners", table.Values.Position))
        {
            Name = table.OptionalText("name"),
            ZM = table.OptionalNumber("z_m"),
        };

    private static Uncertainty ReadUncertainty(Fields table) =>
        new()
        {
            PositionM = table.OptionalNumber("position_m") ?? 0,
            AimM = table.OptionalNumber("aim_m") ?? 0,
            ChannelErrorDb = table.OptionalNumber("channel_error_db"),
            People = table.OptionalWhole("people") ?? 0,
            RicianKDb = table.OptionalNumber("rician_k_db"),
            ScatteredRays = table.OptionalWhole("scattered_rays") ?? Uncertainty.DefaultScatteredRays,
        };

    private static Timing ReadTiming(Fields table)
    {
        var defaults = new Timing();
        return new Timing
        {
            ScanTime = table.OptionalNumber("scan_time"),
            Dwell = table.OptionalNumber("dwell"),
            MaxDwell = table.OptionalWhole("max_dwell") ?? defaults.MaxDwell,
            CycleTime = table.OptionalNumber("cycle_time"),
            TimeUnitUs = table.OptionalNumber("time_unit_us"),
        };
    }

    public static Precoding ReadPrecoder(Fields table) =>
        new()
        {
            Kind = table.Choice<PrecoderKind>("kind"),
            Normalise = table.Choice<Normalisation>("normalise"),
            NoiseShare = table.OptionalNumber("noise_share") ?? 0,
        };

    private static Goal ReadGoal(Fields table)
    {
        var defaults = new Goal();
        return new Goal
        {
            MinRateMbps = table.OptionalNumber("min_rate_mbps") ?? defaults.MinRateMbps,
            TakeTurns = table.Flag("take_turns"),
            Attackers = table.OptionalList("attackers", table.Values.Choice<Attacker>) ?? defaults.Attackers,
            Precision = table.OptionalNumber("precision") ?? defaults.Precision,
        };
    }
}
