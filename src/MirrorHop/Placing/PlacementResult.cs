using MirrorHop.Common;

namespace MirrorHop;

/// <summary>One surface of a placement.</summary>
/// <param name="Surface">As it hangs.</param>
/// <param name="WorthMbps">
/// The secrecy that the room would lose without it, once it was planned again. Null if there was no time to find out.
/// </param>
public sealed record PlacedSurface(Surface Surface, double? WorthMbps);

/// <summary>What the best placement of one number of surfaces gives.</summary>
/// <param name="Count">The number, with the pinned ones.</param>
/// <param name="Plan">Null if no placement was found that serves everyone and keeps the floors.</param>
/// <param name="IsProven">Whether every placement on the sites was tried, and each plan proven.</param>
public sealed record CountResult(int Count, Plan? Plan, bool IsProven)
{
    /// <summary>The plan's, or 0 if there is none.</summary>
    public double SecrecyMbps => Plan?.SecrecyMbps ?? 0;
}

/// <summary>A placement's plan as it stands, scored again under something that the search left out.</summary>
public sealed record PlacementCheck
{
    internal PlacementCheck(string change) => Change = change;

    /// <summary>What differs, in words that can follow "with".</summary>
    public string Change { get; }

    /// <summary>A rough figure if the room is sampled. Null if there is none; see <see cref="WhyNot"/>.</summary>
    public double? SecrecyMbps { get; internal init; }

    /// <summary>The same for the room as it is written, if that has a plan.</summary>
    public double? GivenSecrecyMbps { get; internal init; }

    /// <summary>Whether at least half of the gain over the room as written is left. Null if there is no gain.</summary>
    public bool? GainHolds { get; internal init; }

    /// <summary>Why there is no figure, or null.</summary>
    public string? WhyNot { get; internal init; }
}

/// <summary>Where to hang the surfaces, and what that gives.</summary>
public sealed record PlacementResult
{
    internal PlacementResult(Plan plan) => Plan = plan;

    /// <summary>The plan of the room with the surfaces in place. No sample that chose them has judged it.</summary>
    public Plan Plan { get; }

    /// <summary>That room.</summary>
    public Scenario Scenario => Plan.Scenario!;

    /// <summary>
    /// Optimal if no placement of as many surfaces on the sites does better, and infeasible if a target was missed.
    /// Otherwise it is the best found.
    /// </summary>
    public PlanStatus Status { get; internal init; }

    /// <summary>Why the work ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The room's surfaces, in its order.</summary>
    public IReadOnlyList<PlacedSurface> Surfaces
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<PlacedSurface>();

    /// <summary>The plan of the room as it is written. Null if it has none.</summary>
    public Plan? GivenPlan { get; internal init; }

    /// <summary>The number of sites that there were to choose from.</summary>
    public int SiteCount { get; internal init; }

    /// <summary>The secrecy that was asked for, if any.</summary>
    public double? TargetMbps { get; internal init; }

    /// <summary>Each number of surfaces that was placed, from the lowest.</summary>
    public IReadOnlyList<CountResult> ByCount
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<CountResult>();

    /// <summary>Whether the gain survives what the model of the room leaves out.</summary>
    public IReadOnlyList<PlacementCheck> Checks
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<PlacementCheck>();

    /// <summary>What a reader should know about how it was found, a sentence each.</summary>
    public IReadOnlyList<string> Notes
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<string>();
}

/// <summary>A search for a placement was cancelled after it had found one.</summary>
public sealed class PlacementInterruptedException : OperationCanceledException
{
    internal PlacementInterruptedException(PlacementResult bestSoFar, CancellationToken token)
        : base("The search was interrupted.", token)
    {
        BestSoFar = bestSoFar;
    }

    /// <summary>The best placement found before the interruption.</summary>
    public PlacementResult BestSoFar { get; }
}
