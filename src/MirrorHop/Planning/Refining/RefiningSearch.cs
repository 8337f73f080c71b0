using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Located;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Refining;

/// <summary>
/// The optimal method where one table of mean figures will not do: in a sampled room, or against attackers that know
/// their position. It climbs a <see cref="SampleLadder"/>.
/// </summary>
/// <param name="ladder">The rungs.</param>
/// <param name="worstShare">Null if the attackers do not know their position.</param>
internal sealed class RefiningSearch(Rung[] ladder, double? worstShare)
{
    /// <summary>The finest result of the last search.</summary>
    private Finding? latest;

    /// <summary>Where every search starts, if it is not from nothing.</summary>
    private Finding? given;

    public IReadOnlyList<Rung> Ladder => ladder;

    /// <summary>The lowest rung, and those above it whose links have been traced.</summary>
    public IReadOnlyList<Rung> RungsReached => [.. ladder.TakeWhile(rung => rung == ladder[0] || rung.Room.IsTraced)];

    /// <summary>The configurations that the last search found best.</summary>
    public IEnumerable<Configuration> Favourites => latest?.All ?? [];

    /// <summary>A quick search among the configurations that this one found, for the many points of a curve.</summary>
    public RefiningSearch Sketch()
    {
        Rung rung = ladder[Math.Max(0, ladder.Length - (worstShare is null ? 1 : 2))];
        return new([rung with { Allowance = rung.Allowance / 16 }], worstShare) { given = latest };
    }

    public Proposal? BestMixture(PlanningProblem problem)
    {
        // A second try, under a slightly higher floor, need not start from the bottom.
        bool resumes = problem.IsRetry && latest is not null;
        Rung[] rungs = resumes ? [ladder[^1] with { Allowance = ladder[^1].Allowance / 4 }] : ladder;
        Finding? found = resumes ? latest : given;
        Proposal? best = null;
        foreach (var (index, rung) in rungs.Index())
        {
            Work time = problem.Work.LimitedTo(
                problem.Work.SecondsLeft * ShareOfTimeLeft(rungsLeft: rungs.Length - index)
            );
            try
            {
                // Only a rung that has an earlier plan to fall back on may be abandoned.
                double unavoidable = best is null
                    ? 0
                    : rung.Room.CostOfTracing + found!.All.Count() * rung.Room.CostOfOne;
                if (time.OrAbandon(unavoidable, work => SearchRung(problem, rung, found, work)) is { } attempt)
                {
                    found = latest = attempt.Finding;
                    best = attempt.Proposal ?? best;
                }
            }
            catch (OperationCanceledException) when (best is not null)
            {
                // The caller sees the cancellation too, and passes this plan on with it.
            }
            problem.RanOutOfTime |= time.SecondsLeft <= 0;
            if (problem.ShouldStop)
                break;
        }
        return best;
    }

    /// <summary>The mixture that gives everyone the highest rate, and that rate on the samples that chose it.</summary>
    public Proposal Fastest(PlanningProblem problem)
    {
        Finding? found = null;
        foreach (Rung rung in ladder)
            found = SearchMeans(problem, problem.Scorer.ForRateAlone(), rung, found, problem.Work).Finding;
        return ProposalOf(found!, ladder[^1], problem.Work);
    }

    /// <summary>
    /// Most of the searching is done on the lowest rung, but each one above must still go over its shortlist.
    /// </summary>
    private static double ShareOfTimeLeft(int rungsLeft) => rungsLeft == 1 ? 1 : 0.55;

    private static Proposal ProposalOf(Finding finding, Rung rung, Work work) =>
        new([.. Enumerable.Range(0, finding.Best!.Count)])
        {
            Weights = finding.Best.Probabilities,
            Dwell = finding.Dwell,
            Table = rung.Room.Of(finding.Best.Configurations, work.Quiet().Uncancellable()),
        };

    private static PricingOracle OracleFor(PlanningProblem problem, Rung rung, Finding? earlier, Work work)
    {
        RoomSource room = rung.Room;
        if (problem.Space.IsExhaustive)
            return problem.Oracle;

        var oracle = new LocalSearchOracle(room, problem.Settings.Seed, work)
        {
            Allowance = rung.Allowance,
            Screen = rung.Screen,
            OnSpending = left => work.Report(rung.Stage, rung.ShareSpent(left)),
        };
        bool mustSeeAll = earlier is null && problem.Settings.Search == Search.Exhaustive;
        bool canSeeAll =
            room.Space.ExhaustiveCount * room.CostOfOne <= rung.Allowance && problem.Settings.Search != Search.Local;
        if (mustSeeAll || canSeeAll)
            oracle.AddAll(work);
        else if (earlier is not null)
            oracle.Add([.. earlier.All], work);
        return oracle;
    }

    private Attempt SearchRung(PlanningProblem problem, Rung rung, Finding? earlier, Work work)
    {
        if (worstShare is not { } share)
            return SearchMeans(problem, problem.Scorer, rung, earlier, work);

        Attempt start = StartForLocated(problem, rung, earlier, work);
        if (start.Finding.Best is null)
            return start;

        var search = new LocatedSearch(new(rung.Room, problem.Scorer, share), rung, start.Finding, work);
        try
        {
            search.Improve(triesAllDwells: earlier is null || earlier == given);
            if (problem.Space.IsExhaustive)
                search.Prove();
        }
        catch (OperationCanceledException)
        {
            // The caller sees the cancellation too, and passes the best so far on with it.
        }
        problem.SolverFailed |= search.SolverFailed;

        // An attacker that knows more leaves no more, so the bound against those that do not know holds here too.
        Finding found = search.Finding;
        double bound = Math.Min(
            Math.Max(search.Bound, start.BoundOnOtherDwells),
            start.Proposal?.UpperBound ?? double.PositiveInfinity
        );
        return new(found, ProposalOf(found, rung, work) with { UpperBound = double.IsFinite(bound) ? bound : null });
    }

    /// <summary>
    /// The plan against attackers that do not know their position is a fair start, and finding it also shows at which
    /// dwells the floor can be kept. With a better start and no floor, there is no need of it.
    /// </summary>
    private static Attempt StartForLocated(PlanningProblem problem, Rung rung, Finding? earlier, Work work)
    {
        if (earlier?.Best is not null && problem.Settings.MinRateMbps == 0)
            return new(earlier with { Dwells = problem.Settings.Dwells(problem.Settings.Size) }, Proposal: null);

        const double Share = 0.25;
        Work time = work.LimitedTo(Share * work.SecondsLeft);
        Attempt blind = SearchMeans(
            problem,
            problem.Scorer,
            rung with
            {
                Allowance = Share * rung.Allowance,
            },
            earlier,
            time
        );
        problem.RanOutOfTime |= time.SecondsLeft <= 0;
        if (earlier?.Best is null || blind.Finding.Best is null)
            return blind;
        return blind with { Finding = earlier with { Fastest = blind.Finding.Fastest, Dwells = blind.Finding.Dwells } };
    }

    private static Attempt SearchMeans(PlanningProblem problem, Scorer scorer, Rung rung, Finding? earlier, Work work)
    {
        work.Report(rung.Stage, 0);
        PricingOracle oracle = OracleFor(problem, rung, earlier, work);
        using var search = DwellSearch.OverMixtures(scorer, oracle, work.Quiet());
        search.RunUnlessCancelled();
        problem.SolverFailed |= search.SolverFailed;

        WeightedSet SetOf(Mixture mixture) =>
            new(mixture.Rows.ConvertAll(oracle.Pool.ConfigurationAt), mixture.Probabilities);
        var finding = new Finding(
            search.Best is null ? null : SetOf(search.Best.Mixture),
            search.Best?.Score.Dwell ?? 0,
            Array.ConvertAll(search.MostValuableRows(rung.Shortlist), oracle.Pool.ConfigurationAt),
            SetOf(search.Fastest),
            search.Solver.Dwells
        );

        // A search that was cut short may not have caught up with the plan from fewer samples.
        Proposal? proposal = search.ToProposal();
        if (work.ShouldStop && earlier?.Best is not null)
        {
            Proposal before = ProposalOf(earlier, rung, work);
            if (problem.Score(before) is { } score && score.Beats(search.Best?.Score))
                return new(earlier, before);
        }
        return new(finding, proposal)
        {
            BoundOnOtherDwells = search.HasProof ? search.BoundOnDroppedDwells : double.PositiveInfinity,
        };
    }

    private sealed record Attempt(Finding Finding, Proposal? Proposal)
    {
        /// <summary>A secrecy that no plan exceeds at the dwells that the finding leaves out.</summary>
        public double BoundOnOtherDwells { get; init; } = double.PositiveInfinity;
    }
}
