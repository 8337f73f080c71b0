using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>
/// Tries pointings in the best fixed order and stops at the victim's:
/// E[rate[k]] − Σ m_(i) · max(0, τ − iδ/J)/τ, with the mean leaks m sorted from the largest.
/// </summary>
internal sealed class EarlyStopAttacker : Adversary
{
    public override bool NeedsPointed => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Secrecy(Profile profile, int victim, Pace pace)
    {
        Features features = profile.Features;
        Span<double> sorted = stackalloc double[features.Pointings];
        int count = 0;
        foreach (double leak in profile.Sums.AsSpan(features.Leak(victim, 0), features.Pointings))
        {
            if (leak <= 0)
                continue;
            int at = count++;
            for (; at > 0 && sorted[at - 1] < leak; at--)
                sorted[at] = sorted[at - 1];
            sorted[at] = leak;
        }

        double secrecy = profile.Sums[features.Rate(victim)];
        for (int i = 0; i < count; i++)
            secrecy -= sorted[i] * pace.ListeningAfter(i + 1, features.Pointings);
        return secrecy / profile.Weight;
    }

    public override Move BestReply(Profile profile, int victim)
    {
        Features features = profile.Features;
        int[] order =
        [
            .. Enumerable
                .Range(features.Leak(victim, 0), features.Pointings)
                .OrderByDescending(leak => profile.Sums[leak]),
        ];
        return new($"early-stop {string.Join(',', order)}", pace =>
        {
            var terms = new Term[order.Length + 1];
            terms[0] = new(features.Rate(victim), 1);
            for (int i = 1; i < terms.Length; i++)
                terms[i] = new(order[i - 1], -pace.ListeningAfter(i, order.Length));
            return terms;
        });
    }

    /// <summary>The best order is an assignment of pointings to turns. Its dual replaces J! moves with J² rows.</summary>
    public override void WriteOut(IPayoffModel model, Features features, int victim, Pace pace)
    {
        int pointings = features.Pointings;
        int[] turn = [.. Enumerable.Range(0, pointings).Select(_ => model.NewVariable())],
            place = [.. turn.Select(_ => model.NewVariable())];
        for (int i = 0; i < pointings; i++)
        for (int j = 0; j < pointings; j++)
            model.RequireNonNegative([
                new(turn[i], 1),
                new(place[j], 1),
                new(features.Leak(victim, j), -pace.ListeningAfter(i + 1, pointings)),
            ]);
        model.BoundSecrecy([
            new(features.Rate(victim), 1),
            .. turn.Concat(place).Select(variable => new Term(variable, -1)),
        ]);
    }
}
