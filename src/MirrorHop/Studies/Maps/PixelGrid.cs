using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Studies.Maps;

/// <summary>A rectangle of the floor, cut into equal pixels. They run along x first, from its corner.</summary>
/// <param name="Corner">The one with the least x and y.</param>
/// <param name="WidthM">Its extent in x.</param>
/// <param name="DepthM">Its extent in y.</param>
internal sealed record PixelGrid(Point Corner, double WidthM, double DepthM)
{
    /// <summary>The pixels along its longer side. The other side has as many as keep them nearest to square.</summary>
    public int AlongLongerSide { get; init; } = 1;

    public int Columns => PixelsAlong(WidthM);

    public int Rows => PixelsAlong(DepthM);

    public int Count => Columns * Rows;

    /// <summary>The longer side of one pixel.</summary>
    public double PixelM => Math.Max(WidthM / Columns, DepthM / Rows);

    /// <summary>The room's outline, or else all that stands in the room, with a margin.</summary>
    public static PixelGrid Over(Scenario room)
    {
        FloorBox extent = Landmarks.ExtentOf(room);
        return new(new(extent.West, extent.South), extent.WidthM, extent.DepthM);
    }

    /// <summary>A square that is centred on the origin.</summary>
    public static PixelGrid Square(double sideM) => new(new(-sideM / 2, -sideM / 2), sideM, sideM);

    /// <summary>The x that lies this many pixels from the corner.</summary>
    public double X(double columns) => Corner.X + columns * WidthM / Columns;

    /// <summary>The y that lies this many pixels from the corner.</summary>
    public double Y(double rows) => Corner.Y + rows * DepthM / Rows;

    public Point At(int pixel, UnitPoint within)
    {
        var (row, column) = Math.DivRem(pixel, Columns);
        return new(X(column + within.U), Y(row + within.V));
    }

    /// <summary>The pixel that holds a point or is nearest to it, and then the up to eight around that.</summary>
    public IEnumerable<int> PixelsAround(Point point)
    {
        int[] steps = [0, -1, 1];
        int column = (int)Math.Clamp((point.X - Corner.X) / WidthM * Columns, 0, Columns - 1);
        int row = (int)Math.Clamp((point.Y - Corner.Y) / DepthM * Rows, 0, Rows - 1);
        foreach (int y in steps.Select(step => row + step).Where(y => y >= 0 && y < Rows))
        {
            foreach (int x in steps.Select(step => column + step).Where(x => x >= 0 && x < Columns))
                yield return y * Columns + x;
        }
    }

    private int PixelsAlong(double sideM) =>
        Math.Max(1, (int)Math.Round(AlongLongerSide * sideM / Math.Max(WidthM, DepthM)));
}
