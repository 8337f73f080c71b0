using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop.Starter;

/// <summary>Writes a starter scenario as TOML, with a comment beside each value that was guessed.</summary>
internal static class StarterToml
{
    /// <summary>A key and value are padded to this, so that their comment lines up with the templates' own.</summary>
    private const int PairWidth = 33;

    private const string Guess = "a guess";

    private const string Introduction = """
        # A MirrorHop scenario. Replace every guess with your own value, then run
        #   mirrorhop check FILE --out room.svg
        #   mirrorhop plan FILE
        # Positions are [x, y] or [x, y, z] in metres. Angles run counter-clockwise from +x: 90 faces +y.
        format = 1
        """;

    private const string TimingSection = """
        [timing]                          # in units of one switch between configurations
        # scan_time = 4                   # its time to try every surface; by default 1 a surface
        # time_unit_us = 10               # only to show real times
        """;

    private const string ExampleZone = """
        # If it can stand only in certain places, list them as zones, and delete sampling.
        # [[eavesdropper.zones]]
        # name = "Visitors' seats"
        # corners = [[5, 0.5], [10, 0.5], [10, 2], [5, 2]]
        """;

    private const string ExampleWall = """
        # [[obstacles]]
        # from = [4, 0]
        # to = [4, 3]
        """;

    private const string ExamplePerson = """
        # Someone who stands still, 0.3 m wide and 1.7 m high unless width_m and height_m say otherwise.
        # [[people]]
        # position = [5, 3]
        """;

    /// <param name="scenario">The room.</param>
    /// <param name="given">What was not guessed.</param>
    /// <param name="frequencySource">How the frequency was worked out; null if it was given or is a plain
    /// guess.</param>
    public static string Write(Scenario scenario, StarterInput given, string? frequencySource = null)
    {
        bool isTraced = scenario.Propagation.Rays is not null;
        string folder = given.Options.Folder;
        Point[] users = [.. scenario.Users.Select(user => user.Position)];
        var guesses = isTraced ? Guesses.FromRays : Guesses.FromPositions;
        string text = Paragraphs([
            Introduction,
            given.Origin is { } origin ? $"# Here x is metres east and y is metres north of {origin}." : null,
            scenario.Room is null ? null : RoomSection(scenario.Room),
            RadioSection(scenario.Radio, given.Options.FrequencyGhz is null ? frequencySource ?? Guess : null),
            PropagationSection(scenario.Propagation, folder),
            StationSection(scenario.BaseStation, given.BaseStation, guesses, folder),
            EavesdropperSection(scenario.Eavesdropper),
            ExampleZone,
            UncertaintySection(scenario.Uncertainty, takesPeople: !isTraced),
            TimingSection,
            GoalSection(scenario.Goal),
            isTraced ? null : WallSections(scenario.Obstacles),
            isTraced ? null : ExamplePerson,
            SurfaceSections(scenario.Surfaces, given.Surfaces, guesses, users),
            .. scenario.Users.Select((user, k) => UserSection(user, given.Users?[k], guesses, folder)),
        ]);
        return text + "\n";
    }

    private static string RoomSection(Room room) =>
        Lines(
            Noted("[room]", "it reflects if it has a wall_material or a floor_material"),
            room.Corners is { } corners
                ? Lines(
                    "# The outline, from the outermost walls. It is opaque, but for a door or a window drawn over it.",
                    $"corners = {Value(corners)}"
                )
                : Lines(
                    $"width_m = {Value(room.WidthM)}",
                    $"depth_m = {Value(room.DepthM)}",
                    "# For any other shape, give corners = [[x, y], ...] in their place. Its edges are opaque walls."
                )
        );

    /// <summary>The comment is null for a frequency that was given.</summary>
    private static string RadioSection(Radio radio, string? frequencyComment)
    {
        string frequency = $"frequency_ghz = {Value(radio.FrequencyGhz)}";
        return Lines(
            "[radio]",
            frequencyComment is null ? frequency : Noted(frequency, frequencyComment),
            Noted($"bandwidth_ghz = {Value(radio.BandwidthGhz)}", Guess),
            Noted($"subcarriers = {Value(radio.Subcarriers)}", "enough for this band and room; time grows with them"),
            Noted($"transmit_power_dbm = {Value(radio.TransmitPowerDbm)}", Guess),
            Noted($"noise_figure_db = {Value(radio.NoiseFigureDb)}", Guess)
        );
    }

    private static string PropagationSection(Propagation propagation, string folder) =>
        Lines(
            "[propagation]",
            propagation.Rays is { } rays
                ? Lines(
                    Noted($"rays = {FileName(rays.Path, folder)}", "they replace walls, reflections and absorption"),
                    Noted(
                        $"reach_m = {Value(propagation.ReachM)}",
                        "a guess: a node takes the nearest traced point within this"
                    )
                )
                : Noted("# rays = \"rays.csv\"", "a ray tracer's, in place of walls; see `mirrorhop points`"),
            propagation.Rays is null
                ? Noted(
                    $"absorption_db_per_km = {Value(propagation.AbsorptionDbPerKm)}",
                    "ordinary air at this frequency; change the two together"
                )
                : null,
            Noted($"wavefront = {Value(propagation.Wavefront)}", "\"plane\" holds only far from a surface"),
            Noted($"projected_area = {Value(propagation.ProjectedArea)}", "a surface seen at an angle is smaller"),
            Noted($"direct_path = {Value(propagation.DirectPath)}", "true lets anyone hear the base station itself")
        );

    private static string StationSection(BaseStation station, PositionRow? row, Guesses guesses, string folder) =>
        Lines(
            "# Any array may have tilt_deg, antennas = [columns, rows], gain_dbi and a pattern (tr38901, or a file).",
            "[base_station]",
            Noted($"position = {Value(station.Position)}", guesses.Position, unless: row),
            Noted($"facing_deg = {Value(station.FacingDeg)}", guesses.ArrayFacing, unless: row?.FacingDeg),
            Noted(AntennasPair(station), "a guess; one for each user served at once", unless: row?.Antennas),
            Noted("# max_streams = 4", "with turns, the most users that it serves at once"),
            OptionalHardware(station, station.TiltDeg, folder)
        );

    private static string EavesdropperSection(Eavesdropper eavesdropper) =>
        Lines(
            Noted("[eavesdropper]", "all guesses, on the cautious side"),
            $"antennas = {Value(eavesdropper.Antennas)}",
            Noted($"best_spot = {Value(eavesdropper.BestSpot)}", "it knows the plan, and stands where that hurts most"),
            eavesdropper.Sampling == Sampling.Room
                ? Noted($"sampling = {Value(eavesdropper.Sampling)}", "anywhere in the room, so figures are estimates")
                : Lines(
                    Noted(
                        $"sampling = {Value(eavesdropper.Sampling)}",
                        "in a square around its victim, where the rays reach"
                    ),
                    $"square_side_m = {Value(eavesdropper.SquareSideM)}"
                ),
            Noted(
                $"heights_m = {Value(new EavesdropperJson(eavesdropper).HeightsM!)}",
                "from a bag to a raised hand, and every user's height"
            ),
            Noted(
                $"keep_out_m = {Value(eavesdropper.KeepOutM)}",
                "it stays this far from its victim, or would be noticed"
            )
        );

    private static string UncertaintySection(Uncertainty uncertainty, bool takesPeople) =>
        Lines(
            "[uncertainty]",
            Noted($"position_m = {Value(uncertainty.PositionM)}", "a guess: how far users stray (standard deviation)"),
            takesPeople ? Noted("# people = 4", "so many stand at random, and shadow the beams") : null
        );

    private static string GoalSection(Goal goal) =>
        Lines(
            "[goal]",
            Noted(
                $"min_rate_mbps = {Value(goal.MinRateMbps)}",
                "every user keeps at least this, unless it has its own"
            ),
            Noted($"take_turns = {Value(goal.TakeTurns)}", "true lets some users wait while others are served"),
            "# A user may have a min_rate_mbps of its own, and protected = false if its secrecy does not count.",
            "# static keeps one pointing, and full-scan tries them all after each hop.",
            "# head-start tries the likeliest first, and turns to its first guess during the pause.",
            $"attackers = {Value(goal.Attackers)}",
            Noted($"precision = {Value(goal.Precision)}", "estimate to this share of each figure; finer is slower")
        );

    private static string WallSections(IReadOnlyList<Obstacle> walls) =>
        Lines(
            "# A wall reflects if it has a material, such as \"glass\", and is of any height unless it has a height_m.",
            "# It is opaque unless it has a loss_db, or a thickness_m of its material. It may have a name.",
            "# A door or a window is a shorter wall that is drawn over a longer one.",
            walls.Count == 0 ? ExampleWall : Paragraphs(walls.Select(WallSection))
        );

    private static string WallSection(Obstacle wall) =>
        Lines(
            "[[obstacles]]",
            PairIfSet("name", wall.Name),
            $"from = {Value(wall.From)}",
            $"to = {Value(wall.To)}",
            PairIfSet("material", wall.Material),
            PairIfSet("thickness_m", wall.ThicknessM),
            PairIfSet("loss_db", wall.LossDb),
            PairIfSet("height_m", wall.HeightM)
        );

    private static string? PairIfSet(string key, object? value) => value is null ? null : $"{key} = {Value(value)}";

    private static string SurfaceSections(
        IReadOnlyList<Surface> surfaces,
        IReadOnlyList<PositionRow>? rows,
        Guesses guesses,
        Point[] users
    ) =>
        Lines(
            "# A surface must face both the base station and its user. It may also have phase_bits, loss_db,",
            "# tilt_deg (90 faces the floor), and elements = [columns, rows] in place of elements_per_side.",
            Paragraphs(surfaces.Select((surface, n) => SurfaceSection(surface, rows?[n], guesses, users)))
        );

    private static string SurfaceSection(Surface surface, PositionRow? row, Guesses guesses, Point[] users)
    {
        bool showsTilt =
            surface.TiltDeg != 0
            || row?.TiltDeg is not null
            || (row is not null && StarterLayout.NeedsATilt(row, users));
        string size = surface.ElementRows is { } rows
            ? $"elements = [{Value(surface.ElementsPerSide)}, {Value(rows)}]"
            : $"elements_per_side = {Value(surface.ElementsPerSide)}";
        return Lines(
            "[[surfaces]]",
            PairIfSet("name", surface.Name),
            Noted($"position = {Value(surface.Position)}", guesses.Position, unless: row),
            Noted($"facing_deg = {Value(surface.FacingDeg)}", guesses.SurfaceFacing, unless: row?.FacingDeg),
            showsTilt
                ? Noted(
                    $"tilt_deg = {Value(surface.TiltDeg)}",
                    "a guess: 0 is upright, and 90 faces the floor",
                    unless: row?.TiltDeg
                )
                : null,
            Noted(size, Guess, unless: row?.ElementsPerSide),
            $"steering = {Value(surface.Steering)}",
            PairIfSet("phase_bits", surface.PhaseBits),
            surface.LossDb == 0 ? null : $"loss_db = {Value(surface.LossDb)}"
        );
    }

    private static string UserSection(User user, PositionRow? row, Guesses guesses, string folder) =>
        Lines(
            "[[users]]",
            PairIfSet("name", user.Name),
            Noted($"position = {Value(user.Position)}", guesses.Position, unless: row),
            Noted($"facing_deg = {Value(user.FacingDeg)}", guesses.ArrayFacing, unless: row?.FacingDeg),
            Noted(AntennasPair(user), Guess, unless: row?.Antennas),
            OptionalHardware(user, user.TiltDeg, folder),
            user.PowerShare == 1 ? null : $"power_share = {Value(user.PowerShare)}"
        );

    private static string AntennasPair(IAntennaArray array) => $"antennas = {Value(Written.Antennas(array))}";

    /// <summary>Null if all have their defaults.</summary>
    private static string? OptionalHardware(IAntennaArray array, double tiltDeg, string folder)
    {
        string pattern = array.Pattern.File is { } file ? FileName(file.Path, folder) : Value(array.Pattern.Name);
        string lines = Lines(
            tiltDeg == 0 ? null : $"tilt_deg = {Value(tiltDeg)}",
            array.GainDbi == 0 ? null : $"gain_dbi = {Value(array.GainDbi)}",
            array.Pattern.Equals(AntennaPattern.Isotropic) ? null : $"pattern = {pattern}"
        );
        return lines.Length > 0 ? lines : null;
    }

    /// <summary>
    /// From the scenario's folder, so that the two can move together. Links are followed, since .. follows them.
    /// </summary>
    private static string FileName(string path, string folder)
    {
        string from = FileFault.Reading(folder, () => RealPath.Of(folder.Length == 0 ? "." : folder));
        string to = Path.Combine(RealPath.Of(Path.GetDirectoryName(path)!), Path.GetFileName(path));
        return Value(Path.GetRelativePath(from, to).Replace(Path.DirectorySeparatorChar, '/'));
    }

    private static string Value(object value) => JsonText.Inline(Node.From(value));

    /// <summary>Adds the comment, unless the user gave the value.</summary>
    private static string Noted(string pair, string comment, object? unless = null) =>
        unless is null ? $"{pair.PadRight(PairWidth)} # {comment}" : pair;

    /// <summary>Null lines are left out.</summary>
    private static string Lines(params IEnumerable<string?> lines) => string.Join('\n', lines.OfType<string>());

    private static string Paragraphs(IEnumerable<string?> paragraphs) =>
        string.Join("\n\n", paragraphs.OfType<string>());

    /// <summary>The comments on guesses, which say what they were made from.</summary>
    private sealed record Guesses(string Position, string ArrayFacing, string SurfaceFacing)
    {
        public static Guesses FromPositions { get; } =
            new(Guess, "a guess: towards the surfaces", "a guess: use the normal of its wall");

        public static Guesses FromRays { get; } =
            new(
                "a guess: one of the traced points",
                "a guess: towards its strongest rays",
                "a guess, from its strongest rays: use the normal of its wall"
            );
    }
}
