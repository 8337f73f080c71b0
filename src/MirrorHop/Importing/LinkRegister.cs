using System.Runtime.InteropServices;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// Every reader's links pass through here. It keeps to the limits, counts, and drops what the table must not hold.
/// Its memory follows the distinct points, and not the rays.
/// </summary>
/// <param name="mostRows">Links that are dropped count too.</param>
internal sealed class LinkRegister(int mostRows = Limits.RayRows)
{
    private const double SameSiteM = 0.001;
    private const double FarthestM = 1e7;

    // A mast's sectors repeat each link a few times. Millions of copies of one point are padding or a bomb.
    private const int DroppedFreely = 100_000;
    private const int DroppedForEachKept = 16;

    // Each site has a share of the rays that are kept for checking, since one site alone may be turned.
    private const int MostCandidatesASite = 1000;
    private const int MostCandidates = 100_000;

    private const int BytesAnEntry = 140;
    private const int LinksBetweenMemoryChecks = 1 << 16;
    private const string Remedy = "import the files one at a time, or trace fewer points";

    private readonly Dictionary<Point, int> sites = [];
    private readonly Dictionary<Point, int> points = [];

    /// <summary>A bit for each pair that has been seen, in words of 64 points of one site.</summary>
    private readonly Dictionary<PairWord, ulong> pairs = [];

    private readonly Dictionary<Point, int> candidatesBySite = [];

    private long rows;
    private int repeated;
    private int tooShort;
    private int tooStrong;

    public int Sites => sites.Count;

    public int Points => points.Count;

    public int Count { get; private set; }

    public int WithRays { get; private set; }

    public int Rays { get; private set; }

    public int ToThemselves { get; private set; }

    /// <summary>The first links' rays for <see cref="StraightRays"/>.</summary>
    public List<StraightCandidate> Candidates { get; } = [];

    public static bool IsToItself(Point from, Point to) => to.Minus(from).Length < SameSiteM;

    /// <summary>Refuses a count before that many rays are read.</summary>
    public static void RequireFewRays(double rays, Func<string, InvalidInputException> refuse)
    {
        if (rays > Limits.RaysALink)
            throw refuse($"a link has more than the limit of {NumberText.Count(Limits.RaysALink)} rays");
    }

    /// <summary>Refuses a file that states more points than there is room for, before they are read.</summary>
    public void RequireRoomFor(long moreRows, Func<string, InvalidInputException> refuse)
    {
        if (rows + moreRows > mostRows)
            throw refuse($"the table would pass the limit of {NumberText.Count(mostRows)} rows; {Remedy}");
    }

    /// <summary>A link's rows: one a ray, one if it has no rays, and none if it is dropped.</summary>
    public IEnumerable<RayRow> Admit(
        Point from,
        Point to,
        List<TracedRay> rays,
        Func<string, InvalidInputException> refuse
    )
    {
        if (!(from.Length <= FarthestM && to.Length <= FarthestM))
            throw refuse($"a position is not a number, or is over {NumberText.Count(FarthestM)} m from the origin");
        RequireFewRays(rays.Count, refuse);
        RequireRoomFor(Math.Max(1, rays.Count), refuse);
        rows += Math.Max(1, rays.Count);
        if (repeated + ToThemselves > DroppedFreely + (long)DroppedForEachKept * Count)
            throw refuse($"nearly all of the links so far have the same ends as another, such as {to.InBrackets()}");
        if (IsToItself(from, to))
        {
            ToThemselves++;
            return [];
        }
        // Two sets of receivers can share a point, and its rays would then be added twice.
        if (!IsNew(from, to))
        {
            repeated++;
            return [];
        }

        Tally(to.Minus(from).Length, rays);
        KeepCandidate(from, to, rays);
        return rays.Count == 0 ? [new(from, to, null)] : rays.Select(ray => new RayRow(from, to, ray));
    }

    public IEnumerable<string> Warnings()
    {
        if (repeated > 0)
            yield return $"left out {Phrase.Count(repeated, "link")} with the same two ends as an earlier one";
        if (tooStrong > 0)
            yield return $"found {Phrase.Count(tooStrong, "ray")} with a gain above 0 dB; check the transmit power";
        if (tooShort > 0)
        {
            yield return $"found {Phrase.Count(tooShort, "ray")} shorter than the straight line between the ends; "
                + "check that the positions are in metres and belong to these rays";
        }
    }

    private static int NumberOf(Point point, Dictionary<Point, int> known) =>
        known.TryAdd(point, known.Count) ? known.Count - 1 : known[point];

    private bool IsNew(Point from, Point to)
    {
        var (word, bit) = Math.DivRem(NumberOf(to, points), 64);
        ref ulong seen = ref CollectionsMarshal.GetValueRefOrAddDefault(pairs, new(NumberOf(from, sites), word), out _);
        bool isNew = (seen & (1UL << bit)) == 0;
        seen |= 1UL << bit;
        return isNew;
    }

    private void KeepCandidate(Point from, Point to, List<TracedRay> rays)
    {
        int kept = candidatesBySite.GetValueOrDefault(from);
        bool hasRoom = kept < MostCandidatesASite && Candidates.Count < MostCandidates;
        if (!hasRoom || StraightCandidate.Of(new(from, to), rays) is not { } candidate)
            return;
        Candidates.Add(candidate);
        candidatesBySite[from] = kept + 1;
    }

    private void Tally(double distance, List<TracedRay> rays)
    {
        Count++;
        WithRays += Math.Min(1, rays.Count);
        Rays += rays.Count;
        // An antenna may sit a little off its node's position.
        double leastDelayNs = (0.99 * distance - 0.1) / Radio.SpeedOfLight * 1e9;
        foreach (TracedRay ray in rays)
        {
            tooShort += ray.DelayNs < leastDelayNs ? 1 : 0;
            tooStrong += ray.GainDb > 0 ? 1 : 0;
        }

        if (Count % LinksBetweenMemoryChecks == 0)
        {
            double bytes = (double)BytesAnEntry * (sites.Count + points.Count + pairs.Count);
            Limits.RequireMemory(bytes, Phrase.Count(points.Count, "point"), Remedy);
        }
    }

    private readonly record struct PairWord(int Site, int Word);
}
