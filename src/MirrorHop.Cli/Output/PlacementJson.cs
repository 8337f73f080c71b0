using MirrorHop.Cli.Shell;
using MirrorHop.Formats;

namespace MirrorHop.Cli.Output;

/// <summary>What `place --json` prints.</summary>
internal sealed record PlacementJson : VersionedJson
{
    private readonly PlacementResult result;

    public PlacementJson(PlacementResult result) => this.result = result;

    public PlanStatus Status => result.Status;
    public double SecrecyMbps => result.Plan.SecrecyMbps;
    public double RateMbps => result.Plan.RateMbps;
    public Interval? SecrecyIntervalMbps => result.Plan.SecrecyIntervalMbps;
    public double? GivenSecrecyMbps => result.GivenPlan?.SecrecyMbps;
    public int SiteCount => result.SiteCount;
    public IEnumerable<PlacedSurfaceJson> Surfaces => result.Surfaces.Select(placed => new PlacedSurfaceJson(placed));
    public IEnumerable<CountJson> ByCount =>
        result.ByCount.Select(each => new CountJson(each.Count, each.SecrecyMbps, each.Plan?.RateMbps, each.IsProven));
    public IReadOnlyList<PlacementCheck> Checks => result.Checks;
    public IReadOnlyList<string> Notes => result.Notes;
    public IReadOnlyList<ModelWarning> Warnings => result.Plan.Warnings;
    public PlanJson Plan => new(result.Plan);
}

internal sealed class PlacedSurfaceJson(PlacedSurface placed)
{
    public string? Name => placed.Surface.Name;
    public double[] Position => SpotsJson.Coordinates(placed.Surface.Position);
    public double FacingDeg => placed.Surface.FacingDeg;
    public double TiltDeg => placed.Surface.TiltDeg;
    public bool Pinned => placed.Surface.Pinned;
    public double? WorthMbps => placed.WorthMbps;
}

internal sealed record CountJson(int Count, double SecrecyMbps, double? RateMbps, bool Proven);
