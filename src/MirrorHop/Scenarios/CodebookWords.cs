using MirrorHop.Numerics;

namespace MirrorHop.Scenarios;

/// <summary>A codebook as one size of surface reads it. Words count from 0 here.</summary>
internal sealed class CodebookWords
{
    /// <summary>A phase within this many turns of a state's is that state. It allows for single precision.</summary>
    private const double StateTolerance = 1e-6;

    private readonly double[] turns;
    private readonly int elements;

    /// <param name="turns">[word, row, column]: the phases in turns, with row 0 the lowest.</param>
    /// <param name="elements">The number in a word.</param>
    /// <param name="bits">Those of the surface's states, if it has any.</param>
    public CodebookWords(double[] turns, int elements, int? bits)
    {
        this.turns = turns;
        this.elements = elements;
        StateBits = bits is { } count && AreStates(turns, levels: 1 << count) ? bits : null;
        Cosines = new float[turns.Length];
        Sines = new float[turns.Length];
        for (int i = 0; i < turns.Length; i++)
        {
            var phasor = Trigonometry.Phasor(turns[i]);
            Cosines[i] = (float)phasor.Real;
            Sines[i] = (float)phasor.Imaginary;
        }
    }

    public int Count => turns.Length / elements;

    /// <summary>Null unless every phase is one of the surface's states.</summary>
    public int? StateBits { get; }

    /// <summary>[word, element]: cos θ. Single precision is enough to rule most words out.</summary>
    public float[] Cosines { get; }

    /// <summary>[word, element]: sin θ.</summary>
    public float[] Sines { get; }

    /// <summary>[element]: θ in turns.</summary>
    public ReadOnlySpan<double> TurnsOf(int word) => turns.AsSpan(word * elements, elements);

    private static bool AreStates(double[] turns, int levels) =>
        Array.TrueForAll(turns, phase => Math.Abs(phase - Math.Round(phase * levels) / levels) <= StateTolerance);
}
