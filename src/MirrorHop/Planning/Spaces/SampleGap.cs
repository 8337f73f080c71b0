using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Spaces;

/// <summary>What a plan has lost by being chosen on a finite number of samples.</summary>
/// <remarks>
/// It is measured by replications (Mak, Morton and Wood, Operations Research Letters 24, 1999). The problem is solved
/// again on each of a few independent batches of samples, and the plan is scored on the same batch. The batch's own
/// optimum leads the plan by two things: what the plan has lost, and what that optimum gains by fitting its batch. Both
/// fall about as 1/√samples. A batch has a quarter of the plan's samples, so the second is twice the first, and the
/// plan's loss is a third of the lead. Where both fall faster than that, this overstates the loss.
/// <para>
/// A floor that binds adds a second loss, because the rate that was held to it is an estimate too. That loss is what
/// the plan would gain if the floor were lower by the rate's standard error.
/// </para>
/// </remarks>
/// <param name="Share">The loss, as a share of the optimum.</param>
/// <param name="StandardError">Of that share, from the spread between the batches.</param>
internal sealed record SampleGap(double Share, double StandardError)
{
    private const string Stage = "Measuring what the samples have cost";
    private const int Batches = 4;

    /// <summary>A secrecy below this share of the rate is measured as if it were that large.</summary>
    private const double SmallSecrecy = 1e-3;

    /// <summary>Null if the work had to stop first.</summary>
    /// <param name="stages">They give the batches.</param>
    /// <param name="model">How the secrecy follows from the figures.</param>
    /// <param name="task">The search that chose the plan.</param>
    /// <param name="found">Its result.</param>
    /// <param name="work">Threads, progress, and when to stop.</param>
    public static SampleGap? Measure(SampleStages stages, PayoffModel model, SearchTask task, Finding found, Work work)
    {
        int ownDraws = task.Samples!.Samples.Draws;
        int draws = Math.Max(1, ownDraws / SampleStages.Growth);
        WarmStart plan = found.Start;
        plan = plan with { Shortlist = [.. plan.Shortlist.Take(2 * plan.Set.Count + 32)] };

        List<double> leads = [];
        List<double> rateRatios = [];
        for (int number = 0; number < Batches && !work.ShouldStop; number++)
        {
            work.Report(Stage, (double)number / Batches);
            SampleSource batch = stages.Batch(number, draws);
            batch.Traced(work.Quiet());
            Score own = model.ScoreOn(batch, task.Scorer, plan.Set, work.Quiet())(plan.Dwell);
            rateRatios.Add(found.Score.LevelledMbps > 0 ? own.LevelledMbps / found.Score.LevelledMbps : 1);

            // The floor moves with the batch's rates, so that it holds the optimum back as much as it did the plan.
            PlanSettings settings = task.Scorer.Settings with { Floor = task.Scorer.Floor.Times(rateRatios[^1]) };
            var again = SearchTask.Among(plan, batch, task.Scorer.With(settings), task.Tolerance, work);
            double optimum = Math.Max(own.SecrecyMbps, model.Search(again).Score.SecrecyMbps);
            double scale = Math.Max(optimum, SmallSecrecy * own.RateMbps);
            leads.Add(scale > 0 ? (optimum - own.SecrecyMbps) / scale : 0);
        }
        if (work.ShouldStop)
            return null;

        double batchesInPlan = (double)ownDraws / draws;
        double rateSpread = Spans.StandardDeviation([.. rateRatios]) / Math.Sqrt(batchesInPlan);
        double rateError = Math.Max(rateSpread, Math.Abs(rateRatios.Average() - 1) / Math.Sqrt(2));
        double shareThatIsLoss = 1 / (1 + Math.Sqrt(batchesInPlan));
        double loss =
            shareThatIsLoss * leads.Average() + LossToFloor(model, task, found with { Start = plan }, rateError);
        return new(Math.Min(1, loss), shareThatIsLoss * Spans.StandardDeviation([.. leads]) / Math.Sqrt(Batches));
    }

    /// <summary>If no plan keeps the floor, the aim is the highest rate, and so the loss is that of the rate.</summary>
    private static double LossToFloor(PayoffModel model, SearchTask task, Finding found, double rateError)
    {
        PlanSettings settings = task.Scorer.Settings;
        var (dwell, _, secrecy) = found.Score;
        double rate = found.Score.LevelledMbps;
        double shortestDuty = SlotTiming.DutyOf(settings.Dwells(settings.Size)[0]);
        if (!settings.Floor.IsKeptBy(rate))
            return rateError;
        if (settings.Floor.IsKeptBy(rate / SlotTiming.DutyOf(dwell) * shortestDuty * (1 - rateError)))
            return 0;

        Scorer lowered = task.Scorer.With(settings with { Floor = settings.Floor.Times(Math.Max(0, 1 - rateError)) });
        SearchTask again = SearchTask.Among(found.Start, task.Samples!, lowered, task.Tolerance, task.Work);
        double freer = model.Search(again with { Scorer = lowered, TriesAllDwells = false }).Score.SecrecyMbps;
        return freer > secrecy ? (freer - secrecy) / Math.Max(freer, SmallSecrecy * rate) : 0;
    }
}
