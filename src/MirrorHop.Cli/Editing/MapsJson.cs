using MirrorHop.Reports.Pictures;

namespace MirrorHop.Cli.Editing;

/// <summary>The maps with and without hopping, on one grid.</summary>
internal sealed class MapsJson(SecrecyMap hopping, SecrecyMap? notHopping, bool isRough)
{
    /// <summary>A map needs no more, and they would only lengthen the answer.</summary>
    private const int Decimals = 3;

    public bool IsRough => isRough;
    public int Columns => hopping.XM.Count;
    public int Rows => hopping.YM.Count;

    /// <summary>The south-west corner of the whole map.</summary>
    public Point Corner => new(hopping.XM[0] - hopping.PixelWidthM / 2, hopping.YM[0] - hopping.PixelDepthM / 2);

    public double WidthM => Columns * hopping.PixelWidthM;
    public double DepthM => Rows * hopping.PixelDepthM;

    /// <summary>
    /// The top of the scale. It leaves room for not hopping, which has no pauses, before that is mapped.
    /// </summary>
    public double TopMbps => Math.Max(Highest(hopping) / hopping.Plan.Duty, Highest(notHopping ?? hopping));

    public IEnumerable<double> Hopping => Pixels(hopping);
    public IEnumerable<double>? NotHopping => notHopping is null ? null : Pixels(notHopping);

    private static double Highest(SecrecyMap map) =>
        map.SecrecyMbps.Where(double.IsFinite).Append(ColourScale.LowestTopMbps).Max();

    private static IEnumerable<double> Pixels(SecrecyMap map) =>
        map.SecrecyMbps.Select(mbps => Math.Round(mbps, Decimals));
}
