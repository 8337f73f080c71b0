using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>
/// Finds the word of a codebook that scatters best: the one whose strongest beam from the feed, in any direction in
/// front of the surface and far from it, is the weakest.
/// </summary>
/// <remarks>
/// A far receiver's phase is linear along the rows and along the columns. So F on a grid of direction cosines is a
/// two-dimensional Fourier transform, which is taken along each row first, and then across the rows.
/// </remarks>
internal sealed class ScatteringWord
{
    private const int SamplesInBeam = 4;

    /// <summary>Peaks within this share of each other are equal, and the first word is taken.</summary>
    private const double Tie = 1e-5;

    private readonly ElementGrid elements;
    private readonly CodebookWords words;
    private readonly Complex[] arriving;

    /// <summary>The values of u·t that are tried.</summary>
    private readonly double[] axes;

    /// <summary>The values of u·v that are tried.</summary>
    private readonly double[] ups;

    private readonly Spectrum[] ofColumns; // [column][axis]: exp(j·e) of its place along the row
    private readonly Complex[][] ofRows; // [up][row]: the same for its height
    private readonly Spectrum[] rowSums; // [row][axis]
    private readonly Spectrum beams; // [axis]

    private ScatteringWord(Panel panel, CodebookWords words)
    {
        this.words = words;
        elements = panel.Elements;
        arriving = panel.WaveTo(new(Distance: 1, Normal: 1, Axis: 0, Up: 0), Wavefront.Plane);
        axes = Cosines(elements.Columns, elements.SpacingAcross);
        ups = Cosines(elements.Rows, elements.SpacingUp);
        ofColumns = [.. Enumerable.Range(0, elements.Columns).Select(OfColumn)];
        ofRows = Array.ConvertAll(ups, OfRows);
        rowSums = [.. Enumerable.Range(0, elements.Rows).Select(_ => new Spectrum(axes.Length))];
        beams = new(axes.Length);
    }

    public static CodebookWord Find(Panel panel, CodebookWords words, CancellationToken cancellation)
    {
        var search = new ScatteringWord(panel, words);
        int best = 0;
        double toBeat = double.PositiveInfinity;
        for (int word = 0; word < words.Count; word++)
        {
            double peak = search.PeakOf(word, toBeat, cancellation);
            if (peak >= toBeat)
                continue;
            best = word;
            toBeat = peak * (1 - Tie);
        }
        return new(words, best);
    }

    /// <summary>|F| repeats every 1/p in a direction cosine, so a wide pitch needs only the middle period.</summary>
    private static double[] Cosines(int count, double spacing)
    {
        double widest = Math.Min(1, 0.5 / spacing);
        int aSide = (int)Math.Ceiling(SamplesInBeam * count * spacing * widest);
        return [.. Enumerable.Range(-aSide, 2 * aSide + 1).Select(i => widest * i / aSide)];
    }

    private Spectrum OfColumn(int column)
    {
        var phasors = new Spectrum(axes.Length);
        foreach (var (i, axis) in axes.Index())
            phasors[i] = Trigonometry.Phasor(-elements.SpacingAcross * elements.ColumnOffset(column) * axis);
        return phasors;
    }

    private Complex[] OfRows(double up)
    {
        Complex OfRow(int row) => Trigonometry.Phasor(-elements.SpacingUp * elements.RowOffset(row) * up);
        return [.. Enumerable.Range(0, elements.Rows).Select(OfRow)];
    }

    /// <summary>The highest |C·R·F|². It stops looking once it has reached a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PeakOf(int word, double limit, CancellationToken cancellation)
    {
        for (int row = 0, element = 0; row < elements.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            rowSums[row].Clear();
            for (int column = 0; column < elements.Columns; column++, element++)
            {
                int place = word * elements.Count + element;
                Complex leaving = arriving[element] * new Complex(words.Cosines[place], words.Sines[place]);
                rowSums[row].AddScaled(leaving, ofColumns[column]);
            }
        }

        double peak = 0;
        for (int j = 0; j < ups.Length && peak < limit; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            beams.Clear();
            for (int row = 0; row < elements.Rows; row++)
                beams.AddScaled(ofRows[j][row], rowSums[row]);
            for (int i = 0; i < axes.Length; i++)
            {
                bool isDirection = axes[i] * axes[i] + ups[j] * ups[j] <= 1;
                if (isDirection)
                    peak = Math.Max(peak, ComplexMatrix.SquaredMagnitude(beams[i]));
            }
        }
        return peak;
    }

    /// <summary>One complex number for each u·t, in whole vectors.</summary>
    private sealed class Spectrum(int length)
    {
        private readonly Vector<double>[] re = new Vector<double>[length / Vector<double>.Count + 1];
        private readonly Vector<double>[] im = new Vector<double>[length / Vector<double>.Count + 1];

        public Complex this[int index]
        {
            get => new(Numbers(re)[index], Numbers(im)[index]);
            set
            {
                Numbers(re)[index] = value.Real;
                Numbers(im)[index] = value.Imaginary;
            }
        }

        public void Clear()
        {
            Array.Clear(re);
            Array.Clear(im);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddScaled(Complex scale, Spectrum other)
        {
            for (int i = 0; i < re.Length; i++)
            {
                re[i] += scale.Real * other.re[i] - scale.Imaginary * other.im[i];
                im[i] += scale.Real * other.im[i] + scale.Imaginary * other.re[i];
            }
        }

        private static Span<double> Numbers(Vector<double>[] vectors) =>
            MemoryMarshal.Cast<Vector<double>, double>(vectors.AsSpan());
    }
}
