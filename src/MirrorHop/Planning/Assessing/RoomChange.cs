using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Outcomes;

namespace MirrorHop.Planning.Assessing;

/// <summary>Takes a plan as it stands into a room that is not its own.</summary>
internal static class RoomChange
{
    /// <summary>
    /// The plan with that room, and with its figures there. Nothing that was proven of it still holds.
    /// </summary>
    public static Plan Apply(Plan plan, Scenario other, Work work)
    {
        RoomSource room = FigureSources.For(other);
        var moved = new Plan
        {
            Method = plan.Method,
            Dwell = plan.Dwell,
            Configurations = plan.Configurations,
            BestSpots = plan.BestSpots,
            Settings = SettingsIn(other, plan),
            Scenario = other,
            MayHaveBlockedPaths = true,
        };
        moved.RequireFit(room);
        string?[] blocked = [.. moved.ConfigurationsAlone.Select(room.WhyNot).Where(cause => cause is not null)];
        if (blocked is [var first, ..])
            moved = moved.WithNote(PlanNotes.Blocked(first!, blocked.Length));

        Plan scored = new Assessor(moved, room).Assess(Effort.Full(room.Precision), work);
        scored = scored with { Status = PlanBuilder.StatusOf(scored.MayKeepFloor, isProven: false) };
        if (plan.BestFixed?.Configuration is { } kept && room.WhyNot(kept) is null)
        {
            Plan still = new Assessor(moved.StayingIn(kept), room).Assess(Effort.SideFigure(room.Precision), work);
            scored = scored with { BestFixed = FixedChoice.Of(still, isProvenBest: false) };
        }
        if (plan.PlainTurns?.Configurations is { } turns && turns.All(turn => room.WhyNot(turn.Configuration) is null))
        {
            Plan plain = new Assessor(moved.InPlainTurns(turns), room).Assess(Effort.SideFigure(room.Precision), work);
            scored = scored with { PlainTurns = PlainTurns.Of(plain) };
        }
        work.Cancellation.ThrowIfCancellationRequested();
        return scored;
    }

    /// <summary>
    /// A plan's settings came from its room, unless a flag replaced them. So each follows the other room only where
    /// that differs from the plan's own.
    /// </summary>
    public static PlanSettings SettingsIn(Scenario other, Plan plan)
    {
        PlanSettings settings = plan.Settings.WithFloorsOf(other);
        if (plan.Scenario is not { } own)
            return settings;
        if (other.Timing with { ScanTime = own.Timing.ScanTime, TimeUnitUs = own.Timing.TimeUnitUs } != own.Timing)
        {
            const string Cause =
                "a plan keeps its own dwell, so dwell, max_dwell and cycle_time cannot be changed for it";
            throw new InvalidInputException(
                $"{Cause}; plan again, or score its configurations at another dwell",
                "timing"
            );
        }

        if (!other.Goal.Attackers.SequenceEqual(own.Goal.Attackers))
            settings = settings with { Attackers = [.. other.Goal.Attackers.Distinct().Order()] };
        if (other.Goal.MinRateMbps != own.Goal.MinRateMbps)
            settings = settings with { MinRateMbps = other.Goal.MinRateMbps };

        // By default a scan takes one time unit a pointing, so the direct path adds one.
        bool hasDefaultScan = own.Timing.ScanTime is null && settings.ScanTime == own.Pointings;
        if (hasDefaultScan || other.Timing.ScanTime != own.Timing.ScanTime)
            settings = settings with { ScanTime = other.Timing.ScanTime ?? other.Pointings };
        return settings;
    }
}
