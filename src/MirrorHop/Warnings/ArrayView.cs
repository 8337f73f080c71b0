using MirrorHop.Channel;
using MirrorHop.Scenarios;

namespace MirrorHop.Warnings;

/// <summary>The far end of a hop, as an antenna array sees it.</summary>
/// <param name="Array">The base station or a user.</param>
/// <param name="Other">What it looks at.</param>
/// <param name="Bearing">Where that is, in the array's frame.</param>
internal sealed record ArrayView(Aperture Array, NodeId Other, Bearing Bearing)
{
    /// <summary>On the direct path, both ends are arrays.</summary>
    public static IEnumerable<ArrayView> AllIn(RoomChannel channel)
    {
        foreach (Hop hop in Hop.AllIn(channel))
        {
            yield return new(hop.Node, hop.Site.Id, hop.Ray.AtNode);
            if (hop.Site.Id.Kind == NodeKind.BaseStation)
                yield return new(hop.Site, hop.Node.Id, hop.Ray.AtSite);
        }
    }
}
