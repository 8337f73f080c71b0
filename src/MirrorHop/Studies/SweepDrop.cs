namespace MirrorHop;

/// <summary>One random room of a study, exactly as its sweep plans it.</summary>
public sealed class SweepDrop
{
    internal SweepDrop(Scenario scenario) => Scenario = scenario;

    /// <summary>The room, with its users dropped and its links shadowed.</summary>
    public Scenario Scenario { get; }

    /// <summary>The keys that the study varies.</summary>
    public IReadOnlyList<string> Keys { get; internal init; } = [];

    /// <summary>The point: one value for each of those keys, as text.</summary>
    public IReadOnlyList<string> Values { get; internal init; } = [];

    /// <summary>Its number among the point's drops, from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>The seed with which the methods plan it.</summary>
    public long Seed { get; internal init; }

    /// <summary>
    /// Whether its links are shadowed. No scenario file can hold that, so a saved copy is another room.
    /// </summary>
    public bool IsShadowed => Scenario.ShadowingDb is not null;

    /// <summary>Its place in words, such as "drop 2 at users = 4".</summary>
    public override string ToString()
    {
        string point = string.Join(", ", Keys.Zip(Values, (key, value) => $"{key} = {value}"));
        return Keys.Count == 0 ? $"drop {Index}" : $"drop {Index} at {point}";
    }
}
