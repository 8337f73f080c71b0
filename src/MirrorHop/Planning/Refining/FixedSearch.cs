using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Refining;

/// <summary>
/// The best single configuration that a search found, and whether it went through all on exact figures.
/// </summary>
internal sealed record FixedFind(Configuration Configuration, bool IsProven);

/// <summary>
/// The best configuration to stay in, where one table of mean figures will not do. Many are tried on the lowest rung,
/// and ever fewer of the best on each one above.
/// </summary>
/// <param name="ladder">The rungs.</param>
/// <param name="scorer">The attackers and the floor.</param>
/// <param name="worstShare">Null if the attackers do not know their position.</param>
/// <param name="work">Threads, and when to stop.</param>
internal sealed class FixedSearch(IReadOnlyList<Rung> ladder, Scorer scorer, double? worstShare, Work work)
{
    private const int ConfigurationsAStep = 4096;
    private const int FewestFinalists = 16;

    /// <summary>Null if none that keeps the floor was found.</summary>
    /// <param name="promising">Configurations that are worth a look.</param>
    /// <param name="shareOfAllowance">How hard to look.</param>
    /// <param name="mustSeeAll">Whether to go through every configuration, whatever that costs.</param>
    public FixedFind? MostSecret(IEnumerable<Configuration> promising, double shareOfAllowance, bool mustSeeAll)
    {
        Valued best = MostValuable(promising, shareOfAllowance, mustSeeAll);
        bool isProven = mustSeeAll && !work.ShouldStop && !ladder[0].Room.Scenario.IsSampled;
        return best.Value >= 0 ? new(best.Configuration, isProven) : null;
    }

    /// <summary>For a floor that none keeps: the one that comes nearest.</summary>
    public Configuration Nearest(IEnumerable<Configuration> promising) =>
        MostValuable(promising, shareOfAllowance: 0.5, mustSeeAll: false).Configuration;

    private Valued MostValuable(IEnumerable<Configuration> promising, double shareOfAllowance, bool mustSeeAll)
    {
        List<Valued> ranked = mustSeeAll ? TryAll(ladder[0].Room) : Climb(ladder[0], promising, shareOfAllowance);
        foreach (Rung rung in ladder.Skip(1).TakeWhile(_ => !work.ShouldStop))
        {
            int count = (int)Math.Max(FewestFinalists, shareOfAllowance * rung.Allowance / 4 / rung.Room.CostOfOne);
            ranked = Ranked(rung.Room, [.. ranked.Take(count).Select(each => each.Configuration)]);
        }
        return ranked[0];
    }

    private static List<Valued> BestFirst(IEnumerable<Valued> all) => [.. all.OrderByDescending(each => each.Value)];

    private List<Valued> TryAll(RoomSource room)
    {
        List<Valued> best = [];
        IEnumerable<ushort[]> all = room.Space.All("use the local search").Chunk(room.Layout.Users);
        foreach (Configuration[] step in all.Select(paths => Configuration.Of(paths)).Chunk(ConfigurationsAStep))
        {
            best = [.. BestFirst(best.Concat(Ranked(room, step))).Take(ConfigurationsAStep)];
            if (work.ShouldStop)
                break;
        }
        return best;
    }

    private List<Valued> Climb(Rung rung, IEnumerable<Configuration> promising, double shareOfAllowance)
    {
        List<Valued> known = Ranked(rung.Room, [LocalSearchOracle.FirstGuess(rung.Room)]);
        int evaluations = (int)
            Math.Clamp(shareOfAllowance * rung.Allowance / rung.Room.CostOfOne, FewestFinalists, 1e6);
        var climb = new BudgetedClimb(rung.Room.Space, scorer.Settings.Seed);
        return BestFirst(
            known.Concat(climb.Explore(known, promising, some => ValuesOf(rung.Room, some), evaluations, work))
        );
    }

    private List<Valued> Ranked(RoomSource room, Configuration[] configurations) =>
        BestFirst(configurations.Zip(ValuesOf(room, configurations), (each, value) => new Valued(each, value)));

    /// <summary>Each one's secrecy; or, below the floor, its rate's shortfall as a negative number.</summary>
    private double[] ValuesOf(RoomSource room, Configuration[] configurations)
    {
        double[] values = new double[configurations.Length];
        if (worstShare is { } share)
        {
            room.ReadSamples(Configuration.Pack(configurations), work, batch => new Reader(
                this,
                room,
                share,
                values.AsMemory(batch.First, batch.Count)
            ));
            return values;
        }

        FigureTable means = room.Of(configurations, work.Quiet());
        for (int row = 0; row < values.Length; row++)
            values[row] = ValueOf(
                means.WorstRateMbps(row),
                scorer.SecrecyWithoutHopping(means.Paths(row), means.Row(row))
            );
        return values;
    }

    private double ValueOf(double rate, double secrecy) =>
        scorer.KeepsFloor(rate) ? secrecy : rate - scorer.Settings.MinRateMbps;

    private sealed class Reader : ISampleReader
    {
        private readonly FixedSearch search;
        private readonly double share;
        private readonly Memory<double> values;
        private readonly RowLayout layout;
        private readonly PlannableAttacker[] attackers;
        private readonly double[] figures;

        /// <summary>[configuration, victim][sample].</summary>
        private readonly double[][] secrecies;

        /// <summary>[configuration, victim].</summary>
        private readonly double[] rates;

        public Reader(FixedSearch search, RoomSource room, double share, Memory<double> values)
        {
            this.search = search;
            this.share = share;
            this.values = values;
            layout = room.Layout;
            attackers = search.Attackers;
            figures = new double[layout.VictimLength];
            rates = new double[values.Length * layout.Users];
            secrecies = [.. rates.Select((_, i) => new double[room.Samples.CountOf(i % layout.Users)])];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(in SampleBlock block, int firstSample)
        {
            int index = block.Configuration * layout.Users + block.Victim;
            rates[index] += Spans.Sum(block.Rate) / secrecies[index].Length;
            for (int p = 0; p < block.Positions.Count; p++)
            {
                block.Read(p, figures);
                double least = double.PositiveInfinity;
                foreach (PlannableAttacker attacker in attackers)
                    least = double.MinNative(
                        least,
                        attacker.SecrecyWithoutHopping(layout.Victim(figures, 0), block.ServingPointing)
                    );
                secrecies[index][firstSample + p] = least;
            }
        }

        public void Finish()
        {
            for (int c = 0; c < values.Length; c++)
            {
                Range victims = (c * layout.Users)..((c + 1) * layout.Users);
                double secrecy = secrecies[victims].Min(bySample => LowerTail.Of(bySample, share).Mean);
                values.Span[c] = search.ValueOf(rates[victims].Min(), secrecy);
            }
        }
    }

    private PlannableAttacker[] Attackers { get; } = scorer.Settings.PlannedAttackers;
}
