using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Figures;

/// <summary>
/// How many samples of a room each job takes. Sizes come from counts of operations and never from a clock, so a seed
/// gives the same figures on any machine.
/// </summary>
internal sealed class SampleSizes(RoomSource room)
{
    /// <summary>A plan's secrecy in one sample typically strays from its mean by this share.</summary>
    private const double TypicalSpread = 0.2;

    private readonly Scenario scenario = room.Scenario;

    /// <summary>
    /// Draws differ more than positions do, so each has few. An eavesdropper that picks its spot makes positions matter
    /// more. Without draws this is only the size of a task.
    /// </summary>
    public int PositionsADraw =>
        scenario switch
        {
            { Uncertainty.HasDraws: false } => SampleBlock.MostPositions,
            { Eavesdropper.WorstShare: < 1 } => 16,
            _ => 8,
        };

    /// <summary>How many times finer the precision is than the default.</summary>
    public double Fineness => Goal.DefaultPrecision / scenario.Goal.Precision;

    /// <summary>Roughly the multiply-adds of tracing one draw and evaluating this many configurations in it.</summary>
    public double CostOfDraw(double configurations, int? positions = null) =>
        room.Engine.CostOfTracing(positions ?? PositionsADraw)
        + configurations * room.Engine.CostOfOne(positions ?? PositionsADraw);

    /// <summary>The draws of each of several runs that a budget of multiply-adds pays for: a power of two.</summary>
    public int DrawsARun(double budget, int configurations, int runs, int least) =>
        Math.Max(least, PowerOfTwoBelow(budget / (runs * CostOfDraw(configurations))));

    public static int PowerOfTwoBelow(double count) => 1 << (int)Math.Clamp(Math.Log2(count), 0, 30);

    /// <summary>Refuses, before any work is done, a precision that no ordinary room would reach.</summary>
    public void RequireReachablePrecision()
    {
        RequireReachableShare();

        // An interval's half-width is about 2·spread/√samples.
        double precision = scenario.Goal.Precision;

        double samples = Math.Pow(2 * TypicalSpread / precision, 2);
        if (samples <= Limits.Samples)
            return;

        double finest = 2 * TypicalSpread / Math.Sqrt(Limits.Samples);
        throw new InvalidInputException(
            $"a precision of {NumberText.Exact(precision)} would take some {NumberText.Count(samples)} samples, and "
                + $"time and memory allow {NumberText.Count(Limits.Samples)}; "
                + $"ask for {NumberText.Exact(NumberText.RoundUp(finest))} or more",
            "goal.precision"
        );
    }

    private void RequireReachableShare()
    {
        const double Smallest = 1e-4;
        if (scenario.Eavesdropper.WorstShare is not (< Smallest and var share))
            return;
        string cause = $"a share of {NumberText.Exact(share)} holds too few samples to be estimated";
        throw new InvalidInputException(
            $"{cause}; a sampled room needs {NumberText.Exact(Smallest)} or more",
            "eavesdropper.worst_share"
        );
    }
}
