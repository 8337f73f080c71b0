using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Formats.Channels;
using MirrorHop.Formats.Powers;
using MirrorHop.Parsing.Documents;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>
/// Reads the keys that <see cref="PlanJson"/> writes. Unknown keys are passed over, since later releases may add some.
/// </summary>
internal static class PlanDocument
{
    public static Plan Read(Node root, string? file)
    {
        if (root["configurations"] is null && root["format"] is null)
        {
            const string Cause = "this is not a plan: expected the JSON that `mirrorhop plan --out` writes";
            throw new InvalidInputException(Cause, file: file);
        }

        var binder = new Binder(file);
        Plan plan = Fields.Read(binder, "", root, ReadPlan, open: true);

        // Placeholders would disagree with everything, so the parts are compared only when each is sound.
        binder.ThrowIfAny();
        PlanAgreement.Check(binder, plan);
        binder.ThrowIfAny();
        return plan;
    }

    private static Plan ReadPlan(Fields top)
    {
        DocumentFormat.Check(top, required: true);
        Node? scenarioNode = top.Take("scenario");
        Scenario? scenario = scenarioNode is null
            ? null
            : ScenarioDocument.Read(top.Binder, "scenario", scenarioNode, ReadFiles(top));
        PowerOrigin? powers = top.OptionalTable("powers", table => PowersDocument.Read(table, top), open: true);
        return new Plan
        {
            Method = top.OptionalText("method") ?? "",
            Status = top.Choice<PlanStatus>("status"),
            Dwell = top.OptionalNumber("dwell"),
            RateMbps = top.OptionalNumber("rate_mbps") ?? 0,
            SecrecyMbps = top.OptionalNumber("secrecy_mbps") ?? 0,
            SecrecyIntervalMbps = ReadInterval(top, "secrecy_interval_mbps"),
            RateIntervalMbps = ReadInterval(top, "rate_interval_mbps"),
            Samples = top.OptionalWhole("samples"),
            OptimalityGap = top.OptionalNumber("optimality_gap"),
            BadDay = top.OptionalTable("bad_day", ReadBadDay, open: true),
            AreaSecrecyMbps = top.OptionalNumber("area_secrecy_mbps"),
            AreaSecrecyIntervalMbps = ReadInterval(top, "area_secrecy_interval_mbps"),
            CombinedSecrecyByUserMbps = top.OptionalList("combined_secrecy_by_user_mbps", top.Values.Number),
            PublicOrderSecrecyMbps = top.OptionalNumber("public_order_secrecy_mbps"),
            BestSpots = ReadBestSpots(top),
            WorstPositions = top.OptionalList("worst_positions", top.Values.Text),
            AtBestSpot = top.OptionalTable("at_best_spot", ReadSpotCheck, open: true),
            UpperBoundMbps = top.OptionalNumber("upper_bound_mbps"),
            RateByUserMbps = top.OptionalList("rate_by_user_mbps", top.Values.Number) ?? [],
            SecrecyByUserMbps = top.OptionalTable("secrecy_by_user_mbps", ReadSecrecy, open: true) ?? [],
            BestFixed = top.OptionalTable("best_fixed", ReadFixedChoice, open: true),
            PlainTurns = top.OptionalTable("plain_turns", ReadPlainTurns, open: true),
            Notes = top.OptionalList("notes", top.Values.Text) ?? [],
            Configurations = top.Tables("configurations", Limits.Exhaustive, ReadEntry, open: true),
            Settings = (
                top.OptionalTable("settings", ReadSettings, open: true) ?? DefaultSettings(scenario)
            ).WithFloorsOf(new Roster(scenario, powers)),
            Scenario = scenario,
            Origin = (ISampleOrigin?)powers ?? top.OptionalTable("channels", ReadChannels, open: true),
            OwnFigures = top.OptionalTable("figures", ReadFigures, open: true),
        };
    }

    private static LinkedFiles ReadFiles(Fields top)
    {
        string folder = LinkedFiles.FolderOf(top.Binder.File);
        LinkedFile ReadFile(Fields table) =>
            LinkedFile.OfPlan(folder, table.Text("name"), table.Text("path"), table.Text("sha256"));

        // One of rays, a pattern for each array, and a codebook for each surface.
        const int MostFiles = 1 + (Limits.Users + 2) + (Limits.Surfaces + 1);
        List<LinkedFile> files = top.Tables("files", MostFiles, ReadFile, required: false, open: true);
        return new(folder, warn: null)
        {
            Recorded = files.DistinctBy(file => file.Path).ToDictionary(file => file.Path),
        };
    }

    private static ChannelOrigin ReadChannels(Fields table)
    {
        string folder = LinkedFiles.FolderOf(table.Binder.File);
        var file = LinkedFile.OfPlan(folder, table.Text("name"), table.Text("path"), table.Text("sha256"));
        var options = new ChannelOptions
        {
            Precoder = table.OptionalTable("precoder", ScenarioDocument.ReadPrecoder, open: true) ?? new(),
        };
        return new(file, work => ChannelReader.Read(file, warn: null, work), SampleOptionsJson.Read(table, options));
    }

    private static PlanSettings DefaultSettings(Scenario? scenario) =>
        new() { ScanTime = scenario?.Timing.ScanTime ?? scenario?.Pointings ?? 0 };

    private static Dictionary<Attacker, IReadOnlyList<double>> ReadSecrecy(Fields table)
    {
        Dictionary<Attacker, IReadOnlyList<double>> secrecy = [];
        foreach (Attacker attacker in Enum.GetValues<Attacker>())
        {
            List<double>? byUser = table.OptionalList(EnumNames.Of(attacker), table.Values.Number);
            if (byUser is not null)
                secrecy.Add(attacker, byUser);
        }
        return secrecy;
    }

    private static Interval? ReadInterval(Fields table, string key)
    {
        List<double>? ends = table.OptionalList(key, table.Values.Number);
        if (ends is [var low, var high])
            return new(low, high);
        if (ends is not null)
            table.Fail(key, $"expected [low, high], found {Phrase.Count(ends.Count, "number")}");
        return null;
    }

    private static BadDay ReadBadDay(Fields table) =>
        new()
        {
            SecrecyMbps = table.Number("secrecy_mbps"),
            RateMbps = table.Number("rate_mbps"),
            Draws = table.OptionalWhole("draws") ?? 0,
        };

    private static FixedChoice ReadFixedChoice(Fields table) =>
        new(ReadConfiguration(table), table.Number("rate_mbps"), table.Number("secrecy_mbps"))
        {
            IsProvenBest = table.Flag("proven_best"),
            SecrecyIntervalMbps = ReadInterval(table, "secrecy_interval_mbps"),
            BestSpots = ReadBestSpots(table),
        };

    private static PlainTurns ReadPlainTurns(Fields table) =>
        new()
        {
            RateMbps = table.Number("rate_mbps"),
            SecrecyMbps = table.Number("secrecy_mbps"),
            SecrecyIntervalMbps = ReadInterval(table, "secrecy_interval_mbps"),
            KeepsFloors = table.Flag("keeps_floors"),
            BestSpots = ReadBestSpots(table),
            Configurations = table.Tables("configurations", Limits.Exhaustive, ReadEntry, open: true),
        };

    private static List<BestSpot?>? ReadBestSpots(Fields table)
    {
        Point? ReadPosition(string key, Node node) =>
            node.Kind == ValueKind.Null ? null : table.Values.Position(key, node);
        BestSpot? ReadMove(string key, Node node) =>
            node.Kind == ValueKind.Null ? null : Fields.Read(table.Binder, key, node, MoveIn, open: true);
        static BestSpot MoveIn(Fields move) =>
            new(Position: default, move.Choice<Attacker>("attacker"), ReadPaths(move));

        if (table.OptionalList("best_spots", ReadPosition) is not { } positions)
            return null;

        // Spots without their moves are passed over, since every command that needs them can find them again.
        if (table.OptionalList("best_spot_moves", ReadMove) is not { } moves)
            return null;
        if (moves.Count != positions.Count)
            table.Fail(
                "best_spot_moves",
                $"expected one for each of the {positions.Count} best_spots, found {moves.Count}"
            );
        return
        [
            .. moves.Zip(positions, (move, at) =>
                move is null || at is null ? null : move with { Position = at.Value }
            ),
        ];
    }

    private static SpotCheck ReadSpotCheck(Fields table) =>
        new()
        {
            SecrecyMbps = table.Number("secrecy_mbps"),
            SecrecyIntervalMbps = ReadInterval(table, "secrecy_interval_mbps"),
            User = table.Whole("user"),
            Position = table.Position("position"),
        };

    private static PlanEntry ReadEntry(Fields table)
    {
        long? tickets = table.OptionalLong("tickets", Plan.TotalTickets);
        if (tickets is null or < 0)
        {
            string found = tickets is null ? "none" : $"{tickets}";
            table.Fail("tickets", $"expected a whole number from 0 to {Plan.TotalTickets}, found {found}");
        }
        return new PlanEntry(ReadConfiguration(table), tickets ?? 0);
    }

    private static Configuration ReadConfiguration(Fields table)
    {
        List<int> paths = ReadPaths(table);
        string? problem = Configuration.Problem(paths);
        if (problem is null)
            return new Configuration(paths);

        table.Fail("surfaces", problem);
        var placeholder = new Configuration(0);
        return placeholder;
    }

    /// <summary>A plan can hold a million paths, so a key for a message is made only for one that is faulty.</summary>
    private static List<int> ReadPaths(Fields table)
    {
        Node? list = table.Take("surfaces");
        if (list?.Kind != ValueKind.List)
            return [];
        var paths = new List<int>(list.Items.Count);
        foreach (Node item in list.Items)
            paths.Add(item.IsWholeNumber ? (int)item.Number : table.Values.Whole(table.KeyOf("surfaces"), item));
        return paths;
    }

    private static PlanSettings ReadSettings(Fields table)
    {
        var defaults = new PlanSettings();
        var settings = new PlanSettings
        {
            Objective = table.Choice<Objective>("objective"),
            Attackers = table.OptionalList("attackers", table.Values.Choice<Attacker>) ?? defaults.Attackers,
            MinRateMbps = table.OptionalNumber("min_rate_mbps") ?? defaults.MinRateMbps,
            ScanTime = table.Number("scan_time"),
            Dwell = table.OptionalNumber("dwell"),
            MaxDwell = table.OptionalWhole("max_dwell") ?? defaults.MaxDwell,
            CycleTime = table.OptionalNumber("cycle_time"),
            Size = table.OptionalWhole("size"),
            Search = table.Choice<Search>("search"),
            TimeLimitSeconds = table.OptionalNumber("time_limit_s"),
            Seed = table.OptionalLong("seed", Limits.Seed) ?? defaults.Seed,
        };
        table.Binder.FailAll(table.Prefix, settings.Problems());
        return settings;
    }

    private static FigureTable ReadFigures(Fields table)
    {
        List<ConfigurationFigures> rows = table.Tables("configurations", Limits.Exhaustive, ReadFiguresRow, open: true);
        try
        {
            return FigureTable.From(rows, table.Flag("direct_path"));
        }
        catch (InvalidInputException refusal)
        {
            table.Fail("configurations", refusal.Problems[0].ToString());
            var placeholder = new FigureTable(new RowLayout(users: 1, surfaces: 1, hasDirect: false));
            return placeholder;
        }
    }

    private static ConfigurationFigures ReadFiguresRow(Fields row) =>
        new(
            ReadConfiguration(row),
            row.List("rate_mbps", row.Values.Number),
            row.List("tracked_mbps", row.Values.Number),
            row.OptionalList("pointed_mbps", row.Values.Numbers)
        );
}
