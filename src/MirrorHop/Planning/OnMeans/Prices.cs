using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.OnMeans;

/// <summary>
/// A price for each feature, arranged to give a configuration's value quickly. <see cref="MixedStrategy"/> says where
/// prices come from, and why the highest value bounds every plan.
/// </summary>
/// <remarks>
/// Leaks have prices of zero or less, and all other features of zero or more. A value never falls when a figure
/// rises, so upper bounds on the figures give an upper bound on the value.
/// </remarks>
internal sealed class Prices
{
    private readonly RowLayout layout;
    private readonly Scorer? fixedScorer;
    private readonly double minRate;
    private readonly bool pricesWorstFigures;

    /// <summary>The users whose levelled rates stand in for R̂. Null where it is R̂ itself.</summary>
    private Term[]? Levels { get; init; }

    /// <summary>The figures that have a price, by their place in a row.</summary>
    private readonly Term[] figurePrices;

    /// <summary>
    /// [user]: the priced secrecies, by their place among all users' secrecies, for one step of a digest.
    /// </summary>
    private readonly Term[][] digestPrices;

    /// <summary>The users whose figures have any price.</summary>
    private readonly int[] pricedVictims;

    private readonly double[] ratePrices; // [user]: of all of its figures
    private readonly double[] ownRatePrices; // [user]: of its rate alone
    private readonly PairTable leakPrices;
    private readonly PairTable leakCosts;

    /// <param name="features">What is priced.</param>
    /// <param name="byFeature">The prices.</param>
    /// <param name="fixedScorer">
    /// If given, the price of Ŝ goes to the secrecy without hopping, and an R̂ below the floor has the value −∞.
    /// </param>
    public Prices(Features features, double[] byFeature, Scorer? fixedScorer = null)
    {
        layout = features.Layout;
        this.fixedScorer = fixedScorer;
        minRate = fixedScorer?.Floor.LowestAllowedMbps ?? 0;
        OfWorstRate = byFeature[features.WorstRate];
        OfWorstTracked = byFeature[features.WorstTracked];
        pricesWorstFigures = OfWorstRate != 0 || OfWorstTracked != 0;

        ratePrices = new double[layout.Users];
        ownRatePrices = new double[layout.Users];
        digestPrices = new Term[layout.Users][];
        leakPrices = new(layout.Users, layout.Surfaces);
        leakCosts = new(layout.Users, layout.Surfaces);
        List<Term> priced = [];
        for (int k = 0; k < layout.Users; k++)
        {
            for (int figure = 0; figure < layout.VictimLength; figure++)
            {
                double price = byFeature[features.Start(k) + figure];
                ratePrices[k] += price;
                if (price != 0)
                    priced.Add(new(layout.Start(k) + figure, price));
            }
            ownRatePrices[k] = byFeature[features.Rate(k)];
            digestPrices[k] = DigestPricesOf(k, byFeature.AsSpan(features.Start(k), layout.VictimLength));

            double atAnyPointing =
                byFeature[features.Tracked(k)] + (layout.HasDigitalArray ? byFeature[features.DigitalArray(k)] : 0);
            for (int j = 0; j < layout.Pointings; j++)
            {
                int path = layout.PathOf(j);
                leakPrices[k, path] = byFeature[features.Leak(k, j)];
                leakCosts[k, path] = atAnyPointing + byFeature[features.Pointed(k, j)] - leakPrices[k, path];
            }
        }
        figurePrices = [.. priced];
        pricedVictims = [.. Enumerable.Range(0, layout.Users).Where(k => ratePrices[k] != 0)];
    }

    /// <summary>Whether R̂ and Ŝ have no price.</summary>
    public bool IsLinear => !pricesWorstFigures;

    /// <summary>The price of R̂.</summary>
    public double OfWorstRate { get; }

    /// <summary>The price of Ŝ.</summary>
    public double OfWorstTracked { get; }

    /// <summary>The value of one more unit of rate for every user, if none of it leaked.</summary>
    public double OfRateForAll => ratePrices.Sum() + OfWorstRate + OfWorstTracked;

    /// <summary>Prices at which a configuration is worth its least levelled rate.</summary>
    public static Prices OfRateAlone(Scorer scorer) =>
        new(scorer.Features, OnlyFor(scorer.Features, scorer.Features.WorstRate)) { Levels = LevelsOf(scorer) };

    /// <summary>Prices at which a configuration that keeps the floor is worth its secrecy without hopping.</summary>
    public static Prices OfFixedSecrecy(Scorer scorer) =>
        new(scorer.Features, OnlyFor(scorer.Features, scorer.Features.WorstTracked), scorer)
        {
            Levels = LevelsOf(scorer),
        };

    /// <summary>The value of one more unit of rate for one user, if none of it leaked.</summary>
    public double OfRateFor(int user) => ratePrices[user];

    /// <summary>
    /// The value lost for each unit that an eavesdropper overhears at the path that serves this user.
    /// </summary>
    public double LeakCost(int user, int path) => leakCosts[user, path];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(FigureTable table, int row) => Value(table.Paths(row), table.Row(row));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Value(ReadOnlySpan<short> paths, Span<double> row)
    {
        double value = 0;
        foreach (Term price in figurePrices)
            value += price.Weight * row[price.Index];
        foreach (int k in pricedVictims)
        {
            double leak = row[layout.Rate(k)] - row[layout.Pointed(k, layout.PointingOf(paths[k]))];
            value += leakPrices[k, paths[k]] * leak;
        }
        if (!pricesWorstFigures)
            return value;
        double worstSecrecy = fixedScorer?.SecrecyWithoutHopping(paths, row) ?? layout.WorstTracked(row);
        return value + ValueOfWorst(Levels is null ? layout.WorstRate(row) : LevelledRate(row), worstSecrecy);
    }

    /// <summary>
    /// At least the value, from each victim's rate and its secrecy at the serving pointing alone, in some unit.
    /// </summary>
    /// <remarks>
    /// At best, tracked = serving and every other pointing leaves the whole rate. Then the victim's figures are worth
    /// (the sum of their prices) · rate − (the leak's cost) · (rate − serving).
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OptimisticValue(ReadOnlySpan<short> paths, ReadOnlySpan<ServingLevels> levels, double unit)
    {
        double value = 0;
        foreach (int k in pricedVictims)
        {
            double leakCost = leakCosts[k, paths[k]];
            value += (ratePrices[k] - leakCost) * levels[k].Rate + leakCost * levels[k].Secrecy;
        }
        if (!pricesWorstFigures)
            return unit * value;

        int worstRate = int.MaxValue;
        int worstSecrecy = int.MaxValue;
        for (int k = 0; k < levels.Length; k++)
        {
            worstRate = Math.Min(worstRate, levels[k].Rate);
            if (layout.IsProtected(k))
                worstSecrecy = Math.Min(worstSecrecy, levels[k].Secrecy);
        }
        double rate = Levels is null ? worstRate : LevelledRate(levels);
        return unit * value + ValueOfWorst(unit * rate, unit * worstSecrecy);
    }

    /// <summary>
    /// The same from a digest as well, which holds each secrecy in 255ths of its rate. Only if it <see
    /// cref="IsLinear"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DigestValue(ReadOnlySpan<short> paths, ReadOnlySpan<ServingLevels> levels, ReadOnlySpan<byte> digest)
    {
        double value = 0;
        foreach (int k in pricedVictims)
        {
            double leakPrice = leakPrices[k, paths[k]];
            double perRate = ownRatePrices[k] + leakPrice;
            foreach (Term price in digestPrices[k])
                perRate += price.Weight * digest[price.Index];
            value += perRate * levels[k].Rate - leakPrice * levels[k].Secrecy;
        }
        return value;
    }

    private static Term[] DigestPricesOf(int victim, ReadOnlySpan<double> ofFigures)
    {
        ReadOnlySpan<double> ofSecrecies = ofFigures[VictimFigures.TrackedOffset..];
        List<Term> priced = [];
        for (int i = 0; i < ofSecrecies.Length; i++)
        {
            if (ofSecrecies[i] != 0)
                priced.Add(new(victim * ofSecrecies.Length + i, ofSecrecies[i] / byte.MaxValue));
        }
        return [.. priced];
    }

    private static double[] OnlyFor(Features features, int feature)
    {
        double[] byFeature = new double[features.Count];
        byFeature[feature] = 1;
        return byFeature;
    }

    private static Term[]? LevelsOf(Scorer scorer) =>
        scorer.Floor.IsEven ? null : scorer.Floor.Levels(scorer.Features.Users);

    private double LevelledRate(ReadOnlySpan<double> row)
    {
        double least = double.PositiveInfinity;
        foreach (Term level in Levels!)
            least = double.MinNative(least, level.Weight * row[layout.Rate(level.Index)]);
        return least;
    }

    private double LevelledRate(ReadOnlySpan<ServingLevels> bounds)
    {
        double least = double.PositiveInfinity;
        foreach (Term level in Levels!)
            least = double.MinNative(least, level.Weight * bounds[level.Index].Rate);
        return least;
    }

    private double ValueOfWorst(double rate, double secrecy) =>
        rate < minRate ? double.NegativeInfinity : OfWorstRate * rate + OfWorstTracked * secrecy;
}
