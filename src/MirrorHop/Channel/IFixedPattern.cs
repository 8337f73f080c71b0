using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>Element phases that are given, and not worked out from an aim.</summary>
internal interface IFixedPattern
{
    /// <summary>Writes θ in turns for a run of elements, counted along each row and then upwards.</summary>
    void WriteTurns(int firstElement, Span<double> turns);
}

/// <param name="Words">A codebook.</param>
/// <param name="Index">One of its words, from 0.</param>
internal sealed record CodebookWord(CodebookWords Words, int Index) : IFixedPattern
{
    public void WriteTurns(int firstElement, Span<double> turns) =>
        Words.TurnsOf(Index).Slice(firstElement, turns.Length).CopyTo(turns);
}
