using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop.Formats;

/// <summary>A scenario as it is written, in JSON or TOML. TOML has no null, so what is not set is left out.</summary>
/// <remarks>
/// So are the keys for samples, hardware and rays while they have their defaults. A sweep's folder is known by this
/// text, and one that was begun without those keys must still be recognised.
/// The keys are written in the order of the properties, here, in the classes below and in the public records.
/// </remarks>
[OmitNulls]
internal sealed class ScenarioJson(Scenario scenario)
{
    public int Format { get; } = DocumentFormat.Current;
    public string? Name => scenario.Name;
    public RoomJson? Room => scenario.Room is { } room ? new(room) : null;
    public RadioJson Radio => new(scenario.Radio);
    public PropagationJson Propagation => new(scenario.Propagation);
    public BaseStationJson BaseStation => new(scenario.BaseStation);
    public Precoding? Precoder => scenario.Precoder == new Precoding() ? null : scenario.Precoder;
    public EavesdropperJson Eavesdropper => new(scenario.Eavesdropper);
    public UncertaintyJson? Uncertainty => scenario.Uncertainty == new Uncertainty() ? null : new(scenario.Uncertainty);
    public Timing Timing => scenario.Timing;
    public GoalJson Goal => new(scenario.Goal);
    public IEnumerable<Obstacle>? Obstacles => scenario.Obstacles.Count == 0 ? null : scenario.Obstacles;
    public IEnumerable<Person>? People => scenario.People.Count == 0 ? null : scenario.People;
    public IEnumerable<SurfaceJson>? Surfaces =>
        scenario.Surfaces.Count == 0 ? null : scenario.Surfaces.Select(surface => new SurfaceJson(surface));
    public IEnumerable<UserJson> Users => scenario.Users.Select(user => new UserJson(user));
    public PlacementRulesJson? Placement => scenario.Placement is { } rules ? new(rules) : null;
}

internal static class Written
{
    /// <summary>The value, or null to leave its key out if it is the default.</summary>
    public static T? Unless<T>(T value, T byDefault)
        where T : struct => value.Equals(byDefault) ? null : value;

    /// <summary>A count for one row, and otherwise [columns, rows].</summary>
    public static Node Antennas(IAntennaArray array) =>
        array.AntennaRows == 1 ? array.Antennas : Node.Numbers([array.Antennas, array.AntennaRows]);

    public static string? Pattern(IAntennaArray array) =>
        array.Pattern == AntennaPattern.Isotropic ? null : array.Pattern.Name;
}

internal sealed class RoomJson(Room room)
{
    public double? WidthM => room.Corners is null ? room.WidthM : null;
    public double? DepthM => room.Corners is null ? room.DepthM : null;
    public IEnumerable<Point>? Corners => room.Corners;
    public double? HeightM => room.HeightM;
    public Material? WallMaterial => room.WallMaterial;
    public Material? FloorMaterial => room.FloorMaterial;
    public Material? CeilingMaterial => room.CeilingMaterial;
}

internal sealed class UncertaintyJson(Uncertainty uncertainty)
{
    public double PositionM => uncertainty.PositionM;
    public double AimM => uncertainty.AimM;
    public double? ChannelErrorDb => uncertainty.ChannelErrorDb;
    public int? People => Written.Unless(uncertainty.People, 0);
    public double? RicianKDb => uncertainty.RicianKDb;
    public int? ScatteredRays => Written.Unless(uncertainty.ScatteredRays, Uncertainty.DefaultScatteredRays);
}

internal sealed class RadioJson(Radio radio)
{
    public double FrequencyGhz => radio.FrequencyGhz;
    public double BandwidthGhz => radio.BandwidthGhz;
    public double TransmitPowerDbm => radio.TransmitPowerDbm;
    public double NoiseDensityDbmHz => radio.NoiseDensityDbmHz;
    public double NoiseFigureDb => radio.NoiseFigureDb;
    public int? Subcarriers => Written.Unless(radio.Subcarriers, 1);
}

internal sealed class PropagationJson(Propagation model)
{
    private static readonly Propagation Defaults = new();

    public Wavefront Wavefront => model.Wavefront;
    public bool ProjectedArea => model.ProjectedArea;
    public bool DirectPath => model.DirectPath;
    public double AbsorptionDbPerKm => model.AbsorptionDbPerKm;
    public string? Rays => model.Rays?.Path;
    public double? ReachM => Written.Unless(model.ReachM, Defaults.ReachM);
    public double? RayRangeDb => Written.Unless(model.RayRangeDb, Defaults.RayRangeDb);
}

internal sealed class BaseStationJson(BaseStation station)
{
    public string? Name => station.Name;
    public Point Position => station.Position;
    public double FacingDeg => station.FacingDeg;
    public Node Antennas => Written.Antennas(station);
    public double? TiltDeg => Written.Unless(station.TiltDeg, 0);
    public double? GainDbi => Written.Unless(station.GainDbi, 0);
    public string? Pattern => Written.Pattern(station);
    public int? MaxStreams => station.MaxStreams;
}

internal sealed class EavesdropperJson(Eavesdropper eavesdropper)
{
    public Node Antennas => Written.Antennas(eavesdropper);
    public double? TiltDeg => eavesdropper.TiltDeg;
    public double? GainDbi => Written.Unless(eavesdropper.GainDbi, 0);
    public string? Pattern => Written.Pattern(eavesdropper);
    public double? FacingDeg => eavesdropper.FacingDeg;
    public double SquareSideM => eavesdropper.SquareSideM;
    public int Grid => eavesdropper.Grid;
    public IEnumerable<Point>? Offsets => eavesdropper.Offsets;
    public Sampling? Sampling => Written.Unless(eavesdropper.Sampling, MirrorHop.Sampling.Grid);
    public IEnumerable<Point>? Positions => eavesdropper.Positions;
    public double? KeepOutM => Written.Unless(eavesdropper.KeepOutM, 0);
    public bool? KnowsPosition => Written.Unless(eavesdropper.KnowsPosition, false);
    public double? WorstShare => eavesdropper.WorstShare;
    public bool? BestSpot => Written.Unless(eavesdropper.BestSpot, false);
    public double[]? HeightsM => eavesdropper.HeightsM is var (low, high) ? [low, high] : null;
    public IEnumerable<ZoneJson>? Zones => eavesdropper.Zones?.Select(zone => new ZoneJson(zone));
}

internal sealed class ZoneJson(Zone zone)
{
    public string? Name => zone.Name;
    public IEnumerable<Point> Corners => zone.Corners;
    public double? ZM => zone.ZM;
}

internal sealed class GoalJson(Goal goal)
{
    public double MinRateMbps => goal.MinRateMbps;
    public IReadOnlyList<Attacker> Attackers => goal.Attackers;
    public double? Precision => Written.Unless(goal.Precision, Goal.DefaultPrecision);
    public bool? TakeTurns => Written.Unless(goal.TakeTurns, false);
}

internal sealed class SurfaceJson(Surface surface)
{
    public string? Name => surface.Name;
    public Point Position => surface.Position;
    public double FacingDeg => surface.FacingDeg;
    public double? TiltDeg => Written.Unless(surface.TiltDeg, 0);
    public int? ElementsPerSide => surface.ElementRows is null ? surface.ElementsPerSide : null;
    public int[]? Elements => surface.ElementRows is { } rows ? [surface.ElementsPerSide, rows] : null;
    public Node SpacingWavelengths =>
        surface.SpacingUpWavelengths is { } up
            ? Node.Numbers([surface.SpacingWavelengths, up])
            : surface.SpacingWavelengths;
    public int? PhaseBits => surface.PhaseBits;
    public double LossDb => surface.LossDb;
    public Steering Steering => surface.Steering;
    public string? Codebook => surface.Codebook?.Path;
    public bool? Pinned => Written.Unless(surface.Pinned, false);
}

internal sealed class UserJson(User user)
{
    public string? Name => user.Name;
    public Point Position => user.Position;
    public double FacingDeg => user.FacingDeg;
    public Node Antennas => Written.Antennas(user);
    public double PowerShare => user.PowerShare;
    public double? TiltDeg => Written.Unless(user.TiltDeg, 0);
    public double? GainDbi => Written.Unless(user.GainDbi, 0);
    public string? Pattern => Written.Pattern(user);
    public double? MinRateMbps => user.MinRateMbps;
    public bool? Protected => Written.Unless(user.Protected, true);
}
