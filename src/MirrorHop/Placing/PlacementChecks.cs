using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Planning.Assessing;

namespace MirrorHop.Placing;

/// <summary>
/// A search exploits whatever the model leaves out. So the plan of a placement is scored again, as it stands, in a
/// fuller model and with its surfaces a little off.
/// </summary>
internal static class PlacementChecks
{
    private const double OffM = 0.05;
    private const double ShareThatMustHold = 0.5;
    private const string NoTime = "there was no time left";

    /// <param name="placed">The plan of the placement.</param>
    /// <param name="given">The plan of the room as written, if it has one.</param>
    /// <param name="work">Threads, progress, and when to stop.</param>
    public static IEnumerable<PlacementCheck> Of(Plan placed, Plan? given, Work work)
    {
        const string Stage = "Checking the placement";
        work.Report(Stage, 0);
        Variation fuller = InFullerModel(placed, work);
        double? givenThere =
            given == placed ? fuller.Plan?.SecrecyMbps
            : given is null ? null
            : InFullerModel(given, work).Plan?.SecrecyMbps;
        yield return Check("the direct path, spherical waves and projected area", fuller, givenThere);

        // The written surfaces hang where they hang, so their figure stays as it is.
        work.Report(Stage, 0.5);
        yield return Check("each surface hung 5 cm off", HungOff(placed, work), given?.SecrecyMbps);

        // The search could also hide the beams between the points of a grid.
        if (placed.AreaSecrecyMbps is { } onSquare)
            yield return Check(
                "the eavesdropper anywhere in its square",
                new(placed with { SecrecyMbps = onSquare }, WhyNot: null),
                given?.AreaSecrecyMbps
            );

        PlacementCheck Check(string change, Variation there, double? givenMbps)
        {
            double? gain = placed.SecrecyMbps - given?.SecrecyMbps;
            double? gainThere = there.Plan?.SecrecyMbps - givenMbps;
            return new(change)
            {
                SecrecyMbps = there.Plan?.SecrecyMbps,
                GivenSecrecyMbps = givenMbps,
                GainHolds = gain > 0 && gainThere is not null ? gainThere >= ShareThatMustHold * gain : null,
                WhyNot = there.WhyNot,
            };
        }
    }

    private static Variation InFullerModel(Plan plan, Work work)
    {
        Scenario own = plan.Scenario!;
        Propagation fuller = own.Propagation with
        {
            DirectPath = true,
            Wavefront = Wavefront.Spherical,
            ProjectedArea = true,
        };
        return fuller == own.Propagation
            ? new(plan, WhyNot: null)
            : ScoredIn(own with { Propagation = fuller }, plan, work);
    }

    /// <summary>The worst of a few ways to move each surface that is not pinned along its wall.</summary>
    private static Variation HungOff(Plan plan, Work work)
    {
        Scenario own = plan.Scenario!;
        if (own.Propagation.Rays is not null)
            return new(Plan: null, "imported rays are known only from the traced sites");

        // [way][0 for even surfaces, 1 for odd]: which way they move. A sampled room can afford only the opposed ways.
        int[][] opposed =
        [
            [1, -1],
            [-1, 1],
        ];
        int[][] ways = own.IsSampled ? opposed : [.. opposed, [1, 1], [-1, -1]];
        Surface Moved(Surface surface, int sign)
        {
            Point step = Frame.Facing(surface.Position, surface.FacingDeg).Axis.Times(sign * OffM);
            return surface.Pinned ? surface : surface with { Position = surface.Position.Plus(step) };
        }
        Scenario RoomOf(int[] way) =>
            own with
            {
                Surfaces = [.. own.Surfaces.Select((surface, n) => Moved(surface, way[n % 2]))],
            };
        Variation[] tried = [.. ways.Select(way => ScoredIn(RoomOf(way), plan, work))];
        return tried.Where(each => each.Plan is not null).MinBy(each => each.Plan!.SecrecyMbps) ?? tried[0];
    }

    private static Variation ScoredIn(Scenario other, Plan plan, Work work)
    {
        if (work.ShouldStop)
            return new(Plan: null, NoTime);
        try
        {
            Plan moved = plan with { Settings = RoomChange.SettingsIn(other, plan) };
            return Variation.Of(moved, other, Effort.CurvePoint(other.Goal.Precision), work.Quiet());
        }
        catch (OperationCanceledException)
        {
            // The caller sees the cancellation too, and hands in the placement.
            return new(Plan: null, NoTime);
        }
    }
}
