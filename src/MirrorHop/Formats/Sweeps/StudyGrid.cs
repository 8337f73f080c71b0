using MirrorHop.Common;
using MirrorHop.Formats.Documents;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A varied key and its values.</summary>
internal sealed record StudyAxis(string Key, List<Node> Values);

/// <summary>
/// Expands a study's lists into scenarios. Values are put into the scenario's document and read back, so that every key
/// can be varied and is checked as it is in a file.
/// </summary>
internal sealed class StudyGrid(Binder binder, Scenario scenario, bool dropsUsers, Point[]? line, PlanOptions options)
{
    /// <summary>Every combination, the last key varying fastest.</summary>
    public List<StudyPoint> Points(List<StudyAxis> axes)
    {
        IEnumerable<Node[]> combinations =
        [
            [],
        ];
        foreach (StudyAxis axis in axes)
            combinations = combinations.SelectMany(_ => axis.Values, (known, value) => (Node[])[.. known, value]);
        return [.. combinations.Select(values => Point(axes, values))];
    }

    private static string TextOf(Node value) => value.Kind == ValueKind.Text ? value.Text : JsonText.Inline(value);

    private StudyPoint Point(List<StudyAxis> axes, Node[] values)
    {
        Node? Varied(string key) => axes.FindIndex(axis => axis.Key == key) is var i and >= 0 ? values[i] : null;
        Node document = ScenarioDocument.From(
            scenario with
            {
                Users = Users(Count("users", Varied("users"), Limits.Users)),
                Surfaces = Surfaces(Count("surfaces", Varied("surfaces"), Limits.Surfaces)),
            }
        );
        for (int i = 0; i < axes.Count; i++)
            if (axes[i].Key is not ("users" or "surfaces") && Put(document, axes[i].Key, values[i]) is { } problem)
                binder.Fail("vary." + axes[i].Key, problem);

        var inner = new Binder(null);
        Scenario varied = ScenarioDocument.Read(inner, "", document);
        foreach (InputProblem problem in inner.Problems)
        {
            string leaf = problem.Key!.Split('.')[^1].Split('[')[0];
            StudyAxis? cause = axes.Find(axis => axis.Key.EndsWith("." + leaf, StringComparison.Ordinal))
                ?? axes.Find(axis => axis.Key.StartsWith(leaf, StringComparison.Ordinal));
            binder.Fail(
                cause is null ? "vary" : "vary." + cause.Key,
                cause?.Key == problem.Key ? problem.Message : $"{problem.Key}: {problem.Message}"
            );
        }
        try
        {
            if (inner.Problems.Count == 0)
                PlanSettings.Resolve(options, varied.Timing, varied.Goal, varied.Pointings);
        }
        catch (InvalidInputException e)
        {
            binder.FailAll("plan.", e.Problems);
        }
        return new([.. values.Select(TextOf)], varied);
    }

    private int? Count(string key, Node? value, int most)
    {
        if (
            value is null
            || (
                value.Kind == ValueKind.Number
                && double.IsInteger(value.Number)
                && value.Number >= 1
                && value.Number <= most
            )
        )
            return (int?)value?.Number;
        binder.Fail("vary." + key, $"expected whole numbers from 1 to {most}, found {value}");
        return null;
    }

    /// <summary>The scenario's first users, repeated if more are needed.</summary>
    private List<User> Users(int? count)
    {
        int known = scenario.Users.Count;
        if (count > known && !dropsUsers)
            binder.Fail(
                "vary.users",
                $"the scenario has {Phrase.Count(known, "user")}; add an [area] to drop {count} in"
            );
        return
        [
            .. Enumerable
                .Range(0, count ?? known)
                .Select(k => k < known ? scenario.Users[k] : scenario.Users[k % known] with { Name = null }),
        ];
    }

    /// <summary>Copies of the first surface spaced evenly inside the line, or else the scenario's first surfaces.</summary>
    private List<Surface> Surfaces(int? asked)
    {
        int known = scenario.Surfaces.Count,
            count = asked ?? known;
        if (line is [var from, var to])
            return
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(n => n / (count + 1.0))
                    .Select(t =>
                        scenario.Surfaces[0] with
                        {
                            Name = null,
                            Position = new(
                                double.Lerp(from.X, to.X, t),
                                double.Lerp(from.Y, to.Y, t),
                                double.Lerp(from.Z, to.Z, t)
                            ),
                        }
                    ),
            ];
        if (count > known)
            binder.Fail(
                "vary.surfaces",
                $"the scenario has {Phrase.Count(known, "surface")}; add a [surface_line] to place {count} on"
            );
        return [.. scenario.Surfaces.Take(count)];
    }

    /// <summary>Sets table.key, list.key for every entry, or list.2.key for one. Returns what is wrong with the key, if anything.</summary>
    private string? Put(Node document, string key, Node value)
    {
        string[] parts = key.Replace("]", "").Split('.', '[');
        if (parts.Length < 2 || parts.Length > 3)
            return $"expected users, surfaces, or a key such as radio.transmit_power_dbm{Spelling.DidYouMean(key, ["users", "surfaces"])}";
        if (dropsUsers && parts is ["users", .., "position"])
            return "users are dropped in the [area], so their positions cannot be varied";
        if (parts is ["obstacles", ..] && document["obstacles"] is null)
            return "the scenario has no obstacle";

        Node section = document[parts[0]] ?? (document.Entries[parts[0]] = Node.Table());
        List<Node> tables = section.Kind == ValueKind.List ? section.Items : [section];
        if (tables[0].Kind != ValueKind.Table || (parts.Length == 3 && section.Kind != ValueKind.List))
            return $"{parts[0]} has no such key";
        if (
            parts.Length == 3
            && !(
                int.TryParse(parts[1], out int number)
                && (tables = [.. tables.Skip(number - 1).Take(number > 0 ? 1 : 0)]).Count == 1
            )
        )
            return $"expected a number from 1 to {section.Items.Count} after {parts[0]}";
        foreach (Node table in tables)
            table.Entries[parts[^1]] = value;
        return null;
    }
}
