using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Outcomes;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning;

/// <summary>A proposal on its way to being a plan.</summary>
internal sealed record Draft(PlanningProblem Problem, string Method, Proposal Proposal)
{
    /// <summary>If not, the plan lists the most used configuration first.</summary>
    public bool KeepsOrder { get; init; }
}

/// <summary>Turns a proposal into a plan: rounds its weights to tickets, and scores exactly those.</summary>
internal static class PlanBuilder
{
    /// <summary>A smaller share of the secrecy could be rounding.</summary>
    private const double NoticeableGain = 1e-6;

    /// <summary>Tickets move figures of like size by far less than this share of the rate.</summary>
    private const double RoundingOfRate = 1e-7;

    /// <summary>Above this probability, one ticket is too small a part of a row's share to matter.</summary>
    private const double RareShare = 0.01;

    public static Plan Build(Draft draft)
    {
        var (problem, method, proposal) = draft;
        FigureTable table = proposal.Table ?? problem.Figures;
        Score proposed = problem.ScoreWhateverItsRate(proposal);
        if (DwellCapNote(problem, proposal, proposed) is { } capNote)
            problem.Note(capNote);
        List<WeightedRow> weighted = MergeRepeats(proposal);
        if (!draft.KeepsOrder)
            weighted.Sort(
                (a, b) =>
                    a.Weight != b.Weight ? b.Weight.CompareTo(a.Weight) : table.CompareConfigurations(a.Row, b.Row)
            );

        Scenario? scenario = problem.Space.Source.Scenario;
        var blank = new Plan
        {
            Method = method,
            Dwell = double.IsFinite(proposed.Dwell) ? proposed.Dwell : null,
            Notes = problem.Notes,
            Settings = problem.Settings,
            Scenario = scenario,
            Origin = problem.Space.Source.Origin,
            OptimalityGap = proposal.OptimalityGap,
        };
        Plan plan = WithTickets(blank, table, weighted);
        if (FallsShort(plan, proposed))
            plan = WithTickets(blank, table, RareRowsRoundedUp(weighted));

        // What was known of the proposal holds for the plan only if rounding has not hurt it.
        bool isFaithful = !FallsShort(plan, proposed);
        bool keepsFloor = problem.Scorer.Floor.IsKeptBy(isFaithful ? proposed.LevelledMbps : plan.LevelledMbps);
        plan = plan with { Status = StatusOf(keepsFloor, isProven: proposal.IsProven && isFaithful) };
        return plan.WithUpperBound(proposal.UpperBound);
    }

    /// <summary>The proposal as a plan at the dwell that suits its mean figures, only to be tried at others.</summary>
    public static Plan Unnoted(Draft draft)
    {
        var (problem, _, proposal) = draft;
        var blank = new Plan
        {
            Dwell = problem.ScoreWhateverItsRate(proposal).Dwell,
            Settings = problem.Settings,
            Scenario = problem.Space.Source.Scenario,
        };
        return WithTickets(blank, proposal.Table ?? problem.Figures, MergeRepeats(proposal));
    }

    private static Plan WithTickets(Plan blank, FigureTable table, List<WeightedRow> weighted)
    {
        long[] tickets = Apportionment.Of([.. weighted.Select(entry => entry.Weight)], Plan.TotalTickets);
        int[] ticketed = [.. Enumerable.Range(0, tickets.Length).Where(i => tickets[i] > 0)];
        int[] rows = Array.ConvertAll(ticketed, i => weighted[i].Row);
        Plan plan = blank with
        {
            Configurations =
            [
                .. ticketed.Select(i => new PlanEntry(table.ConfigurationAt(weighted[i].Row), tickets[i])),
            ],
            OwnFigures = blank is { Scenario: null, Origin: null } ? table.Subset(rows) : null,
        };
        return PlanScoring.Scored(plan, table, rows);
    }

    /// <summary>Whether rounding to tickets has cost more than it does where all figures are of a size.</summary>
    private static bool FallsShort(Plan plan, Score proposed)
    {
        double rounding = RoundingOfRate * Math.Max(proposed.LevelledMbps, proposed.SecrecyMbps);
        return plan.LevelledMbps < proposed.LevelledMbps - rounding
            || plan.SecrecyMbps < proposed.SecrecyMbps - rounding;
    }

    /// <summary>
    /// A user may owe its whole rate to a rare row with huge figures, and then a part of one ticket matters.
    /// </summary>
    private static List<WeightedRow> RareRowsRoundedUp(List<WeightedRow> weighted)
    {
        double total = weighted.Sum(entry => entry.Weight);
        double Extra(double weight) => weight > 0 && weight < RareShare * total ? total / Plan.TotalTickets : 0;
        return weighted.ConvertAll(entry => entry with { Weight = entry.Weight + Extra(entry.Weight) });
    }

    /// <summary>Null unless the dwells were searched, and the cap on them holds this plan back or may do.</summary>
    private static string? DwellCapNote(PlanningProblem problem, Proposal proposal, Score proposed)
    {
        PlanSettings settings = problem.Settings;
        bool wasSearched = settings is { Dwell: null, CycleTime: null } && double.IsFinite(proposed.Dwell);
        if (!wasSearched || settings.MaxDwell == Limits.MaxDwell)
            return null;

        // A search that was cut short may not have reached the dwell that suits its mixture. And mean figures do not
        // say what another dwell would give against an attacker that knows its position.
        string? atCap = proposed.Dwell == settings.MaxDwell ? PlanNotes.DwellAtCap(settings.MaxDwell) : null;
        if (problem.ShouldStop || problem.RanOutOfTime || !problem.Space.Model.FollowsFromMeans)
            return atCap;

        var uncapped = problem.Scorer.With(settings with { MaxDwell = Limits.MaxDwell });
        FeatureSums sums = problem.Scorer.SumsOf(proposal.Table ?? problem.Figures, proposal.Rows, proposal.Weights);
        Score? better = uncapped.AtBestDwell(sums, proposal.Size, toBeat: proposed.SecrecyMbps * (1 + NoticeableGain));
        return better?.Dwell > settings.MaxDwell ? PlanNotes.DwellCapBinds(settings.MaxDwell) : atCap;
    }

    public static PlanStatus StatusOf(bool keepsFloor, bool isProven)
    {
        if (!keepsFloor)
            return PlanStatus.Infeasible;
        return isProven ? PlanStatus.Optimal : PlanStatus.Feasible;
    }

    /// <summary>Each row once, where it first appears, with the sum of its weights.</summary>
    private static List<WeightedRow> MergeRepeats(Proposal proposal)
    {
        var byRow = proposal.Rows.Index().GroupBy(each => each.Item, each => proposal.Weights?[each.Index] ?? 1);
        return [.. byRow.Select(weights => new WeightedRow(weights.Key, weights.Sum()))];
    }

    private sealed record WeightedRow(int Row, double Weight);
}
