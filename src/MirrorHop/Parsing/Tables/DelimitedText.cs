using System.Text.RegularExpressions;
using MirrorHop.Files;
using nietras.SeparatedValues;

namespace MirrorHop.Parsing.Tables;

/// <summary>Splits a table into rows and cells. Blank rows and code fences are left out.</summary>
internal sealed partial class DelimitedText : RowSource
{
    public const int LongestLine = 1 << 20;
    public const string EndlessLine = "the line is longer than 1 MB, which no table's is";

    /// <summary>A run of blank rows that fills a block of this many characters is passed over in one step.</summary>
    private const int BlankBlock = 1 << 12;

    private readonly string text;
    private readonly int firstLine = 1;

    public DelimitedText(string text, string file, bool hasFreeLabels = false)
        : base(file)
    {
        RefuseEndlessLines(text, file);
        Match declaration = SeparatorDeclaration().Match(text);
        if (declaration.Success)
        {
            // The declaration's line end stays, so that the other lines keep their numbers.
            text = text[declaration.Length..];
            Separator = declaration.Groups[1].Value[0];
        }
        else
        {
            Separator = hasFreeLabels ? SeparatorGuess.AmongFreeLabels(text) : SeparatorGuess.For(text);
        }
        this.text = IsSpaced ? SpacedText.ToTabs(text) : text;
    }

    /// <summary>A later block of the file that another began.</summary>
    public DelimitedText(TextBlock block, DelimitedText start)
        : base(start.File)
    {
        Separator = start.Separator;
        firstLine = block.FirstLine;
        text = IsSpaced ? SpacedText.ToTabs(block.Text) : block.Text;
    }

    public override char? Separator { get; }

    public override double MostRows => text.AsSpan().Count('\n') + 1.0;

    public override double Bytes => (double)sizeof(char) * text.Length;

    private char Mark => IsSpaced ? '\t' : Separator!.Value;

    public override IEnumerable<TableRow> Rows()
    {
        int line = firstLine;
        int counted = 0;
        foreach (Range stretch in FilledStretches())
        {
            line += text.AsSpan(counted..stretch.Start).Count('\n');
            counted = stretch.Start.Value;
            foreach (TableRow row in RowsIn(text[stretch], line))
                yield return row;
        }
    }

    /// <summary>
    /// For a reader that takes numbers straight from the text, and goes back to <see cref="Rows"/> in any doubt.
    /// </summary>
    public SepReader OpenNumbers() =>
        Sep.New(Mark)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,

                    Unescape = text.Contains('"'),
                    Trim = text.Contains(' ') ? SepTrim.All : SepTrim.None,
                }
            )
            .FromText(text);

    /// <summary>The text between long runs of blank rows, of which a spreadsheet may write millions.</summary>
    private IEnumerable<Range> FilledStretches()
    {
        char[] blanks = ['\n', ' ', '\t', Mark];
        int start = 0;
        for (int block = 0; block + BlankBlock <= text.Length; block += BlankBlock)
        {
            ReadOnlySpan<char> characters = text.AsSpan(block, BlankBlock);
            if (characters.ContainsAnyExcept(blanks) || !characters.Contains('\n'))
                continue;
            int end = block + characters.IndexOf('\n');
            int next = block + characters.LastIndexOf('\n') + 1;
            yield return start..end;
            start = next;
        }
        yield return start..text.Length;
    }

    private IEnumerable<TableRow> RowsIn(string stretch, int line)
    {
        using SepReader reader = Sep.New(Mark)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(stretch);
        while (MoveNext(reader, line))
        {
            string[] cells = CellsOf(reader.Current, line);
            if (cells.Length > 0 && !cells[0].StartsWith("```", StringComparison.Ordinal))
                yield return new TableRow(line, cells);

            // A quoted cell may span lines.
            line += 1 + reader.Current.Span.Count('\n');
        }
    }

    private static void RefuseEndlessLines(string text, string file)
    {
        int start = 0;
        while (text.Length - start > LongestLine)
        {
            int lastLineEnd = text.AsSpan(start, LongestLine + 1).LastIndexOf('\n');
            if (lastLineEnd < 0)
                throw new InvalidInputException(EndlessLine, file: file, line: TextFile.LineAt(text, start));
            start += lastLineEnd + 1;
        }
    }

    private bool MoveNext(SepReader reader, int line)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // The row outgrew the reader's buffer. No line is that long, so a quotation has swallowed many.
            throw UnclosedQuote(line);
        }
    }

    private string[] CellsOf(SepReader.Row row, int line)
    {
        string[] cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Unquote(row[i].Span.Trim(), line);
        int lastFilled = Array.FindLastIndex(cells, cell => cell.Length > 0);
        return cells[..(lastFilled + 1)];
    }

    private string Unquote(ReadOnlySpan<char> cell, int line)
    {
        if (cell is ['"', .., '"'])
            return cell[1..^1].Trim().ToString().Replace("\"\"", "\"");
        if (int.IsOddInteger(cell.Count('"')) || cell.Contains('\n'))
            throw UnclosedQuote(line);
        return cell.ToString();
    }

    private InvalidInputException UnclosedQuote(int line) =>
        new("a quotation mark opens here and is not closed", file: File, line: line);

    /// <summary>Excel's first line, such as sep=;</summary>
    [GeneratedRegex(@"\A""?sep=([,;|\t])""?(?=\n)", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorDeclaration();
}
