using OxyPlot;
using OxyPlot.Axes;

namespace MirrorHop.Reports.Pictures;

/// <summary>A chart as one page of vector graphics, for a paper. It has no title, since a paper has captions.</summary>
internal static class ChartPdf
{
    /// <summary>
    /// At this size its text is about 7 points high once the page is scaled to a column of 3.5 inches.
    /// </summary>
    private const double PointsAPixel = 0.75;

    public static byte[] Of(Chart chart)
    {
        Chart printed = chart with
        {
            Title = "",
            XLabel = InLatin1(chart.XLabel),
            XNames = chart.XNames?.Select(InLatin1).ToList(),
            Curves = [.. chart.Curves.Select(curve => curve with { Name = InLatin1(curve.Name) })],
        };
        PlotModel model = ChartRenderer.ModelOf(printed);
        foreach (Axis axis in model.Axes)
            axis.AxisTitleDistance = 10;

        using var stream = new MemoryStream();
#pragma warning disable CS0618 // Its successor needs SkiaSharp's native library, and the machine's own fonts.
        PdfExporter.Export(model, stream, PointsAPixel * chart.Width, PointsAPixel * ChartRenderer.HeightOf(chart));
#pragma warning restore CS0618
        byte[] pdf = stream.ToArray();
        BlankCreationDate(pdf);
        return pdf;
    }

    /// <summary>
    /// The exporter keeps only a character's low byte, which would turn any other into a wrong letter.
    /// </summary>
    private static string InLatin1(string text) =>
        string.Concat(
            text.Select(character =>
                character switch
                {
                    <= '\u00FF' => character,
                    '–' or '—' or '−' => '-',
                    _ => '?',
                }
            )
        );

    /// <summary>The same chart must give the same bytes. Spaces keep the offsets in the file's index right.</summary>
    private static void BlankCreationDate(Span<byte> pdf)
    {
        int start = pdf.LastIndexOf("/CreationDate"u8);
        int length = pdf[start..].IndexOf((byte)')') + 1;
        pdf.Slice(start, length).Fill((byte)' ');
    }
}
