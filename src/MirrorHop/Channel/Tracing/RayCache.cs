using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.Tracing;

/// <summary>The part of a file of rays that rooms have asked for so far. All of a room's variations share it.</summary>
internal sealed class RayCache(TracedRays file)
{
    /// <summary>A traced point this near to a site stands for it.</summary>
    public const double AtSiteM = 0.01;

    private const double BytesAPair = 450;
    private const double BytesARay = 160;
    private const int RowsBetweenChecks = 1 << 16;

    private static readonly ConditionalWeakTable<TracedRays, RayCache> Known = [];

    private readonly Dictionary<Point, SitePairs> bySite = [];

    public static RayCache Of(TracedRays file) => Known.GetOrAdd(file, _ => new(file));

    /// <summary>[site]: its pairs, within this cover at least. The file is read if any are lacking.</summary>
    public SitePairs[] Load(Point[] sites, Cover cover, Work work)
    {
        lock (bySite)
        {
            bool IsLacking(Point site) => bySite.GetValueOrDefault(site)?.Cover.Holds(cover) != true;
            Point[] lacking = [.. sites.Distinct().Where(IsLacking)];

            // A second request means that the users move about, as in a sweep, so there is no third.
            if (lacking.Length > 0)
                Read(lacking, lacking.Any(bySite.ContainsKey) ? Cover.Everywhere : cover, work);
            return Array.ConvertAll(sites, site => bySite[site]);
        }
    }

    private void Read(Point[] sites, Cover cover, Work work)
    {
        OrderedDictionary<Ends, TracedPair>[] found = [.. sites.Select(_ => new OrderedDictionary<Ends, TracedPair>())];
        List<TracedPair> takers = [];
        Ends? last = null;
        long rows = 0;
        long raysKept = 0;
        foreach (RayRow row in file.Rows(work))
        {
            // A pair's rows usually lie together, so it is looked up once.
            if (last != new Ends(row.From, row.To))
            {
                last = new(row.From, row.To);
                takers.Clear();
                for (int site = 0; site < sites.Length; site++)
                    AddTaker(sites[site], found[site], last.Value);
            }
            if (row.Ray is { } ray)
            {
                foreach (TracedPair pair in takers)
                    Add(pair, ray);
                raysKept += takers.Count;
            }
            if (++rows % RowsBetweenChecks == 0)
                RequireMemory(found.Sum(pairs => pairs.Count), raysKept);
        }
        foreach (TracedPair pair in found.SelectMany(pairs => pairs.Values))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            pair.Complete();
        }
        for (int site = 0; site < sites.Length; site++)
            bySite[sites[site]] = new(found[site].Values, cover);

        void AddTaker(Point site, OrderedDictionary<Ends, TracedPair> pairs, Ends ends)
        {
            bool isFromSite = ends.From.Minus(site).Length <= AtSiteM;
            if (!isFromSite && ends.To.Minus(site).Length > AtSiteM)
                return;
            Ends outwards = isFromSite ? ends : new(ends.To, ends.From);
            if (!cover.Holds(outwards.To))
                return;
            if (!pairs.TryGetValue(ends, out TracedPair? pair))
                pairs[ends] = pair = new(outwards.From, outwards.To, isReversed: !isFromSite);
            takers.Add(pair);
        }
    }

    private void Add(TracedPair pair, TracedRay ray)
    {
        if (pair.Add(ray) <= Limits.RaysALink)
            return;
        throw new InvalidInputException(
            $"the link between {pair.AtSite.InBrackets()} and {pair.AtNode.InBrackets()} has more than the limit of "
                + $"{NumberText.Count(Limits.RaysALink)} rays; keep its strongest",
            file: file.Path
        );
    }

    private void RequireMemory(long pairs, long rays) =>
        Limits.RequireMemory(
            BytesAPair * pairs + BytesARay * rays,
            $"the rays of {file.Path} that the room uses",
            "trace fewer receivers, or keep fewer rays a link"
        );

    private readonly record struct Ends(Point From, Point To);
}
