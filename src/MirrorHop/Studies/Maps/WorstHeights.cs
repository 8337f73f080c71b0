using MirrorHop.Common;

namespace MirrorHop.Studies.Maps;

/// <summary>Finds, for each victim and pixel, the height at which the eavesdropper leaves least.</summary>
/// <remarks>
/// It tries evenly spaced heights, and then one a little above and one a little below the worst of those. All are tried
/// at the same points and in the same draws. The map itself then uses others, since the lowest of many noisy figures
/// would be too low.
/// </remarks>
internal sealed class WorstHeights(HeightRange range)
{
    /// <summary>A focused beam is about this thick.</summary>
    private const double SpacingM = 0.2;

    private const int MostLevels = 16;

    /// <summary>A pixel of the map has this many times the points that choose its height.</summary>
    public const int Thinning = 4;

    private readonly int levels = (int)
        Math.Min(MostLevels, Math.Ceiling((range.HighM - range.LowM) / SpacingM - 1e-9) + 1);

    /// <summary>The number of heights that it tries in each pixel.</summary>
    public int Tries => levels > 1 ? levels + 2 : 0;

    /// <summary>The same layers, each at its worst heights.</summary>
    /// <param name="mapped">Layers of secrecy.</param>
    /// <param name="users">Their number.</param>
    /// <param name="pixels">Their number.</param>
    /// <param name="secrecyOf">Gives secrecy[layer][victim][pixel].</param>
    /// <param name="work">Progress.</param>
    public MapLayer[] Find(
        MapLayer[] mapped,
        int users,
        int pixels,
        Func<MapLayer[], double[][][]> secrecyOf,
        Work work
    )
    {
        double[][] Level(double z) =>
            [.. Enumerable.Range(0, users).Select(_ => Enumerable.Repeat(z, pixels).ToArray())];

        MapLayer[] worst = Array.ConvertAll(mapped, layer => layer with { Heights = Level(range.LowM) });
        double[][][] least = Array.ConvertAll(mapped, _ => Level(double.PositiveInfinity));
        if (Tries == 0)
            return worst;

        int tried = 0;
        double spacing = (range.HighM - range.LowM) / (levels - 1);
        for (int level = 0; level < levels; level++)
        {
            double[][] forAll = Level(double.Lerp(range.LowM, range.HighM, level / (levels - 1.0)));
            Try(Array.ConvertAll(mapped, layer => layer with { Heights = forAll }));
        }
        MapLayer[] above = Array.ConvertAll(worst, layer => Shifted(layer, spacing / 3));
        MapLayer[] below = Array.ConvertAll(worst, layer => Shifted(layer, -spacing / 3));
        Try(above);
        Try(below);
        return worst;

        void Try(MapLayer[] layers)
        {
            work.Report("Finding the worst heights", (double)tried++ / Tries);
            foreach (var (layer, byVictim) in secrecyOf(layers).Index())
            {
                for (int k = 0; k < users; k++)
                    KeepLower(byVictim[k], layers[layer].Heights![k], least[layer][k], worst[layer].Heights![k]);
            }
        }
    }

    /// <summary>
    /// Each array is [pixel]. A height that imported rays do not reach is NaN, and so is never the lower.
    /// </summary>
    private static void KeepLower(double[] secrecies, double[] heights, double[] least, double[] worst)
    {
        for (int pixel = 0; pixel < secrecies.Length; pixel++)
        {
            if (secrecies[pixel] < least[pixel])
            {
                least[pixel] = secrecies[pixel];
                worst[pixel] = heights[pixel];
            }
        }
    }

    private MapLayer Shifted(MapLayer layer, double metres)
    {
        double[] Moved(double[] heights) =>
            Array.ConvertAll(heights, z => Math.Clamp(z + metres, range.LowM, range.HighM));
        return layer with { Heights = Array.ConvertAll(layer.Heights!, Moved) };
    }
}
