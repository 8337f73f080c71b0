using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>The results of a whole study, and their statistics.</summary>
/// <param name="study">The study.</param>
/// <param name="byTask">[task][method]. Every task has the same methods, in the same order.</param>
internal sealed class StudyResults(Study study, IReadOnlyList<List<DropResult>> byTask)
{
    public IReadOnlyList<List<DropResult>> ByTask => byTask;

    /// <summary>By point, and then by method.</summary>
    public IReadOnlyList<SweepSummary> Summaries =>
        field ??= [.. study.Points.Zip(byTask.Chunk(study.Drops), SummariseEachMethod).SelectMany(rows => rows)];

    /// <summary>
    /// Counts the drops that could not be planned, and gives the first cause. Null if there are none.
    /// </summary>
    public ModelWarning? NotPlannedWarning()
    {
        int[] tasks = [.. Enumerable.Range(0, byTask.Count).Where(task => byTask[task].Any(HasCause))];
        if (tasks is [])
            return null;
        DropResult first = byTask[tasks[0]].First(HasCause);
        return new(
            "drops-not-planned",
            $"{NumberText.Count(tasks.Length)} of {Phrase.Count(byTask.Count, "drop")} could not be planned by every "
                + "method, which counts as infeasible; results.csv gives each cause, and the first is that of "
                + $"{first.Method} in {study.Drop(tasks[0])}: {first.Cause}"
        );
    }

    private static bool HasCause(DropResult result) => result.Cause is not null;

    /// <summary>The mean of those figures that are there.</summary>
    private static Estimate MeanOf(IEnumerable<double?> figures) => Estimate.Of(figures.OfType<double>());

    private static PairedDifference Difference(DropResult[] drops, DropResult[] versus)
    {
        // A difference is null unless both methods have a plan.
        double?[] secrecy = [.. drops.Zip(versus, (own, other) => own.SecrecyMbps - other.SecrecyMbps)];
        double?[] rate = [.. drops.Zip(versus, (own, other) => own.RateMbps - other.RateMbps)];
        return new()
        {
            Versus = versus[0].Method,
            Drops = secrecy.Count(difference => difference is not null),
            SecrecyMbps = MeanOf(secrecy),
            RateMbps = MeanOf(rate),
        };
    }

    private IEnumerable<SweepSummary> SummariseEachMethod(StudyPoint point, List<DropResult>[] byDrop)
    {
        List<DropResult[]> earlier = [];
        for (int method = 0; method < byDrop[0].Count; method++)
        {
            DropResult[] drops = Array.ConvertAll(byDrop, results => results[method]);
            yield return Summarise(point, drops) with
            {
                Differences = earlier.ConvertAll(versus => Difference(drops, versus)),
            };
            earlier.Add(drops);
        }
    }

    private SweepSummary Summarise(StudyPoint point, DropResult[] drops)
    {
        Estimate MeanOfColumn(SweepColumn column, int index)
        {
            Estimate mean = MeanOf(drops.Select(drop => drop.Columns.ElementAtOrDefault(index)));
            return mean.Within(0, column.Kind == SweepColumnKind.Outage ? 1 : null);
        }

        return new()
        {
            Values = point.Values,
            Method = drops[0].Method,
            Drops = drops.Length,
            Infeasible = drops.Count(drop => drop.SecrecyMbps is null),
            SecrecyMbps = MeanOf(drops.Select(drop => drop.SecrecyMbps)).Within(0),
            RateMbps = MeanOf(drops.Select(drop => drop.RateMbps)).Within(0),
            Columns = [.. study.Columns.Select(MeanOfColumn)],
            BandwidthGhz = point.Scenario.Radio.BandwidthGhz,
        };
    }
}
