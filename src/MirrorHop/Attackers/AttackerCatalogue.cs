using MirrorHop.Attackers.Strategies;
using MirrorHop.Figures;

namespace MirrorHop.Attackers;

/// <summary>Every attacker, in the order in which output lists them. A new attacker is registered here.</summary>
internal static class AttackerCatalogue
{
    private static readonly IAttacker[] All =
    [
        new StaticAttacker(),
        new FullScanAttacker(),
        new EarlyStopAttacker(),
        new HeadStartAttacker(),
        new MostUsedSurfaceAttacker(),
        new PositionAwareAttacker(new StaticAttacker(), PositionKnowledge.KnowsItsSpot)
        {
            Name = "static-located",
            Description = "picks its one pointing knowing where it stands",
        },
        new PositionAwareAttacker(new StaticAttacker(), PositionKnowledge.ChoosesItsSpot)
        {
            Name = "static-best-spot",
            Description = "also picks where to stand",
        },
        new KnowsScheduleAttacker(),
        new DigitalArrayAttacker(),
        new LearningAttacker(),
    ];

    public static IEnumerable<PlannableAttacker> Plannable => All.OfType<PlannableAttacker>();

    public static IEnumerable<IAuditedAttacker> Audited => All.OfType<IAuditedAttacker>();

    public static IEnumerable<ISimulatedAttacker> Simulated => All.OfType<ISimulatedAttacker>();

    public static PlannableAttacker For(Attacker kind) =>
        Plannable.FirstOrDefault(attacker => attacker.Kind == kind)
        ?? throw new ArgumentOutOfRangeException(nameof(kind));

    /// <summary>Those of the attackers that these figures are enough for.</summary>
    public static IEnumerable<T> SupportedBy<T>(this IEnumerable<T> attackers, FigureTable figures)
        where T : IAttacker => attackers.Where(attacker => attacker.IsSupportedBy(figures.Layout, figures.HasPointed));

    public static bool IsSupportedBy(this IAttacker attacker, RowLayout layout, bool hasPointed) =>
        (hasPointed || !attacker.NeedsPointed) && (layout.HasDigitalArray || !attacker.NeedsDigitalArray);
}
