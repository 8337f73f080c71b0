using System.Text.Json.Serialization;

namespace MirrorHop.Formats;

/// <summary>A plan's settings as they are written.</summary>
internal sealed record SettingsJson(
    Objective Objective,
    IReadOnlyList<Attacker> Attackers,
    double MinRateMbps,
    double ScanTime,
    double? Dwell,
    int MaxDwell,
    double? CycleTime,
    int? Size,
    Search Search,
    [property: JsonPropertyName("time_limit_s")] double? TimeLimitSeconds,
    long Seed
)
{
    public static SettingsJson From(PlanSettings settings) =>
        new(
            settings.Objective,
            settings.Attackers,
            settings.MinRateMbps,
            settings.ScanTime,
            settings.Dwell,
            settings.MaxDwell,
            settings.CycleTime,
            settings.Size,
            settings.Search,
            settings.TimeLimitSeconds,
            settings.Seed
        );
}
