using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MirrorHop.Parsing.Arrays;

/// <summary>An array of complex numbers that is still in its file. A real array has no imaginary parts.</summary>
/// <param name="Real">The real parts, or both parts in turn if they are interleaved.</param>
internal sealed record ComplexArray(StoredArray Real)
{
    private const int ValuesAPiece = 1 << 14;

    /// <summary>As NumPy stores them.</summary>
    public bool IsInterleaved { get; init; }

    /// <summary>As MATLAB stores them.</summary>
    public StoredArray? Imaginary { get; init; }

    public bool IsReal => !IsInterleaved && Imaginary is null;

    public ArrayShape Shape => Real.Shape;

    /// <summary>All of it, with the last index running fastest.</summary>
    /// <param name="onProgress">Told the share that has been read. It may throw to stop the reading.</param>
    public Complex[] Read(Action<double> onProgress)
    {
        var values = new Complex[Shape.Count];
        double share = Imaginary is null ? 1 : 0.5;
        ReadParts(Real, values, firstPart: 0, done => onProgress(share * done));
        if (Imaginary is not null)
            ReadParts(Imaginary, values, firstPart: 1, done => onProgress(share * (1 + done)));
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadParts(StoredArray stored, Complex[] values, int firstPart, Action<double> onProgress)
    {
        int parts = IsInterleaved ? 2 : 1;
        int[] sizes = [.. Shape.Sizes];
        Span<double> all = MemoryMarshal.Cast<Complex, double>(values.AsSpan());
        double[] piece = new double[parts * Math.Min(ValuesAPiece, values.Length)];
        using ByteSource source = stored.Open();
        for (int first = 0; first < values.Length; first += ValuesAPiece)
        {
            onProgress((double)first / values.Length);
            int count = Math.Min(ValuesAPiece, values.Length - first);
            stored.Type.Read(source, piece.AsSpan(0, parts * count));
            for (int i = 0; i < count; i++)
            {
                int place = stored.IsFortranOrder ? ArrayShape.PlaceInCOrder(first + i, sizes) : first + i;
                for (int part = 0; part < parts; part++)
                    all[2 * place + firstPart + part] = piece[parts * i + part];
            }
        }
        source.Finish();
    }
}
