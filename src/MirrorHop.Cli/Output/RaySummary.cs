using MirrorHop.Cli.Shell;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Output;

/// <summary>
/// Each hop's rays, as the terminal shows them. A room whose rays are all straight needs no such table.
/// </summary>
internal sealed class RaySummary(LinkBudget budget, bool showsAntennas)
{
    // A hop lists its strongest rays: fewer in a large room, so that the table stays near this many rows.
    private const int MostRows = 200;
    private const int MostRaysAHop = 8;
    private const int FewestRaysAHop = 2;

    public void WriteTo(TextWriter output)
    {
        Hop[] hops = [.. Hops().Where(hop => hop.Rays.Count > 0)];
        if (hops.All(hop => hop.Rays is [{ IsStraight: true }]))
            return;

        int shown = Math.Clamp(MostRows / hops.Length, FewestRaysAHop, MostRaysAHop);
        string[] headings =
        [
            "",
            "ray",
            "length (m)",
            "delay (ns)",
            "relative (dB)",
            .. ForAntennas("antennas (dB)"),
            "leaves towards (°)",
            "arrives from (°)",
        ];
        output.WriteHeading("Each hop's rays. Both ends point along the strongest, which the tables above describe.");
        output.WriteLines("Directions are the room's: the azimuth from +x, then the elevation.");
        output.WriteTable(headings, hops.SelectMany(hop => Rows(hop, shown)), textColumn: 1);
        if (hops.Any(hop => hop.Rays.Count > shown))
            output.WriteLines("  --json has every ray.");
    }

    private static string Tenths(double value) => NumberText.Fixed(value, 1);

    private static string Angles(double azimuthDeg, double elevationDeg) =>
        $"{Tenths(azimuthDeg)} {Tenths(elevationDeg), 5}";

    private IEnumerable<Hop> Hops()
    {
        foreach (FeedBudget feed in budget.Feeds)
            yield return new($"BS to {Labels.ShortPath(feed.Surface)}", feed.Rays);
        foreach (PathBudget path in budget.Paths)
            yield return new(
                $"{(path.Surface == 0 ? "BS" : Labels.ShortPath(path.Surface))} to U{path.User}",
                path.Rays
            );
    }

    private IEnumerable<string[]> Rows(Hop hop, int shown)
    {
        foreach (var (index, ray) in hop.Rays.Take(shown).Index())
        {
            yield return
            [
                index == 0 ? hop.Name : "",
                ray.IsStraight ? "straight" : ray.Reflector ?? "indirect",
                NumberText.Fixed(ray.LengthM, 2),
                NumberText.Fixed(ray.DelayNs, 2),
                Tenths(ray.RelativeDb),
                .. ForAntennas(Tenths(ray.AntennasDb)),
                Angles(ray.DepartureAzimuthDeg, ray.DepartureElevationDeg),
                Angles(ray.ArrivalAzimuthDeg, ray.ArrivalElevationDeg),
            ];
        }
        if (hop.Rays.Count <= shown)
            yield break;
        string rest = $"{NumberText.Count(hop.Rays.Count - shown)} more";
        yield return ["", rest, "", "", $"≤ {Tenths(hop.Rays[shown].RelativeDb)}", .. ForAntennas(""), "", ""];
    }

    private string[] ForAntennas(string cell) => showsAntennas ? [cell] : [];

    private sealed record Hop(string Name, IReadOnlyList<RayBudget> Rays);
}
