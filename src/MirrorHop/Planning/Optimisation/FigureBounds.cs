using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// Upper bounds on the figures of every configuration, in a twentieth of the table's memory: each victim's rate and its
/// secrecy at the serving pointing, 16 bits each. A configuration that has been computed in full also keeps a byte for each other figure.
/// </summary>
internal sealed class FigureBounds(FigureTable shape, int count)
{
    private const int DigestsABlock = 4096;

    /// <summary>Covers the rounding by which the two kernels may differ.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly int users = shape.Users,
        surfaces = shape.Surfaces,
        stride = shape.Pointings + 2,
        digestLength = shape.Users * (shape.Pointings + 1);
    private readonly float[] units = new float[count];
    private readonly ushort[] levels = GC.AllocateUninitializedArray<ushort>(2 * count * shape.Users);
    private readonly int[] digestOf = new int[count];
    private readonly List<byte[]> digests = [];
    private double spareBytes = Limits.MemoryBytes / 2;
    private int digestCount;

    public static double Bytes(int users, double count) => count * (8 + 4 * users);

    public bool IsRefined(int c) => digestOf[c] > 0;

    /// <summary>From <see cref="FiguresKernel.Serving"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int c, ReadOnlySpan<double> rateAndServing)
    {
        double highest = 0;
        foreach (double figure in rateAndServing)
            highest = double.MaxNative(highest, figure);
        double perUnit = Margin / (units[c] = MathF.BitIncrement((float)(highest * Margin * Margin / ushort.MaxValue)));
        for (int i = 0; i < rateAndServing.Length; i++)
            levels[2 * c * users + i] = (ushort)Math.Ceiling(rateAndServing[i] * perUnit);
    }

    /// <summary>Keeps the digest of a full row, while memory lasts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refine(int c, ReadOnlySpan<double> row)
    {
        if (IsRefined(c) || spareBytes < 0)
            return;
        if (digestCount % DigestsABlock == 0)
        {
            digests.Add(GC.AllocateUninitializedArray<byte>(DigestsABlock * digestLength, pinned: true));
            spareBytes -= DigestsABlock * digestLength;
        }
        digestOf[c] = ++digestCount;
        Span<byte> digest = Digest(c);
        for (int k = 0, at = 0; k < users; k++)
        {
            double perRate = row[k * stride] > 0 ? byte.MaxValue / row[k * stride] : 0;
            for (int i = 1; i < stride; i++)
                digest[at++] = (byte)double.MinNative(Math.Ceiling(row[k * stride + i] * perRate), byte.MaxValue);
        }
    }

    /// <summary>A value that the configuration does not exceed. The digest is consulted only if the quick bound is above the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Value(int c, ReadOnlySpan<ushort> paths, Prices prices, double threshold, Span<double> scratchRow)
    {
        ReadOnlySpan<ushort> level = levels.AsSpan(2 * c * users, 2 * users);
        double unit = units[c],
            value = prices.Optimistic(paths, level, unit);
        if (value <= threshold || !IsRefined(c))
            return value;

        Span<byte> digest = Digest(c);
        for (int k = 0, at = 0; k < users; k++)
        {
            Span<double> victim = scratchRow.Slice(k * stride, stride);
            double step = (victim[0] = unit * level[2 * k]) / byte.MaxValue,
                serving = unit * level[2 * k + 1];
            for (int i = 1; i < victim.Length; i++)
                victim[i] = step * digest[at++];
            victim[1] = double.MinNative(victim[1], serving);
            victim[2 + FigureTable.PointingOf(paths[k], surfaces)] = serving;
        }
        return prices.Value(paths, scratchRow);
    }

    private Span<byte> Digest(int c) =>
        digests[(digestOf[c] - 1) / DigestsABlock]
            .AsSpan((digestOf[c] - 1) % DigestsABlock * digestLength, digestLength);
}
