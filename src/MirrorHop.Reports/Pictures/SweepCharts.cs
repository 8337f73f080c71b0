using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>A sweep's charts, with one curve for each method.</summary>
internal sealed class SweepCharts(Sweep sweep, IReadOnlyList<SweepSummary> summaries)
{
    /// <summary>More methods' names than this would collide along the axis, and the legend has them anyway.</summary>
    private const int MostMethodsOnAxis = 3;

    private readonly Dictionary<string, int> categories = Palette.CategoriesOf([
        .. summaries.Select(row => row.Method).Distinct(),
    ]);

    /// <summary>With no key varied, the methods stand along the x axis.</summary>
    private bool XIsMethod => sweep.VariedKeys.Count == 0;

    /// <summary>A figure against the first varied key.</summary>
    public Chart Of(SweepFigure figure, string title, SweepSummary[] rows)
    {
        PlotPoint PointAt(double x, SweepSummary row) => PlotPoint.Of(x, figure.Of(row)).TimesY(figure.ScaleAt(row));
        return AgainstFirstKey(title, figure.Label, rows, PointAt) with { LogY = sweep.Plots.LogY };
    }

    public Chart Infeasible(string title, SweepSummary[] rows)
    {
        static PlotPoint PointAt(double x, SweepSummary row) => new(x, 100.0 * row.Infeasible / row.Drops);
        return AgainstFirstKey(title, "Infeasible drops (%)", rows, PointAt) with { YRange = new(-4, 104) };
    }

    /// <summary>The outage against its target, for the summaries of one point.</summary>
    public Chart OutageCurve(string title, SweepSummary[] rows)
    {
        SweepFigure secrecy = SweepFigure.Secrecy(sweep);
        Curve CurveOf(SweepSummary row)
        {
            List<PlotPoint> points = [];
            foreach (var (column, outage) in sweep.Columns.Zip(row.Columns))
            {
                if (column.TargetMbps is { } target)
                    points.Add(PlotPoint.Of(target * secrecy.ScaleAt(row), outage));
            }
            return new(row.Method, categories[row.Method], points);
        }

        string xLabel = $"Target secrecy rate ({secrecy.Unit})";
        return new(title, xLabel, "Secrecy outage probability", [.. rows.Select(CurveOf)])
        {
            LogY = sweep.Plots.LogY,
            IsForPrint = true,
        };
    }

    private Chart AgainstFirstKey(
        string title,
        string yLabel,
        SweepSummary[] rows,
        Func<double, SweepSummary, PlotPoint> pointAt
    )
    {
        string XName(SweepSummary row) => XIsMethod ? row.Method : row.Values[0];
        List<string> names = [.. rows.Select(XName).Distinct()];
        bool isNumeric = !XIsMethod && names.Count > 1 && names.All(name => NumberText.Parse(name) is not null);
        double X(SweepSummary row) => isNumeric ? NumberText.Parse(XName(row))!.Value : names.IndexOf(XName(row));

        List<Curve> curves = [];
        foreach (var method in rows.GroupBy(row => row.Method))
        {
            PlotPoint[] points = [.. method.OrderBy(X).Select(row => pointAt(X(row), row))];
            curves.Add(new(method.Key, categories[method.Key], points));
        }
        string xLabel = sweep.Plots.XLabel ?? (XIsMethod ? "Method" : KeyWords.Label(sweep.VariedKeys[0]));
        var chart = new Chart(title, xLabel, yLabel, curves) { IsForPrint = true };
        if (isNumeric)
        {
            // A count has no ticks between its whole numbers.
            double[] xs = [.. rows.Select(X)];
            bool isFewCounts = xs.All(double.IsInteger) && xs.Max() - xs.Min() <= 8;
            return chart with { LogX = sweep.Plots.LogX, XStep = isFewCounts ? 1 : null };
        }
        bool namesFit = !XIsMethod || names.Count <= MostMethodsOnAxis;
        return chart with { XNames = namesFit ? names : [], XRange = new(-0.5, names.Count - 0.5) };
    }
}
