using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>Colours for rates from zero up, and the bar that explains them. In every map, dark is bad.</summary>
internal sealed class ColourScale
{
    public const string NotTraced = "unknown: the imported rays do not reach";

    /// <summary>Rates are divided by the top of the scale, and a map may hold nothing but zeros.</summary>
    public const double LowestTopMbps = 0.001;

    private const int Levels = 32;

    /// <summary>
    /// The level of a rate that is not known. It is grey, since white is the safe end of every scale.
    /// </summary>
    private const int Blank = -1;

    private const string BlankColour = "#bcc3cb";
    private const double BlankKeyHeight = 22;
    private const double BarHeight = 14;
    private const double LabelledBarHeight = 58;
    private const double LeastTickPixels = 55;

    private readonly double highest;
    private readonly string heading;
    private readonly bool lowIsDark;
    private readonly bool hasBlanks;

    private ColourScale(IEnumerable<double> rates, string heading, bool lowIsDark, double? topMbps = null)
    {
        double most = rates.Where(mbps => !double.IsNaN(mbps)).Append(LowestTopMbps).Max();
        highest = topMbps ?? most;
        hasBlanks = rates.Any(double.IsNaN);
        this.heading = most > highest ? $"{heading}; higher rates look like {NumberText.Exact(highest)}" : heading;
        this.lowIsDark = lowIsDark;
    }

    /// <summary>The height of the bar with its labels.</summary>
    public double Height => LabelledBarHeight + (hasBlanks ? BlankKeyHeight : 0);

    /// <param name="rates">All that it will colour.</param>
    /// <param name="topMbps">Where it ends; by default at the highest of the rates.</param>
    public static ColourScale ForSecrecy(IEnumerable<double> rates, double? topMbps = null) =>
        new(rates, "secrecy rate (Mbit/s)", lowIsDark: true, topMbps);

    /// <summary>The colours of every scale of secrecy, from none to its top.</summary>
    public static IEnumerable<string> SecrecyColours() => Enumerable.Range(0, Levels).Select(ForSecrecy([]).ColourOf);

    public static ColourScale ForLeaks(IEnumerable<double> rates) =>
        new(rates, "rate overheard (Mbit/s)", lowIsDark: false);

    public int LevelOf(double mbps) =>
        double.IsNaN(mbps) ? Blank : (int)Math.Clamp(mbps / highest * Levels, 0, Levels - 1);

    public string ColourOf(int level)
    {
        if (level == Blank)
            return BlankColour;
        double share = level / (Levels - 1.0);
        return Palette.Amount(lowIsDark ? 1 - share : share);
    }

    /// <summary>For a drawing whose text is centred.</summary>
    /// <param name="left">Its x.</param>
    /// <param name="top">Its y.</param>
    /// <param name="width">Its length.</param>
    /// <param name="blanksMean">What the key says of a cell with no figure.</param>
    public Markup Bar(double left, double top, double width, string blanksMean = NotTraced)
    {
        double[] rates = [.. Enumerable.Range(0, Levels).Select(level => (level + 0.5) / Levels * highest)];
        double step = TickMarks.Step(highest * LeastTickPixels / width);
        return $"""
            {new Raster(rates, Levels, this).ToSvg(new(left, top, width, BarHeight))}
            <rect x="{left}" y="{top}" width="{width}" height="{BarHeight}" fill="none" stroke="#808080"/>
            <g fill="#444">
            {Markup.Lines(TickMarks.In(new(0, highest), step), Tick)}
            <text x="{left + width / 2}" y="{top + LabelledBarHeight - 4}">{heading}</text>
            {BlankKey(left + width / 2, top + Height - 4, blanksMean)}
            </g>
            """;

        Markup Tick(double mbps)
        {
            double x = left + width * mbps / highest;
            return $"""
                <path d="M{x} {top + BarHeight}v4" stroke="#808080"/>
                <text x="{x}" y="{top + BarHeight + 20}">{NumberText.Exact(NumberText.Round(mbps, 6))}</text>
                """;
        }
    }

    private Markup? BlankKey(double x, double y, string meaning)
    {
        if (!hasBlanks)
            return null;
        return $"""
            <text x="{x}" y="{y}"><tspan fill="{BlankColour}">██</tspan> {meaning}</text>
            """;
    }
}
