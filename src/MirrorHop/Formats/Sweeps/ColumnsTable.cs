using MirrorHop.Common;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A study's [columns] table. Its lists are sorted, so that their order does not make another study.</summary>
internal sealed record ColumnsTable(double[] OutageMbps, bool NotHopping, int[] Colluders)
{
    private const int MostTargets = 100;

    public static ColumnsTable Read(Fields table)
    {
        List<double> targets = table.OptionalList("outage_mbps", table.Values.Number) ?? [];
        bool notHopping = table.Flag("not_hopping");
        List<int> colluders = table.OptionalList("colluders", table.Values.Whole) ?? [];
        return new([.. targets.Distinct().Order()], notHopping, [.. colluders.Distinct().Order()]);
    }

    public void Check(RangeChecks check)
    {
        check.Count("columns.outage_mbps", OutageMbps.Length, 0, MostTargets);
        foreach (double target in OutageMbps)
            check.Number("columns.outage_mbps", target, 0, Limits.RateMbps);
        foreach (int count in Colluders)
            check.Whole("columns.colluders", count, 1, Limits.Colluders);
    }

    public List<SweepColumn> ToColumns()
    {
        List<SweepColumn> columns = [];
        foreach (double target in OutageMbps)
            columns.Add(new(SweepColumnKind.Outage) { TargetMbps = target });
        if (NotHopping)
            columns.Add(new(SweepColumnKind.NotHopping));
        foreach (int count in Colluders)
            columns.Add(new(SweepColumnKind.Colluders) { Colluders = count });
        return columns;
    }
}
