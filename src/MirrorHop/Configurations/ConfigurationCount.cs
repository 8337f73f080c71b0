using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>How many configurations a room has.</summary>
/// <param name="Value">The count, which can pass the range of any integer.</param>
/// <param name="IsExact">False if counting would have taken too long, so that it is an estimate.</param>
public readonly record struct ConfigurationCount(double Value, bool IsExact)
{
    /// <summary>"720 configurations", or "about 2.1e13 configurations".</summary>
    public override string ToString()
    {
        bool showsEveryDigit = IsExact && Value < NumberText.LongestCount;
        return (showsEveryDigit ? "" : "about ") + Phrase.Count(Value, "configuration");
    }
}
