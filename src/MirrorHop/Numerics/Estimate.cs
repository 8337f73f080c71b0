namespace MirrorHop;

/// <summary>A measured mean with its 95% confidence interval.</summary>
/// <param name="Mean">The mean of the samples.</param>
/// <param name="HalfWidth">Half the interval's width, by Student's t. NaN with fewer than two samples.</param>
public readonly record struct Estimate(double Mean, double HalfWidth)
{
    private static readonly double[] SmallSampleT = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646];

    /// <summary>The interval's lower end.</summary>
    public double Low => Mean - HalfWidth;

    /// <summary>The interval's upper end.</summary>
    public double High => Mean + HalfWidth;

    /// <summary>From independent samples. With none, the mean is NaN.</summary>
    internal static Estimate Of(IEnumerable<double> samples)
    {
        double[] all = [.. samples];
        double mean = all.Sum() / all.Length;
        return new(
            mean,
            all.Length < 2
                ? double.NaN
                : Quantile(all.Length - 1)
                    * Math.Sqrt(all.Sum(x => (x - mean) * (x - mean)) / (all.Length - 1) / all.Length)
        );
    }

    /// <summary>Student's t at 97.5%: from a table, then from its expansion about the normal quantile, which is good to 0.001.</summary>
    private static double Quantile(double degrees) =>
        degrees <= SmallSampleT.Length
            ? SmallSampleT[(int)degrees - 1]
            : 1.959964 + (2.372271 + (2.822499 + 2.555850 / degrees) / degrees) / degrees;
}
