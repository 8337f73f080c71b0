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
        ElementGrid antennas = room.BaseStation.Elements;
        ComplexMatrix SignaturesOf(Subcarrier subcarrier)
        {
            var signatures = new ComplexMatrix(feed.Rays.Length, antennas.Count);
            foreach (var (index, ray) in feed.Rays.Index())
                antennas.Signature(subcarrier.Apparent(ray.AtNode)).CopyTo(signatures.Row(index));
            return signatures;
        }
        Lazy<ComplexMatrix>[] band = [.. room.Band.Select(each => new Lazy<ComplexMatrix>(() => SignaturesOf(each)))];
        return new(Math.Min(feed.Rays.Length, antennas.Count), feed.Rays.Length > antennas.Count, q => band[q].Value);
    }
}
