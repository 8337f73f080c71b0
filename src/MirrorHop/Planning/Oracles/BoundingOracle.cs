using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Oracles;

/// <summary>
/// Covers every configuration of a room without the whole table. It computes in full only those that their
/// <see cref="FigureBounds"/> do not rule out at the present prices. Configurations are named by their place in
/// lexicographic order.
/// </summary>
internal sealed class BoundingOracle : PricingOracle
{
    /// <summary>
    /// Above this many configurations a local search runs first: it saves passes over all of them, and gives a time
    /// limit a plan to return.
    /// </summary>
    private const int HeuristicAbove = 100_000;

    /// <summary>
    /// This many of the highest bounds are tried first, and at most this many finds of a batch are pooled.
    /// </summary>
    private const int Shortlist = 256;

    private const int ConfigurationsATask = 8192;
    private const double PoolBytes = 60e6;
    private const double BatchBytes = 8e6;
    private const string Remedy = "use the local search";

    private readonly SampleSource room;
    private readonly LocalSearchOracle local;
    private readonly int users;
    private readonly int count;
    private readonly short[] paths; // [configuration, user]
    private readonly FigureBounds bounds;
    private readonly FigureTable batch;

    /// <summary>
    /// [configuration]: at least its value at the present prices; −∞ if it was in the pool when they came.
    /// </summary>
    private readonly double[] valueBounds;

    private readonly bool[] isPooled;

    /// <summary>The configurations before this one have their bounds.</summary>
    private int boundedUpTo;

    private BoundingOracle(SampleSource room, LocalSearchOracle local)
        : base(local.Pool)
    {
        this.room = room;
        this.local = local;
        users = room.Layout.Users;
        paths = room.Space.All(Remedy);
        count = paths.Length / users;
        bounds = new(room.Layout, count);
        batch = new(room.Layout);
        valueBounds = new double[count];
        isPooled = new bool[count];
    }

    public override PricingOracle? Heuristic => count > HeuristicAbove ? local : null;

    public override void Include(Configuration[] configurations, Work work) => local.Include(configurations, work);

    public static BoundingOracle For(SampleSource room, long seed, Work work)
    {
        Limits.RequireMemory(Bytes(room), $"a proof over {room.Count}", Remedy);
        return new(room, new LocalSearchOracle(room, seed, work));
    }

    /// <summary>What a search of this room cannot do without.</summary>
    public static double Bytes(SampleSource room)
    {
        double count = room.Count.Value;
        double lists = count * (sizeof(short) * room.Layout.Users + sizeof(double) + sizeof(bool));
        double tables = Math.Min(PoolBytes + BatchBytes, count * room.Layout.RowBytes);
        return lists + FigureBounds.Bytes(room.Layout, count) + tables + room.Bytes;
    }

    public override double Explore(PricingRequest request, Work work)
    {
        if (request.PoolHasSome)
            return double.PositiveInfinity;
        BoundFigures(work);
        if (boundedUpTo < count)
            return double.PositiveInfinity;

        work.Uncancellable().ForBatches(count, ConfigurationsATask, null, (part, _) => BoundValues(part, request));
        int[] mostPromising = Selection.Top(valueBounds, Shortlist, request.Threshold);
        int found = ComputeInFull(mostPromising, request, arePromising: true, work);
        if (found == 0)
            SweepInOrder(request, work);
        return Spans.Max(valueBounds);
    }

    /// <summary>Goes on until all are bounded or the work must stop. A later call carries on from there.</summary>
    private void BoundFigures(Work work)
    {
        // About a tenth of a second's work, so that a request to stop is soon heard.
        int step = (int)Math.Clamp(Budget.Step / room.CostOfOne, FigureTable.BlockRows, 65_536);
        ServingFigures[]? figures = null;
        while (boundedUpTo < count && !work.ShouldStop)
        {
            work.Report("Bounding configurations", (double)boundedUpTo / count);
            int first = boundedUpTo;
            int length = Math.Min(step, count - first);
            figures ??= new ServingFigures[length * users];
            room.Bound(paths.AsMemory(first * users, length * users), figures, work);
            work.ForBatches(length, ConfigurationsATask, null, (part, _) =>
                bounds.Set(first + part.First, figures.AsSpan(part.First * users, part.Count * users))
            );
            boundedUpTo += length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BoundValues(Batch part, PricingRequest request)
    {
        double[] scratchRow = new double[room.Layout.Length];
        for (int configuration = part.First; configuration < part.End; configuration++)
        {
            valueBounds[configuration] = isPooled[configuration]
                ? double.NegativeInfinity
                : bounds.ValueBound(configuration, PathsOf(configuration), request, scratchRow);
        }
    }

    /// <summary>
    /// The highest bounds were all too hopeful, so their order says little, and this takes the rest as they come. Once
    /// it has found something and done a fair share of the room, new prices are worth more than going on.
    /// </summary>
    private void SweepInOrder(PricingRequest request, Work work)
    {
        int batchSize = Math.Max(Shortlist, (int)(BatchBytes / room.Layout.RowBytes));
        int fairShare = count / 16;
        int computed = 0;
        int found = 0;
        List<int> doubtful = [];
        for (int configuration = 0; configuration < count; configuration++)
        {
            if (valueBounds[configuration] > request.Threshold)
                doubtful.Add(configuration);
            if (doubtful.Count < batchSize && configuration < count - 1)
                continue;
            if (work.ShouldStop)
                return;
            computed += doubtful.Count;
            if (computed > batchSize)
                work.Report("Ruling out configurations", (double)configuration / count);
            found += ComputeInFull(StillInDoubt(doubtful, request, work), request, arePromising: false, work);
            if (found > 0 && computed > fairShare)
                return;
            doubtful.Clear();
        }
    }

    /// <summary>
    /// Gives each a digest, from bounds on all of its figures. Returns those that are still in doubt.
    /// </summary>
    private int[] StillInDoubt(List<int> doubtful, PricingRequest request, Work work)
    {
        int[] fresh = [.. doubtful.FindAll(configuration => !bounds.HasDigest(configuration))];

        // A digest that has room must be written, whatever happens.
        Array.ForEach(fresh, bounds.ReserveDigest);
        room.ReadBounds(PathsOf(fresh), work.Uncancellable(), Digest);
        return [.. doubtful.FindAll(configuration => valueBounds[configuration] > request.Threshold)];

        void Digest(Batch part, Span<double> rows)
        {
            for (int i = 0; i < part.Count; i++)
            {
                int configuration = fresh[part.First + i];
                Span<double> row = rows.Slice(i * room.Layout.Length, room.Layout.Length);
                bounds.WriteDigest(configuration, row);
                valueBounds[configuration] = request.Prices.Value(PathsOf(configuration), row);
            }
        }
    }

    /// <summary>
    /// Replaces these configurations' bounds with their values, and returns how many meet the request.
    /// </summary>
    private int ComputeInFull(int[] chosen, PricingRequest request, bool arePromising, Work work)
    {
        room.Refill(batch, PathsOf(chosen), work);

        int found = 0;
        for (int row = 0; row < chosen.Length; row++)
        {
            int configuration = chosen[row];
            valueBounds[configuration] = request.Prices.Value(batch, row);
            bool isFind = valueBounds[configuration] > request.Threshold;
            if (isFind)
                found++;

            // One that had a high bound, or that even its digest could not rule out, is likely to be asked for again.
            bool mayRecur = arePromising || bounds.HasDigest(configuration);
            bool poolHasRoom = Pool.Count * room.Layout.RowBytes < PoolBytes;
            isPooled[configuration] = (isFind && found <= Shortlist) || (mayRecur && poolHasRoom);
            if (isPooled[configuration])
                local.AddToPool(batch, row);
            else if (!bounds.HasDigest(configuration))
            {
                bounds.ReserveDigest(configuration);
                bounds.WriteDigest(configuration, batch.Row(row));
            }
        }
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<short> PathsOf(int configuration) => paths.AsSpan(configuration * users, users);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] PathsOf(int[] chosen)
    {
        short[] chosenPaths = new short[chosen.Length * users];
        for (int i = 0; i < chosen.Length; i++)
            PathsOf(chosen[i]).CopyTo(chosenPaths.AsSpan(i * users));
        return chosenPaths;
    }
}
