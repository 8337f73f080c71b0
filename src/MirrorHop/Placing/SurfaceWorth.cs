using MirrorHop.Common;
using MirrorHop.Planning.Rough;

namespace MirrorHop.Placing;

/// <summary>What a room would lose without each of its surfaces, if it were planned again.</summary>
internal sealed class SurfaceWorth(PlanOptions planning)
{
    /// <summary>If real plans of all the smaller rooms would cost more than this, rough ones stand in.</summary>
    private const double MostOperations = 60 * Budget.Second;

    /// <summary>Costs are rough, and real plans that run out of time give no worth at all.</summary>
    private const double ShareOfTimeLeft = 0.25;

    /// <summary>[surface]. An entry is null if the work had to stop first.</summary>
    /// <remarks>
    /// The whole room is planned in the same way as the smaller ones, and only the share that is lost is taken from
    /// those figures. Whatever a coarse plan gets wrong in both then cancels.
    /// </remarks>
    public double?[] OfEach(Plan plan, Work work)
    {
        Scenario whole = plan.Scenario!;
        int surfaces = whole.Surfaces.Count;
        Scenario Without(int n) => whole with { Surfaces = [.. whole.Surfaces.Where((_, other) => other != n)] };
        Scenario[] rooms = [whole, .. Enumerable.Range(0, surfaces).Select(Without)];

        var judge = new RoomJudge(planning);
        double affordable = Math.Min(MostOperations, ShareOfTimeLeft * work.SecondsLeft * Budget.Second);
        bool affordsRealPlans = rooms.Length * judge.CostOfComparing(whole) <= affordable;
        double? SecrecyOf(Scenario room)
        {
            if (affordsRealPlans)
                return judge.Compare(room, work) is { } verdict ? verdict.SecrecyMbps ?? 0 : null;
            return work.ShouldStop
                ? null
                : Math.Max(
                    0,
                    new RoughPlanner(planning).Plan(room, null, double.NegativeInfinity, work.Uncancellable()).Merit
                );
        }

        double?[] secrecies = new double?[rooms.Length];
        work.Uncancellable()
            .For(rooms.Length, "Finding each surface's worth", (i, _) => secrecies[i] = SecrecyOf(rooms[i]));
        return Array.ConvertAll(secrecies[1..], left =>
            secrecies[0] == 0 ? 0 - left : plan.SecrecyMbps * (1 - left / secrecies[0])
        );
    }
}
