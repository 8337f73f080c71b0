using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.BySample;

/// <summary>What is known of one dwell over a pool.</summary>
/// <param name="Weights">[candidate]: the best mixture found, which keeps the floor.</param>
/// <param name="SecrecyMbps">Its secrecy, pauses included.</param>
/// <param name="Duals">The attackers' mixed strategy, which bounds the pool.</param>
/// <param name="Replies">Those from which to start the next time.</param>
internal sealed record DwellSolution(double[] Weights, double SecrecyMbps, SampleDuals Duals, SampleReply[] Replies);

/// <summary>
/// The best mixture of a pool at one dwell, against attackers that know their position. The secrecy is concave and
/// piecewise linear in the mixture, and each best reply is a plane above it.
/// </summary>
/// <remarks>
/// This is Kelley's cutting-plane method, with in-out stabilisation (Ben-Ameur and Neto, Networks 49, 2007). The
/// programme's solution leaps about, and planes that are laid there say little about the optimum. So each step tries a
/// point part of the way from the best mixture so far, called the centre, to the programme's solution. Either that
/// point is better and becomes the centre, or its planes cut the programme's solution off. Features are linear in the
/// mixture, so those of the trial point are a blend of two that are known.
/// </remarks>
internal sealed class CuttingPlanes(SampleModel model, CandidatePool pool, Scorer scorer, Work work)
{
    private const int MostSteps = 2000;

    /// <summary>The floor is raised by this share, to survive the solver's tolerance and rounding to tickets.</summary>
    public const double FloorMargin = 1e-7;

    /// <summary>A secrecy below this share of the rate is lost in the rounding of the candidates.</summary>
    private const double NoSecrecy = 1e-6;

    /// <summary>The share of the way from the centre to the programme's solution at which a step is tried.</summary>
    private const double Stride = 0.25;

    private readonly PlannableAttacker[] attackers = scorer.Settings.PlannedAttackers;
    private readonly int[] victims = scorer.Features.Victims;
    private readonly VictimSamples[] atSolution = pool.NewFeatures();
    private VictimSamples[] atCentre = pool.NewFeatures();
    private VictimSamples[] atTrial = pool.NewFeatures();

    /// <summary>Whether the solver has given up on any programme.</summary>
    public bool SolverFailed { get; private set; }

    /// <summary>The secrecy of one mixture, pauses included.</summary>
    public double SecrecyOf(double[] weights, SlotTiming timing)
    {
        double[] byVictim = new double[victims.Length];
        work.Uncancellable()
            .For(byVictim.Length, null, (i, _) =>
            {
                int k = victims[i];
                pool.Sum(weights, k, atTrial[k]);
                byVictim[i] = model.Weigh(atTrial[k].SecrecyBySample(attackers, timing)).Mean;
            });
        return timing.Duty * byVictim.Min();
    }

    /// <summary>Null if nothing was found.</summary>
    /// <param name="timing">The dwell.</param>
    /// <param name="start">A mixture that keeps the floor at this dwell.</param>
    /// <param name="replies">Earlier replies at this dwell.</param>
    /// <param name="gap">It ends once the bound is within this share of the secrecy.</param>
    /// <param name="cutoff">It also ends once the bound shows that this secrecy is out of reach.</param>
    public DwellSolution? Solve(SlotTiming timing, double[] start, SampleReply[] replies, double gap, double cutoff)
    {
        double[] centre = (double[])start.Clone();
        Plane[] planes = ForEachVictim(k => PlaneAt(centre, atCentre, k, timing));
        double secrecy = planes.Min(plane => plane.Reply.Secrecy);

        double rate = scorer.Floor.Levelled(pool.Rates(centre));
        double negligible = NoSecrecy * rate;
        double onAirFloor = Math.Min(scorer.Floor.OnAirAt(timing) * (1 + FloorMargin), rate);
        double unit = planes.Min(plane => plane.Payoffs.Max());
        var programme = new GameProgramme(
            pool,
            unit > negligible ? unit : Math.Max(rate, 1e-300),
            onAirFloor,
            scorer.Floor.Levels(pool.Means.Users)
        );
        var earlier = new Plane[replies.Length];
        work.Uncancellable().For(replies.Length, null, (i, _) => earlier[i] = PlaneOf(replies[i]));
        foreach (Plane plane in planes.Concat(earlier))
            programme.AddCut(plane.Reply, plane.Payoffs);

        for (int step = 0; step < MostSteps; step++)
        {
            if (programme.Solve() != SolveOutcome.Optimal)
            {
                SolverFailed = true;
                break;
            }
            if (IsSettled(programme.Value, secrecy, gap, cutoff / timing.Duty, negligible) || work.ShouldStop)
                break;

            double[] target = programme.Weights;
            planes = ForEachVictim(k => PlaneTowards(target, k, timing));
            double atTrialPoint = planes.Min(plane => plane.Reply.Secrecy);
            if (atTrialPoint > secrecy)
            {
                secrecy = atTrialPoint;
                Spans.MoveTowards(centre, target, Stride);
                (atCentre, atTrial) = (atTrial, atCentre);
            }
            foreach (Plane plane in planes.Where(plane => Spans.Dot(target, plane.Payoffs) < programme.Value))
                programme.AddCut(plane.Reply, plane.Payoffs);
        }
        if (programme.Weights is [])
            return null;
        return new(centre, timing.Duty * secrecy, programme.Duals(), [.. programme.RecentReplies]);
    }

    /// <summary>
    /// A dwell that is out of reach goes on until its bound is half way down from the cutoff, since the lower that is,
    /// the more of the longer dwells it rules out too.
    /// </summary>
    private static bool IsSettled(double bound, double secrecy, double gap, double cutoff, double negligible) =>
        bound - secrecy <= gap * bound + negligible || bound <= (cutoff + secrecy) / 2;

    private Plane[] ForEachVictim(Func<int, Plane> planeOf)
    {
        var planes = new Plane[victims.Length];
        work.Uncancellable().For(planes.Length, null, (i, _) => planes[i] = planeOf(victims[i]));
        return planes;
    }

    private Plane PlaneAt(double[] weights, VictimSamples[] features, int victim, SlotTiming timing)
    {
        pool.Sum(weights, victim, features[victim]);
        return PlaneOf(new(victim, features[victim], attackers, model, timing));
    }

    private Plane PlaneTowards(double[] target, int victim, SlotTiming timing)
    {
        pool.Sum(target, victim, atSolution[victim]);
        atTrial[victim].Blend(atCentre[victim], atSolution[victim], Stride);
        return PlaneOf(new(victim, atTrial[victim], attackers, model, timing));
    }

    private Plane PlaneOf(SampleReply reply)
    {
        double[] payoffs = new double[pool.Count];
        for (int c = 0; c < payoffs.Length; c++)
            payoffs[c] = pool[c].PayoffAgainst(reply);
        return new(reply, payoffs);
    }

    /// <summary>A reply, and what it leaves of each candidate.</summary>
    private sealed record Plane(SampleReply Reply, double[] Payoffs);
}
