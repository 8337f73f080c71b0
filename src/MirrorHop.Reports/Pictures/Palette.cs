using OxyPlot;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// Colours that colour-blind readers can tell apart: Okabe and Ito's for categories, and a ramp of steadily falling
/// lightness for amounts.
/// </summary>
internal static class Palette
{
    // The places of some categories, for curves that stand for no method.
    public const int Blue = 0;
    public const int Vermilion = 1;
    public const int Orange = 4;
    public const int Black = 6;
    public const int Grey = 8;

    private static readonly string[] Categories =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
        "#8c6d31",
        "#808080",
    ];

    private static readonly string[] Ramp = ["#ffffff", "#fee090", "#f08a3c", "#a62a68", "#1b0c41"];

    /// <summary>
    /// The paper's methods take the most distinct colours, the optimum is black, and not hopping is grey.
    /// </summary>
    private static readonly string[] MethodOrder =
    [
        "parallel-slide",
        "top-rate",
        "relax",
        "genetic",
        "parallel-slide-printed",
        "annealing",
        "optimal",
        "optimal-set",
        "fixed",
    ];

    public static string Category(int index) => Categories[index % Categories.Length];

    /// <summary>Black or white, whichever reads better on a colour.</summary>
    public static string InkOn(string colour)
    {
        var parsed = OxyColor.Parse(colour);
        double lightness = (0.3 * parsed.R + 0.59 * parsed.G + 0.11 * parsed.B) / 255;
        return lightness > 0.5 ? "#000" : "#fff";
    }

    /// <summary>A method keeps its colour and marker in every plot. A user's own takes the first.</summary>
    public static int CategoryOf(string method) =>
        method == Reproduction.BestSetBound ? Black : Math.Max(0, Array.IndexOf(MethodOrder, method));

    /// <summary>
    /// The categories of methods that share a plot. Users' own take those that the others leave free.
    /// </summary>
    public static Dictionary<string, int> CategoriesOf(string[] methods)
    {
        Dictionary<string, int> categories = methods.Intersect(MethodOrder).ToDictionary(method => method, CategoryOf);
        int next = 0;
        foreach (string own in methods.Except(MethodOrder))
        {
            while (categories.ContainsValue(next))
                next++;
            categories[own] = next;
        }
        return categories;
    }

    /// <summary>From white at 0 to nearly black at 1.</summary>
    public static string Amount(double share)
    {
        double place = Math.Clamp(share, 0, 1) * (Ramp.Length - 1);
        int below = Math.Min((int)place, Ramp.Length - 2);
        var colour = OxyColor.Interpolate(OxyColor.Parse(Ramp[below]), OxyColor.Parse(Ramp[below + 1]), place - below);
        return $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
    }
}
