using MirrorHop.Formats.Documents;

namespace MirrorHop.Formats.Starter;

/// <summary>Writes a starter scenario as TOML, with a comment beside each value that was guessed.</summary>
internal static class StarterToml
{
    /// <summary>A key and value are padded to this, so that their comment lines up with the templates' own.</summary>
    private const int PairWidth = 33;

    private const string Guess = "a guess";
    private const string TowardsSurfaces = "a guess: towards the surfaces";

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
        # If it can stand only in certain places, list them as zones, and delete square_side_m and sampling.
        # [[eavesdropper.zones]]
        # name = "Visitors' seats"
        # corners = [[5, 0.5], [10, 0.5], [10, 2], [5, 2]]
        """;

    private const string ExampleWall = """
        # [[obstacles]]
        # from = [4, 0]
        # to = [4, 3]
        """;

    public static string Write(Scenario scenario, StarterInput given)
    {
        string text = Paragraphs([
            Introduction,
            given.Origin is { } origin ? $"# Here x is metres east and y is metres north of {origin}." : null,
            scenario.Room is null ? null : RoomSection(scenario.Room),
            RadioSection(scenario.Radio),
            PropagationSection(scenario.Propagation),
            StationSection(scenario.BaseStation, given.BaseStation?.Position),
            EavesdropperSection(scenario.Eavesdropper),
            ExampleZone,
            UncertaintySection(scenario.Uncertainty),
            TimingSection,
            GoalSection(scenario.Goal),
            WallSections(scenario.Obstacles),
            SurfaceSections(scenario.Surfaces, given.Surfaces),
            .. scenario.Users.Select((user, k) => UserSection(user, given.Users?[k])),
        ]);
        return text + "\n";
    }

    private static string RoomSection(Room room) =>
        $"""
            [room]                            # for drawing only
            width_m = {Value(room.WidthM)}
            depth_m = {Value(room.DepthM)}
            """;

    private static string RadioSection(Radio radio) =>
        $"""
            [radio]                           # all guesses
            frequency_ghz = {Value(radio.FrequencyGhz)}
            bandwidth_ghz = {Value(radio.BandwidthGhz)}
            transmit_power_dbm = {Value(radio.TransmitPowerDbm)}
            noise_figure_db = {Value(radio.NoiseFigureDb)}
            """;

    private static string PropagationSection(Propagation propagation) =>
        Lines(
            "[propagation]",
            Noted($"wavefront = {Value(propagation.Wavefront)}", "\"plane\" holds only far from a surface"),
            Noted($"projected_area = {Value(propagation.ProjectedArea)}", "a surface seen at an angle is smaller"),
            Noted($"direct_path = {Value(propagation.DirectPath)}", "must be true if the base station can see any user")
        );

    private static string StationSection(BaseStation station, Point? givenPosition) =>
        Lines(
            "[base_station]",
            Noted($"position = {Value(station.Position)}", Guess, unless: givenPosition),
            Noted($"facing_deg = {Value(station.FacingDeg)}", TowardsSurfaces),
            Noted($"antennas = {Value(station.Antennas)}", "a guess; at least one a user")
        );

    private static string EavesdropperSection(Eavesdropper eavesdropper) =>
        Lines(
            Noted("[eavesdropper]", "all guesses, on the cautious side"),
            $"antennas = {Value(eavesdropper.Antennas)}",
            Noted($"square_side_m = {Value(eavesdropper.SquareSideM)}", "it stands in this square around its victim"),
            Noted($"sampling = {Value(eavesdropper.Sampling)}", "anywhere in the square, so figures are estimates"),
            Noted($"keep_out_m = {Value(eavesdropper.KeepOutM)}", "but no nearer than this, or it would be noticed"),
            Noted($"worst_share = {Value(eavesdropper.WorstShare!)}", "it picks this share of that area: the worst")
        );

    private static string UncertaintySection(Uncertainty uncertainty) =>
        Lines(
            "[uncertainty]",
            Noted($"position_m = {Value(uncertainty.PositionM)}", "a guess: how far users stray (standard deviation)")
        );

    private static string GoalSection(Goal goal) =>
        Lines(
            "[goal]",
            Noted($"min_rate_mbps = {Value(goal.MinRateMbps)}", "every user keeps at least this"),
            "# static keeps one pointing, and full-scan tries them all after each hop.",
            "# head-start tries the likeliest first, and turns to its first guess during the pause.",
            $"attackers = {Value(goal.Attackers)}",
            Noted($"precision = {Value(goal.Precision)}", "estimate to this share of each figure; finer is slower")
        );

    private static string WallSections(IReadOnlyList<Obstacle> walls) =>
        Lines(
            "# A wall is opaque unless it has a loss_db, and of any height unless it has a height_m.",
            walls.Count == 0 ? ExampleWall : Lines(walls.Select(WallSection))
        );

    private static string WallSection(Obstacle wall) =>
        $"""
            [[obstacles]]
            from = {Value(wall.From)}
            to = {Value(wall.To)}
            """;

    private static string SurfaceSections(IReadOnlyList<Surface> surfaces, IReadOnlyList<PositionRow>? rows) =>
        Lines(
            "# A surface must face both the base station and its user. It may also have phase_bits and loss_db.",
            Paragraphs(surfaces.Select((surface, n) => SurfaceSection(surface, rows?[n])))
        );

    private static string SurfaceSection(Surface surface, PositionRow? row)
    {
        const string WallNormal = "a guess: use the normal of its wall";
        return Lines(
            "[[surfaces]]",
            surface.Name is null ? null : $"name = {Value(surface.Name)}",
            Noted($"position = {Value(surface.Position)}", Guess, unless: row),
            Noted($"facing_deg = {Value(surface.FacingDeg)}", WallNormal, unless: row?.FacingDeg),
            Noted($"elements_per_side = {Value(surface.ElementsPerSide)}", Guess, unless: row?.ElementsPerSide),
            $"steering = {Value(surface.Steering)}",
            surface.PhaseBits is null ? null : $"phase_bits = {Value(surface.PhaseBits)}",
            surface.LossDb == 0 ? null : $"loss_db = {Value(surface.LossDb)}"
        );
    }

    private static string UserSection(User user, PositionRow? row) =>
        Lines(
            "[[users]]",
            user.Name is null ? null : $"name = {Value(user.Name)}",
            Noted($"position = {Value(user.Position)}", Guess, unless: row),
            Noted($"facing_deg = {Value(user.FacingDeg)}", TowardsSurfaces, unless: row?.FacingDeg),
            Noted($"antennas = {Value(user.Antennas)}", Guess, unless: row?.Antennas),
            user.PowerShare == 1 ? null : $"power_share = {Value(user.PowerShare)}"
        );

    private static string Value(object value) => JsonText.Inline(Node.From(value));

    private static string Value(Point position) => Value(PointJson.From(position));

    /// <summary>Adds the comment, unless the user gave the value.</summary>
    private static string Noted(string pair, string comment, object? unless = null) =>
        unless is null ? $"{pair.PadRight(PairWidth)} # {comment}" : pair;

    /// <summary>Null lines are left out.</summary>
    private static string Lines(params IEnumerable<string?> lines) => string.Join('\n', lines.OfType<string>());

    private static string Paragraphs(IEnumerable<string?> paragraphs) =>
        string.Join("\n\n", paragraphs.OfType<string>());
}
