namespace MirrorHop.Planning.Assessing;

/// <summary>How hard to try for a sampled figure.</summary>
/// <param name="Precision">The half-width to reach, as a share of the figure.</param>
/// <param name="Budget">The multiply-adds after which to give up on that.</param>
internal readonly record struct Effort(double Precision, double Budget)
{
    public const int UsualSamplesPicked = 256;

    /// <summary>
    /// Whatever the budget, there are at least this many samples in the part that the eavesdropper picks from.
    /// </summary>
    public int FewestSamplesPicked { get; init; } = UsualSamplesPicked;

    /// <summary>A secrecy below this share of the rate need only be as accurate as one that large.</summary>
    public double SmallSecrecy { get; init; }

    /// <summary>For a plan's own figures. At the default precision the budget is about a minute of one core.</summary>
    public static Effort Full(Scenario room)
    {
        double fineness = Math.Max(1, Goal.DefaultPrecision / room.Goal.Precision);

        // A secrecy that is nothing but rounding has no digits to get right.
        return new(room.Goal.Precision, 2e12 * fineness * fineness) { SmallSecrecy = 1e-6 };
    }

    /// <summary>For a figure that only stands beside a plan's: about a second's worth at most.</summary>
    public static Effort Aside(Scenario room) => new(room.Goal.Precision, 3e10) { SmallSecrecy = 0.5 };

    /// <summary>
    /// For a plan that a comparison sets beside the optimal method's. Some use every configuration of the room, which
    /// makes each sample dear.
    /// </summary>
    public static Effort Rival(Scenario room) =>
        new(4 * room.Goal.Precision, 6e10) { SmallSecrecy = 0.5, FewestSamplesPicked = 100 };

    /// <summary>For one of many figures, such as the points of a curve.</summary>
    public static Effort Sketch(Scenario room) => new(2 * room.Goal.Precision, 2e10) { SmallSecrecy = 0.5 };
}
