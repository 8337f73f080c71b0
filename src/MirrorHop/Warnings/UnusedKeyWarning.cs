using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>A key is set, and another key or the layout leaves it without effect.</summary>
internal static class UnusedKeyWarning
{
    public const string Code = "unused-key";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        string?[] findings =
        [
            OfEavesdropper(scenario.Eavesdropper),
            OfHeights(scenario.Eavesdropper),
            BesideRays(scenario),
            OfReach(scenario),
            OfFloor(channel),
            OfScattering(scenario.Uncertainty),
            OfSteering(scenario),
        ];
        string message = string.Join("; and ", findings.OfType<string>());
        return message.Length == 0 ? null : new(Code, message);
    }

    /// <summary>Two keys say where it stands, and one of them wins.</summary>
    private static string? OfEavesdropper(Eavesdropper eavesdropper)
    {
        string? winner = eavesdropper.Whereabouts switch
        {
            Whereabouts.Square => "sampling = \"area\"",
            Whereabouts.Room => "sampling = \"room\"",
            Whereabouts.Positions => "positions",
            Whereabouts.Zones => "zones",
            _ => null,
        };
        string? loser = eavesdropper switch
        {
            { Offsets: not null } => "offsets",
            { Whereabouts: Whereabouts.Positions, Sampling: Sampling.Area } => "sampling = \"area\"",
            { Whereabouts: not Whereabouts.Room, Sampling: Sampling.Room } => "sampling = \"room\"",
            _ => null,
        };
        if (winner is null || loser is null)
            return null;
        return $"eavesdropper.{loser} has no effect beside eavesdropper.{winner}; remove one of them";
    }

    private static string? OfHeights(Eavesdropper eavesdropper)
    {
        if (eavesdropper.HeightsM == eavesdropper.HeightsInUse)
            return null;
        return eavesdropper.HasArea
            ? "eavesdropper.heights_m has no effect while every zone has a z_m; remove one or the other"
            : "eavesdropper.heights_m has no effect on a grid or a list of points; "
                + "use sampling = \"area\" or \"room\", or zones";
    }

    private static string? BesideRays(Scenario scenario)
    {
        if (scenario.Propagation.Rays is null)
            return null;
        List<string> keys = [.. KeyedMaterial.AllIn(scenario).Select(each => each.UnnumberedKey).Distinct()];
        if (scenario.Propagation.AbsorptionDbPerKm != 0)
            keys.Add("propagation.absorption_db_per_km");
        if (scenario.Obstacles.Any(wall => wall.LossDb is not null))
            keys.Add("obstacles.loss_db");
        if (scenario.Obstacles.Any(wall => wall.ThicknessM is not null))
            keys.Add("obstacles.thickness_m");
        if (keys.Count == 0)
            return null;

        string walls = scenario.Obstacles.Count > 0 ? " (walls then only bound where people stand)" : "";
        return $"{Phrase.List(keys)} {(keys.Count == 1 ? "changes" : "change")} no ray beside propagation.rays{walls}; "
            + $"put {(keys.Count == 1 ? "it" : "them")} in the tracer's scene instead";
    }

    private static string? OfReach(Scenario scenario) =>
        scenario.Propagation.Rays is null && scenario.Propagation.ReachM != new Propagation().ReachM
            ? "propagation.reach_m has no effect without propagation.rays; remove it"
            : null;

    private static string? OfScattering(Uncertainty uncertainty) =>
        uncertainty is { Fades: false, ScatteredRays: not Uncertainty.DefaultScatteredRays }
            ? "uncertainty.scattered_rays has no effect without uncertainty.rician_k_db; set that too, or remove it"
            : null;

    private static string? OfSteering(Scenario scenario) =>
        scenario.Surfaces.Any(surface => surface is { Codebook: not null, Steering: Steering.Focus })
            ? "surfaces.steering has no effect on a surface with a codebook; remove it there"
            : null;

    /// <summary>Both ends of a ray must be off the floor for it to bounce there.</summary>
    private static string? OfFloor(RoomChannel channel)
    {
        if (channel.Scenario is not { Room.FloorMaterial: not null, Propagation.Rays: null })
            return null;
        Aperture[] nodes = [channel.BaseStation, .. channel.Surfaces, .. channel.Users];
        return nodes.All(node => node.Position.Z == 0)
            ? "room.floor_material has no effect while every node is at z = 0; give each position as [x, y, z]"
            : null;
    }
}
