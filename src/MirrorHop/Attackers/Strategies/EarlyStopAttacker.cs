using System.Runtime.CompilerServices;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Attackers.Strategies;

/// <summary>
/// Its move is an order in which to try the pointings, stopping at the victim's. The best order has the mean leaks m
/// falling, and leaves E[rate[k]] − Σ m_(i) · max(0, τ − iδ/J)/τ.
/// </summary>
internal sealed class EarlyStopAttacker : PlannableAttacker, ISimulatedAttacker
{
    public override Attacker Kind => Attacker.EarlyStop;

    public override string Description => "tries the likeliest surfaces first and stops at the victim's";

    public override bool NeedsPointed => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Secrecy(FeatureSums plan, int victim, SlotTiming timing)
    {
        Features features = plan.Features;
        Span<double> sorted = stackalloc double[features.Pointings];
        int count = SortPositive(plan.Sums.AsSpan(features.Leak(victim, 0), features.Pointings), sorted);
        double secrecy = plan.Sums[features.Rate(victim)];
        for (int i = 0; i < count; i++)
            secrecy -= sorted[i] * timing.ShareLeftAfter(i + 1, features.Pointings);
        return secrecy / plan.Weight;
    }

    public override double SecrecyWithoutHopping(VictimFigures figures, int servingPointing) =>
        figures.Pointed[servingPointing];

    public override Move BestReply(FeatureSums plan, int victim)
    {
        Features features = plan.Features;
        IEnumerable<int> leaks = Enumerable.Range(features.Leak(victim, 0), features.Pointings);
        int[] order = [.. leaks.OrderByDescending(leak => plan.Sums[leak])];
        return new($"early-stop {string.Join(',', order)}", Payoff);

        Term[] Payoff(SlotTiming timing)
        {
            var terms = new Term[1 + order.Length];
            terms[0] = new(features.Rate(victim), 1);
            for (int tried = 1; tried <= order.Length; tried++)
                terms[tried] = new(order[tried - 1], -timing.ShareLeftAfter(tried, order.Length));
            return terms;
        }
    }

    /// <summary>
    /// The best order is an assignment of pointings j to turns i that overhears the most, Σ m[j]·left(i). By duality
    /// that is the least Σ u[i] + Σ v[j] with u[i] + v[j] ≥ m[j]·left(i), which takes J² rows in place of J! moves.
    /// </summary>
    public override void WriteOut(IPayoffModel model, Features features, int victim, SlotTiming timing)
    {
        int pointings = features.Pointings;
        int[] turnDuals = NewVariables(model, pointings);
        int[] pointingDuals = NewVariables(model, pointings);
        for (int turn = 0; turn < pointings; turn++)
        {
            double left = timing.ShareLeftAfter(turn + 1, pointings);
            for (int j = 0; j < pointings; j++)
                model.RequireNonNegative([
                    new(turnDuals[turn], 1),
                    new(pointingDuals[j], 1),
                    new(features.Leak(victim, j), -left),
                ]);
        }
        IEnumerable<Term> overheard = turnDuals.Concat(pointingDuals).Select(dual => new Term(dual, -1));
        model.BoundSecrecy([new(features.Rate(victim), 1), .. overheard]);
    }

    public Action<Airtime> Listener(FigureTable figures, IReadOnlyList<double> probabilities, int victim)
    {
        int[] order = Airtime.RankPointings(figures, probabilities, victim, onlyWhileServing: true);
        return air =>
        {
            for (int turn = 0; turn < order.Length && air.HasTimeToTry; turn++)
            {
                if (!air.Try(order[turn]))
                    continue;
                air.Listen(order[turn]);
                return;
            }
        };
    }

    private static int[] NewVariables(IPayoffModel model, int count)
    {
        int[] variables = new int[count];
        for (int i = 0; i < count; i++)
            variables[i] = model.NewVariable();
        return variables;
    }

    /// <summary>
    /// Writes the positive leaks from the largest down, and counts them. For so few, insertion is quickest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SortPositive(ReadOnlySpan<double> leaks, Span<double> sorted)
    {
        int count = 0;
        foreach (double leak in leaks)
        {
            if (leak <= 0)
                continue;
            int place = count;
            for (; place > 0 && sorted[place - 1] < leak; place--)
                sorted[place] = sorted[place - 1];
            sorted[place] = leak;
            count++;
        }
        return count;
    }
}
