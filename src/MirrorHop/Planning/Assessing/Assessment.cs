using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Scoring;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Assessing;

/// <summary>
/// A plan's figures from samples that are added round by round. The samples come in independent runs of equal length,
/// and the spread between the runs gives the intervals.
/// </summary>
internal abstract class Assessment
{
    private const double Normal975 = 1.959964;

    /// <summary>The memory that one sample takes for good.</summary>
    public abstract double BytesASample { get; }

    /// <param name="runs">[run]: its next samples.</param>
    /// <param name="work">Threads and cancellation.</param>
    public abstract void Add(SampleSet[] runs, Work work);

    /// <summary>
    /// Says that further samples serve only to narrow the secrecy's interval to this half-width, in Mbit/s. It may then
    /// leave out whatever cannot help with that.
    /// </summary>
    public virtual void Narrow(double halfWidthMbps) { }

    /// <summary>The plan with the figures of all samples added so far.</summary>
    public abstract Plan Scored();

    /// <summary>The plan's score in each of these sets alone. They are not added.</summary>
    public abstract Score[] ScoreEach(SampleSet[] sets, Work work);

    /// <summary>The plan's figures at other dwells, on these samples alone. Nothing else may be added.</summary>
    public abstract Plan[] AtEachDwell(SampleSet[] runs, double[] dwells, Work work);

    /// <summary>
    /// That of a plan's levelled rate, from each user's on-air rate. Null if all have the same floor.
    /// </summary>
    protected static Interval? IntervalOfLevelled(Plan plan, Func<int, Estimate> rateOf)
    {
        Estimate Levelled(Term level)
        {
            Estimate rate = rateOf(level.Index);
            return rate with { Mean = level.Weight * rate.Mean, HalfWidth = level.Weight * rate.HalfWidth };
        }
        RateFloor floor = plan.Settings.Floor;
        return floor.IsEven
            ? null
            : IntervalOfLeast(Array.ConvertAll(floor.Levels(plan.Users), Levelled), rivalsEach: 1, plan.Duty);
    }

    /// <summary>A 95% interval for the least of several quantities, pauses included.</summary>
    /// <remarks>
    /// The least lower end is too high only if the truly least quantity's own is, so it needs no correction. The least
    /// upper end is too low if that of any near rival is, so each is widened for their number n: the normal quantile at
    /// 2.5%/n is just under √(1.96² + 2·ln n). A good plan makes many quantities nearly equal, and the least of their
    /// estimates then tends to lie below the truth. The interval leans upwards for that reason.
    /// </remarks>
    /// <param name="onAir">The quantities.</param>
    /// <param name="rivalsEach">The rivals that each may stand for, such as an attacker's other moves.</param>
    /// <param name="duty">The share of the time on air.</param>
    protected static Interval IntervalOfLeast(IReadOnlyList<Estimate> onAir, int rivalsEach, double duty)
    {
        double leastHigh = onAir.Min(each => each.High);
        int rivals = rivalsEach * onAir.Count(each => each.Low <= leastHigh);
        double widening = Math.Sqrt(1 + 2 * Math.Log(rivals) / (Normal975 * Normal975));
        double low = onAir.Min(each => each.Low);
        double high = onAir.Min(each => each.Mean + widening * each.HalfWidth);
        return new(duty * Math.Max(0, low), duty * Math.Max(0, high));
    }
}
