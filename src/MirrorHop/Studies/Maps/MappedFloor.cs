using MirrorHop.Channel;
using MirrorHop.Common;

namespace MirrorHop.Studies.Maps;

/// <summary>
/// The part of a map's rectangle that belongs to the room. Nothing is overheard outside it, which would pass for safe.
/// </summary>
/// <remarks>
/// An outline says what is outside. So do opaque walls that seal a part off, such as the two that make an L of a
/// rectangle. That part is found by a flood fill over the pixels' centres, from the base station and the users.
/// </remarks>
internal sealed class MappedFloor
{
    private readonly RoomChannel room;
    private readonly PixelGrid grid;

    /// <summary>The flood runs this high, so it passes over any wall that does not reach the ceiling.</summary>
    private readonly double heightM;

    /// <summary>[pixel]: whether the flood reached its centre. Null if no wall could stop it.</summary>
    private readonly bool[]? flooded;

    public MappedFloor(RoomChannel room, PixelGrid grid)
    {
        const double BelowCeilingM = 0.001;
        this.room = room;
        this.grid = grid;
        Scenario scenario = room.Scenario;
        heightM = (scenario.Room?.HeightM ?? Limits.HeightM) - BelowCeilingM;
        if (scenario.Propagation.Rays is null && scenario.Obstacles.Any(wall => wall.IsOpaque))
            flooded = Flood();
    }

    /// <summary>Whether walls seal off the centre of any pixel that the outline holds.</summary>
    public bool HasSealedPart => Enumerable.Range(0, grid.Count).Select(CentreOf).Any(IsSealedOff);

    public bool Holds(Point point) => IsInOutline(point) && !IsSealedOff(point);

    private bool IsInOutline(Point point) => room.Scenario.Room?.Outline?.Holds(point) != false;

    /// <summary>The flood may miss a gap that is narrower than a pixel, so the rays have the last word.</summary>
    private bool IsSealedOff(Point point) =>
        flooded is not null
        && IsInOutline(point)
        && !OpenCentresNear(point).Any(pixel => flooded[pixel])
        && !HasRay(point);

    private bool HasRay(Point point)
    {
        var eavesdropper = Aperture.OfEavesdropper(room.Scenario, victim: 0);
        Aperture there = eavesdropper.At(point with { Z = eavesdropper.Position.Z });
        return room.Sites.Any(site => room.Between(site, there).Main.Gain != 0);
    }

    private bool[] Flood()
    {
        bool[] reached = new bool[grid.Count];
        Stack<Point> front = new(room.Users.Append(room.BaseStation).Select(node => node.Position));
        while (front.TryPop(out Point start))
        {
            foreach (int pixel in grid.PixelsAround(start).Where(pixel => !reached[pixel] && IsOpen(start, pixel)))
            {
                reached[pixel] = true;
                front.Push(CentreOf(pixel));
            }
        }
        return reached;
    }

    private IEnumerable<int> OpenCentresNear(Point point) =>
        grid.PixelsAround(point).Where(pixel => IsOpen(point, pixel));

    private bool IsOpen(Point start, int pixel) => room.Walls.IsOpenTo(start with { Z = heightM }, CentreOf(pixel));

    /// <summary>It is a hair off the true centre, through which a wall with round coordinates could run.</summary>
    private Point CentreOf(int pixel) => grid.At(pixel, new(0.5003, 0.5007)) with { Z = heightM };
}
