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

    /// <summary>[column]. Every row has the same, so tiles copy from it.</summary>
    private readonly T* alongARow = OffsetsAlongARow(panel.Elements, memory);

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
            int count = Math.Min(grid.Columns - column, run.Count - done);
            Lanes.Copy(Lanes.After(alongARow, column), Lanes.After(along, done), count);
            Lanes.Fill(Lanes.After(up, done), count, grid.RowOffset(row) * grid.SpacingUp);
            done += count;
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

        var sphere = new SphericalWave(x, panel.WavelengthM, ratio);
        for (nint i = 0; i < count; i++)
            turns[i] = sphere.ExcessAt(t[i], v[i]);
    }

    /// <summary>Writes the phasors of these turns, and then replaces the turns by ρ·e(next).</summary>
    /// <remarks>
    /// A spherical wave keeps the processor's divider busy, and a phasor its multipliers. The two do not depend on each
    /// other, so in one loop they run side by side. This is software pipelining.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindPhasorsAndMoveOn(T* turns, WideComplex<T>* phasors, in Bearing next, double ratio)
    {
        if (panel.Wavefront == Wavefront.Plane)
        {
            Trigonometry.Phasors(turns, Count, phasors);
            FindExcess(next, Wavefront.Plane, ratio, turns);
            return;
        }
        T* t = along;
        T* v = up;
        nint count = Count;
        var sphere = new SphericalWave(next, panel.WavelengthM, ratio);
        for (nint i = 0; i < count; i++)
        {
            T present = turns[i];
            turns[i] = sphere.ExcessAt(t[i], v[i]);
            Trigonometry.FindPhasor(present, phasors + i);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T* OffsetsAlongARow(ElementGrid grid, CallMemory memory)
    {
        T* offsets = memory.Take<T>(Batch.CountFor(grid.Columns, Lanes.Count<T>()));
        for (int column = 0; column < grid.Columns; column++)
            Lanes.Set(offsets, column, grid.ColumnOffset(column) * grid.SpacingAcross);
        return offsets;
    }

    /// <summary>The wave from one point, with what all elements have in common.</summary>
    private readonly struct SphericalWave
    {
        private readonly T distance;
        private readonly T squared;
        private readonly T twiceAlong;
        private readonly T twiceUp;
        private readonly T scale;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SphericalWave(in Bearing x, double wavelengthM, double ratio)
        {
            double wavelengths = x.Distance / wavelengthM;
            distance = T.Broadcast(wavelengths);
            squared = T.Broadcast(wavelengths * wavelengths);
            twiceAlong = T.Broadcast(2 * wavelengths * x.Axis);
            twiceUp = T.Broadcast(2 * wavelengths * x.Up);
            scale = T.Broadcast(ratio);
        }

        /// <summary>
        /// |x − r| − d = (|x − r|² − d²) / (|x − r| + d). The plain difference would lose its digits far away.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T ExcessAt(T t, T v)
        {
            T squaresDifference = T.AddProduct(t * (t - twiceAlong), v, v - twiceUp);
            T length = T.Sqrt(T.Max(squaresDifference + squared, default));
            return scale * squaresDifference / (length + distance);
        }
    }
}
