using MirrorHop.Figures;

namespace MirrorHop.Attackers;

/// <summary>
/// Numbers the features of a configuration: the quantities in whose means under a plan every payoff is linear.
/// </summary>
/// <remarks>
/// Each victim has its figures, in the order of a row, and then for each pointing j a leak: rate − pointed[j] if j
/// serves it, and 0 otherwise. After all victims come R̂ and Ŝ.
/// </remarks>
internal sealed class Features(RowLayout layout)
{
    private readonly int stride = layout.VictimLength + layout.Pointings;

    public RowLayout Layout => layout;

    public int Users => layout.Users;

    public int Pointings => layout.Pointings;

    /// <inheritdoc cref="RowLayout.Victims"/>
    public int[] Victims { get; } = layout.Victims;

    /// <summary>The number of features that belong to one victim.</summary>
    public int OfOneVictim => stride;

    /// <summary>R̂.</summary>
    public int WorstRate => Start(Users);

    /// <summary>Ŝ.</summary>
    public int WorstTracked => WorstRate + 1;

    public int Count => WorstTracked + 1;

    /// <summary>A victim's first feature.</summary>
    public int Start(int victim) => victim * stride;

    public int Rate(int victim) => Start(victim) + VictimFigures.RateOffset;

    public int Tracked(int victim) => Start(victim) + VictimFigures.TrackedOffset;

    public int Pointed(int victim, int pointing) => Start(victim) + VictimFigures.FirstPointedOffset + pointing;

    public int DigitalArray(int victim) => Start(victim) + layout.DigitalArrayOffset;

    public int Leak(int victim, int pointing) => Start(victim) + layout.VictimLength + pointing;

    /// <summary>One feature of one row, as it would be if no figure exceeded the ceiling.</summary>
    public double Of(FigureTable table, int row, int feature, double ceiling = double.PositiveInfinity)
    {
        if (feature == WorstRate)
            return Math.Min(ceiling, table.WorstRateMbps(row));
        if (feature == WorstTracked)
            return Math.Min(ceiling, table.WorstTrackedMbps(row));

        var (victim, offset) = Math.DivRem(feature, stride);
        VictimFigures figures = table.Victim(row, victim);
        if (offset < layout.VictimLength)
            return Math.Min(ceiling, figures.All[offset]);
        int pointing = offset - layout.VictimLength;
        if (pointing != table.ServingPointing(row, victim))
            return 0;
        return Math.Min(ceiling, figures.Rate) - Math.Min(ceiling, figures.Pointed[pointing]);
    }
}
