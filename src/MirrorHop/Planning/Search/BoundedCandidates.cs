using System.Runtime.CompilerServices;

namespace MirrorHop;

/// <summary>
/// Every configuration of a room, without the whole table. It keeps two floats for each configuration and victim,
/// which bound its value at any prices, and computes in full only the configurations that the bound does not rule out.
/// </summary>
internal sealed class BoundedCandidates : Candidates
{
    private const int FirstBatch = 256, Chunk = 8192;
    private const double PoolBytes = 200e6, BatchBytes = 30e6;

    private readonly RoomEvaluator room;
    private readonly ushort[] paths;
    private readonly int users, count;
    private readonly float[] bounds;
    private readonly double[] values;
    private readonly bool[] pooled;
    private readonly FigureTable batch;
    private int bounded;

    public BoundedCandidates(RoomEvaluator room, long seed)
        : this(room, new LocalCandidates(RequireMemory(room), seed))
    {
    }

    private BoundedCandidates(RoomEvaluator room, LocalCandidates local)
        : base(local.Pool)
    {
        (this.room, Local, users) = (room, local, room.Space.Users);
        paths = room.Space.All("use the local search");
        count = paths.Length / users;
        bounds = GC.AllocateUninitializedArray<float>(2 * paths.Length);
        (values, pooled, batch) = (new double[count], new bool[count], room.NewTable());
    }

    /// <summary>A local search that shares the pool, for a warm start.</summary>
    public LocalCandidates Local { get; }

    /// <summary>The most that a search of this room holds.</summary>
    public static double Bytes(RoomEvaluator room, double count) =>
        count * (10.0 * room.Space.Users + 9) + Math.Min(PoolBytes + BatchBytes, count * room.NewTable().BytesARow) + LinkTables.Bytes(room.Scenario);

    public override double Explore(Wanted wanted, Work work)
    {
        if (wanted.PoolHasSome || !ComputeBounds(work))
            return double.PositiveInfinity;
        (work with { Cancellation = default }).For((count + Chunk - 1) / Chunk, null, (chunk, _) => Price(wanted.Prices, chunk * Chunk, Math.Min(count, (chunk + 1) * Chunk)));

        int found = 0;
        for (int size = FirstBatch; found == 0 && !work.ShouldStop; size = Math.Min(4 * size, Math.Max(FirstBatch, (int)(BatchBytes / batch.BytesARow))))
        {
            int[] top = Prices.Top(values, size, wanted.Threshold);
            if (top.Length == 0)
                break;
            ushort[] chosen = new ushort[top.Length * users];
            for (int i = 0; i < top.Length; i++)
                paths.AsSpan(top[i] * users, users).CopyTo(chosen.AsSpan(i * users));
            room.Evaluate(chosen, batch, null);
            for (int i = 0; i < top.Length; i++)
            {
                double value = values[top[i]] = wanted.Prices.Value(batch, i);
                bool isWanted = value > wanted.Threshold && ++found <= FirstBatch;
                pooled[top[i]] = isWanted || Pool.Count * Pool.BytesARow < PoolBytes;
                if (pooled[top[i]])
                    Local.Keep(batch, i);
            }
        }
        return values.Max();
    }

    private static RoomEvaluator RequireMemory(RoomEvaluator room)
    {
        Limits.RequireMemory(Bytes(room, room.Space.ExhaustiveCount!.Value), $"a proof over {room.Space.Describe()}", "use the local search");
        return room;
    }

    /// <summary>False if the search must stop first. A later call carries on from there.</summary>
    private bool ComputeBounds(Work work)
    {
        double[] figures = [];
        for (int step = Math.Max(FigureTable.BlockRows * work.Threads, (int)(4e9 / room.CostOfOne)); bounded < count && !work.ShouldStop;)
        {
            work.Report("Bounding configurations", (double)bounded / count);
            int start = bounded, length = Math.Min(Math.Min(step, 65_536), count - bounded);
            figures = figures.Length > 0 ? figures : new double[2 * users * length];
            room.Spread(length, null, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (kernel, first, run) =>
            {
                Span<double> exact = figures.AsSpan(2 * users * first, 2 * users * run);
                kernel.Serving(paths.AsSpan((start + first) * users, run * users), exact);
                Span<float> rounded = bounds.AsSpan(2 * users * (start + first), exact.Length);
                for (int i = 0; i < exact.Length; i++)
                    rounded[i] = exact[i] > 0 ? MathF.BitIncrement((float)exact[i]) : 0;
            });
            bounded += length;
        }
        return bounded == count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(Prices prices, int first, int end)
    {
        for (int c = first; c < end; c++)
            values[c] = pooled[c] ? double.NegativeInfinity : prices.Optimistic(paths.AsSpan(c * users, users), bounds.AsSpan(2 * c * users, 2 * users));
    }
}
