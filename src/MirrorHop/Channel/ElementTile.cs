using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>
/// A run of a surface's elements, one a lane, and their phases. Lengths are in wavelengths, and phases in turns.
/// </summary>
/// <remarks>
/// Each step is a short loop of its own over the whole tile. One long chain of dependent operations would leave the
/// processor waiting.
/// </remarks>
/// <param name="panel">The surface.</param>
/// <param name="vectors">The most that the tile holds.</param>
/// <param name="memory">Holds the tile.</param>
internal sealed unsafe class ElementTile<T>(Panel panel, int vectors, CallMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly T* along = memory.Take<T>(vectors);
    private readonly T* up = memory.Take<T>(vectors);
    private readonly T* feedTurns = memory.Take<T>(vectors);

    /// <summary>The vectors in use.</summary>
    public int Count { get; private set; }

    /// <summary>Takes these elements, counted along each row and then upwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Batch run)
    {
        ElementGrid grid = panel.Elements;
        Count = Batch.CountFor(run.Count, Lanes.Count<T>());
        var (row, column) = Math.DivRem(run.First, grid.Columns);
        for (int done = 0; done < run.Count; row++, column = 0)
        {
            double height = grid.RowOffset(row) * grid.SpacingUp;
            double first = grid.ColumnOffset(column);
            int count = Math.Min(grid.Columns - column, run.Count - done);
            for (int i = 0; i < count; i++, done++)
            {
                Lanes.Set(along, done, (first + i) * grid.SpacingAcross);
                Lanes.Set(up, done, height);
            }
        }
        FindExcess(panel.Feed, panel.Steering, ratio: 1, feedTurns);
    }

    /// <summary>Writes ρ·e(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindExcess(in Bearing x, Wavefront wave, double ratio, T* turns)
    {
        T* t = along;
        T* v = up;
        nint count = Count;
        if (wave == Wavefront.Plane)
        {
            T perAlong = T.Broadcast(-ratio * x.Axis);
            T perUp = T.Broadcast(-ratio * x.Up);
            for (nint i = 0; i < count; i++)
                turns[i] = T.AddProduct(perUp * v[i], perAlong, t[i]);
            return;
        }

        // |x − r| − d = (|x − r|² − d²) / (|x − r| + d). The plain difference would lose its digits far away.
        double wavelengths = x.Distance / panel.WavelengthM;
        T distance = T.Broadcast(wavelengths);
        T squared = T.Broadcast(wavelengths * wavelengths);
        T twiceAlong = T.Broadcast(2 * wavelengths * x.Axis);
        T twiceUp = T.Broadcast(2 * wavelengths * x.Up);
        T scale = T.Broadcast(ratio);
        for (nint i = 0; i < count; i++)
        {
            T squaresDifference = T.AddProduct(t[i] * (t[i] - twiceAlong), v[i], v[i] - twiceUp);
            T length = T.Sqrt(T.Max(squaresDifference + squared, default));
            turns[i] = scale * squaresDifference / (length + distance);
        }
    }

    /// <summary>Writes θ = −e(feed) − e(aim), to the nearest level if there are phase bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindTheta(in Bearing aim, T* turns)
    {
        FindExcess(aim, panel.Steering, ratio: -1, turns);
        for (int i = 0; i < Count; i++)
            turns[i] -= feedTurns[i];
        if (panel.PhaseBits is not { } bits)
            return;

        // The small extra decides the phases that lie exactly between two levels, whatever their rounding error.
        T levels = T.Broadcast(1 << bits);
        for (int i = 0; i < Count; i++)
            turns[i] = T.Round(turns[i] * levels + T.Broadcast(1e-9)) * T.Broadcast(1.0 / (1 << bits));
    }
}
