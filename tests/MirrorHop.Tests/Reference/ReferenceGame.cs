using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>The best of the sets that a ranking keeps.</summary>
internal sealed record RankedSet(double Secrecy, int Size);

/// <summary>
/// The planning problem with nothing clever: every scan order listed, every dwell solved, every set tried.
/// </summary>
/// <remarks>A null secrecy means that the rate floor cannot be kept. Max passes over nulls.</remarks>
internal sealed class ReferenceGame(FigureTable table, PlanSettings settings, IReadOnlyList<User>? users = null)
{
    private const double FloorTolerance = 1e-9;

    private readonly ConfigurationFigures[] rows = [.. table];
    private readonly Dictionary<double, double[][]> payoffsByDwell = [];

    private bool IsSimplified => settings.Objective == Objective.Simplified;

    /// <summary>The secrecy of these weights, or null if they miss the floor.</summary>
    public double? Secrecy(double[] weights, double dwell)
    {
        bool keepsFloor = Rates().Index().All(rate => Worst([rate.Item]) >= FloorOf(rate.Index) * (1 - FloorTolerance));
        return keepsFloor ? Worst(Payoffs(dwell)) : null;

        double Worst(double[][] figures) => Duty(dwell) * figures.Min(WeightedSum) / weights.Sum();

        double WeightedSum(double[] figure) => figure.Zip(weights, (value, weight) => value * weight).Sum();
    }

    /// <summary>The secrecy of these rows with equal weights, at their best dwell.</summary>
    public double? Secrecy(int[] set)
    {
        double[] weights = new double[rows.Length];
        foreach (int row in set)
            weights[row] = 1;
        return Dwells(set.Length).Max(dwell => Secrecy(weights, dwell));
    }

    /// <summary>The best over all dwells of the fully written-out linear programme.</summary>
    public double? Optimum()
    {
        // Only under a cycle time does the dwell depend on the number of slots.
        int mostSlots = settings.CycleTime is { } cycle ? (int)cycle : 1;
        return Enumerable.Range(1, mostSlots).SelectMany(Dwells).Max(OptimumAt);
    }

    public double? BestSet(int size) => Subsets(size, firstRow: 0).Max(Secrecy);

    /// <summary>
    /// The paper's Algorithm 1: for each target size, start from everything and remove the worst until it is reached.
    /// </summary>
    /// <param name="merit">Of a configuration's least rate and its least tracked secrecy.</param>
    public RankedSet? DoubleLoop(Func<double, double, double> merit)
    {
        RankedSet? best = null;
        for (int size = rows.Length; size >= 1; size--)
        {
            // MinBy takes the first of equals, so in this order a tie removes the later row.
            List<int> kept = [.. Enumerable.Range(0, rows.Length).Reverse()];
            while (kept.Count > size)
                kept.Remove(kept.MinBy(MeritOf));

            if (Secrecy([.. kept]) is not { } secrecy)
                continue;
            if (best is null || secrecy >= best.Secrecy)
                best = new(secrecy, size);
        }
        return best;

        double MeritOf(int row) => merit(rows[row].RateMbps.Min(), rows[row].TrackedMbps.Min());
    }

    private static double Duty(double dwell) => dwell / (dwell + 1);

    /// <summary>The dwells that the settings allow a set of this size.</summary>
    private IEnumerable<double> Dwells(int size)
    {
        if (settings.Dwell is { } given)
            return [given];
        if (settings.CycleTime is not { } cycle)
            return Enumerable.Range(1, settings.MaxDwell).Select(whole => (double)whole);
        double dwell = cycle / size - 1;
        return dwell >= 1 ? [dwell] : [];
    }

    /// <summary>
    /// Maximises z over probabilities p, with duty · p·rate ≥ floor for every rate and p·payoff ≥ z for every move.
    /// </summary>
    private double? OptimumAt(double dwell)
    {
        const double Infinity = LinearProgramme.Infinity;

        // The solver's tolerances are absolute, so the figures are brought to at most 1.
        double scale = rows.Max(row => row.RateMbps.Max()) + 1e-9;
        int secrecyColumn = rows.Length;

        var columns = new SparseBatch();
        var constraints = new SparseBatch();
        constraints.Begin(1, 1);
        for (int row = 0; row < rows.Length; row++)
        {
            columns.Begin(0, 1);
            constraints.Put(row, 1);
        }
        columns.Begin(0, Infinity, cost: 1);

        foreach (var (user, rate) in Rates().Index())
            RequireAtLeast(FloorOf(user) / Duty(dwell), rate);
        foreach (double[] payoff in Payoffs(dwell))
            RequireAtLeast(0, payoff).Put(secrecyColumn, -1);

        using var programme = new LinearProgramme();
        programme.AddColumns(columns);
        programme.AddRows(constraints);
        SolveOutcome outcome = programme.Solve(OneThread);
        if (outcome == SolveOutcome.Infeasible)
            return null;

        // A solver that gave up must not pass for a proof that no plan exists.
        Assert.Equal(SolveOutcome.Optimal, outcome);
        return Duty(dwell) * scale * programme.Values[secrecyColumn];

        SparseBatch RequireAtLeast(double least, double[] figure)
        {
            constraints.Begin(least / scale, Infinity);
            for (int row = 0; row < figure.Length; row++)
                constraints.Put(row, figure[row] / scale);
            return constraints;
        }
    }

    private IEnumerable<int[]> Subsets(int size, int firstRow)
    {
        if (size == 0)
        {
            yield return [];
            yield break;
        }
        for (int row = firstRow; row < rows.Length; row++)
        {
            foreach (int[] rest in Subsets(size - 1, row + 1))
                yield return [row, .. rest];
        }
    }

    private double FloorOf(int user) => users?[user].MinRateMbps ?? settings.MinRateMbps;

    private double[] ByRow(Func<ConfigurationFigures, double> figure) => [.. rows.Select(figure)];

    /// <summary>[rate][configuration]: the on-air rates whose means must keep the floor.</summary>
    private double[][] Rates()
    {
        if (IsSimplified)
            return [ByRow(row => row.RateMbps.Min())];
        return [.. Enumerable.Range(0, table.Users).Select(k => ByRow(row => row.RateMbps[k]))];
    }

    /// <summary>[move][configuration]: the on-air secrecy.</summary>
    private double[][] Payoffs(double dwell)
    {
        if (payoffsByDwell.TryGetValue(dwell, out double[][]? known))
            return known;
        double[][] payoffs = IsSimplified
            ? [ByRow(row => AfterFullScan(row.RateMbps.Min(), row.TrackedMbps.Min(), dwell))]
            :
            [
                .. Enumerable
                    .Range(0, table.Users)
                    .Where(k => users?[k].Protected ?? true)
                    .SelectMany(victim => MovesAgainst(victim, dwell)),
            ];
        payoffsByDwell[dwell] = payoffs;
        return payoffs;
    }

    private IEnumerable<double[]> MovesAgainst(int victim, double dwell)
    {
        if (settings.Attackers.Contains(Attacker.Static))
        {
            foreach (int pointing in Enumerable.Range(0, table.Pointings))
                yield return ByRow(row => row.PointedMbps![victim][pointing]);
        }
        if (settings.Attackers.Contains(Attacker.FullScan))
            yield return ByRow(row => AfterFullScan(row.RateMbps[victim], row.TrackedMbps[victim], dwell));
        if (settings.Attackers.Contains(Attacker.EarlyStop))
        {
            foreach (int[] turnOf in ScanOrders())
                yield return ByRow(row => AfterEarlyStop(row, victim, turnOf, dwell));
        }
    }

    /// <summary>Every permutation, as the turn from 1 at which each pointing is tried.</summary>
    private IEnumerable<int[]> ScanOrders() =>
        ReferenceModel.Assignments(table.Pointings, table.Pointings).Where(turns => !turns.Contains(0));

    /// <summary>The attacker hears nothing while it scans, and then listens at its best pointing.</summary>
    private double AfterFullScan(double rate, double tracked, double dwell)
    {
        double scanning = Math.Min(settings.ScanTime, dwell) / dwell;
        return scanning * rate + (1 - scanning) * tracked;
    }

    /// <summary>The attacker listens from the moment that it has tried the pointing that serves its victim.</summary>
    private double AfterEarlyStop(ConfigurationFigures row, int victim, int[] turnOf, double dwell)
    {
        // The direct path, numbered 0, is the last pointing.
        int path = row.Configuration.Surfaces[victim];
        int serving = path <= 0 ? table.Pointings - 1 : path - 1;

        double foundAt = turnOf[serving] * settings.ScanTime / table.Pointings;
        double listening = Math.Max(0, dwell - foundAt) / dwell;
        double leak = row.RateMbps[victim] - row.PointedMbps![victim][serving];
        return row.RateMbps[victim] - listening * leak;
    }
}
