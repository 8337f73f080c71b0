using System.Globalization;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// Reads a text file of any length whose lines are numbers. Blank lines and # lines are passed over.
/// </summary>
internal sealed class NumberLines : IDisposable
{
    private const int LeastBuffer = 1 << 14;
    private const int CharactersANumber = 32;
    private const int MostLinesPassedOver = 1000;

    private readonly RegularFile file;
    private readonly StreamReader text;
    private readonly char[] buffer;
    private readonly double[] numbers;

    /// <summary>The part of the buffer that has not been read.</summary>
    private Memory<char> unread;

    private Memory<char> current;
    private bool afterCarriageReturn;
    private bool endsInMidLine;

    public NumberLines(string path, int mostNumbers = 16)
    {
        numbers = new double[mostNumbers];
        buffer = new char[Math.Max(LeastBuffer, CharactersANumber * mostNumbers)];
        Path = path;
        file = RegularFile.Open(path);
        text = new(file, bufferSize: LeastBuffer);
    }

    public string Path { get; }

    /// <summary>For a format that pads its lists with NaN.</summary>
    public bool AllowsNaN { get; init; }

    /// <summary>From 1.</summary>
    public int Line { get; private set; }

    public double ShareRead { get; private set; }

    public InvalidInputException Refusal(string cause) => new(cause, file: Path, line: Line > 0 ? Line : null);

    public InvalidInputException Unexpected(string expected)
    {
        string hint = endsInMidLine ? "; the file ends in this line, so it may be truncated" : "";
        return Refusal($"expected {expected}, found {UserText.Quote(current.ToString())}{hint}");
    }

    /// <summary>False at the end of the file.</summary>
    public bool MoveNext()
    {
        for (int passed = 0; passed < MostLinesPassedOver; passed++)
        {
            if (!ReadLine())
                return false;
            if (current.Span is not ([] or ['#', ..]))
                return true;
        }
        throw Refusal($"found {NumberText.Count(MostLinesPassedOver)} lines in a row with no numbers");
    }

    /// <summary>Moves to a line that must be there.</summary>
    public void Require(string expected)
    {
        if (!MoveNext())
            throw Refusal($"the file ends before {expected}, so it is truncated");
    }

    /// <summary>The next line's numbers, of which there must be so many.</summary>
    public ReadOnlySpan<double> Next(int count, string expected)
    {
        Require(expected);
        ReadOnlySpan<double> found = Numbers();
        return found.Length == count ? found : throw Unexpected(expected);
    }

    /// <summary>This line's numbers, between commas or else spaces. Empty if it holds anything else.</summary>
    public ReadOnlySpan<double> Numbers()
    {
        ReadOnlySpan<char> line = current.Span;
        bool hasCommas = line.Contains(',');
        int count = 0;
        foreach (Range range in line.SplitAny(hasCommas ? "," : " \t"))
        {
            if (line[range].IsEmpty && !hasCommas)
                continue;
            bool parsed = double.TryParse(
                line[range],
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            );
            bool isAllowed = double.IsFinite(value) || (AllowsNaN && double.IsNaN(value));
            if (!parsed || !isAllowed || count == numbers.Length)
                return [];
            numbers[count++] = value;
        }
        return numbers.AsSpan(0, count);
    }

    public void Dispose()
    {
        text.Dispose();
        file.Dispose();
    }

    private bool ReadLine()
    {
        if (afterCarriageReturn && (!unread.IsEmpty || Refill()) && unread.Span[0] == '\n')
            unread = unread[1..];
        int end = unread.Span.IndexOfAny('\r', '\n');
        while (end < 0 && Refill())
            end = unread.Span.IndexOfAny('\r', '\n');
        if (unread.IsEmpty)
            return false;

        Line++;
        current = (end < 0 ? unread : unread[..end]).Trim();
        afterCarriageReturn = end >= 0 && unread.Span[end] == '\r';
        endsInMidLine = end < 0;
        unread = end < 0 ? default : unread[(end + 1)..];
        if (current.Span.Contains('\0'))
            throw Refusal("found a NUL character, so this is not a plain text file");
        if (endsInMidLine && !text.EndOfStream)
            throw Refusal($"the line is longer than the limit of {NumberText.Count(buffer.Length)} characters");
        return true;
    }

    /// <summary>False at the end of the file, or if one line fills the buffer.</summary>
    private bool Refill()
    {
        unread.CopyTo(buffer);
        int added = text.Read(buffer.AsSpan(unread.Length));
        unread = buffer.AsMemory(0, unread.Length + added);
        ShareRead = file.ShareRead;
        return added > 0;
    }
}
