using MirrorHop.Scenarios;

namespace MirrorHop.Channel.Warnings;

/// <summary>Two keys say where the eavesdropper stands, and one of them wins.</summary>
internal static class UnusedKeyWarning
{
    public const string Code = "unused-key";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Eavesdropper eavesdropper = channel.Scenario.Eavesdropper;
        string? winner = eavesdropper.Whereabouts switch
        {
            Whereabouts.Square => "sampling = \"area\"",
            Whereabouts.Positions => "positions",
            Whereabouts.Zones => "zones",
            _ => null,
        };
        string? loser = eavesdropper switch
        {
            { Offsets: not null } => "offsets",
            { Whereabouts: Whereabouts.Positions, Sampling: Sampling.Area } => "sampling = \"area\"",
            _ => null,
        };
        if (winner is null || loser is null)
            return null;
        return new(Code, $"eavesdropper.{loser} has no effect beside eavesdropper.{winner}; remove one of them");
    }
}
