using MirrorHop.Attackers;

namespace MirrorHop.Planning.Refining;

/// <summary>What a search on one rung hands on.</summary>
/// <param name="Best">Its best mixture; null if none keeps the floor on its samples.</param>
/// <param name="Dwell">That mixture's dwell.</param>
/// <param name="Shortlist">The configurations worth a closer look, the best first.</param>
/// <param name="Fastest">The mixture with the highest rate that it found.</param>
/// <param name="Dwells">The dwells at which that one keeps the floor.</param>
internal sealed record Finding(
    WeightedSet? Best,
    double Dwell,
    IReadOnlyList<Configuration> Shortlist,
    WeightedSet Fastest,
    double[] Dwells
)
{
    public IEnumerable<Configuration> All =>
        (Best?.Configurations ?? []).Union(Fastest.Configurations).Union(Shortlist);
}
