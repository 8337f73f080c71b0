using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>Where one eavesdropper stands among a <see cref="SinrTable"/>'s spots, and where it points.</summary>
internal readonly record struct Listener(int Spot, int Pointing);

/// <summary>
/// The SINR at which one victim is overheard, for each spot, pointing, subcarrier and column. A column is one
/// configuration in one draw.
/// </summary>
/// <remarks>
/// Listeners who combine what they hear add their SINRs, as in maximum-ratio combining. Together they take
/// <code>
/// loss = Σ over columns of weight · min(rate, mean over subcarriers of B·log2(1 + Σ over listeners of SINR))
/// </code>
/// from the victim's mean rate, and the rest is its secrecy.
/// </remarks>
internal sealed class SinrTable
{
    /// <summary>One logarithm serves the product of this many subcarriers, which always fits a double.</summary>
    private const int SubcarriersAProduct = 4;

    private readonly int[] positions;
    private readonly int subcarriers;

    /// <summary>The columns, rounded up to whole vectors. The spare ones have no weight.</summary>
    private readonly int stride;

    private readonly double[] weights; // [column]
    private readonly double[] rates; // [column], in nats summed over the subcarriers
    private readonly double[][] sinrs; // [spot and pointing][subcarrier, column]

    /// <param name="victim">From 0.</param>
    /// <param name="positions">[spot]: its number among the draw's positions, in ascending order.</param>
    /// <param name="pointings">J.</param>
    /// <param name="subcarriers">Q.</param>
    /// <param name="weights">[column].</param>
    public SinrTable(int victim, int[] positions, int pointings, int subcarriers, double[] weights)
    {
        this.positions = positions;
        this.subcarriers = subcarriers;
        Victim = victim;
        Pointings = pointings;
        stride = StrideFor(weights.Length);
        this.weights = [.. weights, .. new double[stride - weights.Length]];
        rates = new double[stride];
        sinrs = [.. Enumerable.Range(0, positions.Length * pointings).Select(_ => NewSum())];
    }

    public int Victim { get; }

    public int Spots => positions.Length;

    public int Pointings { get; }

    /// <summary>What one nat on one subcarrier adds to a rate. The kernel sets it.</summary>
    public double MbpsPerNat { get; set; }

    /// <summary>The victim's weighted rate.</summary>
    public double RateMbps => MbpsPerNat * weights.Zip(rates, (weight, rate) => weight * rate).Sum();

    /// <summary>The memory that one spot takes.</summary>
    public static double BytesASpot(int pointings, int subcarriers, int columns) =>
        (double)sizeof(double) * pointings * subcarriers * StrideFor(columns);

    /// <summary>A draw that is not split by subcarrier has the carrier alone.</summary>
    public static ITracedDraw[] SubcarriersOf(ITracedDraw draw) => draw is BandDraw band ? band.Subcarriers : [draw];

    public int PositionOf(int spot) => positions[spot];

    /// <summary>Counts one subcarrier, on which the victim itself has this SINR.</summary>
    public void AddToRate(int column, double sinr) => rates[column] += Shannon.Nats(sinr);

    public void Set(Listener listener, int subcarrier, int column, double sinr) =>
        SinrsOf(listener)[subcarrier * stride + column] = sinr;

    /// <summary>[subcarrier, column]: the summed SINRs of no listener.</summary>
    public double[] NewSum() => new double[subcarriers * stride];

    /// <summary>Writes a sum with one more listener in it.</summary>
    public void Add(double[] sum, Listener joining, double[] into)
    {
        sum.CopyTo(into, 0);
        Spans.AddScaled(into, 1, SinrsOf(joining));
    }

    /// <summary>The loss to those in a sum, once this listener has joined them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LossMbps(double[] sum, Listener joining)
    {
        double[] own = SinrsOf(joining);
        Vector<double> loss = default;
        for (int column = 0; column < stride; column += Vector<double>.Count)
        {
            Vector<double> leak = default;
            Vector<double> product = Vector<double>.One;
            for (int q = 0; q < subcarriers; q++)
            {
                int place = q * stride + column;
                product *= Vector<double>.One + new Vector<double>(sum, place) + new Vector<double>(own, place);
                if ((q + 1) % SubcarriersAProduct != 0 && q + 1 < subcarriers)
                    continue;
                leak += Vector.Log(product);
                product = Vector<double>.One;
            }
            loss += new Vector<double>(weights, column) * Vector.Min(leak, new(rates, column));
        }
        return MbpsPerNat * Vector.Sum(loss);
    }

    private static int StrideFor(int columns) => Batch.CountFor(columns, Vector<double>.Count) * Vector<double>.Count;

    private double[] SinrsOf(Listener listener) => sinrs[listener.Spot * Pointings + listener.Pointing];
}
