namespace MirrorHop.Studies;

/// <summary>One method's result on one drop. Its figures are null unless it found a plan.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Status">One of <see cref="StatusNames"/>, or "no-configuration".</param>
internal sealed record DropResult(string Method, string Status)
{
    public double? SecrecyMbps { get; init; }

    public double? RateMbps { get; init; }

    public double? UpperBoundMbps { get; init; }

    public double? Dwell { get; init; }

    public double? Size { get; init; }

    public static DropResult NoConfiguration(IPlanningMethod method) => new(method.Name, "no-configuration");

    public static DropResult Of(IPlanningMethod method, Plan? plan, StopReason stopReason) =>
        new(method.Name, StatusNames.Of(plan, stopReason))
        {
            SecrecyMbps = plan?.SecrecyMbps,
            RateMbps = plan?.RateMbps,
            UpperBoundMbps = plan?.UpperBoundMbps,
            Dwell = plan?.Dwell,
            Size = plan?.Configurations.Count,
        };
}
