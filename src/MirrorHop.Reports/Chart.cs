using System.Globalization;
using MirrorHop.Wording;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MirrorHop.Reports;

internal enum Look
{
    LineWithMarkers,
    Line,
    DashedLine,
    Markers,

    /// <summary>Filled between each point's low and high.</summary>
    Area,
}

/// <summary>A point, with the ends of a band around it if they are not NaN.</summary>
internal readonly record struct Sample(double X, double Y, double Low = double.NaN, double High = double.NaN)
{
    public static Sample Of(double x, Estimate y) => new(x, y.Mean, y.Low, y.High);
}

/// <summary>One curve. Its style picks its colour and marker.</summary>
internal sealed record Curve(string Name, int Style, IReadOnlyList<Sample> Points, Look Look = Look.LineWithMarkers);

/// <summary>An x-y plot as SVG.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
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

    public int Width { get; init; } = 500;

    public bool LogX { get; init; }

    public (double Least, double Most)? XRange { get; init; }

    public (double Least, double Most)? YRange { get; init; }

    /// <summary>Names for x = 0, 1, 2 …, where x is not a quantity.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public double XStep { get; init; } = double.NaN;

    /// <summary>The id must be unique within a page, since clip paths are found by name.</summary>
    public Markup ToSvg(string id = "chart")
    {
        int columns = Width / 230,
            legendRows = Curves.Count < 2 ? 0 : (Curves.Count + columns - 1) / columns,
            height = 350 + 19 * legendRows;
        var model = new PlotModel
        {
            Title = Plain(Title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica",
            DefaultFontSize = 14,
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(8, 8, 18, 8),
            ClipTitle = false,
        };
        if (legendRows > 0)
            model.Legends.Add(
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendFontSize = 14,
                    LegendLineSpacing = 2,
                    LegendPadding = 2,
                    LegendItemSpacing = 22,
                }
            );

        Axis x = Styled(
            LogX ? new LogarithmicAxis { Base = 2 } : new LinearAxis { MajorStep = Categories is null ? XStep : 1 },
            AxisPosition.Bottom,
            XLabel,
            XRange
        );
        if (Categories is { } names)
            x.LabelFormatter = value => Plain(names.ElementAtOrDefault((int)Math.Round(value)) ?? "");
        x.IntervalLength = 50;
        model.Axes.Add(x);
        model.Axes.Add(Styled(new LinearAxis { IntervalLength = 36 }, AxisPosition.Left, YLabel, YRange));
        foreach (Series series in Curves.Select(Band).Concat(Curves.Select(Line)).OfType<Series>())
            model.Series.Add(series);

        string svg = new SvgExporter
        {
            Width = Width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new BrowserText(),
        }.ExportToString(model);
        string inner = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .Replace("font-family=\"Helvetica\"", "font-family=\"Helvetica, Arial, sans-serif\"")
            .Replace("id=\"clipPath", $"id=\"{id}-clip")
            .Replace("url(#clipPath", $"url(#{id}-clip");
        return $"""<svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" role="img"><title>{Title}: {YLabel} against {XLabel}</title>{Markup.Trusted(inner.ReplaceLineEndings("\n"))}""";
    }

    /// <summary>OxyPlot reads _{…} and ^{…} as subscripts and superscripts.</summary>
    private static string Plain(string text) => UserText.Printable(text).Replace("_{", "_ {").Replace("^{", "^ {");

    private static Axis Styled(Axis axis, AxisPosition position, string label, (double Least, double Most)? range)
    {
        (axis.Position, axis.Title, axis.Minimum, axis.Maximum) = (
            position,
            Plain(label),
            range?.Least ?? double.NaN,
            range?.Most ?? double.NaN
        );
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor, axis.MinorTickSize) = (
            LineStyle.Solid,
            OxyColor.FromRgb(232, 234, 237),
            OxyColors.Gray,
            0
        );
        (axis.MinimumPadding, axis.MaximumPadding, axis.AxisTitleDistance) = (0.04, 0.04, 6);
        return axis;
    }

    private static OxyColor ColourOf(Curve curve) => OxyColor.Parse(Palette.Category(curve.Style));

    private static AreaSeries? Band(Curve curve)
    {
        Sample[] banded = [.. curve.Points.Where(p => double.IsFinite(p.Low))];
        var band = new AreaSeries
        {
            Title = curve.Look == Look.Area ? Plain(curve.Name) : null,
            Fill = OxyColor.FromAColor(curve.Look == Look.Area ? (byte)225 : (byte)38, ColourOf(curve)),
            Color = curve.Look == Look.Area ? OxyColors.White : OxyColors.Transparent,
            StrokeThickness = 1,
        };

        // A lone point's interval is drawn as a narrow bar.
        foreach (
            Sample p in banded.Length == 1
                ? [banded[0] with { X = banded[0].X - 0.05 }, banded[0] with { X = banded[0].X + 0.05 }]
                : banded
        )
        {
            band.Points.Add(new(p.X, p.Low));
            band.Points2.Add(new(p.X, p.High));
        }
        return banded.Length == 0 ? null : band;
    }

    private static LineSeries? Line(Curve curve)
    {
        MarkerType marker = curve.Look is Look.Markers or Look.LineWithMarkers
            ? Markers[curve.Style % Markers.Length]
            : MarkerType.None;
        var line = new LineSeries
        {
            Title = Plain(curve.Name),
            Color = ColourOf(curve),
            StrokeThickness = 1.8,
            LineStyle = curve.Look switch
            {
                Look.Markers => LineStyle.None,
                Look.DashedLine => LineStyle.Dash,
                _ => LineStyle.Solid,
            },
            MarkerType = marker,
            MarkerSize = curve.Look == Look.Markers ? 5.5 : 3.2,
            MarkerFill = ColourOf(curve),
            MarkerStroke = marker is MarkerType.Cross or MarkerType.Plus or MarkerType.Star
                ? ColourOf(curve)
                : OxyColors.White,
            MarkerStrokeThickness = marker is MarkerType.Cross or MarkerType.Plus or MarkerType.Star ? 2 : 0.5,
            MinimumSegmentLength = 0.3,
        };
        line.Points.AddRange(curve.Points.Select(p => new DataPoint(p.X, p.Y)));
        return curve.Look == Look.Area ? null : line;
    }

    /// <summary>The exporter measures text narrower than browsers draw it, which makes labels collide and legends clip.</summary>
    private sealed class BrowserText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(
                fontSize
                    * (text ?? "").Sum(c =>
                        "iljtfr.,-/() ".Contains(c) ? 0.32
                        : char.IsUpper(c) || c is 'm' or 'w' or > '\u00FF' ? 0.85
                        : 0.58
                    ),
                1.2 * fontSize
            );
    }
}
