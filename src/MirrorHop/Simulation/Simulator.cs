using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Simulation;

namespace MirrorHop;

/// <summary>
/// Plays a plan slot by slot against eavesdroppers, and counts bits and time. What it measures owes nothing to the
/// closed-form score.
/// </summary>
public static class Simulator
{
    /// <summary>Measures the plan's rate and secrecy.</summary>
    /// <exception cref="InvalidInputException">
    /// The options are not valid, or the plan holds neither a room nor figures.
    /// </exception>
    public static SimulationResult Run(
        Plan plan,
        SimulationOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        options ??= new();
        var work = Work.With(options.Threads, progress, cancellationToken);

        var check = new RangeChecks();
        check.Number("slots", options.Slots, 1, Limits.Slot);
        check.Defined("order", options.Order);
        InvalidInputException.ThrowIfAny(check.Problems);

        var stage = Stage.For(plan, work);
        var meters = new PlanMeters(stage, options.Slots);
        Play(plan, options, meters, work);
        return meters.Result(stage.Plan);
    }

    private static void Play(Plan plan, SimulationOptions options, PlanMeters meters, Work work)
    {
        using HopSchedule schedule = options.Schedule(plan);
        int[]? cycle = options.Order == SlotOrder.RoundRobin ? RoundRobin.Cycle(plan) : null;
        int[] played = new int[Meter.ChunkSlots];
        for (long first = 0; first < options.Slots; first += played.Length)
        {
            work.Report("Playing slots", (double)first / options.Slots);
            int count = (int)Math.Min(played.Length, options.Slots - first);
            for (int i = 0; i < count; i++)
                played[i] = cycle is null ? schedule.Next() : cycle[(first + i) % cycle.Length];
            meters.Play(played.AsMemory(0, count), first, work);

            if (options.OnSlot is null)
                continue;
            for (int i = 0; i < count; i++)
                options.OnSlot(meters.LatestSlot(i, first + i, played[i]));
        }
    }
}
