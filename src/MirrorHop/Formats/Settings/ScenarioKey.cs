using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats.Settings;

/// <summary>Puts a value into a scenario's document, for a setting or for a study's [vary].</summary>
internal static class ScenarioKey
{
    /// <summary>The lists that may be given a number, which says how many entries there are.</summary>
    public static readonly string[] Counts = ["users", "surfaces"];

    /// <returns>What is wrong with the key, or null if the value was set.</returns>
    public static string? Set(Node document, DottedKey key, Node value)
    {
        // These lists are optional, and without this the key would add a table where a list belongs.
        if (key.Steps is ["obstacles", _, ..] && document["obstacles"] is null)
            return "the scenario has no obstacle";
        if (key.Steps is ["people", _, ..] && document["people"] is null)
            return "the scenario has no [[people]]; uncertainty.people is the number who stand at random";
        try
        {
            key.Set(document, value);
            RemoveOtherSize(document, key, value);
            return null;
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Problems[0].Message;
        }
    }

    /// <summary>The size of a surface or of the room has two spellings, and setting one replaces the other.</summary>
    private static void RemoveOtherSize(Node document, DottedKey key, Node value)
    {
        if (value.Kind == ValueKind.Null || key.EndsWithNumber)
            return;
        string[] others = key.Unnumbered switch
        {
            "surfaces.elements" => ["elements_per_side"],
            "surfaces.elements_per_side" => ["elements"],
            "room.corners" => ["width_m", "depth_m"],
            "room.width_m" or "room.depth_m" => ["corners"],
            _ => [],
        };
        foreach (string other in others)
            new DottedKey(string.Join('.', [.. key.Steps.SkipLast(1), other])).Set(document, Node.Null);
    }
}
