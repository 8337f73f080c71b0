namespace MirrorHop.Scenarios;

/// <summary>A surface's elements as its controller takes them. Only this type knows which of them is first.</summary>
/// <remarks>
/// A board is read like a page, by someone who faces it. That person looks along −n with v upwards, so their right is
/// (−n) × v = t. Columns count along t, and so already run from left to right. Rows count along v, from the bottom, so
/// the first line of the board is the last row.
/// </remarks>
/// <param name="Columns">The elements in a line.</param>
/// <param name="Rows">The number of lines.</param>
/// <param name="PhaseBits">As the scenario gives them.</param>
internal readonly record struct BoardLayout(int Columns, int Rows, int? PhaseBits)
{
    public int Count => Columns * Rows;

    /// <summary>The bits of each state in a codebook of states.</summary>
    public int StateBits => PhaseBits ?? 1;

    public static BoardLayout Of(Surface surface) => new(surface.ElementsPerSide, surface.Rows, surface.PhaseBits);

    /// <summary>The row, from 0 at the bottom, that is this line, from 0 at the top.</summary>
    public int RowOfLine(int line) => Rows - 1 - line;

    /// <summary>The element, counted along each row and then upwards, at this place in reading order.</summary>
    public int ElementAt(int place) => RowOfLine(place / Columns) * Columns + place % Columns;
}
