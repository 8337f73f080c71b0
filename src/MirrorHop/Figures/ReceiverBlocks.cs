using MirrorHop.Channel;

namespace MirrorHop.Figures;

/// <summary>Deals receivers out to the lanes of vectors.</summary>
internal static class ReceiverBlocks
{
    /// <summary>[block][lane]: a user. Those of one block have arrays of one shape.</summary>
    public static int[][] OfUsers(Scenario scenario, int width) =>
        [
            .. Enumerable
                .Range(0, scenario.Users.Count)
                .GroupBy(k => Aperture.OfUser(scenario, k).Elements)
                .SelectMany(alike => alike.Chunk(width)),
        ];
}
