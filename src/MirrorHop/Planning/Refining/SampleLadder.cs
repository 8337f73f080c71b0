using MirrorHop.Figures;
using MirrorHop.Planning.Located;
using MirrorHop.Samples;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Refining;

/// <summary>One set of samples that a search works on, and how hard.</summary>
/// <param name="Room">The room on those samples.</param>
/// <param name="Allowance">The multiply-adds that may go into looking for new configurations.</param>
/// <param name="Gap">The share of the secrecy that is not worth pursuing.</param>
/// <param name="Shortlist">The number of configurations that it hands on.</param>
internal sealed record Rung(RoomSource Room, double Allowance, double Gap, int Shortlist)
{
    /// <summary>
    /// The room on a few of those samples, to screen configurations by; null if they are few already.
    /// </summary>
    public RoomSource? Screen { get; init; }

    public string Stage => $"Searching on {Phrase.Count(Room.Samples.Count, "sample")}";

    public double ShareSpent(double allowanceLeft) => Math.Clamp(1 - allowanceLeft / Allowance, 0, 1);
}

/// <summary>
/// Ever larger sets of a room's samples. Many configurations can be tried on few samples, but a plan that is fitted to
/// few fails on others. So each rung hands its best configurations on to one with four times the samples.
/// </summary>
internal sealed class SampleLadder(RoomSource room, long seed, double? worstShare)
{
    private const int Growth = 4;
    private const int UsualRungs = 3;

    /// <summary>
    /// The top rung's samples at the default precision. What a plan loses by them falls as 1/samples.
    /// </summary>
    private const int UsualSamples = 1024;

    /// <summary>An eavesdropper that picks its spot needs this many in the share that it picks from.</summary>
    private const int UsualSamplesPicked = 410;

    private const int MostSamples = 32_768;

    /// <summary>
    /// The draws that give only a rate, for each that has positions. They must be many, because some configurations are
    /// nearly singular in one draw of fifty, and a search finds any that its draws flatter.
    /// </summary>
    private const int RateDrawsADraw = 15;

    // What the top rung may cost at the default precision: one configuration, tracing it all, and memory.
    private const double MostCostOfOne = 5e7;
    private const double MostCostOfTracing = 1e11;
    private const double MostLinkBytes = 250e6;
    private const double MostPoolBytes = 1e9;

    private readonly SampleSizes sizes = new(room);

    private bool HasDraws => room.Scenario.Uncertainty.HasDraws;

    /// <summary>K·J, by which the size of a good plan grows.</summary>
    private int Pairs => room.Layout.Users * room.Layout.Pointings;

    private Sampler Sampler => field ??= room.Sampler(seed, SamplePurpose.Choosing);

    /// <summary>
    /// The configurations to hold sample by sample. A plan against a located attacker uses up to about 3·K·J of them.
    /// </summary>
    public static int PoolCapacity(RoomSource room)
    {
        int usual = Math.Clamp(4 * room.Layout.Users * room.Layout.Pointings, 128, 800);
        if (room.Scenario.IsSampled)
            return usual;

        // A proof goes round in circles if what one dwell needs makes way for what another does.
        return (int)Math.Clamp(MostPoolBytes / Candidate.Bytes(room.Layout, room.Samples.Count), usual, 4 * usual);
    }

    /// <summary>From the fewest samples up. An exact room has one rung.</summary>
    public Rung[] Rungs()
    {
        if (!room.Scenario.IsSampled)
            return [new(room, LowestAllowance(), Gap: 2e-3, Shortlist: 1000)];

        int top = TopDraws();
        int fewest = Math.Min(top, HasDraws ? 4 : 1);
        int most = UsualRungs + (int)Math.Log(Math.Max(1, sizes.Fineness), Growth);
        int count = Math.Min(most, 1 + int.Log2(top / fewest) / int.Log2(Growth));
        return [.. Enumerable.Range(0, count).Select(height => RungAt(height, below: count - 1 - height, top))];
    }

    /// <summary>
    /// The room on the samples of the table from which the set methods choose, which has this many rows.
    /// </summary>
    public RoomSource ForTable(double rows)
    {
        const double Budget = 2e10;
        int affordable = sizes.DrawsARun(Budget * sizes.Fineness, (int)rows, runs: 1, least: HasDraws ? 4 : 2);
        return OnFirstDraws(Math.Min(TopDraws(), affordable), RateDrawsADraw);
    }

    /// <param name="height">From 0 for the lowest.</param>
    /// <param name="below">How far it is from the top.</param>
    /// <param name="topDraws">The draws of the top rung.</param>
    private Rung RungAt(int height, int below, int topDraws)
    {
        const int DrawsAScreenDraw = 8;
        const int RateDrawsAScreenDraw = 3;

        // A located attacker's prices change more from one rung to the next, so its search must go on for longer.
        int draws = topDraws >> (below * int.Log2(Growth));
        double allowance = LowestAllowance() / Math.Pow(worstShare is null ? 4 : 1.7, height);
        double gap = 0.4 * Math.Min(room.Scenario.Goal.Precision, 0.01) * (1 << below);
        int shortlist = Math.Clamp(6 * Pairs, 200, 1500) * (below > 1 ? 2 : 1);
        return new(OnFirstDraws(draws, worstShare is null ? RateDrawsADraw : 0), allowance, gap, shortlist)
        {
            Screen = draws < 4 ? null : OnFirstDraws(Math.Max(1, draws / DrawsAScreenDraw), RateDrawsAScreenDraw),
        };
    }

    private RoomSource OnFirstDraws(int draws, int rateDrawsADraw)
    {
        SampleSet samples = Sampler.Take(new(0, draws), sizes.PositionsADraw);
        bool refinesRates = HasDraws && rateDrawsADraw > 0;
        return room.On(samples, refinesRates ? Sampler.Take(new(draws, rateDrawsADraw * draws), positions: 0) : null);
    }

    /// <summary>
    /// About what a search needs to settle, as measured in rooms of 6 to 16 users: from a fraction of a second of one
    /// core up to half a minute.
    /// </summary>
    private double LowestAllowance()
    {
        double usual = 4.2e4 * Math.Pow(Pairs, 3) * (worstShare is null ? 1 : 4);
        return Math.Clamp(usual, 5e9, 7e11) * (room.Scenario.IsSampled ? Math.Min(sizes.Fineness, 100) : 1);
    }

    private int TopDraws()
    {
        int positions = sizes.PositionsADraw;
        double samples = worstShare is { } share
            ? Math.Clamp(UsualSamplesPicked / share, 2 * UsualSamples, MostSamples)
            : UsualSamples;
        double poolBytes = worstShare is null ? 0 : PoolCapacity(room) * Candidate.Bytes(room.Layout, positions);
        RoomSource oneDraw = OnFirstDraws(1, worstShare is null ? RateDrawsADraw : 0);
        double[] limits =
        [
            samples / positions,
            MostCostOfOne / room.Engine.CostOfOne(positions),
            MostCostOfTracing / oneDraw.CostOfTracing,
            MostLinkBytes / oneDraw.Bytes,
            MostPoolBytes / poolBytes,
        ];
        return SampleSizes.PowerOfTwoBelow(limits.Min() * sizes.Fineness);
    }
}
