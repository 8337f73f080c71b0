using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Boards;

/// <summary>One way to write a pattern as a board takes it. <see cref="StateText"/> reads each of them.</summary>
/// <param name="Ending">That of the file's name.</param>
/// <param name="Write">Writes the states [line][column] in reading order, given the bits of each.</param>
internal sealed record BoardFormat(string Ending, Action<TextWriter, IEnumerable<int[]>, int> Write)
{
    private const int BitsAHexDigit = 4;

    public static IReadOnlyList<BoardFormat> All { get; } =
    [new(".csv", (text, lines, _) => WriteCsv(text, lines)), new(".bits", WriteBits), new(".hex", WriteHex)];

    private static void WriteCsv(TextWriter text, IEnumerable<int[]> lines)
    {
        foreach (int[] line in lines)
        {
            for (int column = 0; column < line.Length; column++)
                text.WriteCell(line[column], first: column == 0);
            text.WriteLine();
        }
    }

    private static void WriteBits(TextWriter text, IEnumerable<int[]> lines, int bits)
    {
        WriteDigits(text, lines, bits, bitsADigit: 1);
        text.WriteLine();
    }

    private static void WriteHex(TextWriter text, IEnumerable<int[]> lines, int bits)
    {
        text.Write("0x");
        WriteDigits(text, lines, bits, BitsAHexDigit);
        text.WriteLine();
    }

    /// <summary>Each state has its top bit first. Zeros fill the last digit.</summary>
    private static void WriteDigits(TextWriter text, IEnumerable<int[]> lines, int bits, int bitsADigit)
    {
        const string Digits = "0123456789ABCDEF";
        int waiting = 0;
        int bitsWaiting = 0;
        foreach (int[] line in lines)
        {
            foreach (int state in line)
            {
                waiting = (waiting << bits) | state;
                bitsWaiting += bits;
                while (bitsWaiting >= bitsADigit)
                {
                    bitsWaiting -= bitsADigit;
                    text.Write(Digits[waiting >> bitsWaiting]);
                    waiting &= (1 << bitsWaiting) - 1;
                }
            }
        }
        if (bitsWaiting > 0)
            text.Write(Digits[waiting << (bitsADigit - bitsWaiting)]);
    }
}
