using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>All that decides a surface's beam.</summary>
/// <param name="Elements">Its elements.</param>
/// <param name="Wavefront">The waves that reach it.</param>
/// <param name="Steering">The waves that it assumes when it chooses its phases.</param>
/// <param name="PhaseBits">Null for continuous phases.</param>
/// <param name="Feed">The main ray from the base station, from which it steers.</param>
/// <param name="WavelengthM">The carrier's.</param>
internal sealed record Panel(
    ElementGrid Elements,
    Wavefront Wavefront,
    Wavefront Steering,
    int? PhaseBits,
    Bearing Feed,
    double WavelengthM
);

internal interface IElementSum
{
    /// <summary>F[receiver, aim] for an incoming ray.</summary>
    Complex[,] Reflect(Bearing incoming, Bearing[] receivers, Bearing[] aims, CancellationToken cancellation);
}

/// <summary>
/// A surface's beam F, element by element, as <see cref="SurfaceBeam"/> defines it. It serves one call.
/// </summary>
/// <remarks>
/// F splits into a weight for each aim and a phasor for each receiver, so each sine is taken once. The sum goes row by
/// row, so that memory does not grow with the surface's area. Lengths are in wavelengths, and phases in turns.
/// </remarks>
/// <typeparam name="T">For the sum, in which one lane is one receiver.</typeparam>
/// <typeparam name="TExact">
/// For the weights, in which one lane is one column. These are doubles, since rounding could tip a phase to another
/// level.
/// </typeparam>
internal sealed unsafe class ElementSum<T, TExact> : IElementSum
    where T : unmanaged, ILanes<T>
    where TExact : unmanaged, ILanes<TExact>
{
    private readonly Panel panel;
    private readonly ElementGrid elements;

    /// <summary>The vectors that hold one row's columns.</summary>
    private readonly int columnBlocks;

    public ElementSum(Panel panel)
    {
        this.panel = panel;
        elements = panel.Elements;
        columnBlocks = Batch.CountFor(elements.Columns, Lanes.Count<TExact>());
    }

    /// <summary>θ along one row of elements, in radians and not wrapped.</summary>
    public void Phases(Bearing aim, int row, Span<double> theta)
    {
        using var memory = new CallMemory();
        TExact* along = ColumnOffsets(memory);
        TExact* turns = memory.Take<TExact>(columnBlocks);
        Target<TExact> feed = TargetOf(panel.Feed, row, panel.Steering);
        Target<TExact> target = TargetOf(aim, row, panel.Steering);
        for (int block = 0; block < columnBlocks; block++)
            turns[block] = Theta(feed.Excess(along[block]), target.Excess(along[block]));
        for (int column = 0; column < theta.Length; column++)
            theta[column] = Math.Tau * Lanes.Get(turns, column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[,] Reflect(Bearing incoming, Bearing[] receivers, Bearing[] aims, CancellationToken cancellation)
    {
        int columns = elements.Columns;
        int receiverBlocks = Batch.CountFor(receivers.Length, Lanes.Count<T>());
        using var memory = new CallMemory();
        TExact* along = ColumnOffsets(memory);
        TExact* feedTurns = memory.Take<TExact>(2 * columnBlocks);
        int weightCount = 2 * aims.Length * columns; // [aim, column, re or im], as plain numbers
        T* weights = memory.Take<T>(Batch.CountFor(weightCount, Lanes.Count<T>()));
        WideComplex<T>* phasors = memory.Take<WideComplex<T>>(columns);
        WideComplex<T>* sums = memory.Take<WideComplex<T>>(receiverBlocks * aims.Length); // [block, aim]
        Directions* directions = DirectionsOf(receivers, memory);

        for (int row = 0; row < elements.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            FindWeights(incoming, aims, row, along, feedTurns, weights);
            for (int block = 0; block < receiverBlocks; block++)
            {
                FindPhasors(directions + block, row, phasors);
                for (int aim = 0; aim < aims.Length; aim++)
                    AddRow(weights, 2 * aim * columns, phasors, columns, sums + block * aims.Length + aim);
            }
        }
        return Means(sums, receivers.Length, aims.Length);
    }

    /// <summary>sum += Σ weight · phasor over a row. Its four real products run as separate sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddRow(T* weights, nint firstWeight, WideComplex<T>* phasors, int columns, WideComplex<T>* sum)
    {
        // Even and odd columns have sums of their own, so that eight multiply-adds are under way at once.
        ProductSums<T> even = default;
        ProductSums<T> odd = default;
        WideComplex<T>* phasor = phasors;
        nint weight = firstWeight;
        for (; phasor + 1 < phasors + columns; phasor += 2, weight += 4)
        {
            even.Add(T.Broadcast(weights, weight), T.Broadcast(weights, weight + 1), phasor);
            odd.Add(T.Broadcast(weights, weight + 2), T.Broadcast(weights, weight + 3), phasor + 1);
        }
        if (phasor < phasors + columns)
            even.Add(T.Broadcast(weights, weight), T.Broadcast(weights, weight + 1), phasor);
        sum->Re += even.Re + odd.Re;
        sum->Im += even.Im + odd.Im;
    }

    /// <summary>The weight of an element is exp(j(θ + e(incoming))).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindWeights(in Bearing incoming, Bearing[] aims, int row, TExact* along, TExact* feedTurns, T* weights)
    {
        TExact* incomingTurns = feedTurns + columnBlocks;
        Target<TExact> feed = TargetOf(panel.Feed, row, panel.Steering);
        Target<TExact> source = TargetOf(incoming, row, panel.Wavefront);
        for (int block = 0; block < columnBlocks; block++)
        {
            feedTurns[block] = feed.Excess(along[block]);
            incomingTurns[block] = source.Excess(along[block]);
        }

        int columns = elements.Columns;
        int width = Lanes.Count<TExact>();
        WideComplex<TExact> weight = default;
        for (int aim = 0; aim < aims.Length; aim++)
        {
            Target<TExact> target = TargetOf(aims[aim], row, panel.Steering);
            for (int block = 0; block < columnBlocks; block++)
            {
                TExact theta = Theta(feedTurns[block], target.Excess(along[block]));
                Trigonometry.Phasor(theta + incomingTurns[block], out weight.Re, out weight.Im);
                int first = 2 * (aim * columns + block * width);
                for (int lane = 0; lane < Math.Min(width, columns - block * width); lane++)
                {
                    Lanes.Set(weights, first + 2 * lane, Lanes.Get(&weight.Re, lane));
                    Lanes.Set(weights, first + 2 * lane + 1, Lanes.Get(&weight.Im, lane));
                }
            }
        }
    }

    /// <summary>[column]: exp(j e(receiver)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindPhasors(Directions* receivers, int row, WideComplex<T>* phasors)
    {
        var target = new Target<T>(receivers->Distance, receivers->Axis, receivers->Up, UpOf(row), panel.Wavefront);
        for (int column = 0; column < elements.Columns; column++)
        {
            T along = T.Broadcast(elements.ColumnOffset(column) * elements.SpacingWavelengths);
            Trigonometry.Phasor(target.Excess(along), out phasors[column].Re, out phasors[column].Im);
        }
    }

    /// <summary>θ = −e(feed) − e(aim), to the nearest level if there are phase bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TExact Theta(TExact feedTurns, TExact aimTurns)
    {
        TExact theta = default(TExact) - feedTurns - aimTurns;
        if (panel.PhaseBits is not { } bits)
            return theta;

        // The small extra decides the phases that lie exactly between two levels, whatever their rounding error.
        TExact level = TExact.Round(theta * TExact.Broadcast(1 << bits) + TExact.Broadcast(1e-9));
        return level * TExact.Broadcast(1.0 / (1 << bits));
    }

    private double UpOf(int row) => elements.RowOffset(row) * elements.SpacingWavelengths;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Target<TExact> TargetOf(in Bearing x, int row, Wavefront wave) =>
        new(
            TExact.Broadcast(x.Distance / panel.WavelengthM),
            TExact.Broadcast(x.Axis),
            TExact.Broadcast(x.Up),
            UpOf(row),
            wave
        );

    private TExact* ColumnOffsets(CallMemory memory)
    {
        TExact* along = memory.Take<TExact>(columnBlocks);
        for (int column = 0; column < elements.Columns; column++)
            Lanes.Set(along, column, elements.ColumnOffset(column) * elements.SpacingWavelengths);
        return along;
    }

    /// <summary>Spare lanes repeat the last receiver.</summary>
    private Directions* DirectionsOf(Bearing[] receivers, CallMemory memory)
    {
        int width = Lanes.Count<T>();
        int blocks = Batch.CountFor(receivers.Length, width);
        Directions* directions = memory.Take<Directions>(blocks);
        for (int r = 0; r < blocks * width; r++)
        {
            var (block, lane) = Math.DivRem(r, width);
            Bearing receiver = receivers[Math.Min(r, receivers.Length - 1)];
            Lanes.Set(&directions[block].Distance, lane, receiver.Distance / panel.WavelengthM);
            Lanes.Set(&directions[block].Axis, lane, receiver.Axis);
            Lanes.Set(&directions[block].Up, lane, receiver.Up);
        }
        return directions;
    }

    private Complex[,] Means(WideComplex<T>* sums, int receivers, int aims)
    {
        var beams = new Complex[receivers, aims];
        for (int r = 0; r < receivers; r++)
        {
            var (block, lane) = Math.DivRem(r, Lanes.Count<T>());
            for (int aim = 0; aim < aims; aim++)
            {
                WideComplex<T>* sum = sums + block * aims + aim;
                beams[r, aim] = new Complex(Lanes.Get(&sum->Re, lane), Lanes.Get(&sum->Im, lane)) / elements.Count;
            }
        }
        return beams;
    }

    private struct Directions
    {
        public T Distance;
        public T Axis;
        public T Up;
    }
}

/// <summary>A point x as one row of a surface's elements sees it. Lengths are in wavelengths.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Target<T>(T distance, T axis, T up, double rowOffset, Wavefront wave)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The row's part of r·u.</summary>
    private readonly T rowTowards = T.Broadcast(rowOffset) * up;

    /// <summary>The row's part of |r|².</summary>
    private readonly T rowSquared = T.Broadcast(rowOffset * rowOffset);

    /// <summary>e(x) in turns, for the element that lies this far along the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Excess(T along)
    {
        T towards = T.AddProduct(rowTowards, along, axis);
        if (wave == Wavefront.Plane)
            return default(T) - towards;

        // |x − r| − d = (|x − r|² − d²) / (|x − r| + d). The plain difference would lose its digits far away.
        T squaresDifference = T.AddProduct(rowSquared, along, along) - (distance + distance) * towards;
        T length = T.Sqrt(T.Max(T.AddProduct(squaresDifference, distance, distance), default));
        return squaresDifference / (length + distance);
    }
}
