namespace MirrorHop;

/// <summary>A measured mean with its 95% confidence interval.</summary>
/// <param name="Mean">The mean of the samples.</param>
/// <param name="HalfWidth">Half the interval's width, by Student's t. NaN with fewer than two samples.</param>
public readonly record struct Estimate(double Mean, double HalfWidth)
{
    /// <summary>Student's t at 97.5%, for 1 to 7 degrees of freedom.</summary>
    private static readonly double[] SmallSampleT = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646];

    /// <summary>The interval's lower end. In a sweep's summary it is never below zero.</summary>
    public double Low => Math.Max(Mean - HalfWidth, Least ?? double.NegativeInfinity);

    /// <summary>The interval's upper end.</summary>
    public double High => Math.Min(Mean + HalfWidth, Most ?? double.PositiveInfinity);

    private double? Least { get; init; }

    private double? Most { get; init; }

    /// <summary>From independent samples. With none, the mean is NaN.</summary>
    public static Estimate Of(IEnumerable<double> samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        double[] all = [.. samples];
        double mean = all.Sum() / all.Length;
        if (all.Length < 2)
            return new(mean, double.NaN);
        int degrees = all.Length - 1;
        double variance = all.Sum(sample => (sample - mean) * (sample - mean)) / degrees;
        return new(mean, StudentT(degrees) * Math.Sqrt(variance / all.Length));
    }

    /// <summary>The same, with its interval cut off at the values that the quantity can take.</summary>
    internal Estimate Within(double least, double? most = null) => this with { Least = least, Most = most };

    /// <summary>From the table, then from the expansion about the normal quantile, which is good to 0.001.</summary>
    private static double StudentT(int degrees) =>
        degrees <= SmallSampleT.Length
            ? SmallSampleT[degrees - 1]
            : 1.959964 + (2.372271 + (2.822499 + 2.555850 / degrees) / degrees) / degrees;
}
