using System.Globalization;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MirrorHop.Reports.Pictures;

/// <summary>Draws a <see cref="Chart"/> with OxyPlot.</summary>
internal static class ChartRenderer
{
    private const int PlotHeight = 350;
    private const int LegendRowHeight = 19;
    private const int LegendEntryWidth = 230;

    /// <summary>One for each of the palette's categories.</summary>
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
        MarkerType.Cross,
        MarkerType.Plus,
        MarkerType.Circle,
        MarkerType.Triangle,
        MarkerType.Star,
    ];

    /// <summary>
    /// For print, in the order of the curves. Each is a length of line and a length of gap, by turns.
    /// </summary>
    private static readonly double[]?[] Dashes =
    [
        null,
        [5, 2.5],
        [1.2, 1.8],
        [6, 2, 1.2, 2],
        [10, 3],
        [5, 2, 1.2, 2, 1.2, 2],
        [2.5, 3.5],
        [9, 2, 3, 2],
        [1.2, 4],
    ];

    public static Markup ToSvg(Chart chart, string id)
    {
        int height = HeightOf(chart);
        var exporter = new SvgExporter
        {
            Width = chart.Width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new BrowserTextMeasurer(),
        };
        Markup contents = ContentsOf(exporter.ExportToString(ModelOf(chart)), id);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{chart.Width}" height="{height}"
              viewBox="0 0 {chart.Width} {height}" role="img">
            <title>{chart.Title}: {chart.YLabel} against {chart.XLabel}</title>
            {contents}
            </svg>
            """;
    }

    public static int HeightOf(Chart chart)
    {
        int entriesARow = chart.Width / LegendEntryWidth;
        int legendRows = HasLegend(chart) ? (chart.Curves.Count + entriesARow - 1) / entriesARow : 0;
        return PlotHeight + LegendRowHeight * legendRows;
    }

    public static PlotModel ModelOf(Chart chart)
    {
        var model = new PlotModel
        {
            Title = Plain(chart.Title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica",
            DefaultFontSize = 14,
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(8, 8, 18, 8),
            ClipTitle = false,
        };
        if (HasLegend(chart))
            model.Legends.Add(LegendBelow(chart));
        var logRange = LogRange.Of(chart);
        model.Axes.Add(XAxis(chart));
        model.Axes.Add(YAxis(chart, logRange));
        List<Curve> curves = [.. chart.Curves.Select(curve => logRange?.Showing(curve) ?? curve)];

        // The intervals go first, so that no line is hidden under one.
        foreach (Curve curve in curves.Where(curve => curve.Points.Any(HasBand)))
            model.Series.Add(chart.IsForPrint ? new ErrorBars(curve, ColourOf(curve)) : Band(curve));
        foreach (var (index, curve) in curves.Where(curve => curve.Style != CurveStyle.Area).Index())
            model.Series.Add(chart.IsForPrint ? PrintedLine(curve, index) : Line(curve));
        return model;
    }

    private static bool HasLegend(Chart chart) => chart.Curves.Count > 1;

    /// <summary>What lies inside the exporter's svg element, with fallback fonts and clip paths of its own.</summary>
    private static Markup ContentsOf(string exported, string id)
    {
        int start = exported.IndexOf('>', exported.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        int end = exported.LastIndexOf("</svg>", StringComparison.Ordinal);
        string contents = exported[start..end]
            .Replace("font-family=\"Helvetica\"", "font-family=\"Helvetica, Arial, sans-serif\"")
            .Replace("id=\"clipPath", $"id=\"{id}-clip")
            .Replace("url(#clipPath", $"url(#{id}-clip");
        return Markup.Trusted(contents.ReplaceLineEndings("\n").Trim());
    }

    private static Legend LegendBelow(Chart chart) =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 14,
            LegendLineSpacing = 2,
            LegendPadding = 2,
            LegendItemSpacing = 22,
            LegendSymbolLength = chart.IsForPrint ? 44 : 16,
        };

    private static Axis XAxis(Chart chart)
    {
        // OxyPlot reads NaN as "choose for me".
        Axis axis = chart.LogX
            ? new LogarithmicAxis { Base = LogBaseOfX(chart) }
            : new LinearAxis { MajorStep = chart.XStep ?? double.NaN };
        axis.IntervalLength = 50;
        if (chart.XNames is { } names)
        {
            axis.MajorStep = 1;
            axis.LabelFormatter = x => Plain(names.ElementAtOrDefault((int)Math.Round(x)) ?? "");
        }
        return Styled(axis, AxisPosition.Bottom, chart.XLabel, chart.XRange);
    }

    /// <summary>Counts of antennas and dwells usually double, and have their ticks at the powers of 2.</summary>
    private static double LogBaseOfX(Chart chart)
    {
        IEnumerable<double> xs = chart.Curves.SelectMany(curve => curve.Points).Select(point => point.X);
        return !chart.IsForPrint || xs.All(double.IsPow2) ? 2 : 10;
    }

    private static Axis YAxis(Chart chart, LogRange? logRange)
    {
        if (logRange is null)
            return Styled(new LinearAxis { IntervalLength = 36 }, AxisPosition.Left, chart.YLabel, chart.YRange);
        var axis = new LogarithmicAxis
        {
            IntervalLength = 30,
            MinorGridlineStyle = LineStyle.Solid,
            MinorGridlineColor = OxyColor.FromRgb(242, 243, 245),
        };
        return Styled(axis, AxisPosition.Left, chart.YLabel, logRange.Range);
    }

    private static Axis Styled(Axis axis, AxisPosition position, string label, AxisRange? range)
    {
        axis.Position = position;
        axis.Title = Plain(label);
        axis.AxisTitleDistance = 6;
        axis.Minimum = range?.Least ?? double.NaN;
        axis.Maximum = range?.Most ?? double.NaN;
        axis.MinimumPadding = 0.04;
        axis.MaximumPadding = 0.04;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(232, 234, 237);
        axis.TicklineColor = OxyColors.Gray;
        axis.MinorTickSize = 0;
        return axis;
    }

    /// <summary>OxyPlot reads _{…} and ^{…} as subscripts and superscripts.</summary>
    private static string Plain(string text) => UserText.Printable(text).Replace("_{", "_ {").Replace("^{", "^ {");

    private static OxyColor ColourOf(Curve curve) => OxyColor.Parse(Palette.Category(curve.Category));

    private static bool HasBand(PlotPoint point) => double.IsFinite(point.Low);

    /// <summary>An area is solid and has a legend entry. A line's confidence band is faint and has none.</summary>
    private static AreaSeries Band(Curve curve)
    {
        bool isArea = curve.Style == CurveStyle.Area;
        var band = new AreaSeries
        {
            Title = isArea ? Plain(curve.Name) : null,
            Fill = OxyColor.FromAColor(isArea ? (byte)225 : (byte)38, ColourOf(curve)),
            Color = isArea ? OxyColors.White : OxyColors.Transparent,
            StrokeThickness = 1,
        };

        // A lone point's interval is drawn as a narrow bar.
        PlotPoint[] points = [.. curve.Points.Where(HasBand)];
        if (points is [var only])
            points = [only with { X = only.X - 0.05 }, only with { X = only.X + 0.05 }];
        foreach (PlotPoint point in points)
        {
            band.Points.Add(new(point.X, point.Low));
            band.Points2.Add(new(point.X, point.High));
        }
        return band;
    }

    private static LineSeries PrintedLine(Curve curve, int index)
    {
        // Without colour, two categories with one marker look alike.
        MarkerType[] distinct = [.. Markers.Distinct()];
        LineSeries line = Line(curve, distinct[index % distinct.Length]);
        line.Dashes = Dashes[index % Dashes.Length];
        line.MarkerSize = 4.2;
        return line;
    }

    private static LineSeries Line(Curve curve) => Line(curve, Markers[curve.Category % Markers.Length]);

    private static LineSeries Line(Curve curve, MarkerType shape)
    {
        bool hasMarkers = curve.Style is CurveStyle.Markers or CurveStyle.LineWithMarkers;
        MarkerType marker = hasMarkers ? shape : MarkerType.None;
        bool markerIsStrokes = marker is MarkerType.Cross or MarkerType.Plus or MarkerType.Star;
        var line = new LineSeries
        {
            Title = Plain(curve.Name),
            Color = ColourOf(curve),
            StrokeThickness = 1.8,
            LineStyle = curve.Style switch
            {
                CurveStyle.Markers => LineStyle.None,
                CurveStyle.DashedLine => LineStyle.Dash,
                _ => LineStyle.Solid,
            },
            MarkerType = marker,
            MarkerSize = curve.Style == CurveStyle.Markers ? 5.5 : 3.2,
            MarkerFill = ColourOf(curve),
            MarkerStroke = markerIsStrokes ? ColourOf(curve) : OxyColors.White,
            MarkerStrokeThickness = markerIsStrokes ? 2 : 0.5,
            MinimumSegmentLength = 0.3,
        };
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    /// <summary>
    /// The exporter measures text narrower than browsers draw it, which makes labels collide and legends clip.
    /// </summary>
    private sealed class BrowserTextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (text ?? "").Sum(WidthInEms), 1.2 * fontSize);

        private static double WidthInEms(char letter)
        {
            if ("iljtfr.,-/() ".Contains(letter))
                return 0.32;
            bool isWide = char.IsUpper(letter) || letter is 'm' or 'w' or > '\u00FF';
            return isWide ? 0.85 : 0.58;
        }
    }
}
