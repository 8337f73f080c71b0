using MirrorHop.Numerics;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning;

/// <summary>Turns a proposal into a plan: rounds its weights to tickets, and scores exactly those.</summary>
internal static class PlanBuilder
{
    public enum RowOrder
    {
        MostUsedFirst,
        AsProposed,
    }

    public static Plan Build(PlanningProblem problem, string method, Proposal proposal, RowOrder order)
    {
        FigureTable table = proposal.Table ?? problem.Figures;
        Score proposed = problem.ScoreWhateverItsRate(proposal);
        List<WeightedRow> weighted = MergeRepeats(proposal);
        if (order == RowOrder.MostUsedFirst)
            weighted.Sort(
                (a, b) =>
                    a.Weight != b.Weight ? b.Weight.CompareTo(a.Weight) : table.CompareConfigurations(a.Row, b.Row)
            );

        long[] tickets = Apportionment.Of([.. weighted.Select(entry => entry.Weight)], Plan.TotalTickets);
        int[] ticketed = [.. Enumerable.Range(0, tickets.Length).Where(i => tickets[i] > 0)];
        int[] rows = Array.ConvertAll(ticketed, i => weighted[i].Row);

        Scenario? scenario = problem.Space.Source.Scenario;
        var plan = new Plan
        {
            Method = method,
            Status = StatusOf(proposal, problem.Scorer.KeepsFloor(proposed.RateMbps)),
            Dwell = double.IsFinite(proposed.Dwell) ? proposed.Dwell : null,
            Configurations =
            [
                .. ticketed.Select(i => new PlanEntry(table.ConfigurationAt(weighted[i].Row), tickets[i])),
            ],
            Notes = [.. problem.Notes.Select(NoteWording.Of)],
            Settings = problem.Settings,
            Scenario = scenario,
            OwnFigures = scenario is null ? table.Subset(rows) : null,
        };
        return PlanScoring.Scored(plan, table, rows).WithUpperBound(proposal.UpperBound);
    }

    private static PlanStatus StatusOf(Proposal proposal, bool keepsFloor)
    {
        if (!keepsFloor)
            return PlanStatus.Infeasible;
        return proposal.IsProven ? PlanStatus.Optimal : PlanStatus.Feasible;
    }

    /// <summary>Each row once, where it first appears, with the sum of its weights.</summary>
    private static List<WeightedRow> MergeRepeats(Proposal proposal)
    {
        List<WeightedRow> merged = [];
        Dictionary<int, int> placeOf = [];
        for (int i = 0; i < proposal.Rows.Count; i++)
        {
            int row = proposal.Rows[i];
            if (placeOf.TryAdd(row, merged.Count))
                merged.Add(new(row));
            merged[placeOf[row]].Weight += proposal.Weights?[i] ?? 1;
        }
        return merged;
    }

    private sealed class WeightedRow(int row)
    {
        public int Row => row;

        public double Weight { get; set; }
    }
}
