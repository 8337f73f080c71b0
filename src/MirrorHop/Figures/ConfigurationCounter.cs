using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// Counts configurations without listing them. The number of ways to finish one depends only on which surfaces that
/// later users could use are taken, so equal states are counted once.
/// </summary>
internal sealed class ConfigurationCounter
{
    private const int StateBudget = 300_000,
        Probes = 200;

    private readonly ushort[][] choices;
    private readonly PathMatching matching;
    private readonly Mask[] stillWanted;
    private readonly Dictionary<Mask, double>[] known;
    private int states;

    public ConfigurationCounter(ushort[][] choices, int surfaces)
    {
        this.choices = choices;
        matching = new(choices, surfaces);
        known = [.. choices.Select(_ => new Dictionary<Mask, double>())];
        stillWanted = new Mask[choices.Length + 1];
        for (int k = choices.Length - 1; k >= 0; k--)
            stillWanted[k] = choices[k].Aggregate(stillWanted[k + 1], (mask, path) => mask.With(path));
    }

    /// <summary>The exact count, or some number above <paramref name="limit"/> as soon as it is passed.</summary>
    public double Count(double limit) => AllAlike() ?? Finish(0, default, limit, int.MaxValue);

    public (double Count, bool Exact) CountOrEstimate()
    {
        double count = AllAlike() ?? Finish(0, default, double.MaxValue, StateBudget);
        return double.IsFinite(count) ? (count, true) : (Estimate(), false);
    }

    /// <summary>The falling factorial, when every user has the same surfaces and no direct path.</summary>
    private double? AllAlike()
    {
        double count = 1;
        for (int k = 0; k < choices.Length; k++)
        {
            if (choices[k][0] == 0 || !choices[k].AsSpan().SequenceEqual(choices[0]))
                return null;
            count *= choices[k].Length - k;
        }
        return count;
    }

    private double Finish(int user, Mask taken, double limit, int budget)
    {
        if (user == choices.Length)
            return 1;
        taken = taken.And(stillWanted[user]);
        if (known[user].TryGetValue(taken, out double count))
            return count;
        if (++states > budget)
            return double.PositiveInfinity;
        foreach (ushort path in choices[user])
            if (matching.TryGive(user, path) && (count += Finish(user + 1, taken.With(path), limit, budget)) > limit)
                return count;
        if (states <= StateBudget)
            known[user][taken] = count;
        return count;
    }

    /// <summary>Knuth's estimate: the mean, over random walks, of the product of the choices met on the way.</summary>
    private double Estimate()
    {
        var random = new SeededRandom(0);
        double sum = 0;
        for (int probe = 0; probe < Probes; probe++)
        {
            double product = 1;
            for (int k = 0; k < choices.Length; k++)
            {
                ushort[] possible = Array.FindAll(choices[k], path => matching.TryGive(k, path));
                product *= possible.Length;
                matching.TryGive(k, possible[random.Next(possible.Length)]);
            }
            sum += product;
        }
        return Math.Max(sum / Probes, Limits.Exhaustive + 1);
    }

    /// <summary>A set of up to 256 surfaces.</summary>
    private readonly record struct Mask(UInt128 Low, UInt128 High)
    {
        public Mask With(int path) =>
            path == 0 ? this
            : path <= 128 ? new(Low | UInt128.One << (path - 1), High)
            : new(Low, High | UInt128.One << (path - 129));

        public Mask And(Mask other) => new(Low & other.Low, High & other.High);
    }
}
