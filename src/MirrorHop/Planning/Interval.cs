namespace MirrorHop;

/// <summary>The ends of a 95% confidence interval.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High)
{
    /// <summary>Half the distance between the ends.</summary>
    public double HalfWidth => (High - Low) / 2;

    /// <summary>Stretched to hold a figure that rounding may have left just outside.</summary>
    internal Interval With(double figure) => new(Math.Min(Low, figure), Math.Max(High, figure));
}

/// <summary>What a plan gives in all but the worst twentieth of a room's draws, pauses included.</summary>
public sealed record BadDay
{
    internal BadDay() { }

    /// <summary>The 5th percentile, over draws, of the plan's secrecy in one draw.</summary>
    public double SecrecyMbps { get; internal init; }

    /// <summary>The same for the worst user's rate.</summary>
    public double RateMbps { get; internal init; }

    /// <summary>The number of draws that the percentiles are taken from.</summary>
    public int Draws { get; internal init; }
}
