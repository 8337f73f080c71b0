using MirrorHop.Attackers;
using MirrorHop.Common;

namespace MirrorHop.Planning.Optimisation;

/// <summary>How the work on one dwell ended.</summary>
internal enum DwellOutcome
{
    /// <summary>No configuration and no move would change the master's solution.</summary>
    Solved,

    /// <summary>No plan at this dwell beats the cutoff.</summary>
    CutOff,

    /// <summary>A heuristic oracle has found next to nothing for many rounds.</summary>
    Stalled,

    /// <summary>The rounds allowed are spent. More would help.</summary>
    OutOfRounds,

    /// <summary>The work was cancelled or ran out of time.</summary>
    Stopped,

    /// <summary>The solver gave up. The dwell keeps whatever bound it had.</summary>
    SolverFailed,
}

/// <summary>
/// Finds the best probabilities at one dwell at a time, and keeps an upper bound for every dwell. Dwells are named by
/// their index in <see cref="Dwells"/>.
/// </summary>
/// <remarks>
/// The whole problem is a linear programme with a column for each configuration and a cut for each of the attackers'
/// moves, far too many of both to write down. So this is column generation (Lübbecke and Desrosiers, Operations
/// Research 53, 2005): it solves over a few configurations, and asks at the duals whether any other would help.
/// </remarks>
internal sealed class ColumnGeneration
{
    private readonly Master master;
    private readonly Work work;
    private readonly double[] bounds;

    /// <param name="master">That of the payoff model.</param>
    /// <param name="dwells">In ascending order. Those at which the floor cannot be kept are dropped.</param>
    public ColumnGeneration(Master master, double[] dwells)
    {
        this.master = master;
        work = master.Work;
        FastestMixture fastest = master.Fastest;
        Dwells = [.. dwells.Where(dwell => master.Scorer.Floor.IsKeptBy(SlotTiming.DutyOf(dwell) * fastest.RateMbps))];

        bounds = [.. Dwells.Select(dwell => master.Scorer.MostSecrecyAt(SlotTiming.DutyOf(dwell) * fastest.BoundMbps))];
        if (Dwells.Length > 0)
            master.Begin(Dwells);
    }

    /// <summary>The dwells at which the floor can be kept.</summary>
    public double[] Dwells { get; }

    /// <summary>[dwell]: a secrecy that no plan exceeds. It is a proof only if the master is exact.</summary>
    public IReadOnlyList<double> Bounds => bounds;

    /// <summary>
    /// Works on one dwell until it is solved, or shown not to beat the cutoff, or the rounds are spent.
    /// </summary>
    public DwellOutcome Solve(int index, double cutoff = double.NegativeInfinity, int rounds = int.MaxValue)
    {
        double dwell = Dwells[index];
        if (Tighten(master.BoundFromOldPrices(dwell, cutoff), dwell) <= cutoff)
            return DwellOutcome.CutOff;

        List<double> secrecies = [];
        bool hasAllColumns = false;
        for (int round = 0; round < rounds; round++)
        {
            if (ShouldStop())
                return DwellOutcome.Stopped;

            // 1. Find the best mixture of the columns so far, against the attackers' best replies.
            if (master.Solve(dwell, cutoff, toTheEnd: hasAllColumns) is not { } solution)
                return work.ShouldStop ? DwellOutcome.Stopped : DwellOutcome.SolverFailed;
            secrecies.Add(solution.SecrecyMbps);

            // 2. Price the other configurations at its duals.
            Pricing pricing = master.Price(dwell, cutoff);
            hasAllColumns = pricing.Columns.Length == 0;

            // 3. The highest value bounds every plan, which may settle this dwell.
            if (Tighten(pricing.Bounds, dwell) <= cutoff)
                return DwellOutcome.CutOff;
            if (!solution.NeedsMoreCuts && hasAllColumns)
                return DwellOutcome.Solved;
            if (!solution.NeedsMoreCuts && HasStalled(secrecies))
                return DwellOutcome.Stalled;

            // 4. Add the configurations that would improve the mixture.
            master.Add(pricing.Columns);
        }
        return DwellOutcome.OutOfRounds;
    }

    /// <summary>
    /// Roughly the secrecy that the master's present columns give at a dwell, without pricing new ones. It is −∞ where
    /// that is known not to beat the cutoff.
    /// </summary>
    public double Probe(int index, double cutoff)
    {
        if (bounds[index] <= cutoff || master.BoundOverPool(Dwells[index]) <= cutoff)
            return double.NegativeInfinity;
        return master.Solve(Dwells[index], cutoff, toTheEnd: false)?.SecrecyMbps ?? double.NegativeInfinity;
    }

    private bool ShouldStop()
    {
        if (work.HasTimeLimit)
            work.Report("Searching", work.TimeSpent);
        return work.ShouldStop;
    }

    /// <summary>Applies new bounds to every dwell, and returns the least of them at this one.</summary>
    private double Tighten(IReadOnlyList<LagrangianBound> found, double dwell)
    {
        double least = double.PositiveInfinity;
        foreach (LagrangianBound bound in found)
        {
            for (int index = 0; index < Dwells.Length; index++)
                bounds[index] = Math.Min(bounds[index], bound.At(Dwells[index]));
            least = Math.Min(least, bound.At(dwell));
        }
        return least;
    }

    /// <summary>
    /// A heuristic finds ever smaller gains for a long time, so it ends when several rounds add next to nothing.
    /// </summary>
    private bool HasStalled(List<double> secrecies)
    {
        if (master.IsExact || secrecies.Count <= master.StallRounds)
            return false;
        double change = secrecies[^1] - secrecies[^(master.StallRounds + 1)];
        return Math.Abs(change) < master.Tolerance * secrecies[^1];
    }
}
