using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Planning.Oracles;

/// <summary><see cref="ServingFigures"/> rounded up to whole units.</summary>
internal readonly record struct ServingLevels(ushort Rate, ushort Secrecy);

/// <summary>Upper bounds on the figures of every configuration, in a twentieth of the table's memory.</summary>
/// <remarks>
/// Each configuration has its <see cref="ServingLevels"/>, in a unit of its own. One that has been computed in full
/// also keeps a digest: each secrecy as a share of its victim's rate, rounded up to a byte.
/// </remarks>
internal sealed class FigureBounds(RowLayout layout, int count)
{
    private const int DigestsABlock = 4096;

    /// <summary>Covers the rounding by which the bounding kernel and the full one may differ.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly int digestLength = layout.Users * (layout.VictimLength - 1);
    private readonly float[] units = new float[count];
    private readonly ServingLevels[] levels = GC.AllocateUninitializedArray<ServingLevels>(count * layout.Users);

    /// <summary>[configuration]: the number of its digest, from 1; or 0 if it has none.</summary>
    private readonly int[] digestNumbers = new int[count];

    private readonly List<byte[]> digestBlocks = [];
    private double bytesLeftForDigests = Limits.MemoryBytes / 2;
    private int digests;

    /// <summary>Without the digests, which take only what can be spared.</summary>
    public static double Bytes(RowLayout layout, double count) =>
        count * (sizeof(float) + sizeof(int) + 2 * sizeof(ushort) * layout.Users);

    public bool HasDigest(int configuration) => digestNumbers[configuration] > 0;

    /// <summary>Sets the levels of consecutive configurations from their figures[configuration, victim].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int first, ReadOnlySpan<ServingFigures> figures)
    {
        for (int i = 0; i < figures.Length / layout.Users; i++)
        {
            ReadOnlySpan<ServingFigures> victims = figures.Slice(i * layout.Users, layout.Users);
            double highest = 0;
            foreach (ServingFigures victim in victims)
                highest = double.MaxNative(highest, victim.Rate);

            // The unit is rounded up too, so that the highest level still fits, and is never zero.
            float unit = MathF.BitIncrement((float)(highest * Margin * Margin / ushort.MaxValue));
            units[first + i] = unit;
            double levelsPerMbps = Margin / unit;
            Span<ServingLevels> rounded = LevelsOf(first + i);
            for (int k = 0; k < victims.Length; k++)
            {
                ushort rate = (ushort)Math.Ceiling(victims[k].Rate * levelsPerMbps);
                ushort secrecy = (ushort)Math.Ceiling(victims[k].Secrecy * levelsPerMbps);
                rounded[k] = new(rate, secrecy);
            }
        }
    }

    /// <summary>
    /// Makes room for a configuration's digest, while memory lasts. <see cref="WriteDigest"/> must follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReserveDigest(int configuration)
    {
        if (HasDigest(configuration) || bytesLeftForDigests < 0)
            return;
        if (digests % DigestsABlock == 0)
        {
            digestBlocks.Add(GC.AllocateUninitializedArray<byte>(DigestsABlock * digestLength, pinned: true));
            bytesLeftForDigests -= DigestsABlock * digestLength;
        }
        digests++;
        digestNumbers[configuration] = digests;
    }

    /// <summary>From a row of figures, or of bounds on them. It does nothing if there was no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteDigest(int configuration, Span<double> row)
    {
        if (!HasDigest(configuration))
            return;
        Span<byte> digest = DigestOf(configuration);
        int next = 0;
        for (int k = 0; k < layout.Users; k++)
        {
            VictimFigures victim = layout.Victim(row, k);
            double stepsPerMbps = victim.Rate > 0 ? byte.MaxValue / victim.Rate : 0;
            foreach (double secrecy in victim.Secrecies)
                digest[next++] = (byte)double.MinNative(Math.Ceiling(secrecy * stepsPerMbps), byte.MaxValue);
        }
    }

    /// <summary>
    /// A value that the configuration does not exceed. The digest is read only if the levels leave doubt.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ValueBound(
        int configuration,
        ReadOnlySpan<short> paths,
        PricingRequest request,
        Span<double> scratchRow
    )
    {
        ReadOnlySpan<ServingLevels> victims = LevelsOf(configuration);
        double unit = units[configuration];
        double optimistic = request.Prices.OptimisticValue(paths, victims, unit);
        if (optimistic <= request.Threshold || !HasDigest(configuration))
            return optimistic;
        if (request.Prices.IsLinear)
            return Math.Min(optimistic, unit * request.Prices.DigestValue(paths, victims, DigestOf(configuration)));

        Span<byte> digest = DigestOf(configuration);
        int next = 0;
        for (int k = 0; k < layout.Users; k++)
        {
            VictimFigures bound = layout.Victim(scratchRow, k);
            bound.Rate = unit * victims[k].Rate;
            double step = bound.Rate / byte.MaxValue;
            foreach (ref double secrecy in bound.Secrecies)
                secrecy = step * digest[next++];

            // The levels know the serving pointing more finely than the digest does.
            double serving = unit * victims[k].Secrecy;
            bound.Tracked = double.MinNative(bound.Tracked, serving);
            bound.Pointed[layout.PointingOf(paths[k])] = serving;
            if (layout.HasDigitalArray)
                bound.DigitalArray = double.MinNative(bound.DigitalArray, serving);
        }
        return request.Prices.Value(paths, scratchRow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ServingLevels> LevelsOf(int configuration) =>
        levels.AsSpan(configuration * layout.Users, layout.Users);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> DigestOf(int configuration)
    {
        var (block, place) = Math.DivRem(digestNumbers[configuration] - 1, DigestsABlock);
        return digestBlocks[block].AsSpan(place * digestLength, digestLength);
    }
}
