namespace MirrorHop;

/// <summary>How one method compares over all random rooms of one kind and all sizes, under one objective.</summary>
public sealed record ReproductionFinding
{
    /// <summary>Secrecies within this share of each other are equal.</summary>
    private const double Tie = 1e-9;

    internal ReproductionFinding() { }

    /// <summary>What the secrecy means.</summary>
    public Objective Objective { get; internal init; }

    /// <summary>The method's name.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The median of its secrecy over the best set's bound.</summary>
    public double MedianShare { get; internal init; }

    /// <summary>The least such share.</summary>
    public double LeastShare { get; internal init; }

    /// <summary>The share of the cases in which ParallelSlide's secrecy is higher than its own.</summary>
    public double BeatenByParallelSlide { get; internal init; }

    /// <summary>The size at which its mean secrecy peaks.</summary>
    public int BestSize { get; internal init; }

    internal static List<ReproductionFinding> From(IReadOnlyList<ReproductionMeasurement> measurements)
    {
        List<ReproductionFinding> findings = [];
        foreach (var underObjective in measurements.GroupBy(measurement => measurement.Objective))
        {
            // Every method has the same cases in the same order, so its list lines up with any other's.
            var byMethod = underObjective.ToLookup(measurement => measurement.Method);
            double[] bounds = Secrecies(byMethod[Reproduction.BestSetBound]);
            double[] parallelSlide = Secrecies(byMethod[Methods.ParallelSlide.Name]);
            var rivals = byMethod.Where(method => method.Key != Reproduction.BestSetBound);
            findings.AddRange(rivals.Select(method => Summarise([.. method], bounds, parallelSlide)));
        }
        return findings;
    }

    private static double[] Secrecies(IEnumerable<ReproductionMeasurement> cases) =>
        [.. cases.Select(each => each.Score.SecrecyMbps)];

    private static ReproductionFinding Summarise(
        ReproductionMeasurement[] cases,
        double[] bounds,
        double[] parallelSlide
    )
    {
        double[] own = Secrecies(cases);
        double[] shares = [.. own.Zip(bounds, (secrecy, bound) => bound > 0 ? secrecy / bound : 1).Order()];
        int beaten = Enumerable.Range(0, own.Length).Count(i => parallelSlide[i] > own[i] * (1 + Tie));
        return new()
        {
            Objective = cases[0].Objective,
            Method = cases[0].Method,
            MedianShare = (shares[shares.Length / 2] + shares[(shares.Length - 1) / 2]) / 2,
            LeastShare = shares[0],
            BeatenByParallelSlide = (double)beaten / own.Length,
            BestSize = cases.GroupBy(each => each.Size).MaxBy(ofSize => Secrecies(ofSize).Average())!.Key,
        };
    }
}
