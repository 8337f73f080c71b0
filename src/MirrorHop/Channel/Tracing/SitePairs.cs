using System.Runtime.CompilerServices;
using MirrorHop.Common;

namespace MirrorHop.Channel.Tracing;

/// <summary>One site's traced pairs, in a k-d tree of their other ends.</summary>
internal sealed class SitePairs
{
    /// <summary>Traced points whose distances differ by less than this are equally near.</summary>
    private const double TieM = 1e-9;

    private const int Axes = 3;

    /// <summary>In the order of preference: rows from the site before rows to it, and then as in the file.</summary>
    private readonly TracedPair[] pairs;

    /// <summary>Places in <see cref="pairs"/>. The middle of each range splits the rest of it along one axis.</summary>
    private readonly int[] tree;

    /// <summary>[place in the tree]: the axis of its split.</summary>
    private readonly byte[] axes;

    public SitePairs(IEnumerable<TracedPair> found, Cover cover)
    {
        Cover = cover;
        pairs = [.. found.OrderBy(pair => pair.IsReversed)];
        tree = [.. Enumerable.Range(0, pairs.Length)];
        axes = new byte[pairs.Length];
        Split(new(0, pairs.Length), new double[pairs.Length]);
    }

    /// <summary>Where it holds every pair of the file.</summary>
    public Cover Cover { get; }

    public IReadOnlyList<TracedPair> All => pairs;

    public TracedPair? Nearest(Point node, double reachM)
    {
        var best = new Found(int.MaxValue, reachM);
        Search(new(0, tree.Length), node, ref best);
        return best.Place == int.MaxValue ? null : pairs[best.Place];
    }

    private static double Along(Point point, int axis) =>
        axis switch
        {
            0 => point.X,
            1 => point.Y,
            _ => point.Z,
        };

    /// <summary>Splits along the widest axis, since receivers often share one height or one line.</summary>
    private void Split(Batch range, double[] keys)
    {
        if (range.Count <= 1)
            return;
        int axis = Enumerable.Range(0, Axes).MaxBy(each => Extent(range, each));
        for (int i = range.First; i < range.End; i++)
            keys[i] = Along(pairs[tree[i]].AtNode, axis);
        Array.Sort(keys, tree, range.First, range.Count);

        int middle = range.First + range.Count / 2;
        axes[middle] = (byte)axis;
        Split(new(range.First, middle - range.First), keys);
        Split(new(middle + 1, range.End - middle - 1), keys);
    }

    private double Extent(Batch range, int axis)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        for (int i = range.First; i < range.End; i++)
        {
            least = Math.Min(least, Along(pairs[tree[i]].AtNode, axis));
            most = Math.Max(most, Along(pairs[tree[i]].AtNode, axis));
        }
        return most - least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Batch range, Point node, ref Found best)
    {
        if (range.Count == 0)
            return;
        int middle = range.First + range.Count / 2;
        Point offset = node.Minus(pairs[tree[middle]].AtNode);
        double distance = offset.Length;
        bool isTie = Math.Abs(distance - best.DistanceM) <= TieM;
        if (isTie ? tree[middle] < best.Place : distance < best.DistanceM)
            best = new(tree[middle], distance);

        var lower = new Batch(range.First, middle - range.First);
        var upper = new Batch(middle + 1, range.End - middle - 1);
        double beyond = Along(offset, axes[middle]);
        Search(beyond < 0 ? lower : upper, node, ref best);
        if (Math.Abs(beyond) <= best.DistanceM + TieM)
            Search(beyond < 0 ? upper : lower, node, ref best);
    }

    private readonly record struct Found(int Place, double DistanceM);
}
