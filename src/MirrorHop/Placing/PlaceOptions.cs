using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>How to place surfaces. Where they may hang is in the scenario's <see cref="Scenario.Placement"/>.</summary>
public sealed record PlaceOptions
{
    /// <summary>
    /// The number of surfaces, the pinned ones included, in place of <see cref="Placement.Count"/>. With a target, it
    /// is the most that are tried.
    /// </summary>
    public int? Count { get; init; }

    /// <summary>If set, every number from this one up to <see cref="Count"/> is placed, and the best is kept.</summary>
    public int? FromCount { get; init; }

    /// <summary>If set, surfaces are added one at a time until the secrecy reaches this.</summary>
    public double? TargetMbps { get; init; }

    /// <summary>
    /// Which placements are tried. By default it is all of them if the room is exact and that takes only seconds.
    /// </summary>
    public Search Search { get; init; }

    /// <summary>
    /// How each room is planned, and the seed and the threads. Its time limit is on the whole job. Its method must be
    /// the optimal one.
    /// </summary>
    public PlanOptions Planning { get; init; } = new();

    internal void RequireValid()
    {
        var check = new RangeChecks();
        check.Whole("count", Count, 1, Limits.Surfaces);
        check.Whole("count", FromCount, 0, Count ?? Limits.Surfaces);
        check.Number("target", TargetMbps, 0, Limits.RateMbps);
        check.Defined("search", Search);
        if (Planning.Method != Methods.Optimal)
            check.Fail("method", "a placement is worth what its optimal plan keeps, so no other method can be used");
        InvalidInputException.ThrowIfAny(check.Problems);
    }
}
