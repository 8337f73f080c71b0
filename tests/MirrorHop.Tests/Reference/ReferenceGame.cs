using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>
/// The planning problem with nothing clever: every scan order listed, every dwell solved, every set tried.
/// </summary>
internal sealed class ReferenceGame(FigureTable table, PlanSettings settings)
{
    private readonly ConfigurationFigures[] rows = [.. table];
    private readonly Dictionary<double, double[][]> payoffs = [];

    private bool Simplified => settings.Objective == Objective.Simplified;

    private double[][] Rates =>
        Simplified
            ? [Column(c => c.RateMbps.Min())]
            : [.. Enumerable.Range(0, table.Users).Select(k => Column(c => c.RateMbps[k]))];

    public IEnumerable<double> Dwells(int size) =>
        settings.Dwell is { } dwell ? [dwell]
        : settings.CycleTime is { } cycle ? (cycle / size - 1 >= 1 ? [cycle / size - 1] : [])
        : Enumerable.Range(1, settings.MaxDwell).Select(d => (double)d);

    /// <summary>The secrecy of these weights, or null if they miss the floor.</summary>
    public double? Secrecy(double[] weights, double dwell)
    {
        double Worst(double[][] lines) =>
            dwell / (dwell + 1) * lines.Min(line => line.Zip(weights, (x, w) => x * w).Sum()) / weights.Sum();
        return Worst(Rates) >= settings.MinRateMbps * (1 - 1e-9) ? Worst(Payoffs(dwell)) : null;
    }

    public double? Secrecy(int[] set) =>
        Dwells(set.Length).Max(dwell => Secrecy([.. rows.Select((_, c) => set.Contains(c) ? 1.0 : 0)], dwell));

    /// <summary>The best over all dwells of the fully written-out linear programme.</summary>
    public double? Optimum() =>
        Enumerable
            .Range(1, settings.CycleTime is { } cycle ? (int)cycle : 1)
            .SelectMany(Dwells)
            .Max(dwell =>
            {
                double duty = dwell / (dwell + 1),
                    scale = rows.Max(c => c.RateMbps.Max()) + 1e-9;
                using var lp = new LinearProgramme();
                SparseBatch columns = new(),
                    constraints = new();
                foreach (var _ in rows)
                    columns.Begin(0, 1);
                lp.AddColumns(columns.Begin(0, LinearProgramme.Infinity, cost: 1));

                SparseBatch Row(double least, double most, double[] line) =>
                    line.Index()
                        .Aggregate(constraints.Begin(least, most), (batch, x) => batch.Put(x.Index, x.Item / scale));
                Row(1, 1, Column(_ => scale));
                foreach (double[] rate in Rates)
                    Row(settings.MinRateMbps / duty / scale, LinearProgramme.Infinity, rate);
                foreach (double[] payoff in Payoffs(dwell))
                    Row(0, LinearProgramme.Infinity, payoff).Put(rows.Length, -1);
                lp.AddRows(constraints);
                return lp.Solve(OneThread) == SolveOutcome.Optimal ? duty * scale * lp.Values[^1] : (double?)null;
            });

    public double? BestSet(int size) => Subsets(size, 0).Max(Secrecy);

    /// <summary>
    /// The paper's Algorithm 1: for each target size, start from everything and remove the worst until it is reached.
    /// </summary>
    public (double Secrecy, int Size)? DoubleLoop(Func<double, double, double> merit)
    {
        (double Secrecy, int Size)? best = null;
        for (int target = rows.Length; target >= 1; target--)
        {
            List<int> used = [.. Enumerable.Range(0, rows.Length).Reverse()];
            while (used.Count > target)
                used.Remove(used.MinBy(c => merit(rows[c].RateMbps.Min(), rows[c].TrackedMbps.Min())));
            if (Secrecy([.. used]) is { } secrecy && !(secrecy < best?.Secrecy))
                best = (secrecy, target);
        }
        return best;
    }

    private IEnumerable<int[]> Subsets(int size, int from) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(from, rows.Length - from)
                .SelectMany(c => Subsets(size - 1, c + 1), (c, rest) => (int[])[c, .. rest]);

    private double[] Column(Func<ConfigurationFigures, double> figure) => Array.ConvertAll(rows, c => figure(c));

    /// <summary>[move][configuration]: the on-air secrecy.</summary>
    private double[][] Payoffs(double dwell) =>
        payoffs.TryGetValue(dwell, out double[][]? known) ? known : payoffs[dwell] = [.. Moves(dwell)];

    private IEnumerable<double[]> Moves(double dwell)
    {
        int pointings = table.Pointings;
        double blind = Math.Min(settings.ScanTime, dwell) / dwell;
        if (Simplified)
            yield return Column(c => blind * c.RateMbps.Min() + (1 - blind) * c.TrackedMbps.Min());
        for (int k = 0; k < table.Users && !Simplified; k++)
        {
            for (int j = 0; j < pointings && settings.Attackers.Contains(Attacker.Static); j++)
                yield return Column(c => c.PointedMbps![k][j]);
            if (settings.Attackers.Contains(Attacker.FullScan))
                yield return Column(c => blind * c.RateMbps[k] + (1 - blind) * c.TrackedMbps[k]);
            foreach (
                int[] turnOf in settings.Attackers.Contains(Attacker.EarlyStop)
                    ? ReferenceModel.Assignments(pointings, pointings).Where(turns => !turns.Contains(0))
                    : []
            )
            {
                yield return Column(c =>
                {
                    int serving = c.Configuration.Surfaces[k] == 0 ? pointings - 1 : c.Configuration.Surfaces[k] - 1;
                    return c.RateMbps[k]
                        - (c.RateMbps[k] - c.PointedMbps![k][serving])
                            * Math.Max(0, dwell - turnOf[serving] * settings.ScanTime / pointings)
                            / dwell;
                });
            }
        }
    }
}
