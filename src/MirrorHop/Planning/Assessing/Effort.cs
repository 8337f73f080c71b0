using MirrorHop.Common;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Planning.Assessing;

/// <summary>How hard to try for a sampled figure.</summary>
/// <param name="Precision">The half-width to reach, as a share of the figure.</param>
/// <param name="Operations">The multiply-adds after which to give up on that.</param>
internal readonly record struct Effort(double Precision, double Operations)
{
    public const int UsualSamplesPicked = 256;

    /// <summary>
    /// Whatever the budget, there are at least this many samples in the part that the eavesdropper picks from.
    /// </summary>
    public int FewestSamplesPicked { get; init; } = UsualSamplesPicked;

    /// <summary>A secrecy below this share of the rate need only be as accurate as one that large.</summary>
    public double SmallSecrecy { get; init; }

    /// <summary>How hard an eavesdropper that takes its best spot looks for it.</summary>
    public SpotEffort Spots { get; init; } = SpotEffort.Quick.Within(Operations / 2);

    /// <summary>For a plan's own figures. At the default precision the budget is about a minute of one core.</summary>
    public static Effort Full(double precision)
    {
        // Noise falls as the root of the samples. A secrecy that is nothing but rounding has no digits to get right.
        double fineness = Math.Max(1, Goal.DefaultPrecision / precision);
        return new(precision, Budget.Judging * fineness * fineness)
        {
            SmallSecrecy = 1e-6,
            Spots = SpotEffort.Thorough,
        };
    }

    /// <summary>For a figure that only stands beside a plan's.</summary>
    public static Effort SideFigure(double precision) => new(precision, Budget.SideFigure) { SmallSecrecy = 0.5 };

    /// <summary>
    /// For the best spot against a plan that was made for a weaker eavesdropper, within a small budget.
    /// </summary>
    public static Effort SpotCheck(double precision, double operations) =>
        new(2 * precision, operations) { SmallSecrecy = 0.5, FewestSamplesPicked = 64 };

    /// <summary>
    /// For a plan that a comparison sets beside the optimal method's. Some use every configuration of the room, which
    /// makes each sample dear.
    /// </summary>
    public static Effort Rival(double precision) =>
        new(4 * precision, Budget.Rival) { SmallSecrecy = 0.5, FewestSamplesPicked = 100 };

    /// <summary>For a plan that a report shows as one point of a chart, or as one row among many.</summary>
    public static Effort Sketch(double precision) =>
        new(4 * precision, Budget.Sketch)
        {
            SmallSecrecy = 0.5,
            FewestSamplesPicked = 64,
            Spots = SpotEffort.OneOfMany,
        };

    /// <summary>For one of many figures, such as the points of a curve.</summary>
    public static Effort CurvePoint(double precision) =>
        new(2 * precision, Budget.CurvePoint) { SmallSecrecy = 0.5, Spots = SpotEffort.OneOfMany };
}
