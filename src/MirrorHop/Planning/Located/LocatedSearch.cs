using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Planning.Oracles;
using MirrorHop.Planning.Refining;

namespace MirrorHop.Planning.Located;

/// <summary>
/// Column generation against attackers that know their position, on one set of samples. It solves over a pool, prices
/// other configurations at the duals, and lets the best of them replace the pool's worst.
/// </summary>
internal sealed class LocatedSearch
{
    /// <summary>A plan is proven optimal if the bound is within this share of its secrecy.</summary>
    public const double ProofGap = 1e-4;

    /// <summary>
    /// Once the proof is done, a few more steps on the pool alone bring the plan this close to its best.
    /// </summary>
    private const double FinalGap = 2e-6;

    private const int MostProofPasses = 60;
    private const int ConfigurationsAPassStep = 4096;

    /// <summary>The allowance is meant to last for this many rounds.</summary>
    private const int UsualRounds = 8;

    private readonly LocatedGame game;
    private readonly Rung rung;
    private readonly Work work;
    private readonly CandidatePool pool;
    private readonly LocatedDwells dwells;
    private readonly WeightedSet fastest;
    private readonly BudgetedClimb climb;
    private readonly int capacity;

    /// <summary>The best configurations outside the pool, by the latest prices, the best first.</summary>
    private List<Configuration> reserve;

    /// <param name="game">The rules.</param>
    /// <param name="rung">The samples, and how hard to work on them.</param>
    /// <param name="start">A plan to start from, at one of its feasible dwells or near one.</param>
    /// <param name="work">Threads, and when to stop.</param>
    public LocatedSearch(LocatedGame game, Rung rung, Finding start, Work work)
    {
        this.game = game;
        this.rung = rung;
        this.work = work;
        fastest = start.Fastest;
        capacity = SampleLadder.PoolCapacity(game.Room);
        climb = new(game.Room.Space, game.Scorer.Settings.Seed);

        pool = new(game.Room);
        Configuration[] needed = [.. start.Best!.Configurations.Union(fastest.Configurations)];
        pool.Become([.. needed.Union(start.Shortlist).Take(Math.Max(needed.Length, Math.Min(capacity, 256)))], work);
        reserve = [.. start.Shortlist.Except(pool.Configurations)];

        int nearest = Math.Max(0, Array.FindLastIndex(start.Dwells, dwell => dwell <= start.Dwell));
        dwells = new(game, pool, start.Dwells, fastest, new(start.Best, nearest, SecrecyMbps: 0), work);
    }

    public bool SolverFailed => dwells.SolverFailed;

    public double SecrecyMbps => dwells.Best.SecrecyMbps;

    /// <summary>A secrecy that no plan exceeds at any of the dwells. It is infinite until a proof has begun.</summary>
    public double Bound => dwells.ProvenBounds.Max();

    public Finding Finding =>
        new(
            dwells.Best.Set,
            dwells.Dwells[dwells.Best.Dwell],
            [.. PoolByValue().Union(reserve)],
            fastest,
            dwells.Dwells
        );

    /// <summary>Adds configurations until that gains next to nothing, or the rung's allowance is spent.</summary>
    /// <param name="triesAllDwells">If not, it only climbs from the dwell that it was given.</param>
    public void Improve(bool triesAllDwells)
    {
        dwells.SolveBest(rung.Gap);
        if (triesAllDwells)
            dwells.SolveAll();

        int evaluations = (int)Math.Min(int.MaxValue, rung.Allowance / game.Room.CostOfOne);
        int aRound = Math.Max(16, evaluations / UsualRounds);
        int idleRounds = 0;
        while (climb.Evaluations < evaluations && idleRounds < 2 && !work.ShouldStop)
        {
            work.Report(rung.Stage, (double)climb.Evaluations / evaluations);
            double before = SecrecyMbps;
            if (!Explore(aRound))
                break;
            dwells.SolveBest(rung.Gap);
            idleRounds = SecrecyMbps > before * (1 + rung.Gap / 2) ? 0 : idleRounds + 1;
        }

        if (triesAllDwells)
            dwells.SolveAll();
        else
            dwells.Climb();
        dwells.TryLongest();
    }

    /// <summary>Prices every configuration of an exact room, again and again, until the bound meets the plan.</summary>
    public void Prove()
    {
        ushort[] all = game.Room.Space.All("use the local search");
        double gap = rung.Gap;
        for (int pass = 0; pass < MostProofPasses && !work.ShouldStop; pass++)
        {
            List<Configuration> better = PriceAll(all);
            bool isTight = gap <= ProofGap / 4;
            if (Bound <= SecrecyMbps * (1 + ProofGap / 2) || (better.Count == 0 && isTight) || work.ShouldStop)
                break;

            // Solving finely is wasted while the missing configurations are worth more than the gap.
            double openGap = Bound / SecrecyMbps - 1;
            gap = Math.Max(ProofGap / 4, Math.Min(gap, better.Count == 0 ? gap / 8 : openGap / 8));
            Admit(better);
            dwells.SolveBest(gap);
            dwells.SolveAll();
        }
        dwells.SolveBest(FinalGap);
    }

    /// <summary>The pool, with the most valuable first once the best dwell has been solved.</summary>
    private IEnumerable<Configuration> PoolByValue() =>
        dwells.Duals.TryGetValue(dwells.Best.Dwell, out LocatedDuals? duals) && duals.PoolValues.Length == pool.Count
            ? Selection.Ranking(duals.PoolValues).Select(index => pool[index].Configuration)
            : pool.Configurations;

    /// <summary>Looks for configurations that beat the pool at the best dwell. Returns whether it found any.</summary>
    private bool Explore(int evaluations)
    {
        if (!dwells.Duals.TryGetValue(dwells.Best.Dwell, out LocatedDuals? duals))
            return false;

        SamplePrices[] prices = [new(game, duals)];
        double[] ValuesOf(Configuration[] some) =>
            SamplePrices.Values(game.Room, Configuration.Pack(some), prices, work)[0];
        List<Valued> known = [.. pool.Configurations.Zip(duals.PoolValues, (each, value) => new Valued(each, value))];
        List<Valued> found = climb.Explore(known, reserve, ValuesOf, evaluations, work);

        double toBeat = duals.PoolValues.Max();
        Configuration[] better =
        [
            .. found.TakeWhile(each => each.Value > toBeat).Take(capacity / 4).Select(each => each.Configuration),
        ];
        reserve = [.. found.Select(each => each.Configuration).Union(reserve).Except(better).Take(rung.Shortlist)];
        if (better.Length == 0)
            return false;
        Admit(better);
        return true;
    }

    private void Admit(IReadOnlyCollection<Configuration> newcomers)
    {
        Configuration[] needed = [.. dwells.Best.Set.Configurations.Union(fastest.Configurations).Union(newcomers)];
        pool.Become([.. needed.Union(PoolByValue()).Take(Math.Max(capacity, needed.Length))], work);
    }

    /// <summary>
    /// Tightens the proven bounds with each solved dwell's duals. Returns the configurations that beat the pool, at the
    /// dwells where that leaves the plan in doubt.
    /// </summary>
    private List<Configuration> PriceAll(ushort[] all)
    {
        int users = game.Users;
        int[] solved = [.. dwells.Duals.Keys];
        SamplePrices[] prices = Array.ConvertAll(solved, dwell => new SamplePrices(game, dwells.Duals[dwell]));
        List<Valued>[] tops = Array.ConvertAll(solved, _ => new List<Valued>());
        int mostEach = Math.Max(8, 4 * users);
        foreach (Batch step in Batch.Covering(all.Length / users, ConfigurationsAPassStep))
        {
            if (work.ShouldStop)
                return [];
            work.Report("Ruling out configurations", (double)step.First * users / all.Length);
            double[][] values = SamplePrices.Values(
                game.Room,
                all.AsMemory(step.First * users, step.Count * users),
                prices,
                work
            );
            for (int i = 0; i < solved.Length; i++)
            {
                Valued ValuedAt(int row) =>
                    new(Configuration.Of(all.AsSpan((step.First + row) * users, users)), values[i][row]);
                IEnumerable<Valued> both = tops[i].Concat(Selection.Top(values[i], mostEach).Select(ValuedAt));
                tops[i] = [.. both.OrderByDescending(each => each.Value).Take(mostEach)];
            }
        }

        for (int i = 0; i < solved.Length; i++)
            dwells.Tighten(dwells.ProvenBounds, solved[i], highestValue: tops[i][0].Value);

        List<Configuration> better = [];
        for (int i = 0; i < solved.Length; i++)
        {
            int end = i + 1 < solved.Length ? solved[i + 1] : dwells.Dwells.Length;
            if (dwells.ProvenBounds[solved[i]..end].Max() <= SecrecyMbps * (1 + ProofGap / 2))
                continue;
            double toBeat = dwells.Duals[solved[i]].PoolValues.Max();
            better.AddRange(tops[i].Where(each => each.Value > toBeat).Select(each => each.Configuration));
        }
        return [.. better.Except(pool.Configurations)];
    }
}
