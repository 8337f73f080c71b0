using MirrorHop.Studies;
using OxyPlot;

namespace MirrorHop.Reports;

/// <summary>Colours that colour-blind readers can tell apart: Okabe and Ito's for categories, and a ramp of steadily falling lightness for amounts.</summary>
internal static class Palette
{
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
    private static readonly OxyColor[] Ramp =
    [
        .. ((string[])["#ffffff", "#fee090", "#f08a3c", "#a62a68", "#1b0c41"]).Select(OxyColor.Parse),
    ];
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

    /// <summary>A method keeps its colour and marker in every plot.</summary>
    public static int StyleOf(string method) =>
        Array.IndexOf(MethodOrder, method == Reproduction.BestSet ? "optimal" : method) is var i and >= 0 ? i : 0;

    /// <summary>From white at 0 to nearly black at 1.</summary>
    public static string Amount(double share)
    {
        double at = Math.Clamp(share, 0, 1) * (Ramp.Length - 1);
        int low = Math.Min((int)at, Ramp.Length - 2);
        OxyColor c = OxyColor.Interpolate(Ramp[low], Ramp[low + 1], at - low);
        return $"#{c.R:x2}{c.G:x2}{c.B:x2}";
    }
}
