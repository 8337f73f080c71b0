using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>How to measure the paper's figures.</summary>
public sealed record ReproductionOptions
{
    private static readonly int[] QuickSizes = [1, 5, 20, 40, 65];
    private static readonly int[] FullSizes = [1, 2, 5, 10, 15, 20, 30, 40, 50, 65];

    /// <summary>Fewer sizes, and by default fewer rooms.</summary>
    public bool Quick { get; init; }

    /// <summary>The random rooms of each kind, from 2 to 10,000. By default 20, or 4 if quick.</summary>
    public int? Rooms { get; init; }

    /// <summary>A set of C configurations has the dwell CycleTime / C − 1. At least 10, and 260 by default.</summary>
    public double CycleTime { get; init; } = 260;

    /// <summary>The line between high-rate and low-rate configurations; 100 by default.</summary>
    public double ThresholdMbps { get; init; } = 100;

    /// <summary>Seeds the rooms and the methods; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>All cores by default. It does not change the result.</summary>
    public int? Threads { get; init; }

    internal int RoomsOfEachKind => Rooms ?? (Quick ? 4 : 20);

    /// <summary>The sizes of set to measure, less those whose dwell would be below 1.</summary>
    internal int[] Sizes => Array.FindAll(Quick ? QuickSizes : FullSizes, size => size <= CycleTime / 2);

    internal void Require()
    {
        var check = new RangeChecks();
        check.Whole("rooms", Rooms, 2, 10_000);
        check.Number("cycle_time", CycleTime, 10, Limits.TimeUnits);
        check.Number("threshold_mbps", ThresholdMbps, 0, Limits.RateMbps);
        check.Number("seed", Seed, -Limits.Seed, Limits.Seed);
        InvalidInputException.ThrowIfAny(check.Problems);
    }
}
