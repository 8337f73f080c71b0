using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Located;

/// <summary>What is known of one dwell over a pool.</summary>
/// <param name="Weights">[candidate]: the best mixture found, which keeps the floor.</param>
/// <param name="SecrecyMbps">Its secrecy, pauses included.</param>
/// <param name="Duals">The attackers' mixed strategy, which bounds the pool.</param>
/// <param name="Replies">Those from which to start the next time.</param>
internal sealed record DwellSolution(double[] Weights, double SecrecyMbps, LocatedDuals Duals, LocatedReply[] Replies);

/// <summary>
/// The best mixture of a pool at one dwell, against attackers that know their position. The secrecy is concave and
/// piecewise linear in the mixture, and each best reply is a plane above it.
/// </summary>
/// <remarks>
/// The master's solution leaps about, and planes that are laid there say little about the optimum. So each step tries a
/// point part of the way from the best mixture so far (the centre) to the master's. Either that point is better, and
/// becomes the centre, or its planes cut the master's solution off. Features are linear in the mixture, so the trial's
/// are a blend of two that are known.
/// </remarks>
internal sealed class CuttingPlanes(LocatedGame game, CandidatePool pool, Work work)
{
    private const int MostSteps = 2000;

    /// <summary>The floor is raised by this share, to survive the solver's tolerance and rounding to tickets.</summary>
    public const double FloorMargin = 1e-7;

    /// <summary>A secrecy below this share of the rate is lost in the rounding of single precision.</summary>
    private const double NoSecrecy = 1e-6;

    /// <summary>The share of the way from the centre to the master's solution at which a step is tried.</summary>
    private const double Stride = 0.25;

    private readonly VictimSamples[] atMaster = game.NewSamples();
    private VictimSamples[] atCentre = game.NewSamples();
    private VictimSamples[] atTrial = game.NewSamples();

    /// <summary>Whether the solver has given up on any master.</summary>
    public bool SolverFailed { get; private set; }

    /// <summary>Null if nothing was found.</summary>
    /// <param name="timing">The dwell.</param>
    /// <param name="start">A mixture that keeps the floor at this dwell.</param>
    /// <param name="replies">Earlier replies at this dwell.</param>
    /// <param name="gap">It ends once the bound is within this share of the secrecy.</param>
    /// <param name="cutoff">It also ends once the bound shows that this secrecy is out of reach.</param>
    public DwellSolution? Solve(SlotTiming timing, double[] start, LocatedReply[] replies, double gap, double cutoff)
    {
        double[] centre = (double[])start.Clone();
        Plane[] planes = ForEachVictim(k => PlaneAt(centre, atCentre, k, timing));
        double secrecy = planes.Min(plane => plane.Reply.Secrecy);

        double rate = pool.WorstRate(centre);
        double negligible = NoSecrecy * rate;
        double onAirFloor = Math.Min(game.FloorMbps / timing.Duty * (1 + FloorMargin), rate);
        double unit = planes.Min(plane => plane.Payoffs.Max());
        var master = new LocatedMaster(pool, game.Users, unit > negligible ? unit : Math.Max(rate, 1e-300), onAirFloor);
        var earlier = new Plane[replies.Length];
        work.For(replies.Length, null, (i, _) => earlier[i] = PlaneOf(replies[i]));
        foreach (Plane plane in planes.Concat(earlier))
            master.AddCut(plane.Reply, plane.Payoffs);

        for (int step = 0; step < MostSteps; step++)
        {
            if (master.Solve() != SolveOutcome.Optimal)
            {
                SolverFailed = true;
                break;
            }
            if (IsSettled(master.Value, secrecy, gap, cutoff / timing.Duty, negligible) || work.ShouldStop)
                break;

            double[] target = master.Weights;
            planes = ForEachVictim(k => PlaneTowards(target, k, timing));
            double atTrialPoint = planes.Min(plane => plane.Reply.Secrecy);
            if (atTrialPoint > secrecy)
            {
                secrecy = atTrialPoint;
                Spans.MoveTowards(centre, target, Stride);
                (atCentre, atTrial) = (atTrial, atCentre);
            }
            foreach (Plane plane in planes.Where(plane => Spans.Dot(target, plane.Payoffs) < master.Value))
                master.AddCut(plane.Reply, plane.Payoffs);
        }
        if (master.Weights is [])
            return null;
        return new(centre, timing.Duty * secrecy, master.Duals(), [.. master.RecentReplies]);
    }

    /// <summary>
    /// A dwell that is out of reach goes on until its bound is half way down from the cutoff, since the lower that is,
    /// the more of the longer dwells it rules out too.
    /// </summary>
    private static bool IsSettled(double bound, double secrecy, double gap, double cutoff, double negligible) =>
        bound - secrecy <= gap * bound + negligible || bound <= (cutoff + secrecy) / 2;

    private Plane[] ForEachVictim(Func<int, Plane> planeOf)
    {
        var planes = new Plane[game.Users];
        work.Uncancellable().For(planes.Length, null, (k, _) => planes[k] = planeOf(k));
        return planes;
    }

    private Plane PlaneAt(double[] weights, VictimSamples[] features, int victim, SlotTiming timing)
    {
        pool.Sum(weights, victim, features[victim]);
        return PlaneOf(new(victim, features[victim], game, timing));
    }

    private Plane PlaneTowards(double[] target, int victim, SlotTiming timing)
    {
        pool.Sum(target, victim, atMaster[victim]);
        atTrial[victim].Blend(atCentre[victim], atMaster[victim], Stride);
        return PlaneOf(new(victim, atTrial[victim], game, timing));
    }

    private Plane PlaneOf(LocatedReply reply)
    {
        double[] payoffs = new double[pool.Count];
        for (int c = 0; c < payoffs.Length; c++)
            payoffs[c] = reply.PayoffOf(pool[c]);
        return new(reply, payoffs);
    }

    /// <summary>A reply, and what it leaves of each candidate.</summary>
    private sealed record Plane(LocatedReply Reply, double[] Payoffs);
}
