using MirrorHop.Reports.Prose;

namespace MirrorHop.Reports.Pictures;

/// <summary>The plots of measured powers.</summary>
internal static class PowerCharts
{
    private const int MostBeams = 6;

    /// <summary>More labels than this do not fit under the axis, so the positions are numbered.</summary>
    private const int MostLabels = 16;

    /// <summary>The beams that serve user k, from 0, at every position. The most used come first.</summary>
    public static Chart BeamsOf(Plan plan, PowerOrigin powers, int k)
    {
        bool showsLabels = powers.Positions.Count <= MostLabels;
        int first = showsLabels ? 0 : 1;
        double[,] usage = plan.Usage();
        int[] surfaces =
        [
            .. Enumerable
                .Range(0, powers.Surfaces.Count)
                .Where(n => usage[k, n + 1] > 0)
                .OrderByDescending(n => usage[k, n + 1])
                .Take(MostBeams),
        ];
        Curve CurveOf(int n, int category)
        {
            MeasuredBeam beam = powers.Beams[n][k];
            PlotPoint[] points = [.. beam.PowerDbm.Select((dbm, position) => new PlotPoint(first + position, dbm))];
            CurveStyle style = showsLabels ? CurveStyle.LineWithMarkers : CurveStyle.Line;
            return new($"{powers.Surfaces[n]}, beam {beam.Label}", category, points, style);
        }

        double[] shown = [powers.Options.NoiseDbm, .. surfaces.SelectMany(n => powers.Beams[n][k].PowerDbm)];
        int own = first + powers.PositionOf(k);
        Curve user = new(
            "the user",
            Palette.Grey,
            [new(own, shown.Min()), new(own, shown.Max())],
            CurveStyle.DashedLine
        );
        string title = $"Beams for {plan.Roster().Labels.User(k)}";
        string axis = showsLabels ? "position" : "position, in the table's order";
        return new(title, axis, "measured power (dBm)", [.. surfaces.Select(CurveOf), user])
        {
            Width = 760,
            XNames = showsLabels ? powers.Positions : null,
        };
    }
}
