using MirrorHop.Attackers;

namespace MirrorHop.Planning;

/// <summary>Turns a proposal into a plan: rounds its weights to tickets, and scores exactly those.</summary>
internal static class PlanBuilder
{
    /// <summary>With <paramref name="keepOrder"/> the rows stay as proposed; otherwise the most used come first.</summary>
    public static Plan Build(PlanningProblem problem, string method, Proposal proposal, bool keepOrder = false)
    {
        FigureTable table = proposal.Table ?? problem.Figures;
        Score proposed = problem.ScoreWhateverItsRate(proposal);
        List<(int Row, double Weight)> merged =
        [
            .. proposal
                .Rows.Select((row, i) => (row, weight: proposal.Weights?[i] ?? 1))
                .AggregateBy(x => x.row, 0.0, (sum, x) => sum + x.weight)
                .Select(pair => (pair.Key, pair.Value)),
        ];
        if (!keepOrder)
            merged.Sort(
                (a, b) =>
                    a.Weight != b.Weight
                        ? b.Weight.CompareTo(a.Weight)
                        : table.Paths(a.Row).SequenceCompareTo(table.Paths(b.Row))
            );

        long[] tickets = Apportion([.. merged.Select(x => x.Weight)], Plan.TotalTickets);
        int[] rows = [.. merged.Where((_, i) => tickets[i] > 0).Select(x => x.Row)];
        tickets = Array.FindAll(tickets, count => count > 0);
        var plan = new Plan
        {
            Method = method,
            Status =
                !problem.Scorer.KeepsFloor(proposed.RateMbps) ? PlanStatus.Infeasible
                : proposal.Proven ? PlanStatus.Optimal
                : PlanStatus.Feasible,
            Dwell = double.IsFinite(proposed.Dwell) ? proposed.Dwell : null,
            Configurations =
            [
                .. rows.Select((row, i) => new PlanEntry(Configuration.Of(table.Paths(row)), tickets[i])),
            ],
            Notes = [.. problem.Bench.Notes, .. problem.Notes],
            Settings = problem.Settings,
            Scenario = problem.Bench.Room?.Scenario,
            OwnFigures = problem.Bench.Room is null ? table.Subset(rows) : null,
        };
        return Scored(plan, table, rows).BoundedBy(proposal.UpperBound);
    }

    /// <summary>The plan with its figures computed from its tickets and dwell. The rows of the table are its configurations, in order by default.</summary>
    public static Plan Scored(Plan plan, FigureTable table, int[]? rows = null)
    {
        var scorer = new Scorer(new(table), plan.Settings);
        Profile profile = new Profile(scorer.Features).Set(
            table,
            rows ?? [.. Enumerable.Range(0, table.Count)],
            plan.Probabilities
        );
        Pace pace = scorer.PaceAt(plan.Dwell ?? double.PositiveInfinity);
        Score score = scorer.At(profile, pace.Dwell);
        double[] ByUser(Func<int, double> onAir) =>
            [.. Enumerable.Range(0, table.Users).Select(k => pace.Duty * Math.Max(0, onAir(k)))];

        var secrecy = new Dictionary<Attacker, IReadOnlyList<double>>();
        foreach (Attacker attacker in Enum.GetValues<Attacker>())
            if (Adversary.For(attacker) is var adversary && (table.HasPointed || !adversary.NeedsPointed))
                secrecy[attacker] = ByUser(k => adversary.Secrecy(profile, k, pace));
        return plan with
        {
            RateMbps = score.RateMbps,
            SecrecyMbps = score.SecrecyMbps,
            RateByUserMbps = ByUser(k => profile.Mean(scorer.Features.Rate(k))),
            SecrecyByUserMbps = secrecy,
        };
    }

    /// <summary>Rounding to tickets can lift a secrecy a few parts in 10¹⁰ above a bound on equal weights.</summary>
    public static Plan BoundedBy(this Plan plan, double? bound) =>
        plan with
        {
            UpperBoundMbps =
                bound is { } b && plan.Status != PlanStatus.Infeasible ? Math.Max(b, plan.SecrecyMbps) : bound,
        };

    /// <summary>Whole numbers in proportion to the weights that sum to the total. Rounding the running sum spreads the remainders evenly.</summary>
    public static long[] Apportion(double[] weights, long total)
    {
        long[] shares = new long[weights.Length];
        double sum = 0,
            running = 0;
        foreach (double weight in weights)
            sum += weight;
        long given = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            running += weights[i];
            given += shares[i] = (long)Math.Round(running / sum * total) - given;
        }
        return shares;
    }
}
