using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.Spots;

namespace MirrorHop.Simulation;

/// <summary>What an audit starts from, and how hard it tries.</summary>
/// <param name="Judged">The plan with the figures that its room gives it now.</param>
/// <param name="Opposed">That room, with the eavesdropper at its best spots if it looks for any.</param>
/// <param name="Colluders">The largest team to try, or 0.</param>
internal sealed record AuditJob(Plan Judged, SampleSource Opposed, int Colluders)
{
    /// <summary>The samples on which attackers are compared, in a sampled room.</summary>
    public required int Samples { get; init; }

    /// <summary>How hard the eavesdropper looks for its spots against not hopping.</summary>
    public required SpotEffort RivalSpots { get; init; }

    public required Effort WhatIfEffort { get; init; }

    /// <summary>Sums that the changed rooms may have in common with the plan's own.</summary>
    public BeamMemo? Memo { get; init; }

    /// <summary>
    /// For a report. Its plan has just been judged, so that is not done again, and the search for each attacker's
    /// spots starts from the best that are known.
    /// </summary>
    public static AuditJob ForReport(Plan plan, RoomSource room, int colluders, Work work)
    {
        SampleSource opposed = Auditor.Opposing(plan, room, SpotEffort.Quick, work);

        // A lighter search might lose the plan's own spots, and the audit would then find more secrecy than the plan.
        if (opposed is RoomSource { FixedSpots: { } found } placed && plan.BestSpots is { } best)
            opposed = placed.At([.. found.Zip(best, WithSpot)]);

        // Against the best spot, samples of the whole room serve only the outage and two means.
        int samples = Auditor.AffordableSamples(plan, room) / (plan.BestSpots is null ? 1 : 2);
        return new(plan, opposed, colluders)
        {
            Samples = samples,
            RivalSpots = SpotEffort.OneOfMany,
            WhatIfEffort = Effort.Sketch(room.Precision),
            Memo = room.Channel.Memo,
        };
    }

    private static Point[] WithSpot(Point[] spots, BestSpot? best) =>
        best is null ? spots : [.. spots.Union([best.Position])];
}
