using System.Text.Json.Serialization;
using MirrorHop.Formats.Documents;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace MirrorHop.Formats;

/// <summary>A scenario as it is written, in JSON or TOML. TOML has no null, so what is not set is left out.</summary>
internal sealed record ScenarioJson(
    int Format,
    [property: JsonIgnore(Condition = WhenWritingNull)] string? Name,
    [property: JsonIgnore(Condition = WhenWritingNull)] RoomJson? Room,
    RadioJson Radio,
    PropagationJson Propagation,
    BaseStationJson BaseStation,
    EavesdropperJson Eavesdropper,
    TimingJson Timing,
    GoalJson Goal,
    [property: JsonIgnore(Condition = WhenWritingNull)] ObstacleJson[]? Obstacles,
    SurfaceJson[] Surfaces,
    UserJson[] Users
)
{
    public static ScenarioJson From(Scenario scenario) =>
        new(
            DocumentFormat.Current,
            scenario.Name,
            scenario.Room is null ? null : RoomJson.From(scenario.Room),
            RadioJson.From(scenario.Radio),
            PropagationJson.From(scenario.Propagation),
            BaseStationJson.From(scenario.BaseStation),
            EavesdropperJson.From(scenario.Eavesdropper),
            TimingJson.From(scenario.Timing),
            GoalJson.From(scenario.Goal),
            scenario.Obstacles.Count == 0 ? null : scenario.Obstacles.Select(ObstacleJson.From).ToArray(),
            scenario.Surfaces.Select(SurfaceJson.From).ToArray(),
            scenario.Users.Select(UserJson.From).ToArray()
        );
}

/// <summary>A position as it is written: [x, y, z], or [x, y] at height 0.</summary>
internal static class PointJson
{
    public static double[] From(Point point) => point.Z == 0 ? [point.X, point.Y] : [point.X, point.Y, point.Z];
}

internal sealed record RoomJson(double WidthM, double DepthM)
{
    public static RoomJson From(Room room) => new(room.WidthM, room.DepthM);
}

internal sealed record RadioJson(
    double FrequencyGhz,
    double BandwidthGhz,
    double TransmitPowerDbm,
    double NoiseDensityDbmHz,
    double NoiseFigureDb
)
{
    public static RadioJson From(Radio radio) =>
        new(
            radio.FrequencyGhz,
            radio.BandwidthGhz,
            radio.TransmitPowerDbm,
            radio.NoiseDensityDbmHz,
            radio.NoiseFigureDb
        );
}

internal sealed record PropagationJson(
    Wavefront Wavefront,
    bool ProjectedArea,
    bool DirectPath,
    double AbsorptionDbPerKm
)
{
    public static PropagationJson From(Propagation model) =>
        new(model.Wavefront, model.ProjectedArea, model.DirectPath, model.AbsorptionDbPerKm);
}

internal sealed record BaseStationJson(double[] Position, double FacingDeg, int Antennas)
{
    public static BaseStationJson From(BaseStation station) =>
        new(PointJson.From(station.Position), station.FacingDeg, station.Antennas);
}

internal sealed record EavesdropperJson(
    int Antennas,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? FacingDeg,
    double SquareSideM,
    int Grid,
    [property: JsonIgnore(Condition = WhenWritingNull)] double[][]? Offsets
)
{
    public static EavesdropperJson From(Eavesdropper eavesdropper) =>
        new(
            eavesdropper.Antennas,
            eavesdropper.FacingDeg,
            eavesdropper.SquareSideM,
            eavesdropper.Grid,
            eavesdropper.Offsets?.Select(PointJson.From).ToArray()
        );
}

internal sealed record TimingJson(
    [property: JsonIgnore(Condition = WhenWritingNull)] double? ScanTime,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? Dwell,
    int MaxDwell,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? CycleTime,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? TimeUnitUs
)
{
    public static TimingJson From(Timing timing) =>
        new(timing.ScanTime, timing.Dwell, timing.MaxDwell, timing.CycleTime, timing.TimeUnitUs);
}

internal sealed record GoalJson(double MinRateMbps, IReadOnlyList<Attacker> Attackers)
{
    public static GoalJson From(Goal goal) => new(goal.MinRateMbps, goal.Attackers);
}

internal sealed record ObstacleJson(
    [property: JsonPropertyName("from")] double[] Start,
    [property: JsonPropertyName("to")] double[] End,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? LossDb,
    [property: JsonIgnore(Condition = WhenWritingNull)] double? HeightM
)
{
    public static ObstacleJson From(Obstacle wall) =>
        new(PointJson.From(wall.From), PointJson.From(wall.To), wall.LossDb, wall.HeightM);
}

internal sealed record SurfaceJson(
    [property: JsonIgnore(Condition = WhenWritingNull)] string? Name,
    double[] Position,
    double FacingDeg,
    int ElementsPerSide,
    double SpacingWavelengths,
    [property: JsonIgnore(Condition = WhenWritingNull)] int? PhaseBits,
    double LossDb,
    Steering Steering
)
{
    public static SurfaceJson From(Surface surface) =>
        new(
            surface.Name,
            PointJson.From(surface.Position),
            surface.FacingDeg,
            surface.ElementsPerSide,
            surface.SpacingWavelengths,
            surface.PhaseBits,
            surface.LossDb,
            surface.Steering
        );
}

internal sealed record UserJson(
    [property: JsonIgnore(Condition = WhenWritingNull)] string? Name,
    double[] Position,
    double FacingDeg,
    int Antennas,
    double PowerShare
)
{
    public static UserJson From(User user) =>
        new(user.Name, PointJson.From(user.Position), user.FacingDeg, user.Antennas, user.PowerShare);
}
