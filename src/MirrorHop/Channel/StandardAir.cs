using System.Globalization;

namespace MirrorHop.Channel;

/// <summary>
/// What oxygen and water vapour absorb at sea level, at 15 °C with 7.5 g of water a cubic metre. The points were worked
/// out line by line after ITU-R P.676-13, annex 1. Straight lines between their logarithms are within 20% of it from 20
/// to 350 GHz, and within 50% above that. It is only ever suggested: a room absorbs what its scenario says.
/// </summary>
internal static class StandardAir
{
    // csharpier-ignore
    private static readonly double[] FrequenciesGhz =
    [
        1, 18, 22, 28, 32, 41, 48, 52, 55, 57, 60, 63, 67, 69, 73, 81, 111, 115, 119, 122, 127, 163, 174, 183, 185,
        191, 196, 205, 220, 308, 317, 325, 334, 350, 369, 380, 391, 405, 432, 442, 448, 455, 462, 475, 482, 507, 539,
        548, 557, 569, 585, 611, 621, 629, 646, 690, 721, 739, 752, 762, 772, 812, 898, 909, 916, 927, 950, 962, 970,
        977, 988, 1000,
    ];

    // csharpier-ignore
    private static readonly double[] DbPerKm =
    [
        0.0054, 0.058, 0.19, 0.1, 0.094, 0.14, 0.27, 0.74, 4.3, 10, 15, 11, 1.2, 0.61, 0.39, 0.34, 0.61, 0.83, 1.9,
        0.96, 0.78, 1.6, 3.8, 28, 23, 5.8, 3.5, 2.6, 2.5, 6.2, 9.7, 38, 11, 10, 28, 300, 34, 18, 30, 96, 350, 71, 42,
        84, 47, 79, 560, 2100, 17000, 1300, 290, 120, 300, 95, 67, 72, 160, 720, 11000, 1200, 370, 94, 98, 160, 610,
        140, 160, 280, 950, 860, 8600, 700,
    ];

    /// <summary>To two digits. It is null outside the recommendation's range of 1 to 1000 GHz.</summary>
    public static double? AbsorptionDbPerKm(double frequencyGhz)
    {
        if (frequencyGhz < FrequenciesGhz[0] || frequencyGhz > FrequenciesGhz[^1])
            return null;
        int above = Array.FindIndex(FrequenciesGhz, startIndex: 1, each => each >= frequencyGhz);
        int below = above - 1;
        double share = (frequencyGhz - FrequenciesGhz[below]) / (FrequenciesGhz[above] - FrequenciesGhz[below]);
        double between = DbPerKm[below] * Math.Pow(DbPerKm[above] / DbPerKm[below], share);
        return double.Parse(between.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
