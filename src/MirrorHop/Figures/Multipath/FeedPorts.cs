using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>The ways out of the base station by which one surface is fed.</summary>
/// <param name="Count">Their number.</param>
/// <param name="AreAntennas">Whether they are simply the antennas, since the surface would otherwise need more.</param>
/// <param name="SignaturesOn">[port, antenna]: the base station's signatures on a subcarrier.</param>
internal sealed record FeedPorts(int Count, bool AreAntennas, Func<int, ComplexMatrix> SignaturesOn)
{
    /// <summary>The signatures are those of the feed's rays, even where the ports are the antennas.</summary>
    public static FeedPorts Of(RoomChannel room, Link feed)
    {
        int antennas = room.BaseStation.Elements.Count;
        int rays = PortShape.RaysInADraw(room, feed);
        Lazy<ComplexMatrix>[] band =
        [
            .. room.Band.Select(each => new Lazy<ComplexMatrix>(() => SignaturesOf(room, feed, each))),
        ];
        return new(Math.Min(rays, antennas), AreAntennas: rays > antennas, q => band[q].Value);
    }

    /// <summary>[ray, antenna].</summary>
    public static ComplexMatrix SignaturesOf(RoomChannel room, Link feed, Subcarrier subcarrier)
    {
        ElementGrid antennas = room.BaseStation.Elements;
        var signatures = new ComplexMatrix(feed.Rays.Length, antennas.Count);
        foreach (var (index, ray) in feed.Rays.Index())
            antennas.Signature(subcarrier.Apparent(ray.AtNode)).CopyTo(signatures.Row(index));
        return signatures;
    }
}
