using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// The eavesdropper cannot reach a user's height, and so may never get into its beams. It happens when heights are
/// added to a room whose positions have no z.
/// </summary>
internal static class HeightsWarning
{
    public const string Code = "heights";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (scenario.Eavesdropper.HeightsInUse is not var (low, high))
            return null;
        int k = Array.FindIndex([.. scenario.Users], user =>
            user.Protected && (user.Position.Z < low || user.Position.Z > high)
        );
        if (k < 0)
            return null;
        string height = NumberText.Exact(scenario.Users[k].Position.Z);
        return new(
            Code,
            $"{new Labels(scenario).User(k)} is at z = {height}, which the eavesdropper cannot reach, so the beams may "
                + "pass it by; give each position as [x, y, z], or widen eavesdropper.heights_m"
        );
    }
}
