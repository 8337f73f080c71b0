using MirrorHop.Channel;

namespace MirrorHop.Warnings;

/// <summary>One leg of a path that can serve a user: from a surface or the base station, to an antenna array.</summary>
/// <param name="Site">The surface, or the base station on the direct path.</param>
/// <param name="Node">The base station or a user.</param>
/// <param name="Ray">The main ray between them.</param>
internal sealed record Hop(Aperture Site, Aperture Node, LinkRay Ray)
{
    public double DistanceM => Ray.AtSite.Distance;

    public static IEnumerable<Hop> AllIn(RoomChannel channel)
    {
        for (int path = 0; path <= channel.Surfaces.Count; path++)
        {
            int[] served = [.. Enumerable.Range(0, channel.Users.Count).Where(k => channel.PathGain(k, path) > 0)];
            Aperture site = path == 0 ? channel.BaseStation : channel.Surfaces[path - 1];
            if (path > 0 && served.Length > 0)
                yield return new(site, channel.BaseStation, channel.Feeds[path - 1].Main);
            foreach (int k in served)
                yield return new(site, channel.Users[k], channel.ToUser(k, path).Main);
        }
    }
}
