using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>
/// The paper's figures for one kind of room. Each method writes its files, and returns what links to them.
/// </summary>
internal sealed class ReproductionFigures(ReproducedRoom room, ReproductionOptions options, SiteFolder folder)
{
    private const string SizeAxis = "number of configurations";
    private const string RateAxis = "rate (Mbit/s)";
    private const string SecrecyAxis = "secrecy rate (Mbit/s)";

    private static readonly Objective[] Objectives = [Objective.Simplified, Objective.WorstCase];

    public Markup WriteLayout()
    {
        Scenario scenario = room.Example;
        var nodes = new CsvTable("node", "number", "x_m", "y_m");
        void AddNode(string kind, int number, Point at) => nodes.Add(kind, number, at.X, at.Y);
        AddNode("base-station", 1, scenario.BaseStation.Position);
        AddNode("wall-from", 1, scenario.Obstacles[0].From);
        AddNode("wall-to", 1, scenario.Obstacles[0].To);
        foreach (var (n, surface) in scenario.Surfaces.Index())
            AddNode("surface", n + 1, surface.Position);
        foreach (var (k, user) in scenario.Users.Index())
            AddNode("user", k + 1, user.Position);

        var drawing = new RoomDrawing(scenario);
        var inOrder = new Configuration([.. Enumerable.Range(1, scenario.Users.Count)]);
        const string Caption = "The first random room, in the configuration that gives user k surface k.";
        return folder.WriteFigure($"{room.Name}-room", Caption, drawing.ToSvg(drawing.Beams(inOrder)), nodes);
    }

    public Markup WriteRates() =>
        WriteCurves(new("rate", "Rate.", SizeAxis, RateAxis, mean => PlotPoint.Of(mean.Size, mean.Rate)));

    public Markup WriteSecrecies() =>
        WriteCurves(new("secrecy", "Secrecy.", SizeAxis, SecrecyAxis, mean => PlotPoint.Of(mean.Size, mean.Secrecy)));

    public Markup WriteTradeOffs()
    {
        const string Caption = "The number of configurations grows from right to left.";
        return WriteCurves(
            new("trade-off", Caption, RateAxis, SecrecyAxis, mean => PlotPoint.Of(mean.Rate.Mean, mean.Secrecy))
        );
    }

    public Markup WriteTimeSplitAtThreshold() =>
        WriteTimeShares(
            new("threshold", $"{NumberText.Exact(options.ThresholdMbps)} Mbit/s", each => each.ShareBelowThreshold)
        );

    public Markup WriteTimeSplitAtMedian() =>
        WriteTimeShares(new("median", "the median", each => each.ShareBelowMedian));

    private static Mean MeanOf(IEnumerable<ReproductionMeasurement> drops)
    {
        ReproductionMeasurement first = drops.First();
        var rate = Estimate.Of(drops.Select(drop => drop.Score.RateMbps));
        var secrecy = Estimate.Of(drops.Select(drop => drop.Score.SecrecyMbps));
        return new(first.Size, first.Score.Dwell, rate, secrecy);
    }

    /// <summary>
    /// Stacked areas in percent, with the interval of the line between the two rates drawn over them.
    /// </summary>
    private static Curve[] TimeCurves(TimeShare[] shares, string line)
    {
        Curve Area(string name, int category, Func<TimeShare, double> from, Func<TimeShare, double> to) =>
            new(
                name,
                category,
                [.. shares.Select(share => new PlotPoint(share.Size, 0, 100 * from(share), 100 * to(share)))],
                CurveStyle.Area
            );
        IEnumerable<PlotPoint> Edge(Func<TimeShare, double> low) =>
            shares.Select(share => new PlotPoint(share.Size, 100 * Math.Clamp(share.Duty - low(share), 0, share.Duty)));

        PlotPoint[] interval = [.. Edge(share => share.Low.High), PlotPoint.Gap, .. Edge(share => share.Low.Low)];
        return
        [
            Area($"at or above {line}", Palette.Blue, from: _ => 0, to: share => share.High),
            Area($"below {line}", Palette.Orange, from: share => share.High, to: share => share.Duty),
            Area("switching", Palette.Grey, from: share => share.Duty, to: _ => 1),
            new("95% interval", Palette.Black, interval, CurveStyle.DashedLine),
        ];
    }

    private string Title(Objective objective) =>
        $"{char.ToUpperInvariant(room.Name[0])}{room.Name[1..]} room, {EnumNames.Of(objective)} objective";

    private ILookup<string, ReproductionMeasurement> ByMethod(Objective objective) =>
        room.Measurements.Where(each => each.Objective == objective).ToLookup(each => each.Method);

    private Markup WriteCurves(CurvesFigure figure) =>
        Markup.Lines(Objectives, objective => WriteCurves(figure, objective));

    private Markup WriteCurves(CurvesFigure figure, Objective objective)
    {
        var numbers = new CsvTable(
            "method",
            "configurations",
            "dwell",
            "rate_mbps",
            "rate_low_mbps",
            "rate_high_mbps",
            "secrecy_mbps",
            "secrecy_low_mbps",
            "secrecy_high_mbps"
        );
        Dictionary<string, Mean[]> meansOf = ByMethod(objective).ToDictionary(method => method.Key, MeansBySize);

        // The table goes by size, and within a size by method.
        for (int size = 0; size < meansOf.Values.First().Length; size++)
        {
            foreach (var (method, means) in meansOf)
            {
                var (configurations, dwell, rate, secrecy) = means[size];
                numbers.Add(
                    method,
                    configurations,
                    dwell,
                    rate.Mean,
                    rate.Low,
                    rate.High,
                    secrecy.Mean,
                    secrecy.Low,
                    secrecy.High
                );
            }
        }

        Curve CurveOf(string method) =>
            new(method, Palette.CategoryOf(method), [.. meansOf[method].Select(figure.PointOf)]);
        var chart = new Chart(Title(objective), figure.XLabel, figure.YLabel, [.. meansOf.Keys.Select(CurveOf)]);
        return folder.WriteFigure(
            $"{room.Name}-{figure.Name}-{EnumNames.Of(objective)}",
            figure.Caption,
            chart.ToSvg(),
            numbers
        );

        static Mean[] MeansBySize(IEnumerable<ReproductionMeasurement> method) =>
            [.. method.GroupBy(each => each.Size).Select(MeanOf)];
    }

    /// <summary>The ranking methods choose the same sets under both objectives, so they are shown once.</summary>
    private Markup WriteTimeShares(RateSplit split) =>
        $"""
            {WriteTimeShares(split, Objective.Simplified, Methods.TopRate.Name)}
            {WriteTimeShares(split, Objective.Simplified, Methods.ParallelSlide.Name)}
            {WriteTimeShares(split, Objective.Simplified, Methods.Genetic.Name)}
            {WriteTimeShares(split, Objective.WorstCase, Methods.Genetic.Name)}
            """;

    private Markup WriteTimeShares(RateSplit split, Objective objective, string method)
    {
        TimeShare[] shares = [.. ByMethod(objective)[method].GroupBy(each => each.Size).Select(split.TimeShareOf)];
        var numbers = new CsvTable(
            "configurations",
            "high_rate_share",
            "low_rate_share",
            "switching_share",
            "low_rate_half_width"
        );
        foreach (TimeShare share in shares)
            numbers.Add(share.Size, share.High, share.Low.Mean, 1 - share.Duty, share.Low.HalfWidth);

        var chart = new Chart(
            $"{Title(objective)}: {method}",
            SizeAxis,
            "share of the time (%)",
            TimeCurves(shares, split.Line)
        )
        {
            XRange = new(1, shares[^1].Size),
            YRange = new(0, 100),
        };
        string name = $"{room.Name}-time-{method}-{EnumNames.Of(objective)}-{split.Name}";
        return folder.WriteFigure(name, $"{method}, split at {split.Line}.", chart.ToSvg(), numbers);
    }

    /// <summary>One method at one size, over the random rooms.</summary>
    private sealed record Mean(int Size, double Dwell, Estimate Rate, Estimate Secrecy);

    /// <summary>A plot with one curve a method, and one point a size.</summary>
    private sealed record CurvesFigure(
        string Name,
        string Caption,
        string XLabel,
        string YLabel,
        Func<Mean, PlotPoint> PointOf
    );

    /// <summary>At one size: the share of all time that is on air, and the share in low-rate configurations.</summary>
    private sealed record TimeShare(int Size, double Duty, Estimate Low)
    {
        public double High => Math.Max(0, Duty - Low.Mean);
    }

    /// <summary>A line between high-rate and low-rate configurations.</summary>
    private sealed record RateSplit(string Name, string Line, Func<ReproductionMeasurement, double> ShareBelow)
    {
        public TimeShare TimeShareOf(IEnumerable<ReproductionMeasurement> drops)
        {
            ReproductionMeasurement first = drops.First();
            return new(first.Size, first.Duty, Estimate.Of(drops.Select(drop => drop.Duty * ShareBelow(drop))));
        }
    }
}
