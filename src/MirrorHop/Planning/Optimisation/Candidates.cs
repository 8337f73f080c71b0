using MirrorHop.Common;

namespace MirrorHop.Planning.Optimisation;

/// <summary>A request for configurations worth more than a threshold.</summary>
/// <param name="Prices">What their features are worth.</param>
/// <param name="Threshold">The value to exceed.</param>
/// <param name="Support">Rows of the pool that the present plan uses.</param>
/// <param name="PoolHasSome">Whether the pool already holds such configurations.</param>
/// <param name="Thorough">Whether a miss could cost something, so that a heuristic should try hard.</param>
internal sealed record Wanted(
    Prices Prices,
    double Threshold,
    IReadOnlyList<int> Support,
    bool PoolHasSome,
    bool Thorough = true
);

/// <summary>The configurations that a search can draw on. This base class is a table that already holds them all.</summary>
internal class Candidates(FigureTable pool)
{
    /// <summary>The configurations whose figures are known. Rows are added but never removed.</summary>
    public FigureTable Pool => pool;

    /// <summary>Whether <see cref="Explore"/> returns a proof.</summary>
    public virtual bool Exhaustive => true;

    /// <summary>Gains below this share of the rate are not worth pursuing.</summary>
    public virtual double Tolerance => 2e-9;

    /// <summary>Adds wanted configurations to the pool, and returns a value that none outside the pool exceeds: infinity if it does not know one.</summary>
    public virtual double Explore(Wanted wanted, Work work) => double.NegativeInfinity;
}
