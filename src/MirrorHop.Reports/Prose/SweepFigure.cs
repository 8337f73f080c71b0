using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>One of the figures that a sweep's tables and plots show, in the unit that the study asks for.</summary>
/// <param name="FileName">What its plots' names start with.</param>
/// <param name="Words">What it is, starting with a capital.</param>
/// <param name="Unit">Empty for a probability.</param>
/// <param name="Of">Takes it from a summary, in the library's unit.</param>
internal sealed record SweepFigure(string FileName, string Words, string Unit, Func<SweepSummary, Estimate> Of)
{
    private const string PerHertz = "bit/s/Hz";

    /// <summary>The words with the unit, for an axis or a heading.</summary>
    public string Label => Unit.Length == 0 ? Words : $"{Words} ({Unit})";

    private int Decimals => Unit is "" or PerHertz ? 3 : 1;

    public static string RateUnit(Sweep sweep) => sweep.Plots.PerHertz ? PerHertz : "Mbit/s";

    public static SweepFigure Secrecy(Sweep sweep) =>
        new("secrecy", "Secrecy rate", RateUnit(sweep), row => row.SecrecyMbps);

    public static SweepFigure Rate(Sweep sweep) => new("rate", "Rate", RateUnit(sweep), row => row.RateMbps);

    /// <summary>Outages at several targets make a curve of their own, and are not among <see cref="AllOf"/>.</summary>
    public static bool HasOutageCurve(Sweep sweep) => sweep.Columns.Count(IsOutage) > 1;

    /// <summary>The secrecy, the rate, and then the study's further columns.</summary>
    public static List<SweepFigure> AllOf(Sweep sweep)
    {
        List<SweepFigure> figures = [Secrecy(sweep), Rate(sweep)];
        foreach (var (index, column) in sweep.Columns.Index())
        {
            if (!IsOutage(column) || !HasOutageCurve(sweep))
                figures.Add(OfColumn(column, RateUnit(sweep), row => row.Columns[index]));
        }
        return figures;
    }

    /// <summary>What turns the library's unit into this one, at a summary's point.</summary>
    public double ScaleAt(SweepSummary row) => Unit == PerHertz ? 1 / (1000 * row.BandwidthGhz) : 1;

    public string Text(SweepSummary row) => Text(Of(row), row);

    /// <summary>"12.3 ± 0.4", or as much of that as is known. An interval that is cut off shows its ends.</summary>
    public string Text(Estimate estimate, SweepSummary row)
    {
        string Digits(double value) => NumberText.Fixed(value * ScaleAt(row), Decimals);

        if (double.IsNaN(estimate.Mean))
            return "-";
        string mean = Digits(estimate.Mean);
        if (double.IsNaN(estimate.HalfWidth))
            return mean;
        bool isCutOff =
            estimate.Low > estimate.Mean - estimate.HalfWidth || estimate.High < estimate.Mean + estimate.HalfWidth;
        return isCutOff
            ? $"{mean} ({Digits(estimate.Low)} to {Digits(estimate.High)})"
            : $"{mean} ± {Digits(estimate.HalfWidth)}";
    }

    private static bool IsOutage(SweepColumn column) => column.Kind == SweepColumnKind.Outage;

    private static SweepFigure OfColumn(SweepColumn column, string rateUnit, Func<SweepSummary, Estimate> of) =>
        column switch
        {
            { TargetMbps: { } target } => new("outage", $"Secrecy outage at {NumberText.Exact(target)} Mbit/s", "", of),
            { Colluders: { } count } => new(
                $"colluders-{count}",
                $"Secrecy against {Phrase.Count(count, "colluder")}",
                rateUnit,
                of
            ),
            _ => new("not-hopping", "Secrecy without hopping", rateUnit, of),
        };
}
