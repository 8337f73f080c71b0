using MirrorHop.Common;
using MirrorHop.Formats.Documents;
using MirrorHop.Wording;

namespace MirrorHop.Formats;

/// <summary>The plan's keys, in both directions. Unknown keys are passed over, since later releases may add some.</summary>
internal static class PlanDocument
{
    /// <summary>A plan made from a table carries its configurations' figures, up to this many numbers.</summary>
    private const int MostOwnFigures = 400_000;

    public static Node From(Plan plan)
    {
        FigureTable? own =
            plan.OwnFigures is { } table && table.Count * (long)table.RowLength <= MostOwnFigures ? table : null;
        return Node.Table(
            ("format", 1),
            ("method", plan.Method),
            ("status", EnumNames.Of(plan.Status)),
            ("dwell", Node.OrNull(plan.Dwell)),
            ("rate_mbps", plan.RateMbps),
            ("secrecy_mbps", plan.SecrecyMbps),
            ("upper_bound_mbps", Node.OrNull(plan.UpperBoundMbps)),
            ("rate_by_user_mbps", Node.Numbers(plan.RateByUserMbps)),
            (
                "secrecy_by_user_mbps",
                Node.Table(
                    plan.SecrecyByUserMbps.OrderBy(pair => pair.Key)
                        .Select(pair => (EnumNames.Of(pair.Key), (Node?)Node.Numbers(pair.Value)))
                )
            ),
            (
                "limited_by",
                Node.List(
                    plan.Limiting()
                        .Select(limit =>
                            Node.Table(("user", limit.User + 1), ("attacker", EnumNames.Of(limit.Attacker)))
                        )
                )
            ),
            (
                "best_fixed",
                plan.BestFixed is not { } best
                    ? Node.Null
                    : Node.Table(
                        ("surfaces", Node.Numbers(best.Configuration.Surfaces)),
                        ("rate_mbps", best.RateMbps),
                        ("secrecy_mbps", best.SecrecyMbps)
                    )
            ),
            ("notes", Node.Texts(plan.Notes)),
            (
                "configurations",
                Node.List(
                    plan.Configurations.Select(entry =>
                        Node.Table(("surfaces", Node.Numbers(entry.Configuration.Surfaces)), ("tickets", entry.Tickets))
                    )
                )
            ),
            ("settings", From(plan.Settings)),
            ("scenario", plan.Scenario is null ? Node.Null : ScenarioDocument.From(plan.Scenario)),
            (
                "figures",
                own is null
                    ? null
                    : Node.Table(("direct_path", own.HasDirect), ("configurations", Node.List(own.Select(From))))
            )
        );
    }

    public static Node From(PlanSettings s) =>
        Node.Table(
            ("objective", EnumNames.Of(s.Objective)),
            ("attackers", Node.Texts(s.Attackers.Select(a => EnumNames.Of(a)))),
            ("min_rate_mbps", s.MinRateMbps),
            ("scan_time", s.ScanTime),
            ("dwell", Node.OrNull(s.Dwell)),
            ("max_dwell", s.MaxDwell),
            ("cycle_time", Node.OrNull(s.CycleTime)),
            ("size", Node.OrNull(s.Size)),
            ("search", EnumNames.Of(s.Search)),
            ("time_limit_s", Node.OrNull(s.TimeLimitSeconds)),
            ("seed", s.Seed)
        );

    private static Node From(ConfigurationFigures row) =>
        Node.Table(
            ("surfaces", Node.Numbers(row.Configuration.Surfaces)),
            ("rate_mbps", Node.Numbers(row.RateMbps)),
            ("pointed_mbps", row.PointedMbps is null ? null : Node.List(row.PointedMbps.Select(Node.Numbers))),
            ("tracked_mbps", Node.Numbers(row.TrackedMbps))
        );

    public static Plan Read(Node root, string? file)
    {
        if (root["configurations"] is null && root["format"] is null)
            throw new InvalidInputException(
                "this is not a plan: expected the JSON that `mirrorhop plan --out` writes",
                file: file
            );
        var binder = new Binder(file);
        Plan plan = Fields.Read(binder, "", root, ReadPlan, open: true);
        binder.ThrowIfAny();
        CheckAgreement(binder, plan);
        binder.ThrowIfAny();
        return plan;
    }

    private static Plan ReadPlan(Fields top)
    {
        top.Binder.RequireFormat(top, required: true);
        Scenario? scenario = top.Take("scenario") is { } node
            ? ScenarioDocument.Read(top.Binder, "scenario", node)
            : null;
        return new()
        {
            Method = top.OptionalText("method") ?? "",
            Status = top.Choice<PlanStatus>("status"),
            Dwell = top.OptionalNumber("dwell"),
            RateMbps = top.OptionalNumber("rate_mbps") ?? 0,
            SecrecyMbps = top.OptionalNumber("secrecy_mbps") ?? 0,
            UpperBoundMbps = top.OptionalNumber("upper_bound_mbps"),
            RateByUserMbps = top.OptionalList("rate_by_user_mbps", top.AsNumber) ?? [],
            SecrecyByUserMbps = top.OptionalTable("secrecy_by_user_mbps", ReadSecrecy, open: true) ?? [],
            BestFixed = top.OptionalTable(
                "best_fixed",
                t => new FixedChoice(ReadConfiguration(t), t.Number("rate_mbps"), t.Number("secrecy_mbps")),
                open: true
            ),
            Notes = top.OptionalList("notes", top.AsText) ?? [],
            Configurations = top.Tables("configurations", Limits.Exhaustive, ReadEntry, open: true),
            Settings = top.OptionalTable("settings", ReadSettings, open: true)
                ?? new() { ScanTime = scenario?.Timing.ScanTime ?? scenario?.Pointings ?? 0 },
            Scenario = scenario,
            OwnFigures = top.OptionalTable("figures", ReadFigures, open: true),
        };
    }

    private static Dictionary<Attacker, IReadOnlyList<double>> ReadSecrecy(Fields t) =>
        Enum.GetValues<Attacker>()
            .Select(attacker => (attacker, values: t.OptionalList(EnumNames.Of(attacker), t.AsNumber)))
            .Where(pair => pair.values is not null)
            .ToDictionary(pair => pair.attacker, pair => (IReadOnlyList<double>)pair.values!);

    private static PlanEntry ReadEntry(Fields t)
    {
        long? tickets = t.OptionalLong("tickets", Plan.TotalTickets);
        if (tickets is not >= 0)
            t.Fail(
                "tickets",
                $"expected a whole number from 0 to {Plan.TotalTickets}, found {(tickets is null ? "none" : tickets)}"
            );
        return new(ReadConfiguration(t), tickets ?? 0);
    }

    private static Configuration ReadConfiguration(Fields t)
    {
        List<int> paths = t.Take("surfaces") is { Kind: ValueKind.List } list
            ? list.Items.ConvertAll(item =>
                item.Kind == ValueKind.Number && double.IsInteger(item.Number)
                    ? (int)item.Number
                    : t.AsWhole(t.KeyOf("surfaces"), item)
            )
            : [];
        if (Configuration.Problem(paths) is not { } problem)
            return new(paths);
        t.Fail("surfaces", problem);
        return new(0);
    }

    private static PlanSettings ReadSettings(Fields t)
    {
        var defaults = new PlanSettings();
        var settings = new PlanSettings
        {
            Objective = t.Choice<Objective>("objective"),
            Attackers = t.OptionalList("attackers", t.AsChoice<Attacker>) ?? defaults.Attackers,
            MinRateMbps = t.OptionalNumber("min_rate_mbps") ?? 0,
            ScanTime = t.Number("scan_time"),
            Dwell = t.OptionalNumber("dwell"),
            MaxDwell = t.OptionalWhole("max_dwell") ?? defaults.MaxDwell,
            CycleTime = t.OptionalNumber("cycle_time"),
            Size = t.OptionalWhole("size"),
            Search = t.Choice<Search>("search"),
            TimeLimitSeconds = t.OptionalNumber("time_limit_s"),
            Seed = t.OptionalLong("seed", Limits.Seed) ?? 0,
        };
        t.Binder.FailAll(t.Prefix, settings.Problems());
        return settings;
    }

    private static FigureTable ReadFigures(Fields t)
    {
        List<ConfigurationFigures> rows = t.Tables(
            "configurations",
            Limits.Exhaustive,
            row => new ConfigurationFigures(
                ReadConfiguration(row),
                row.List("rate_mbps", row.AsNumber),
                row.List("tracked_mbps", row.AsNumber),
                row.OptionalList("pointed_mbps", (key, node) => row.AsList(key, node, row.AsNumber))
            ),
            open: true
        );
        try
        {
            return FigureTable.From(rows, t.Flag("direct_path"));
        }
        catch (InvalidInputException e)
        {
            t.Fail("configurations", e.Problems[0].ToString());
            return new(1, 1, hasDirect: false);
        }
    }

    private static void CheckAgreement(Binder binder, Plan plan)
    {
        long total = plan.Configurations.Sum(entry => entry.Tickets);
        if (total != Plan.TotalTickets)
            binder.Fail("configurations", $"the tickets sum to {total}, and must sum to 2^32 = {Plan.TotalTickets}");
        if (plan.Dwell is < 1 or > 1e6 || (plan.Dwell is null && plan.Configurations.Count > 1))
            binder.Fail(
                "dwell",
                $"expected a number from 1 to 1000000, or null for a plan with one configuration, found {Node.OrNull(plan.Dwell)}"
            );
        for (int i = 0; i < plan.Configurations.Count; i++)
        {
            Configuration configuration = plan.Configurations[i].Configuration;
            int users = plan.Scenario?.Users.Count ?? plan.Users;
            if (configuration.Paths.Length != users)
                binder.Fail(
                    $"configurations[{i + 1}].surfaces",
                    $"expected a path for each of the {Phrase.Count(users, "user")}, found {configuration.Paths.Length}"
                );
            else if (
                configuration.Paths.ContainsAnyExceptInRange(
                    (ushort)0,
                    (ushort)(plan.Scenario?.Surfaces.Count ?? Limits.Surfaces)
                )
            )
                binder.Fail(
                    $"configurations[{i + 1}].surfaces",
                    $"the room has {Phrase.Count(plan.Scenario!.Surfaces.Count, "surface")}, found {configuration}"
                );
            else if (
                plan.OwnFigures is { } own
                && (own.Count != plan.Configurations.Count || !own.Paths(i).SequenceEqual(configuration.Paths))
            )
                binder.Fail("figures", "they are not those of the plan's configurations");
        }
    }
}
