using MirrorHop.Scenarios;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>Heat maps of the rate overheard around each user, on one shared scale.</summary>
internal static class LeakageDrawing
{
    private const int Levels = 32;
    private const double Side = 130,
        Left = 44,
        Top = 8;

    public static Markup Of(LeakageMaps maps, Labels labels)
    {
        double most = Math.Max(maps.LeakMbps.Max(map => map.Max()), 1e-300);
        return $"""
            <div class="maps">{maps.LeakMbps.Select(
                (map, k) =>
                    Markup.Of(
                        $"<figure>{Map(map, maps, most, labels.User(k))}<figcaption>{labels.User(k)}</figcaption></figure>\n"
                    )
            )}</div>
            <svg xmlns="http://www.w3.org/2000/svg" width="330" height="54" viewBox="0 0 330 54" font-size="13" text-anchor="middle" role="img"><title>Colour scale</title>
            {Enumerable.Range(0, Levels).Select(level =>
                Markup.Of(
                    $"<rect x=\"{20 + 9 * level}\" y=\"2\" width=\"9.5\" height=\"14\" fill=\"{ColourOf(level)}\"/>"
                )
            )}
            <rect x="20" y="2" width="{9 * Levels}" height="14" fill="none" stroke="#808080"/>
            {Enumerable.Range(0, 3).Select(i =>
                Markup.Of(
                    $"<text x=\"{20 + 4.5 * Levels * i}\" y=\"31\">{NumberText.Fixed(most * i / 2, most < 20 ? 2 : 0)}</text>"
                )
            )}
            <text x="164" y="49">rate overheard (Mbit/s)</text></svg>
            """;
    }

    private static string ColourOf(int level) => Palette.Amount(level / (Levels - 1.0));

    private static Markup Map(double[] leak, LeakageMaps maps, double most, string user)
    {
        int grid = maps.Grid;
        string half = NumberText.Exact(Math.Round(maps.SideM / 2, 3));
        var byLevel = Enumerable.Range(0, leak.Length).GroupBy(p => (int)Math.Round(leak[p] / most * (Levels - 1)));
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 186 176" font-size="13" text-anchor="middle" role="img"><title>Rate overheard around {user}</title>
            <svg x="{Left}" y="{Top}" width="{Side}" height="{Side}" viewBox="0 0 {grid} {grid}" shape-rendering="crispEdges">
            {byLevel.Select(level =>
                Markup.Of(
                    $"<path fill=\"{ColourOf(level.Key)}\" d=\"{level.Select(p => Markup.Of($"M{p % grid} {grid - 1 - p / grid}h1v1h-1z"))}\"/>"
                )
            )}</svg>
            <rect x="{Left}" y="{Top}" width="{Side}" height="{Side}" fill="none" stroke="#808080"/><circle cx="{Left
                + Side / 2}" cy="{Top + Side / 2}" r="3.5" fill="#fff" stroke="#000"/>
            <g fill="#444"><text x="{Left + 6}" y="{Top + Side + 15}">−{half}</text><text x="{Left + Side - 6}" y="{Top
                + Side
                + 15}">{half}</text><text x="{Left + Side / 2}" y="{Top + Side + 28}">Δx (m)</text>
            <text x="{Left - 4}" y="{Top + 9}" text-anchor="end">{half}</text><text x="{Left - 4}" y="{Top
                + Side}" text-anchor="end">−{half}</text>
            <text transform="translate({Left - 14} {Top + Side / 2}) rotate(-90)">Δy (m)</text></g></svg>
            """;
    }
}
