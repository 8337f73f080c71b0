using System.Globalization;

namespace MirrorHop.Formats.Tables;

/// <summary>Writes comma-separated rows: numbers that read back exactly, and text that a spreadsheet will not run.</summary>
internal static class Csv
{
    /// <summary>A cell is text, a number, or null for an empty one.</summary>
    public static void WriteRow(this TextWriter writer, params IEnumerable<object?> cells)
    {
        writer.Write(
            string.Join(
                ',',
                cells.Select(cell =>
                    cell is string text ? Text(text) : Convert.ToString(cell, CultureInfo.InvariantCulture)
                )
            )
        );
        writer.Write('\n');
    }

    /// <summary>A comma and a number, without allocating.</summary>
    public static void WriteCell(this TextWriter writer, double value, bool first = false)
    {
        Span<char> text = stackalloc char[32];
        text[0] = ',';
        value.TryFormat(text[1..], out int length, default, CultureInfo.InvariantCulture);
        writer.Write(text[(first ? 1 : 0)..(1 + length)]);
    }

    /// <summary>Text that starts like a formula gets an apostrophe, which is how spreadsheets mark text.</summary>
    public static string Text(string text)
    {
        if (
            text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            || text is ['\t' or '\r', ..]
        )
            text = "'" + text;
        return text.Any(c => c is ',' or ';' or '"' or '\n' or '\r' or '\t')
            ? $"\"{text.Replace("\"", "\"\"")}\""
            : text;
    }
}
