using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Boards;

/// <summary>Reads words of states in reading order, as hex, as bits, or with a cell for each state.</summary>
/// <remarks>
/// A line holds a whole word. With bits or cells it may hold one row of the board instead. The first line settles
/// which it is, for the whole file.
/// </remarks>
internal sealed class StateText
{
    private const int BitsAHexDigit = 4;

    private readonly WordText text;
    private readonly StateList states;
    private readonly BoardLayout layout;

    private StateText(WordText text, StateList states)
    {
        this.text = text;
        this.states = states;
        layout = states.Layout;
    }

    private int BitsAWord => layout.Count * layout.StateBits;

    private int BitsARow => layout.Columns * layout.StateBits;

    private int HexDigitsAWord => (BitsAWord + BitsAHexDigit - 1) / BitsAHexDigit;

    private string Size => $"{Phrase.Count(layout.Columns, "column")} and {Phrase.Count(layout.Rows, "row")}";

    private string SizeAndBits => $"{Size} with {Phrase.Count(layout.StateBits, "bit")} in each state (phase_bits)";

    /// <summary>Adds at least one word, and only whole words.</summary>
    public static void Read(WordText text, StateList states)
    {
        var reader = new StateText(text, states);
        WordLine first = text.Lines[0];
        if (!HasHexMark(first) && reader.HasCellForEachState(first))
            reader.ReadCells();
        else if (reader.IsHex())
            reader.ReadHex();
        else
            reader.ReadBits();
    }

    private static bool HasHexMark(WordLine line) => line.Cells.Any(cell => WithoutHexMark(cell).Length < cell.Length);

    /// <summary>0x, or the !0x with which OpenSourceRIS's boards are set.</summary>
    private static string WithoutHexMark(string cell)
    {
        int start = cell.StartsWith('!') ? 1 : 0;
        return cell.AsSpan(start).StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? cell[(start + 2)..] : cell;
    }

    private static string DigitsOf(WordLine line) => string.Concat(line.Cells.Select(WithoutHexMark));

    /// <summary>The other way to read several cells is as digits in groups, such as 00FF 00FF.</summary>
    private bool HasCellForEachState(WordLine line)
    {
        if (line.Cells is [var only])
            return layout.Columns == 1
                && only.Length != BitsAWord
                && (only.Length != HexDigitsAWord || only.Length == 1);
        int digits = DigitsOf(line).Length;
        bool isInGroups = line.IsSpaced && line.Cells.All(cell => cell.Length > 1 && cell.All(char.IsAsciiHexDigit));
        return !isInGroups || (digits != BitsAWord && digits != BitsARow && digits != HexDigitsAWord);
    }

    /// <summary>A length alone never makes it hex, since bits for a board of a quarter the size have it too.</summary>
    private bool IsHex()
    {
        if (HasHexMark(text.Lines[0]) || text.File.EndsWith(".hex", StringComparison.OrdinalIgnoreCase))
            return true;
        int length = DigitsOf(text.Lines[0]).Length;
        bool fitsOnlyBits = length != HexDigitsAWord && (length == BitsAWord || length == BitsARow);
        return !fitsOnlyBits && text.Lines.Any(line => DigitsOf(line).AsSpan().ContainsAnyExcept('0', '1'));
    }

    private void ReadCells()
    {
        bool hasWordALine = text.Lines[0].Cells.Length == layout.Count;
        foreach (WordLine line in text.Lines)
        {
            Func<string, InvalidInputException> faultHere = message => text.Fault(message, line);
            foreach (string cell in line.Cells)
            {
                double? value = cell is [>= '0' and <= '9' and var digit] ? digit - '0' : NumberText.Parse(cell);
                states.Add(value ?? throw faultHere($"expected a state, found {UserText.Quote(cell)}"), faultHere);
            }
            RequireLength(line, line.Cells.Length, hasWordALine ? layout.Count : layout.Columns, "state", Size);
        }
        if (!hasWordALine)
            RequireWholeWords();
    }

    private void ReadBits()
    {
        bool hasRowALine = DigitsOf(text.Lines[0]).Length == BitsARow;
        foreach (WordLine line in text.Lines)
        {
            string bits = DigitsOf(line);
            RequireDigits(line, bits, "01", "0 or 1");
            RequireLength(line, bits.Length, hasRowALine ? BitsARow : BitsAWord, "bit", SizeAndBits);
            AddStates(bits);
        }
        if (hasRowALine)
            RequireWholeWords();
    }

    private void ReadHex()
    {
        string[] bitsOfDigit = [.. Enumerable.Range(0, 16).Select(value => $"{value:b4}")];
        string BitsOf(char digit) => bitsOfDigit[digit <= '9' ? digit - '0' : char.ToUpperInvariant(digit) - 'A' + 10];
        foreach (WordLine line in text.Lines)
        {
            string digits = DigitsOf(line);
            RequireDigits(line, digits, "0123456789ABCDEFabcdef", "a hex digit");
            RequireLength(line, digits.Length, HexDigitsAWord, "hex digit", SizeAndBits);
            string bits = string.Concat(digits.Select(BitsOf));
            if (bits.AsSpan(BitsAWord).Contains('1'))
                throw text.Fault($"a word has {BitsAWord} bits, so the rest of its last digit must be 0", line);
            AddStates(bits.AsSpan(0, BitsAWord));
        }
    }

    /// <summary>Each state has its top bit first.</summary>
    private void AddStates(ReadOnlySpan<char> bits)
    {
        for (int first = 0; first < bits.Length; first += layout.StateBits)
        {
            int state = 0;
            foreach (char bit in bits.Slice(first, layout.StateBits))
                state = 2 * state + (bit - '0');
            states.Add(state);
        }
    }

    private void RequireDigits(WordLine line, string digits, string allowed, string expected)
    {
        int bad = digits.AsSpan().IndexOfAnyExcept(allowed);
        if (bad >= 0)
            throw text.Fault($"expected {expected} as digit {bad + 1}, found {UserText.Quote($"{digits[bad]}")}", line);
    }

    private void RequireLength(WordLine line, int found, int expected, string noun, string size)
    {
        if (found == expected)
            return;
        bool seemsTransposed = noun == "state" && found == layout.Rows && line == text.Lines[0];
        string hint = seemsTransposed
            ? "; perhaps the rows and columns are exchanged: elements is [columns, rows]"
            : "";
        string cause = $"expected {Phrase.Count(expected, noun)} in a line, found {NumberText.Count(found)}";
        throw text.Fault($"{cause}; the surface has {size}{hint}", line);
    }

    /// <summary>For a file with a row of the board in each line.</summary>
    private void RequireWholeWords()
    {
        // If gaps part the lines into equal blocks, then each block is meant as a word, whatever the total.
        List<int> blocks = [];
        foreach (var (index, line) in text.Lines.Index())
        {
            if (index == 0 || line.Number > text.Lines[index - 1].Number + 1)
                blocks.Add(0);
            blocks[^1]++;
        }
        int rows = blocks[0] > 1 && blocks.TrueForAll(size => size == blocks[0]) ? blocks[0] : text.Lines.Count;
        if (rows % layout.Rows != 0)
        {
            string cause =
                $"expected {Phrase.Count(layout.Rows, "line")} for each word, found {NumberText.Count(rows)}";
            throw text.Fault($"{cause}; the surface has {Size}");
        }
    }
}
