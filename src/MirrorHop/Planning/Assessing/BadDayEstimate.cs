using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Planning.Assessing;

/// <summary>The 5th percentiles, over draws, of a plan's score in one draw.</summary>
/// <remarks>
/// A draw's own secrecy needs many positions, since noise in it would spread the draws and lower the percentile. Only
/// the worst draws matter, though. So all are scored roughly, and ever fewer of the worst ever more finely.
/// </remarks>
internal static class BadDayEstimate
{
    private const double Percentile = 0.05;
    private const double Budget = 2e10;
    private const int MostDraws = 2000;
    private const int UsualFewestDraws = 200;

    /// <summary>
    /// For a run that is out of time, or a room so large that even the usual fewest would take minutes.
    /// </summary>
    private const int FewestDraws = 20;

    private static readonly Pass[] Passes = [new(ShareOfDraws: 1, Positions: 16), new(0.25, 64), new(0.1, 256)];

    /// <summary>Null if a time limit leaves too little for even the fewest draws.</summary>
    public static BadDay? Of(Plan plan, RoomSource room, Work work)
    {
        // The mean of the worst few positions is the noisier figure.
        int finer = plan.Settings.WorstShareIn(room.Scenario) < 1 ? 2 : 1;
        double costADraw = CostOfDraw(plan, room, finer);
        if (FewestDraws * costADraw > work.OperationsLeft)
            return null;
        int draws = DrawsToScore(room, costADraw, work);
        int place = (int)Math.Ceiling(Percentile * draws) - 1;

        Sampler sampler = room.Sampler(plan.Settings.Seed, SamplePurpose.BadDay);
        var assessment = Assessment.Of(room.Engine, plan, runs: 1);
        int[] worstFirst = [.. Enumerable.Range(0, draws)];
        double? rate = null;
        double secrecy = 0;
        foreach (var (index, pass) in Passes.Index())
        {
            work.Report("Looking for bad days", (double)index / Passes.Length);
            int[] numbers = worstFirst[..(int)Math.Ceiling(pass.ShareOfDraws * draws)];
            SampleSet[] sets = Array.ConvertAll(numbers, draw => sampler.Take(new(draw, 1), finer * pass.Positions));
            Score[] scores = assessment.ScoreEach(sets, work.Quiet());

            // A draw's rate owes nothing to the positions, so the first pass has it exactly.
            rate ??= LowerTail.NthLowest([.. scores.Select(score => score.RateMbps)], place);
            int[] order = Selection.Ranking(Array.ConvertAll(scores, score => -score.SecrecyMbps));
            secrecy = scores[order[place]].SecrecyMbps;
            worstFirst = Array.ConvertAll(order, i => numbers[i]);
        }
        return new()
        {
            SecrecyMbps = secrecy,
            RateMbps = rate!.Value,
            Draws = draws,
        };
    }

    private static double CostOfDraw(Plan plan, RoomSource room, int finer)
    {
        var sizes = new SampleSizes(room);
        return Passes.Sum(pass =>
            pass.ShareOfDraws * sizes.CostOfDraw(plan.Configurations.Count, finer * pass.Positions)
        );
    }

    private static int DrawsToScore(RoomSource room, double costADraw, Work work)
    {
        const double CostASecond = 2e10;
        var sizes = new SampleSizes(room);
        double fineness = Math.Min(sizes.Fineness, 10);
        double draws = Math.Clamp(Budget / costADraw, UsualFewestDraws, MostDraws) * fineness;
        double seconds = Math.Min(30 * fineness, work.SecondsLeft);
        return (int)Math.Max(FewestDraws, Math.Min(draws, seconds * CostASecond / costADraw));
    }

    private readonly record struct Pass(double ShareOfDraws, int Positions);
}
