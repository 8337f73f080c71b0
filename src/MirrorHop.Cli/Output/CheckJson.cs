using System.Text.Json.Serialization;
using MirrorHop.Cli.Shell;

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
    IReadOnlyList<ModelWarning> ModelWarnings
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
            check.Warnings
        );
    }

    public sealed record Feed(
        int Surface,
        double DistanceM,
        double BaseStationAngleDeg,
        double SurfaceAngleDeg,
        double ElevationDeg,
        double WallsDb,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? PeopleDb,
        double HopDb,
        double FarFieldM,
        double AntennasDb,
        IEnumerable<Ray> Rays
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
                feed.PeopleDb == 0 ? null : feed.PeopleDb,
                feed.HopDb,
                feed.FarFieldM,
                feed.AntennasDb,
                feed.Rays.Select(Ray.From)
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
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? PeopleDb,
        double HopDb,
        double BeamDb,
        double GainDb,
        double SnrDb,
        double AntennasDb,
        IEnumerable<Ray> Rays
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
                path.PeopleDb == 0 ? null : path.PeopleDb,
                path.HopDb,
                path.BeamDb,
                path.GainDb,
                path.SnrDb,
                path.AntennasDb,
                path.Rays.Select(Ray.From)
            );
    }

    public sealed record Ray(
        bool Straight,
        string? Reflector,
        double[]? Bounce,
        double LengthM,
        double DelayNs,
        double GainDb,
        double RelativeDb,
        double AntennasDb,
        double DepartureAzimuthDeg,
        double DepartureElevationDeg,
        double ArrivalAzimuthDeg,
        double ArrivalElevationDeg
    )
    {
        public static Ray From(RayBudget ray) =>
            new(
                ray.IsStraight,
                ray.Reflector,
                ray.Bounce is { } at ? [at.X, at.Y, at.Z] : null,
                ray.LengthM,
                ray.DelayNs,
                ray.GainDb,
                ray.RelativeDb,
                ray.AntennasDb,
                ray.DepartureAzimuthDeg,
                ray.DepartureElevationDeg,
                ray.ArrivalAzimuthDeg,
                ray.ArrivalElevationDeg
            );
    }

    public sealed record Pair(int[] Surfaces, double Overlap);
}
