using MirrorHop.Common;
using MirrorHop.Formats.Settings;
using MirrorHop.Parsing.Documents;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>
/// Expands a study's lists into scenarios. Values are put into the scenario's document and read back, so that every key
/// can be varied and is checked as it is in a file.
/// </summary>
internal sealed class StudyGrid(Binder binder, Scenario scenario, StudyDraft study, LinkedFiles files)
{
    private List<StudyAxis> Axes => study.Axes;

    private bool DropsUsers => study.Area is not null;

    /// <summary>Every combination, the last key varying fastest.</summary>
    public List<StudyPoint> Points() =>
        [.. Enumerable.Range(0, (int)study.PointCount).Select(Combination).Select(PointWith)];

    private static string TextOf(Node value) => value.Kind == ValueKind.Text ? value.Text : JsonText.Inline(value);

    /// <summary>One value an axis: the digits of the index, where each axis's length is the base of its own.</summary>
    private Node[] Combination(int index)
    {
        var values = new Node[Axes.Count];
        for (int axis = Axes.Count - 1; axis >= 0; axis--)
        {
            List<Node> choices = Axes[axis].Values;
            values[axis] = choices[index % choices.Count];
            index /= choices.Count;
        }
        return values;
    }

    private StudyPoint PointWith(Node[] values)
    {
        Node document = ScenarioDocument.From(Resized(values));
        for (int axis = 0; axis < Axes.Count; axis++)
        {
            string key = Axes[axis].Key;
            if (ScenarioKey.Counts.Contains(key))
                continue;
            string? problem = WhyNotVaried(key) ?? ScenarioKey.Set(document, new DottedKey(key), values[axis]);
            if (problem is not null)
                binder.Fail($"vary.{key}", problem);
        }
        Scenario varied = ReadBack(document);
        return new StudyPoint([.. values.Select(TextOf)], varied);
    }

    /// <summary>Null for a key that a study may vary.</summary>
    private string? WhyNotVaried(string text)
    {
        var key = new DottedKey(text);
        if (key.Steps.Count < 2 || key.EndsWithNumber)
        {
            string suggestion = Spelling.DidYouMean(text, ScenarioKey.Counts);
            return $"expected users, surfaces, or a key such as radio.transmit_power_dbm{suggestion}";
        }
        bool movesDroppedUsers = DropsUsers && key.Unnumbered == "users.position";
        return movesDroppedUsers ? "users are dropped in the [area], so their positions cannot be varied" : null;
    }

    /// <summary>The scenario with as many users and surfaces as this point asks for.</summary>
    private Scenario Resized(Node[] values)
    {
        int userCount = VariedCount("users", values, Limits.Users) ?? scenario.Users.Count;
        List<User> users = Users(userCount);
        int surfaceCount = VariedCount("surfaces", values, Limits.Surfaces) ?? scenario.Surfaces.Count;
        List<Surface> surfaces = study.SurfaceLine is null
            ? FirstSurfaces(surfaceCount)
            : SurfacesAlong(study.SurfaceLine, surfaceCount);
        return scenario with { Users = users, Surfaces = surfaces };
    }

    /// <summary>Null if the count is not varied, or is faulty.</summary>
    private int? VariedCount(string key, Node[] values, int most)
    {
        int axis = Axes.FindIndex(candidate => candidate.Key == key);
        if (axis < 0)
            return null;
        Node value = values[axis];
        if (value.IsWholeNumber && value.Number >= 1 && value.Number <= most)
            return (int)value.Number;
        binder.Fail($"vary.{key}", $"expected whole numbers from 1 to {most}, found {value}");
        return null;
    }

    /// <summary>The scenario's first users, repeated without their names if more are needed.</summary>
    private List<User> Users(int count)
    {
        int known = scenario.Users.Count;
        if (count > known && !DropsUsers)
        {
            string remedy = $"add an [area] to drop {count} in";
            binder.Fail("vary.users", $"the scenario has {Phrase.Count(known, "user")}; {remedy}");
        }

        List<User> users = [.. scenario.Users.Take(count)];
        for (int k = known; k < count; k++)
            users.Add(scenario.Users[k % known] with { Name = null });
        return users;
    }

    private List<Surface> FirstSurfaces(int count)
    {
        int known = scenario.Surfaces.Count;
        if (count > known)
        {
            string remedy = $"add a [surface_line] to place {count} on";
            binder.Fail("vary.surfaces", $"the scenario has {Phrase.Count(known, "surface")}; {remedy}");
        }
        return [.. scenario.Surfaces.Take(count)];
    }

    /// <summary>Copies of the first surface, spaced evenly with none at the line's ends.</summary>
    private List<Surface> SurfacesAlong(SurfaceLine line, int count)
    {
        if (scenario.Surfaces is [])
        {
            binder.Fail("surface_line", "it places copies of the scenario's first surface, and the scenario has none");
            return [];
        }
        var surfaces = new List<Surface>(count);
        for (int n = 1; n <= count; n++)
            surfaces.Add(scenario.Surfaces[0] with { Name = null, Position = line.At(n / (count + 1.0)) });
        return surfaces;
    }

    /// <summary>The document is in no file, so its problems are reported under the study's keys.</summary>
    private Scenario ReadBack(Node document)
    {
        var documentBinder = new Binder(null);
        Scenario varied = ScenarioDocument.Read(documentBinder, "", document, files);
        foreach (InputProblem problem in documentBinder.Problems)
            BlameAnAxis(problem);
        if (documentBinder.Problems.Count == 0)
        {
            CheckPlanOptions(varied);
            CheckArea(varied);
        }
        return varied;
    }

    private void BlameAnAxis(InputProblem problem)
    {
        StudyAxis? cause = LikelyCause(problem.Key!);
        string key = cause is null ? "vary" : $"vary.{cause.Key}";
        string message = cause?.Key == problem.Key ? problem.Message : $"{problem.Key}: {problem.Message}";
        binder.Fail(key, message);
    }

    /// <summary>The axis that sets a key of this name, or else one that sets something in a table of it.</summary>
    private StudyAxis? LikelyCause(string faultyKey)
    {
        string lastStep = faultyKey.Split('.')[^1];
        string name = lastStep.Split('[')[0];
        return Axes.Find(axis => axis.Key.EndsWith($".{name}", StringComparison.Ordinal))
            ?? Axes.Find(axis => axis.Key.StartsWith(name, StringComparison.Ordinal));
    }

    private void CheckArea(Scenario varied)
    {
        if (varied.Room?.Outline is { } outline && study.Area?.Overlaps(outline) == false)
            binder.Fail("area", DropArea.OutsideOutline);
    }

    /// <summary>Whether the options can be met depends on the scenario's timing, which may be varied.</summary>
    private void CheckPlanOptions(Scenario varied)
    {
        try
        {
            PlanSettings.Resolve(study.Options, varied.Timing, varied.Goal, varied.Pointings);
        }
        catch (InvalidInputException refusal)
        {
            binder.FailAll("plan.", refusal.Problems);
        }
    }
}
