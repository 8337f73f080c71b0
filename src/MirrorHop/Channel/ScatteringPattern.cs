using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>The idle pattern of a surface without a codebook. It forms no beam, wherever the wave comes from.</summary>
/// <remarks>
/// Element (i, j) multiplies the wave by a[i]·b[j], where a and b are stretches of the Rudin–Shapiro sequence of ±1,
/// whose spectrum is nearly flat. Every surface has the phases 0 and π, however few its bits. For plane waves F is the
/// product of the two spectra, so it takes C + R terms, and not C·R.
/// </remarks>
internal sealed class ScatteringPattern(ElementGrid elements) : IFixedPattern
{
    /// <summary>The spectrum is judged at this many frequencies for each term, from 0 to half a turn.</summary>
    private const int FrequenciesATerm = 4;

    /// <summary>The number of stretches that are tried, for each term.</summary>
    private const int StartsATerm = 4;

    /// <summary>A later stretch must be flatter by this share, so that rounding never chooses between equals.</summary>
    private const double Tie = 1e-6;

    private static readonly ConcurrentDictionary<int, double[]> StretchesByLength = new();

    private readonly double[] across = StretchesByLength.GetOrAdd(elements.Columns, FlattestStretch);
    private readonly double[] up = StretchesByLength.GetOrAdd(elements.Rows, FlattestStretch);

    public void WriteTurns(int firstElement, Span<double> turns)
    {
        for (int i = 0; i < turns.Length; i++)
        {
            var (row, column) = Math.DivRem(firstElement + i, elements.Columns);
            turns[i] = across[column] == up[row] ? 0 : 0.5;
        }
    }

    /// <summary>Writes F for plane waves, whose two rays' direction cosines have these sums, one pair a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void FindBeam<T>(T axisSum, T upSum, WideComplex<T>* beam)
        where T : unmanaged, ILanes<T>
    {
        WideComplex<T> ofColumn;
        FindSpectrum(across, T.Broadcast(-elements.SpacingAcross) * axisSum, beam);
        FindSpectrum(up, T.Broadcast(-elements.SpacingUp) * upSum, &ofColumn);
        WideRows<T>.Multiply(beam, beam, &ofColumn, 1);
    }

    /// <summary>The mean of signs[m]·exp(j2π·turns·(m − (M−1)/2)), by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void FindSpectrum<T>(double[] signs, T turns, WideComplex<T>* spectrum)
        where T : unmanaged, ILanes<T>
    {
        WideComplex<T> step;
        Trigonometry.Phasors(&turns, 1, &step);
        T re = default;
        T im = default;
        for (int m = signs.Length - 1; m >= 0; m--)
        {
            T nextRe = T.AddProduct(T.Broadcast(signs[m]), re, step.Re) - im * step.Im;
            im = T.AddProduct(re * step.Im, im, step.Re);
            re = nextRe;
        }

        T centring = turns * T.Broadcast(-(signs.Length - 1) / 2.0);
        T share = T.Broadcast(1.0 / signs.Length);
        var mean = new WideComplex<T> { Re = re * share, Im = im * share };
        Trigonometry.Phasors(&centring, 1, spectrum);
        WideRows<T>.Multiply(spectrum, spectrum, &mean, 1);
    }

    /// <summary>−1 if the index has an odd number of pairs of neighbouring ones in binary.</summary>
    private static double RudinShapiro(int index) =>
        int.IsEvenInteger(BitOperations.PopCount((uint)(index & (index >> 1)))) ? 1 : -1;

    /// <summary>
    /// The sequence's first terms are flattest if their number is a power of two. For other lengths a later stretch is
    /// often better, so a window slides along it, losing one term and gaining one at each step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] FlattestStretch(int length)
    {
        int frequencies = FrequenciesATerm * length;
        double[] peaks = new double[StartsATerm * length];
        for (int frequency = 0; frequency <= frequencies; frequency++)
        {
            double turns = 0.5 * frequency / frequencies;
            Complex step = Trigonometry.Phasor(turns);
            Complex ofLeaving = Trigonometry.Phasor(turns * length);
            Complex window = 0;
            for (int start = 1 - length; start < peaks.Length; start++)
            {
                window = window * step + RudinShapiro(start + length - 1);
                if (start > 0)
                    window -= ofLeaving * RudinShapiro(start - 1);
                if (start >= 0)
                    peaks[start] = Math.Max(peaks[start], ComplexMatrix.SquaredMagnitude(window));
            }
        }
        double lowest = peaks.Min();
        int first = Array.FindIndex(peaks, peak => peak <= lowest * (1 + Tie));
        return [.. Enumerable.Range(first, length).Select(RudinShapiro)];
    }
}
