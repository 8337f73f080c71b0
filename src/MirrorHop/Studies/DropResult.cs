using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>One method's result on one drop. Its figures are null unless it found a plan.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Status">One of <see cref="StatusNames"/>, "no-configuration" or "not-planned".</param>
internal sealed record DropResult(string Method, string Status)
{
    public double? SecrecyMbps { get; init; }

    public double? RateMbps { get; init; }

    public double? UpperBoundMbps { get; init; }

    public double? Dwell { get; init; }

    public double? Size { get; init; }

    /// <summary>The figures of the study's further columns, in their order. Empty if there is no plan.</summary>
    public IReadOnlyList<double?> Columns { get; init; } = [];

    /// <summary>Why the room could not be planned, on one line. Null for any other status.</summary>
    public string? Cause { get; init; }

    public static DropResult NoConfiguration(string method) => new(method, "no-configuration");

    public static DropResult NotPlanned(string method, Exception refusal) =>
        new(method, "not-planned") { Cause = UserText.Printable(refusal.Message.ReplaceLineEndings("; ")) };

    public static DropResult Of(string method, Plan? plan, StopReason stopReason) =>
        new(method, StatusNames.Of(plan, stopReason))
        {
            SecrecyMbps = plan?.SecrecyMbps,
            RateMbps = plan?.RateMbps,
            UpperBoundMbps = plan?.UpperBoundMbps,
            Dwell = plan?.Dwell,
            Size = plan?.Configurations.Count,
        };

    /// <summary>
    /// Whether a failure belongs to one drop's room. One that names a file is about the study's inputs or its folder,
    /// and would meet every other drop too.
    /// </summary>
    public static bool IsRoomsFault(Exception failure) =>
        failure is NoFeasiblePlanException
        || (failure is InvalidInputException refusal && refusal.Problems.All(problem => problem.File is null));
}
