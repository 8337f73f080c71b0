using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// Every configuration of a room, without the whole table: it computes in full only those whose
/// <see cref="FigureBounds"/> do not rule them out at the present prices.
/// </summary>
internal sealed class BoundedCandidates : Candidates
{
    private const int FirstBatch = 256,
        Chunk = 8192;
    private const double PoolBytes = 60e6,
        BatchBytes = 8e6;

    private readonly RoomEvaluator room;
    private readonly ushort[] paths;
    private readonly int users,
        count;
    private readonly FigureBounds bounds;
    private readonly double[] values;
    private readonly bool[] pooled;
    private readonly FigureTable batch;
    private int bounded;

    public BoundedCandidates(RoomEvaluator room, long seed)
        : this(room, new LocalCandidates(RequireMemory(room), seed)) { }

    private BoundedCandidates(RoomEvaluator room, LocalCandidates local)
        : base(local.Pool)
    {
        (this.room, Local, users, batch) = (room, local, room.Space.Users, room.NewTable());
        paths = room.Space.All("use the local search");
        count = paths.Length / users;
        (bounds, values, pooled) = (new(batch, count), new double[count], new bool[count]);
    }

    /// <summary>A local search that shares the pool, for a warm start.</summary>
    public LocalCandidates Local { get; }

    /// <summary>What a search of this room cannot do without.</summary>
    public static double Bytes(RoomEvaluator room, double count) =>
        count * (2 * room.Space.Users + 9)
        + FigureBounds.Bytes(room.Space.Users, count)
        + Math.Min(PoolBytes + BatchBytes, count * room.NewTable().BytesARow)
        + LinkTables.Bytes(room.Scenario);

    public override double Explore(Wanted wanted, Work work)
    {
        if (wanted.PoolHasSome || !ComputeBounds(work))
            return double.PositiveInfinity;
        (work with { Cancellation = default }).For((count + Chunk - 1) / Chunk, null, (chunk, _) =>
            Price(wanted, chunk * Chunk, Math.Min(count, (chunk + 1) * Chunk))
        );
        if (Compute(Prices.Top(values, FirstBatch, wanted.Threshold), wanted, promising: true))
            return values.Max();

        // The highest bounds were all too hopeful, so their order says little: go through the rest as they come.
        List<int> doubtful = [];
        bool found = false;
        for (
            int c = 0, computed = 0, size = Math.Max(FirstBatch, (int)(BatchBytes / batch.BytesARow));
            c < count && !(found && computed > count / 16);
            c++
        )
        {
            if (values[c] > wanted.Threshold)
                doubtful.Add(c);
            if (doubtful.Count < size && c < count - 1)
                continue;
            if (work.ShouldStop)
                break;
            if ((computed += doubtful.Count) > size)
                work.Report("Ruling out configurations", (double)c / count);
            found |= Compute([.. doubtful], wanted, promising: false);
            doubtful.Clear();
        }
        return values.Max();
    }

    private static RoomEvaluator RequireMemory(RoomEvaluator room)
    {
        Limits.RequireMemory(
            Bytes(room, room.Space.ExhaustiveCount!.Value),
            $"a proof over {room.Space.Describe()}",
            "use the local search"
        );
        return room;
    }

    /// <summary>Replaces these configurations' bounds with their values, and pools those likely to be asked for again. True if any is wanted.</summary>
    private bool Compute(int[] chosen, Wanted wanted, bool promising)
    {
        ushort[] chosenPaths = new ushort[chosen.Length * users];
        for (int i = 0; i < chosen.Length; i++)
            paths.AsSpan(chosen[i] * users, users).CopyTo(chosenPaths.AsSpan(i * users));
        room.Evaluate(chosenPaths, batch, null);

        int found = 0;
        for (int i = 0; i < chosen.Length; i++)
        {
            int c = chosen[i];
            values[c] = wanted.Prices.Value(batch, i);
            pooled[c] =
                (values[c] > wanted.Threshold && ++found <= FirstBatch)
                || ((promising || bounds.IsRefined(c)) && Pool.Count * Pool.BytesARow < PoolBytes);
            if (pooled[c])
                Local.Keep(batch, i);
            else
                bounds.Refine(c, batch.Row(i));
        }
        return found > 0;
    }

    /// <summary>False if the search must stop first. A later call carries on from there.</summary>
    private bool ComputeBounds(Work work)
    {
        int step = (int)Math.Clamp(1e10 / room.CostOfOne, FigureTable.BlockRows, 65_536);
        for (double[]? figures = null; bounded < count && !work.ShouldStop; )
        {
            work.Report("Bounding configurations", (double)bounded / count);
            int start = bounded,
                length = Math.Min(step, count - bounded);
            figures ??= new double[2 * users * length];
            room.Spread(length, null, (kernel, first, run) =>
            {
                kernel.Serving(paths.AsSpan((start + first) * users, run * users), figures.AsSpan(2 * users * first));
                for (int i = first; i < first + run; i++)
                    bounds.Set(start + i, figures.AsSpan(2 * users * i, 2 * users));
            });
            bounded += length;
        }
        return bounded == count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(Wanted wanted, int first, int end)
    {
        double[] scratch = new double[batch.RowLength];
        for (int c = first; c < end; c++)
            values[c] = pooled[c]
                ? double.NegativeInfinity
                : bounds.Value(c, paths.AsSpan(c * users, users), wanted.Prices, wanted.Threshold, scratch);
    }
}
