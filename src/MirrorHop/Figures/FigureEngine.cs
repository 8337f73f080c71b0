using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>One way to turn a room's physics into figures, by tracing the rays of its links.</summary>
/// <param name="room">The room as it is written.</param>
/// <param name="layout">The figures that are wanted.</param>
internal abstract class FigureEngine(RoomChannel room, RowLayout layout) : SampleEngine(layout)
{
    /// <summary>What one ray costs once the tracer has found it, in multiply-adds.</summary>
    protected const double CostOfRay = 4000;

    private double? costOfSearch;
    private double? costOfSpots;

    public RoomChannel Room => room;

    /// <summary>
    /// The multiply-adds that the tracer spends on the links from all sites to one receiver. The users stand in for the
    /// eavesdropper.
    /// </summary>
    protected double CostOfSearch =>
        costOfSearch ??= room.Users.Average(user =>
            room.Sites.Sum(site => room.Tracer.CostOfSearch(site.Position, user.Position))
        );

    /// <summary>The multiply-adds of finding one position for each victim. An exact room lists its own.</summary>
    protected double CostOfSpots =>
        costOfSpots ??= room.Scenario.IsSampled
            ? room.Users.Select(user => user.Position).Sum(Region.Of(room).CostOfRejections)
            : 0;

    /// <summary>The multiply-adds of choosing codebooks' words, anew in each draw that moves an aim.</summary>
    protected double CostOfAiming =>
        room.Scenario.Uncertainty is { PositionM: 0, AimM: 0 }
            ? 0
            : Layout.Users * room.Beams.Sum(beam => beam.CostOfAiming);

    public override double CostOfTracing(int positions)
    {
        IEnumerable<int> summed = Enumerable.Range(0, Layout.Surfaces).Where(n => room.Beams[n].SumsOverElements);
        double eachReceiver = CostOfSearch + CostOfRay * Layout.Pointings + summed.Sum(n => CostOfSum(n, Layout.Users));
        return room.Band.Count * Layout.Users * (positions + 2.0) * eachReceiver
            + positions * CostOfSpots
            + CostOfAiming;
    }

    public sealed override ITracedDraw Trace(IDraw draw, ITracedDraw? spare, Work work) =>
        Trace((Draw)draw, spare, work);

    /// <inheritdoc cref="Trace(IDraw, ITracedDraw, Work)"/>
    public abstract ITracedDraw Trace(Draw draw, ITracedDraw? spare, Work work);

    /// <summary>A surface's sum over its elements towards one receiver. Single precision doubles the lanes.</summary>
    protected double CostOfSum(int n, int settings) =>
        room.Surfaces[n].Elements.Count * (20 + 3.0 * settings) / (room.Scenario.IsSampled ? 2 : 1);
}
