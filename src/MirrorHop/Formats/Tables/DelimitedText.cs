using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace MirrorHop.Formats.Tables;

/// <summary>One row of a table: its line, and its trimmed cells up to the last that is not empty.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>Finds a table's separator and splits it into rows. Blank rows are left out.</summary>
internal sealed partial class DelimitedText
{
    private const int LongestLine = 1 << 20,
        SampleChars = 1 << 18;

    private readonly string text,
        file;

    public DelimitedText(string text, string file)
    {
        for (int start = 0, end; start < text.Length; start = end + 1)
            if ((end = text.IndexOf('\n', start) is var at and >= 0 ? at : text.Length) - start > LongestLine)
                throw new InvalidInputException(
                    "the line is longer than 1 MB, which no table's is",
                    file: file,
                    line: TextFile.LineAt(text, start)
                );

        Match declared = Declaration().Match(text);
        text = declared.Success ? text[declared.Length..] : text;
        Separator = declared.Success ? declared.Groups[1].Value[0] : Guess(text);
        (this.text, this.file) = (Separator == ' ' ? SpacesToTabs(text) : text, file);
    }

    /// <summary>A space stands for any run of white space.</summary>
    public char Separator { get; }

    public IEnumerable<TableRow> Rows()
    {
        using SepReader reader = Sep.New(Separator == ' ' ? '\t' : Separator)
            .Reader(o => o with { HasHeader = false, DisableColCountCheck = true })
            .FromText(text);
        for (int line = 1; Next(reader, ref line) is { } row; )
            if (row.Cells.Length > 0 && !row.Cells[0].StartsWith("```", StringComparison.Ordinal))
                yield return row;
    }

    private TableRow? Next(SepReader reader, ref int line)
    {
        const string Unclosed = "a quotation mark opens here and is not closed";
        try
        {
            if (!reader.MoveNext())
                return null;
        }
        catch (NotSupportedException)
        {
            throw new InvalidInputException(Unclosed, file: file, line: line);
        }

        SepReader.Row row = reader.Current;
        string[] cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++)
        {
            ReadOnlySpan<char> cell = row[i].Span.Trim();
            if (cell is ['"', .. var inner, '"'])
                cells[i] = inner.Trim().ToString().Replace("\"\"", "\"");
            else if (cell.Count('"') % 2 == 1 || cell.Contains('\n'))
                throw new InvalidInputException(Unclosed, file: file, line: line);
            else
                cells[i] = cell.ToString();
        }
        var result = new TableRow(line, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]);
        line += 1 + row.Span.Count('\n');
        return result;
    }

    /// <summary>A tab or semicolon on most lines decides. Otherwise it is commas, unless only spaces give clean numbers.</summary>
    private static char Guess(string text)
    {
        string[] lines =
        [
            .. Quoted()
                .Replace(text[..Math.Min(text.Length, SampleChars)], "q")
                .Split('\n')
                .Select(line => line.Trim())
                .Where(line => line.Any(char.IsDigit))
                .Take(200),
        ];
        string[] last = lines[^((lines.Length + 1) / 2)..];
        foreach (char separator in ";\t")
            if (
                2 * last.Count(line => line.Contains(separator)) > last.Length
                && !last.All(line =>
                    line.Contains("," + separator) || (separator == '\t' && line.Split('\t').Any(RunsTogether))
                )
            )
                return separator;
        if (last.Length == 0 || last.All(line => !line.Any(char.IsWhiteSpace)))
            return ',';
        bool spaces =
            last.All(line => !line.Contains(','))
            || (
                last.Any(line => line.Split(',').Any(RunsTogether))
                && !last.Any(line => line.Split(' ').Any(cell => cell.Contains(',') && !CellNumbers.LooksNumeric(cell)))
            );
        return spaces ? ' ' : ',';

        static bool RunsTogether(string cell) =>
            cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } parts
            && parts[^2..].All(CellNumbers.LooksNumeric);
    }

    /// <summary>Quoted text, and a unit in brackets after a heading, stay in one cell. So does a # before the first heading.</summary>
    private static string SpacesToTabs(string text)
    {
        var result = new StringBuilder(text.Length);
        foreach (ReadOnlySpan<char> whole in text.AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = whole.Trim();
            bool quoted = false,
                bracketed = false;
            for (int i = 0; i < line.Length; i++)
            {
                char c = line[i];
                (quoted, bracketed) = (quoted ^ c == '"', c is '(' or '[' || (bracketed && c is not (')' or ']')));
                if (c is not (' ' or '\t') || quoted || bracketed)
                    result.Append(c == '\t' ? ' ' : c);
                else if (line[i + 1] is not (' ' or '\t'))
                    result.Append(line[i + 1] is '(' or '[' || line[..i].Trim() is "#" ? ' ' : '\t');
            }
            result.Append('\n');
        }
        return result.ToString();
    }

    [GeneratedRegex(@"\A""?sep=([,;|\t])""?(?=\n)", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
