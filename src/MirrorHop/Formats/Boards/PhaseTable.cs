using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Boards;

/// <summary>Reads a codebook's words from tables of row, column and phase_rad, as <c>phases</c> writes them.</summary>
internal static class PhaseTable
{
    private static readonly string[] Headings = PhaseFolder.Heading.Split(',');

    public static bool IsIn(WordText text) => IsHeading(text.Lines[0]);

    /// <summary>[word, row, column], in turns. Each word starts with its own line of headings.</summary>
    public static double[] TurnsIn(WordText text, BoardLayout layout)
    {
        if (!IsIn(text))
            throw text.Fault($"expected the headings {PhaseFolder.Heading}, as in the first file", text.Lines[0]);
        int[] starts = [.. Enumerable.Range(0, text.Lines.Count).Where(i => IsHeading(text.Lines[i]))];
        int[] ends = [.. starts.Skip(1), text.Lines.Count];
        return [.. starts.Zip(ends).SelectMany(word => WordIn(text, text.Lines[word.First..word.Second], layout))];
    }

    private static bool IsHeading(WordLine line) => !PlacesOfHeadings(line).Contains(-1);

    private static int[] PlacesOfHeadings(WordLine line) =>
        Array.ConvertAll(Headings, heading =>
            Array.FindIndex(line.Cells, cell => cell.Equals(heading, StringComparison.OrdinalIgnoreCase))
        );

    private static double[] WordIn(WordText text, List<WordLine> lines, BoardLayout layout)
    {
        int[] places = PlacesOfHeadings(lines[0]);
        double[] turns = new double[layout.Count];
        Array.Fill(turns, double.NaN);
        foreach (WordLine line in lines.Skip(1))
        {
            bool isComplete = line.Cells.Length == lines[0].Cells.Length;
            double?[] numbers = isComplete
                ? Array.ConvertAll(places, place => NumberText.Parse(line.Cells[place]))
                : [];
            if (numbers is not [{ } row, { } column, { } phase])
            {
                string found = UserText.Quote(string.Join(", ", line.Cells));
                throw text.Fault($"expected a finite number under each heading, found {found}", line);
            }
            if (!IsIndex(row, layout.Rows) || !IsIndex(column, layout.Columns))
            {
                string expected = $"a row from 0 to {layout.Rows - 1} and a column from 0 to {layout.Columns - 1}";
                string found = $"row {NumberText.Exact(row)} and column {NumberText.Exact(column)}";
                throw text.Fault($"expected {expected}, as the surface has, found {found}", line);
            }
            int element = (int)row * layout.Columns + (int)column;
            if (!double.IsNaN(turns[element]))
                throw text.Fault("this word has given this row and column before", line);
            turns[element] = phase % Math.Tau / Math.Tau;
        }
        if (lines.Count - 1 == layout.Count)
            return turns;
        string elements = Phrase.Count(layout.Count, "element");
        throw text.Fault($"expected the surface's {elements} in this word, found {lines.Count - 1}", lines[0]);
    }

    private static bool IsIndex(double value, int count) => double.IsInteger(value) && value >= 0 && value < count;
}
