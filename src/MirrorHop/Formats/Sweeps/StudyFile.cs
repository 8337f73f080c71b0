using MirrorHop.Common;
using MirrorHop.Formats.Documents;
using MirrorHop.Scenarios;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A study as read, with the canonical text of it and of its scenario. Two studies are the same if these texts are.</summary>
internal sealed record StudyFile(Study Study, string StudyToml, string ScenarioToml)
{
    /// <summary>The name by which the canonical study refers to its scenario.</summary>
    public const string ScenarioName = "sweep-scenario.toml";

    private const int MostTasks = 1_000_000,
        MostPoints = 10_000;

    public static StudyFile Load(string path, Action<string>? warn, long? seed = null) =>
        Parse(TextFile.Read(path, warn), path, warn, seed);

    /// <summary>The scenario's path is taken from the study file's folder. A seed given here replaces the file's.</summary>
    public static StudyFile Parse(string text, string file, Action<string>? warn, long? seed = null)
    {
        var binder = new Binder(file);
        Draft draft = Fields.Read(binder, "", TomlText.Parse(text, file, binder.Problems), Read);
        draft = draft with { Options = draft.Options with { Seed = seed ?? draft.Options.Seed } };
        Scenario? scenario = null;
        try
        {
            scenario =
                draft.Scenario.Length == 0
                    ? null
                    : ScenarioFile.Load(Path.Combine(Path.GetDirectoryName(file) ?? "", draft.Scenario), warn);
        }
        catch (InvalidInputException e)
        {
            binder.Problems.AddRange(e.Problems);
        }

        double points = draft.Vary.Aggregate(1.0, (count, axis) => count * axis.Values.Count);
        if (points > MostPoints || points * draft.Drops > MostTasks)
            binder.Fail(
                "drops",
                $"the study has {Phrase.Count(points, "point")} of {Phrase.Count(draft.Drops, "drop")}; the limits are {NumberText.Count(MostPoints)} points and {NumberText.Count(MostTasks)} drops in all"
            );
        if (scenario is null)
            binder.Fail("scenario", binder.Problems.Count > 0 ? null : "expected the path of a scenario file");
        List<StudyPoint> grid =
            scenario is null || points > MostPoints
                ? []
                : new StudyGrid(binder, scenario, draft.Area is not null, draft.Line, draft.Options).Points(draft.Vary);
        binder.ThrowIfAny();

        var study = new Study(
            draft.Name,
            [.. draft.Vary.Select(axis => axis.Key)],
            grid,
            draft.Drops,
            [.. draft.Methods.Distinct()],
            draft.Options,
            draft.Area,
            draft.ShadowingDb
        );
        return new(study, TomlText.Write(Canonical(draft)), ScenarioFile.ToToml(scenario!));
    }

    private static Draft Read(Fields top)
    {
        top.Binder.RequireFormat(top);
        long seed = top.OptionalLong("seed", Limits.Seed) ?? 0;
        var draft = new Draft(
            top.OptionalText("name"),
            top.Text("scenario"),
            top.Whole("drops"),
            top.OptionalList("methods", (key, node) => ReadMethod(top, key, node)) ?? [Methods.Optimal],
            (top.OptionalTable("plan", ReadOptions) ?? new()) with
            {
                Seed = seed,
            },
            top.OptionalTable("area", ReadArea),
            top.OptionalTable("shadowing", t => (double[])[t.Number("sigma_db")])?[0] ?? 0,
            top.OptionalTable("surface_line", t => (Point[])[t.Position("from"), t.Position("to")]),
            top.Take("vary") is { } vary ? [.. ReadAxes(top.Binder, "", vary)] : []
        );

        var check = new RangeChecks();
        check.Name("name", draft.Name);
        check.Whole("drops", draft.Drops, 1, MostTasks);
        check.Count("methods", draft.Methods.Count, 1, 100);
        check.Number("shadowing.sigma_db", draft.ShadowingDb, 0, 30);
        foreach (var repeated in draft.Vary.CountBy(axis => axis.Key).Where(pair => pair.Value > 1))
            check.Fail($"vary.{repeated.Key}", "it is given twice");
        top.Binder.FailAll("", check.Problems);
        return draft;
    }

    private static IPlanningMethod ReadMethod(Fields top, string key, Node node)
    {
        string name = top.AsText(key, node);
        if (Methods.Find(name) is null)
            top.Binder.Fail(key, Methods.Unknown(name));
        return Methods.Find(name) ?? Methods.Optimal;
    }

    private static PlanOptions ReadOptions(Fields t) =>
        new()
        {
            Objective = t.Choice<Objective>("objective"),
            Size = t.OptionalWhole("size"),
            Search = t.Choice<Search>("search"),
            TimeLimitSeconds = t.OptionalNumber("time_limit_s"),
        };

    private static DropArea ReadArea(Fields t)
    {
        List<double> Range(string key)
        {
            List<double> ends = t.List(key, t.AsNumber);
            if (ends is [>= -RangeChecks.FarthestM and var low, <= RangeChecks.FarthestM and var high] && low <= high)
                return ends;
            if (t.Take(key) is not null && ends.All(double.IsFinite))
                t.Fail(key, "expected [least, most] in metres");
            return [0, 0];
        }

        List<double> x = Range("x_m"),
            y = Range("y_m");
        double? z = t.OptionalNumber("z_m");
        if (Math.Abs(z ?? 0) > RangeChecks.FarthestM)
            t.Fail("z_m", $"expected a height within {NumberText.Count(RangeChecks.FarthestM)} m of 0");
        return new(x[0], x[1], y[0], y[1], z);
    }

    /// <summary>A dotted key may be quoted, or left bare, which TOML reads as nested tables.</summary>
    private static IEnumerable<StudyAxis> ReadAxes(Binder binder, string key, Node node)
    {
        binder.Locate(key.Length == 0 ? "vary" : "vary." + key, node);
        if (node.Kind == ValueKind.Table)
            return node.Entries.SelectMany(entry =>
                ReadAxes(binder, key.Length == 0 ? entry.Key : $"{key}.{entry.Key}", entry.Value)
            );
        if (node is { Kind: ValueKind.List, Items.Count: > 0 } && key.Length > 0)
            return [new(key, node.Items)];
        binder.Fail(
            key.Length == 0 ? "vary" : "vary." + key,
            $"expected {(key.Length == 0 ? "a table of lists" : "a list of one or more values")}, found {node}"
        );
        return [];
    }

    private static Node Canonical(Draft d) =>
        Node.Table(
            ("format", 1),
            ("name", Node.Optional(d.Name)),
            ("scenario", ScenarioName),
            ("seed", d.Options.Seed),
            ("drops", d.Drops),
            ("methods", Node.Texts(d.Methods.Distinct().Select(method => method.Name))),
            (
                "plan",
                Node.Table(
                    ("objective", EnumNames.Of(d.Options.Objective)),
                    ("size", Node.Optional(d.Options.Size)),
                    ("search", EnumNames.Of(d.Options.Search)),
                    ("time_limit_s", Node.Optional(d.Options.TimeLimitSeconds))
                )
            ),
            (
                "area",
                d.Area is { } a
                    ? Node.Table(
                        ("x_m", Node.Numbers([a.MinX, a.MaxX])),
                        ("y_m", Node.Numbers([a.MinY, a.MaxY])),
                        ("z_m", Node.Optional(a.Z))
                    )
                    : null
            ),
            ("shadowing", Node.Table(("sigma_db", d.ShadowingDb))),
            (
                "surface_line",
                d.Line is null
                    ? null
                    : Node.Table(("from", ScenarioDocument.From(d.Line[0])), ("to", ScenarioDocument.From(d.Line[1])))
            ),
            ("vary", Node.Table(d.Vary.Select(axis => (axis.Key, (Node?)Node.List(axis.Values)))))
        );

    private sealed record Draft(
        string? Name,
        string Scenario,
        int Drops,
        List<IPlanningMethod> Methods,
        PlanOptions Options,
        DropArea? Area,
        double ShadowingDb,
        Point[]? Line,
        List<StudyAxis> Vary
    );
}
