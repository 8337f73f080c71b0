using MirrorHop.Common;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>Reads a study's keys. <see cref="CanonicalStudy"/> has the same keys for writing.</summary>
internal static class StudyDocument
{
    private const int MostMethods = 100;
    private const double MostShadowingDb = 30;

    /// <summary>The result may hold placeholders if the binder has problems.</summary>
    public static StudyDraft Read(Binder binder, Node root) => Fields.Read(binder, "", root, ReadStudy);

    private static StudyDraft ReadStudy(Fields top)
    {
        DocumentFormat.Check(top);
        long seed = top.OptionalLong("seed", Limits.Seed) ?? 0;
        var draft = new StudyDraft(
            top.OptionalText("name"),
            top.Text("scenario"),
            top.Whole("drops"),
            top.OptionalList("methods", (key, node) => ReadMethod(top, key, node)) ?? [Methods.Optimal],
            top.OptionalTable("plan", table => ReadOptions(table, seed)) ?? new() { Seed = seed },
            top.OptionalTable("area", ReadArea),
            top.OptionalTable("shadowing", ReadShadowing) ?? new(SigmaDb: 0),
            top.OptionalTable("surface_line", ReadSurfaceLine),
            ReadAxes(top)
        )
        {
            Columns = top.OptionalTable("columns", ColumnsTable.Read),
            Plots = top.OptionalTable("plots", ReadPlots) ?? new(),
            FirstDrops = top.OptionalWhole("first_drops"),
        };
        top.Binder.FailAll("", ProblemsWith(draft));
        return draft;
    }

    private static List<InputProblem> ProblemsWith(StudyDraft draft)
    {
        var check = new RangeChecks();
        check.Name("name", draft.Name);
        check.Whole("drops", draft.Drops, 1, StudyDraft.MostTasks);
        check.Count("methods", draft.Methods.Count, 1, MostMethods);
        check.Number("shadowing.sigma_db", draft.Shadowing.SigmaDb, 0, MostShadowingDb);
        check.Whole("first_drops", draft.FirstDrops, 1, StudyDraft.MostTasks);
        draft.Columns?.Check(check);
        check.Name("plots.x_label", draft.Plots.XLabel);
        if (draft.Plots.LogX && !FirstAxisIsPositive(draft))
            check.Fail("plots.log_x", "a logarithmic axis needs a first key in [vary] whose values are all above 0");

        // To TOML, a dotted key in quotes and the same key without them are two keys.
        foreach (var (key, count) in draft.Axes.CountBy(axis => axis.Key))
        {
            if (count > 1)
                check.Fail($"vary.{key}", "it is given twice");
        }
        return check.Problems;
    }

    private static bool FirstAxisIsPositive(StudyDraft draft) =>
        draft.Axes is [var first, ..] && first.Values.All(value => value.Kind == ValueKind.Number && value.Number > 0);

    private static SweepPlots ReadPlots(Fields table) =>
        new()
        {
            LogX = table.Flag("log_x"),
            LogY = table.Flag("log_y"),
            PerHertz = table.Flag("per_hertz"),
            XLabel = table.OptionalText("x_label"),
        };

    private static IPlanningMethod ReadMethod(Fields top, string key, Node node)
    {
        string name = top.Values.Text(key, node);
        IPlanningMethod? method = Methods.Find(name);
        if (method is null)
            top.Binder.Fail(key, Methods.Unknown(name));
        return method ?? Methods.Optimal;
    }

    private static PlanOptions ReadOptions(Fields table, long seed) =>
        new()
        {
            Seed = seed,
            Objective = table.Choice<Objective>("objective"),
            Size = table.OptionalWhole("size"),
            Search = table.Choice<Search>("search"),
            TimeLimitSeconds = table.OptionalNumber("time_limit_s"),
        };

    private static DropArea ReadArea(Fields table)
    {
        Extent x = ReadExtent(table, "x_m");
        Extent y = ReadExtent(table, "y_m");
        double? z = table.OptionalNumber("z_m");
        if (Math.Abs(z ?? 0) > RangeChecks.FarthestM)
            table.Fail("z_m", $"expected a height within {NumberText.Count(RangeChecks.FarthestM)} m of 0");
        return new DropArea(x.Least, x.Most, y.Least, y.Most, z);
    }

    private static Extent ReadExtent(Fields table, string key)
    {
        List<double> ends = table.List(key, table.Values.Number);
        if (ends is [>= -RangeChecks.FarthestM, <= RangeChecks.FarthestM] && ends[0] <= ends[1])
            return new Extent(ends[0], ends[1]);

        // A missing list, and an item that is no number, have messages of their own.
        bool isGiven = table.Take(key) is not null;
        if (isGiven && ends.All(double.IsFinite))
            table.Fail(key, "expected [least, most] in metres");
        return new Extent(0, 0);
    }

    private static Shadowing ReadShadowing(Fields table) => new(table.Number("sigma_db"));

    private static SurfaceLine ReadSurfaceLine(Fields table) => new(table.Position("from"), table.Position("to"));

    private static List<StudyAxis> ReadAxes(Fields top)
    {
        List<StudyAxis> axes = [];
        if (top.Take("vary") is { } vary)
            CollectAxes(top.Binder, "", vary, axes);
        return axes;
    }

    /// <summary>A dotted key may be quoted, or left bare, which TOML reads as nested tables.</summary>
    private static void CollectAxes(Binder binder, string key, Node node, List<StudyAxis> axes)
    {
        bool isTop = key.Length == 0;
        string path = isTop ? "vary" : $"vary.{key}";
        binder.Locate(path, node);
        if (node.Kind == ValueKind.Table)
        {
            foreach (var (innerKey, innerNode) in node.Entries)
                CollectAxes(binder, Fields.PrefixOf(key) + innerKey, innerNode, axes);
        }
        else if (isTop)
        {
            binder.Fail(path, $"expected a table of lists, found {node}");
        }
        else if (node.Kind == ValueKind.List && node.Items.Count > 0)
        {
            axes.Add(new StudyAxis(key, node.Items));
        }
        else
        {
            binder.Fail(path, $"expected a list of one or more values, found {node}");
        }
    }

    private sealed record Extent(double Least, double Most);
}
