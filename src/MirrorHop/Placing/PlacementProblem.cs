using MirrorHop.Channel;
using MirrorHop.Scenarios;

namespace MirrorHop.Placing;

/// <summary>
/// A room, the surfaces that stay in it, and the sites for the others. A <em>choice</em> is a list of sites, by their
/// numbers from 0 in ascending order.
/// </summary>
/// <remarks>
/// Each choice gets a small room of its own. One large room with a surface at every site would not do: its empty sites
/// would be pointings too, and would slow the attackers that scan.
/// </remarks>
internal sealed class PlacementProblem
{
    private readonly Func<Surface, bool> stays;

    /// <param name="written">The room as it is written.</param>
    /// <param name="candidates">A surface at each site.</param>
    /// <param name="stays">Whether a surface of the room is left where it is.</param>
    private PlacementProblem(Scenario written, Surface[] candidates, Func<Surface, bool> stays)
    {
        this.stays = stays;
        Written = written;
        Staying = [.. written.Surfaces.Where(stays)];
        Candidates = Array.FindAll(candidates, site => !Staying.Any(other => Overlap(site, other)));
    }

    public Scenario Written { get; }

    public Surface[] Staying { get; }

    /// <summary>[site]: the surface that would hang there. None overlaps one that stays.</summary>
    public Surface[] Candidates { get; }

    public static PlacementProblem Of(Scenario written, Site[] sites)
    {
        Surface like = written.Placement?.Surface
            ?? written.Surfaces.ElementAtOrDefault(0)
            ?? throw new InvalidInputException(
                "the room has no surface to copy, so say what the new ones are like, as in elements_per_side = 32",
                "placement.surface"
            );
        Surface At(Site site) =>
            like with
            {
                Name = site.Name,
                Position = site.Position,
                FacingDeg = site.FacingDeg,
                TiltDeg = site.TiltDeg,
                Pinned = false,
            };
        return new(written, Array.ConvertAll(sites, At), surface => surface.Pinned);
    }

    /// <summary>The same, where surfaces can only be added to those that are written.</summary>
    public PlacementProblem KeepingAll() => new(Written, Candidates, _ => true);

    /// <summary>
    /// The new surfaces take the numbers of those that do not stay, so a pinned one mostly keeps its own.
    /// </summary>
    public Scenario RoomWith(int[] choice)
    {
        var toHang = new Queue<Surface>(choice.Select(site => Candidates[site]));
        List<Surface> surfaces = [];
        foreach (Surface surface in Written.Surfaces)
        {
            if (stays(surface))
                surfaces.Add(surface);
            else if (toHang.TryDequeue(out Surface? next))
                surfaces.Add(next);
        }
        return Written with { Surfaces = [.. surfaces, .. toHang] };
    }

    /// <summary>Whether a surface at this site would overlap none at the others. A site overlaps itself.</summary>
    public bool Fits(int site, IEnumerable<int> others) =>
        others.All(other => !Overlap(Candidates[site], Candidates[other]));

    /// <summary>Takes each site that still fits, which packs a wall as tightly as can be. Null if too few do.</summary>
    public int[]? FirstThatFit(int count)
    {
        List<int> choice = [];
        for (int site = 0; site < Candidates.Length && choice.Count < count; site++)
        {
            if (Fits(site, choice))
                choice.Add(site);
        }
        return choice.Count == count ? [.. choice] : null;
    }

    /// <summary>Every choice of this many sites, in lexicographic order.</summary>
    public IEnumerable<int[]> AllChoices(int count, int[]? begun = null)
    {
        begun ??= [];
        if (begun.Length == count)
            return [begun];
        int first = begun is [.., var last] ? last + 1 : 0;
        int spare = Candidates.Length - first - (count - begun.Length);
        IEnumerable<int> next = Enumerable.Range(first, Math.Max(0, spare + 1)).Where(site => Fits(site, begun));
        return next.SelectMany(site => AllChoices(count, [.. begun, site]));
    }

    /// <summary>No fewer than <see cref="AllChoices"/> gives.</summary>
    public double CountChoices(int count) =>
        Enumerable.Range(0, count).Aggregate(1.0, (ways, i) => ways * (Candidates.Length - i) / (i + 1));

    /// <summary>
    /// Two surfaces on the two sides of a wall do not overlap. Any others do if their boxes meet, as seen in the frame
    /// of the first. That is exact for two on one wall, and on the safe side in a corner.
    /// </summary>
    private bool Overlap(Surface first, Surface second)
    {
        const double Opposite = -0.99;
        Aperture own = Aperture.Of(first, n: 0);
        Aperture other = Aperture.Of(second, n: 1);
        if (own.Frame.Normal.Dot(other.Frame.Normal) < Opposite)
            return false;

        double wavelengthM = Written.Radio.WavelengthM;
        double HalfExtent(Aperture surface, Point axis) =>
            Math.Abs(surface.Frame.Axis.Dot(axis)) * surface.Elements.WidthM(wavelengthM) / 2
            + Math.Abs(surface.Frame.Up.Dot(axis)) * surface.Elements.HeightM(wavelengthM) / 2;
        double Gap(Point axis) =>
            Math.Abs(other.Position.Minus(own.Position).Dot(axis)) - HalfExtent(own, axis) - HalfExtent(other, axis);
        return Gap(own.Frame.Axis) < 0 && Gap(own.Frame.Up) < 0 && Gap(own.Frame.Normal) <= Outline.OnEdgeM;
    }
}
