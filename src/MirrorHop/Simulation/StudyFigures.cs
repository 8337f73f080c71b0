using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Spots;
using MirrorHop.Simulation.Colluding;

namespace MirrorHop.Simulation;

/// <summary>Single figures of an audit, for a study that has no use for the rest of it.</summary>
internal static class StudyFigures
{
    /// <summary>What <see cref="AuditResult.Outage"/> reads, for a plan that has its figures in this room.</summary>
    public static SecrecySpread Spread(Plan plan, RoomSource room, Work work)
    {
        var sampled = new SampledPlan(SamplesOf(plan, room), plan.Set, work);
        return new SecrecySpread(plan, sampled, room.Layout.Victims);
    }

    /// <summary>The worst protected user's secrecy against this many colluders, pauses included.</summary>
    /// <exception cref="InvalidInputException">The count is out of range.</exception>
    public static double Colluders(Plan plan, RoomSource room, int count, Work work)
    {
        Collusion.RequireCount(count);
        var opposition = new Opposition(plan, SpotEffort.Quick);
        SampleSource opposed = PayoffModel.For(plan.Settings, room.Eavesdropper).Against(opposition, room, work);
        SampleSource samples = opposed.FixedSpots is null
            ? SamplesOf(plan, room)
            : new Assessor(plan, opposed).OnSamples(plan.Samples ?? 0);
        return Collusion.Against(plan, new(samples, plan.Set, work), opposed, count, work)[^1].SecrecyMbps;
    }

    private static SampleSource SamplesOf(Plan plan, RoomSource room) =>
        new Assessor(plan, room).OnSamples(Auditor.AffordableSamples(plan, room));
}
