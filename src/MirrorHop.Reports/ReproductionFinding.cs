using MirrorHop.Studies;

namespace MirrorHop.Reports;

/// <summary>How one method compares over all random rooms and sizes, for one room and objective.</summary>
/// <param name="Room">"base" or "extended".</param>
/// <param name="Objective">What the secrecy means.</param>
/// <param name="Method">The method.</param>
/// <param name="MedianShare">The median of its secrecy over the best set's bound.</param>
/// <param name="LeastShare">The least such share.</param>
/// <param name="BeatenByParallelSlide">The share of the cases in which ParallelSlide's secrecy is higher than its own.</param>
/// <param name="BestSize">The size at which its mean secrecy peaks.</param>
internal sealed record ReproductionFinding(
    string Room,
    Objective Objective,
    string Method,
    double MedianShare,
    double LeastShare,
    double BeatenByParallelSlide,
    int BestSize
)
{
    public static List<ReproductionFinding> Of(Reproduction data)
    {
        var secrecy = data.Rows.ToDictionary(
            row => (row.Room, row.Drop, row.Objective, row.Size, row.Method),
            row => row.SecrecyMbps
        );
        double Beside(ReproductionRow row, string method) =>
            secrecy[(row.Room, row.Drop, row.Objective, row.Size, method)];
        return
        [
            .. data
                .Rows.Where(row => row.Method != Reproduction.BestSet)
                .GroupBy(row => (row.Room, row.Objective, row.Method))
                .Select(group =>
                {
                    double[] shares =
                    [
                        .. group
                            .Select(row =>
                                Beside(row, Reproduction.BestSet) is var best and > 0 ? row.SecrecyMbps / best : 1
                            )
                            .Order(),
                    ];
                    return new ReproductionFinding(
                        group.Key.Room,
                        group.Key.Objective,
                        group.Key.Method,
                        (shares[shares.Length / 2] + shares[(shares.Length - 1) / 2]) / 2,
                        shares[0],
                        group.Average(row =>
                            Beside(row, Methods.ParallelSlide.Name) > row.SecrecyMbps * (1 + 1e-9) ? 1 : 0
                        ),
                        group.GroupBy(row => row.Size).MaxBy(size => size.Average(row => row.SecrecyMbps))!.Key
                    );
                }),
        ];
    }
}
