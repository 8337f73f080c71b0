using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Simulation.Colluding;

/// <summary>Chooses the pointings of colluders who know the plan, and says what they take from their victim.</summary>
/// <remarks>
/// ln(1 + a + b) ≤ ln(1 + a) + ln(1 + b), so a listener adds no more to a team's loss than it would take alone. That is
/// the bound of a branch and bound, which tries each member's pointings from the best alone downwards.
/// </remarks>
internal sealed class Team
{
    /// <summary>
    /// Three or more members try only as many of their best pointings as give this many combinations.
    /// </summary>
    private const double MostCombinations = 256;

    private readonly SinrTable table;

    /// <summary>[spot][rank]: its pointings, the best alone first.</summary>
    private readonly Choice[][] alone;

    /// <summary>[n]: the summed SINRs of the first n members of the team that is being tried.</summary>
    private readonly double[][] sums;

    private readonly Listener[] tried = new Listener[Limits.Colluders];
    private readonly Listener[] best = new Listener[Limits.Colluders];
    private double bestLoss;

    /// <param name="table">What they hear.</param>
    /// <param name="size">The most members.</param>
    public Team(SinrTable table, int size)
    {
        this.table = table;
        sums = [.. Enumerable.Range(0, size).Select(_ => table.NewSum())];
        alone = [.. Enumerable.Range(0, table.Spots).Select(RankedAt)];
    }

    /// <summary>Writes losses[m − 1]: what the colluders at the first m of these spots take.</summary>
    /// <remarks>
    /// Each newcomer first adds its best pointing to the smaller team's. The whole team then looks for a better
    /// combination, since two members may do better if they swap.
    /// </remarks>
    public void FindLossesAt(ReadOnlySpan<int> spots, Span<double> losses)
    {
        best[0] = alone[spots[0]][0].Listener;
        losses[0] = bestLoss = alone[spots[0]][0].LossMbps;
        for (int size = 2; size <= spots.Length; size++)
        {
            Join(member: size - 1, alone[spots[size - 1]]);
            int width = size == 2 ? table.Pointings : (int)Math.Pow(MostCombinations + 1, 1.0 / size);
            Branch(spots[..size], member: 0, lossSoFar: 0, Math.Min(width, table.Pointings));
            losses[size - 1] = bestLoss;
        }
    }

    /// <summary>[m − 1]: what m colluders take who choose their spots too, one after another.</summary>
    public double[] LossesAtBestSpots()
    {
        Choice[] anywhere = [.. alone.SelectMany(atSpot => atSpot).OrderByDescending(choice => choice.LossMbps)];
        bestLoss = 0;
        double[] losses = new double[sums.Length];
        for (int member = 0; member < losses.Length; member++)
        {
            Join(member, anywhere);
            losses[member] = bestLoss;
        }
        return losses;
    }

    private Choice[] RankedAt(int spot) =>
        [
            .. Enumerable
                .Range(0, table.Pointings)
                .Select(pointing => new Listener(spot, pointing))
                .Select(listener => new Choice(listener, table.LossMbps(sums[0], listener)))
                .OrderByDescending(choice => choice.LossMbps),
        ];

    /// <summary>Adds the best of these listeners to the best team so far.</summary>
    private void Join(int member, Choice[] ranked)
    {
        for (int earlier = 0; earlier < member; earlier++)
            table.Add(sums[earlier], best[earlier], into: sums[earlier + 1]);
        double lossSoFar = bestLoss;
        best[member] = ranked[0].Listener;
        foreach (Choice next in ranked)
        {
            if (lossSoFar + next.LossMbps <= bestLoss)
                break;
            double loss = table.LossMbps(sums[member], next.Listener);
            if (loss <= bestLoss)
                continue;
            bestLoss = loss;
            best[member] = next.Listener;
        }
    }

    /// <summary>Tries the first few pointings of one member, and under each of them those of the rest.</summary>
    private void Branch(ReadOnlySpan<int> spots, int member, double lossSoFar, int width)
    {
        double mostFromRest = 0;
        foreach (int spot in spots[(member + 1)..])
            mostFromRest += alone[spot][0].LossMbps;

        foreach (Choice next in alone[spots[member]].AsSpan(0, width))
        {
            if (lossSoFar + next.LossMbps + mostFromRest <= bestLoss)
                break;
            tried[member] = next.Listener;
            double loss = member == 0 ? next.LossMbps : table.LossMbps(sums[member], next.Listener);
            if (loss + mostFromRest <= bestLoss)
                continue;
            if (member + 1 < spots.Length)
            {
                table.Add(sums[member], next.Listener, into: sums[member + 1]);
                Branch(spots, member + 1, loss, width);
            }
            else
            {
                bestLoss = loss;
                tried.CopyTo(best, 0);
            }
        }
    }

    /// <summary>A listener, and what it takes alone.</summary>
    private readonly record struct Choice(Listener Listener, double LossMbps);
}
