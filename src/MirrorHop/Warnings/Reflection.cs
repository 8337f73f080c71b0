using MirrorHop.Channel;

namespace MirrorHop.Warnings;

/// <summary>A path by way of a surface that can serve its user.</summary>
/// <param name="Surface">From 1.</param>
/// <param name="User">From 1.</param>
/// <param name="Panel">The surface itself.</param>
/// <param name="Incoming">The main ray from the base station, as the surface sees it.</param>
/// <param name="Outgoing">The main ray to the user, as the surface sees it.</param>
internal sealed record Reflection(int Surface, int User, Aperture Panel, Bearing Incoming, Bearing Outgoing)
{
    public ElementGrid Elements => Panel.Elements;

    public double ShorterHopM => Math.Min(Incoming.Distance, Outgoing.Distance);

    public static IEnumerable<Reflection> AllIn(RoomChannel channel)
    {
        for (int n = 0; n < channel.Surfaces.Count; n++)
        {
            Bearing incoming = channel.Feeds[n].Main.AtSite;
            Bearing[] aims = channel.AimsOf(n);
            for (int k = 0; k < aims.Length; k++)
            {
                if (channel.PathGain(k, n + 1) > 0)
                    yield return new(n + 1, k + 1, channel.Surfaces[n], incoming, aims[k]);
            }
        }
    }
}
