using System.Text.Json;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>One line of qdOutput.json. Its lists are [time step][ray], and only one step is kept.</summary>
internal sealed class NistJsonLine(JsonTokens json, int timeStep)
{
    private const string Phase = "Phase";
    private const int MostNodes = 1_000_000;

    private static readonly string[] Quantities = ["Gain", Phase, "Delay", "AODAZ", "AODEL", "AOAAZ", "AOAEL"];
    private static readonly string[] Indices = ["TX", "RX", "PAA_TX", "PAA_RX"];

    /// <summary>A scenario with a target spells the same keys as tx, paaTx, aodEl and so on.</summary>
    private static readonly Dictionary<string, string> Keys = Quantities
        .Concat(Indices)
        .ToDictionary(WithoutUnderscores, StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, List<double>> values = [];
    private readonly Dictionary<string, int> indices = [];

    /// <summary>0 until a list has been read.</summary>
    private int timeSteps;

    /// <summary>The next line's link, or null at the end of the file.</summary>
    public static NistLink? Read(JsonTokens json, int timeStep, string file)
    {
        if (!json.MoveNext())
            return null;
        if (json.Type != JsonTokenType.StartObject)
            throw json.Refusal("expected a link on each line, as {\"TX\":0,\"RX\":1,...}");
        var line = new NistJsonLine(json, timeStep);
        while (json.Next() == JsonTokenType.PropertyName)
            line.ReadValue(Keys.GetValueOrDefault(WithoutUnderscores(json.Key), json.Key));
        return line.ToLink(file);
    }

    private static string WithoutUnderscores(string key) => key.Replace("_", "", StringComparison.Ordinal);

    private NistLink ToLink(string file)
    {
        List<RawRay> rays = Rays(file);
        bool joinsFirstArrays = indices.GetValueOrDefault("PAA_TX") == 0 && indices.GetValueOrDefault("PAA_RX") == 0;
        return new(Index("TX"), Index("RX"), joinsFirstArrays, timeSteps, rays, json.Refusal);
    }

    private List<RawRay> Rays(string file)
    {
        string[] missing = [.. Quantities.Except(values.Keys)];
        if (missing is [Phase])
            throw ImportJob.NoPhases("the link has no key Phase", file, json.Line);
        if (missing.Length > 0)
            throw json.Refusal($"expected a link of NIST's Q-D realization, found no {Phrase.List(missing, "or")}");

        List<double>[] lists = Array.ConvertAll(Quantities, key => values[key]);
        int count = lists[0].Count;
        if (Quantities.FirstOrDefault(key => values[key].Count != count) is { } uneven)
            throw json.Refusal($"Gain has {Phrase.Count(count, "ray")}, but {uneven} has {values[uneven].Count}");
        return [.. Enumerable.Range(0, count).Select(RayAt)];

        RawRay RayAt(int i) =>
            new(
                LevelDb: lists[0][i],
                PhaseDeg: double.RadiansToDegrees(lists[1][i]),
                DelayS: lists[2][i],
                DepartureAzimuthDeg: lists[3][i],
                DepartureZenithDeg: lists[4][i],
                ArrivalAzimuthDeg: lists[5][i],
                ArrivalZenithDeg: lists[6][i]
            );
    }

    private int Index(string key) =>
        indices.TryGetValue(key, out int index) ? index : throw json.Refusal($"the link has no key {key}");

    private void ReadValue(string key)
    {
        if (values.ContainsKey(key) || indices.ContainsKey(key))
            throw json.Refusal($"{key} is given twice");
        if (Quantities.Contains(key))
            values[key] = ReadSteps(key);
        else if (Indices.Contains(key))
            indices[key] = ReadIndex(key);
        else
            json.SkipValue();
    }

    private int ReadIndex(string key)
    {
        bool isIndex = json.Next() == JsonTokenType.Number && json.Number is >= 0 and <= MostNodes;
        return isIndex && double.IsInteger(json.Number)
            ? (int)json.Number
            : throw json.Refusal($"expected {key} to be a whole number from 0 to {NumberText.Count(MostNodes)}");
    }

    private List<double> ReadSteps(string key)
    {
        if (json.Next() != JsonTokenType.StartArray)
            throw NotLists(key);
        List<double> kept = [];
        int steps = 0;
        while (json.Next() != JsonTokenType.EndArray)
        {
            steps++;
            ReadStep(key, steps == timeStep ? kept : null);
        }
        steps = Math.Max(1, steps);
        if (timeSteps != 0 && timeSteps != steps)
            throw json.Refusal($"{key} has {Phrase.Count(steps, "time step")}, where the list before has {timeSteps}");
        timeSteps = steps;
        return kept;
    }

    private void ReadStep(string key, List<double>? kept)
    {
        // MATLAB writes a list of one number without its brackets.
        if (json.Type == JsonTokenType.Number)
        {
            kept?.Add(json.Number);
            return;
        }
        if (json.Type != JsonTokenType.StartArray)
            throw NotLists(key);
        Func<string, InvalidInputException> refuse = json.Refusal;
        for (int rays = 1; json.Next() == JsonTokenType.Number; rays++)
        {
            LinkRegister.RequireFewRays(rays, refuse);
            kept?.Add(json.Number);
        }
        if (json.Type != JsonTokenType.EndArray)
            throw NotLists(key);
    }

    private InvalidInputException NotLists(string key) =>
        json.Refusal($"expected {key} to hold a list of numbers for each time step");
}
