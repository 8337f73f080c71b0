using MirrorHop.Common;
using MirrorHop.Samples;
using MirrorHop.Wording;

namespace MirrorHop.Figures;

/// <param name="Operations">Multiply-adds.</param>
/// <param name="Bytes">Memory.</param>
internal readonly record struct Footprint(double Operations, double Bytes);

/// <summary>
/// What work on a source costs, and so how much of it a <see cref="Budget"/> pays for.
/// </summary>
internal sealed class CostModel(SampleSource source)
{
    /// <summary>A plan's secrecy in one sample typically strays from its mean by this share.</summary>
    private const double TypicalSpread = 0.2;

    /// <summary>
    /// A good plan uses about half as many configurations as there are pairs, and each has about as many neighbours.
    /// A local search may try all of those neighbours eight times over, as the prices change.
    /// </summary>
    private const double EvaluationsAPairSquared = 8 / 4.0;

    /// <summary>
    /// Draws differ more than positions do, so each has few. An eavesdropper that picks its spot makes positions matter
    /// more. Without draws this is only the size of a task.
    /// </summary>
    public int PositionsADraw =>
        source switch
        {
            { FixedSpots: { } spots } => spots.Max(ofVictim => ofVictim.Length),
            { HasDraws: false } => SampleBlock.MostPositions,
            { Eavesdropper.WorstShare: < 1 } => 16,
            _ => 8,
        };

    /// <summary>What one draw adds to <see cref="SampleSet.Size"/>.</summary>
    public int SamplesADraw => source.FixedSpots is null ? PositionsADraw : 1;

    /// <summary>K·J, the pairs of a user and a pointing. The size of a good plan grows with this.</summary>
    public int Pairs => source.Layout.Users * source.Layout.Pointings;

    /// <summary>The share of the users that one configuration can serve.</summary>
    public double ShareServed => (double)(source.Scenario?.StreamsInUse ?? source.Layout.Users) / source.Layout.Users;

    /// <summary>The number of configurations that a search hands on to one with more samples.</summary>
    public int Shortlist => Math.Clamp(6 * Pairs, 200, 1500);

    /// <summary>The multiply-adds that a local search on the source's samples may spend.</summary>
    public double SearchAllowance =>
        Math.Clamp(EvaluationsAPairSquared * Pairs * Pairs * source.CostOfOne, Budget.LeastSearch, Budget.MostSearch);

    /// <summary>How many times finer the precision is than the default.</summary>
    public double Fineness => Goal.DefaultPrecision / source.Precision;

    /// <summary>Roughly the multiply-adds of tracing one draw and evaluating this many configurations in it.</summary>
    public double CostOfDraw(double configurations, int? positions = null) =>
        source.Engine.CostOfTracing(positions ?? PositionsADraw)
        + configurations * source.Engine.CostOfOne(positions ?? PositionsADraw);

    public static int PowerOfTwoBelow(double count) => 1 << (int)Math.Clamp(Math.Log2(count), 0, 30);

    /// <summary>Refuses, before any work is done, a precision that no ordinary room would reach.</summary>
    public void RequireReachablePrecision()
    {
        RequireReachableShare();

        // An interval's half-width is about 2·spread/√samples.
        double precision = source.Precision;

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
        if (source.Eavesdropper?.WorstShare is not (< Smallest and var share))
            return;
        string cause = $"a share of {NumberText.Exact(share)} holds too few samples to be estimated";
        throw new InvalidInputException(
            $"{cause}; a sampled room needs {NumberText.Exact(Smallest)} or more",
            "eavesdropper.worst_share"
        );
    }
}
