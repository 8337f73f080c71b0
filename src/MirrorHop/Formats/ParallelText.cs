using MirrorHop.Common;

namespace MirrorHop.Formats;

/// <summary>Writes many rows of text in order. Spelling numbers takes longer than computing them, so it too is spread over the cores.</summary>
internal static class ParallelText
{
    private const int Run = 64;

    public static void Write(TextWriter writer, int rows, Work work, Action<int, TextWriter> writeRow)
    {
        StringWriter[] texts = [.. Enumerable.Range(0, 8 * work.Threads).Select(_ => new StringWriter())];
        for (int first = 0; first < rows; first += Run * texts.Length)
        {
            work.For(texts.Length, null, (i, _) =>
            {
                texts[i].GetStringBuilder().Clear();
                for (int row = first + i * Run; row < Math.Min(rows, first + (i + 1) * Run); row++)
                    writeRow(row, texts[i]);
            });
            foreach (StringWriter text in texts)
                writer.Write(text.GetStringBuilder());
        }
    }
}
