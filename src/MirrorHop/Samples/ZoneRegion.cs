using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Samples;

/// <summary>The union of the eavesdropper's zones.</summary>
internal sealed class ZoneRegion : AreaRegion
{
    private readonly Polygon[] polygons;
    private readonly Tiling tiling;

    /// <summary>[tile]: the height of its zone, if that has one.</summary>
    private readonly double?[] heightsM;

    public ZoneRegion(Eavesdropper eavesdropper)
        : base(eavesdropper)
    {
        IReadOnlyList<Zone> zones = eavesdropper.Zones!;
        polygons = [.. zones.Select(zone => new Polygon(zone.Corners))];
        Triangle[][] byZone = Array.ConvertAll(polygons, polygon => polygon.Triangles().ToArray());
        tiling = new(byZone.SelectMany(triangles => triangles));
        heightsM = [.. zones.SelectMany((zone, index) => Enumerable.Repeat(zone.ZM, byZone[index].Length))];
    }

    public override Point? Propose(Point victim, UnitPoint point)
    {
        TilePoint found = tiling.At(point.U, point.V);
        Point spot = found.Point with { Z = heightsM[found.Tile] ?? HeightAt(victim, point.W) };
        return Allows(victim, spot) && SurvivesOverlap(spot, point) ? spot : null;
    }

    protected override Point IntoBounds(Point victim, Point point)
    {
        Point NearestIn(Zone zone, Polygon polygon) =>
            polygon.Nearest(point) with
            {
                Z = zone.ZM ?? HeightNearest(victim, point.Z),
            };
        return Eavesdropper.Zones!.Zip(polygons, NearestIn).MinBy(spot => spot.Minus(point).Length);
    }

    protected override string WhyEmpty(Point victim, string radius) => $"{radius} leaves next to none of its zones";

    /// <summary>
    /// A spot that lies in m zones is proposed m times as often, so one proposal in m is kept. Their heights then share
    /// it equally.
    /// </summary>
    /// <remarks>
    /// The spot is kept if m·u &lt; 1 for a uniform u. So the count stops once it reaches 1/u, which is after about
    /// ln m zones on average, and the many proposals that a deep overlap rejects cost little each.
    /// </remarks>
    private bool SurvivesOverlap(Point spot, UnitPoint point)
    {
        if (polygons.Length == 1)
            return true;
        var coin = new SeededRandom(BitConverter.DoubleToInt64Bits(point.U), BitConverter.DoubleToInt64Bits(point.V));
        double u = coin.NextDouble();
        int zones = 0;
        foreach (Polygon polygon in polygons)
        {
            if (polygon.Contains(spot))
                zones++;
            if (zones * u >= 1)
                return false;
        }
        return true;
    }
}
