using MirrorHop.Cli.Shell;
using MirrorHop.Formats;

namespace MirrorHop.Cli.Output;

/// <summary>What <c>check</c> found, as JSON.</summary>
internal sealed record CheckJson(
    double ConfigurationCount,
    bool CountIsExact,
    double? EstimatedSeconds,
    double? EstimatedBytes,
    bool BeamsAreTraced,
    double NoiseDbm,
    IEnumerable<CheckJson.Feed> Feeds,
    IEnumerable<CheckJson.Link> Links,
    IEnumerable<CheckJson.Pair> ConfusableSurfaces,
    IEnumerable<string> Warnings,
    WarningJson[] ModelWarnings
) : VersionedJson
{
    public static CheckJson From(RoomCheck check)
    {
        LinkBudget budget = check.LinkBudget;
        return new(
            ConfigurationCount: check.Job?.Configurations.Value ?? 0,
            CountIsExact: check.Job?.Configurations.IsExact ?? true,
            EstimatedSeconds: check.Job?.Seconds,
            EstimatedBytes: check.Job?.Bytes,
            budget.BeamsAreTraced,
            budget.NoiseDbm,
            budget.Feeds.Select(Feed.From),
            budget.Paths.Select(Link.From),
            budget.Confusable.Select(pair => new Pair([pair.First, pair.Second], pair.Overlap)),
            check.Warnings.Select(warning => warning.Message),
            WarningJson.From(check.Warnings)
        );
    }

    public sealed record Feed(
        int Surface,
        double DistanceM,
        double BaseStationAngleDeg,
        double SurfaceAngleDeg,
        double ElevationDeg,
        double WallsDb,
        double HopDb,
        double FarFieldM
    )
    {
        public static Feed From(FeedBudget feed) =>
            new(
                feed.Surface,
                feed.DistanceM,
                feed.BaseStationAngleDeg,
                feed.SurfaceAngleDeg,
                feed.ElevationDeg,
                feed.WallsDb,
                feed.HopDb,
                feed.FarFieldM
            );
    }

    public sealed record Link(
        int User,
        int Surface,
        bool Reachable,
        string? WhyNot,
        double DistanceM,
        double SurfaceAngleDeg,
        double ElevationDeg,
        double UserAngleDeg,
        double WallsDb,
        double HopDb,
        double BeamDb,
        double GainDb,
        double SnrDb
    )
    {
        public static Link From(PathBudget path) =>
            new(
                path.User,
                path.Surface,
                Reachable: path.Blockage is null,
                WhyNot: path.Blockage?.ToString(),
                path.DistanceM,
                path.SurfaceAngleDeg,
                path.ElevationDeg,
                path.UserAngleDeg,
                path.WallsDb,
                path.HopDb,
                path.BeamDb,
                path.GainDb,
                path.SnrDb
            );
    }

    public sealed record Pair(int[] Surfaces, double Overlap);
}
