using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.OnMeans;

namespace MirrorHop.Planning.Oracles;

/// <summary>
/// Finds valuable configurations in a room of any size, with no proof. It climbs from the plan's own configurations,
/// from random neighbours of those, and from the assignments that a learnt <see cref="PairModel"/> likes best.
/// </summary>
internal sealed class LocalSearchOracle : PricingOracle
{
    private const int RandomStream = -2;

    // Of a batch that is previewed, one in six goes on, and at least this many.
    private const int PreviewedAFinalist = 6;
    private const int FewestFinalists = 16;

    private readonly SampleSource room;
    private readonly SeededRandom random;
    private readonly PairModel model;
    private readonly ClimbWaves waves;
    private readonly HashSet<Configuration> pooled = [];
    private readonly FigureTable batch;
    private bool modelIsPrimed;

    public LocalSearchOracle(SampleSource room, long seed, Work work)
        : base(new FigureTable(room.Layout))
    {
        this.room = room;
        random = new(seed, RandomStream);
        model = new(room.Layout, room.TakesTurns);

        batch = new(room.Layout);

        waves = new(room.Space, random);
        Include(room.Space.FirstGuesses(), work);
    }

    /// <summary>
    /// The same room on fewer samples, on which neighbours are tried first. Only the best get the rest.
    /// </summary>
    public SampleSource? Preview { get; init; }

    public override bool IsExact => false;

    public override double Tolerance => 1e-4;

    public override void Include(Configuration[] configurations, Work work)
    {
        Configuration[] missing = [.. configurations.Where(configuration => !pooled.Contains(configuration))];
        room.Refill(batch, Configuration.Pack(missing), work);
        for (int row = 0; row < batch.Count; row++)
            AddToPool(batch, row);
    }

    /// <summary>Adds a row to the pool unless it is there already.</summary>
    public void AddToPool(FigureTable table, int row)
    {
        if (pooled.Add(table.ConfigurationAt(row)))
            Pool.Add(table.Paths(row), table.Row(row));
    }

    /// <summary>
    /// A search that ran its course reports that nothing is left outside the pool, which is only a belief.
    /// </summary>
    public override double Explore(PricingRequest request, Work work)
    {
        if (Allowance.Left <= 0)
            return double.NegativeInfinity;

        PrimeModel(work);
        PairTable guess = model.Values(request.Prices);
        var climb = new HillClimb(room.Space, guess, some => ValuesOf(some, request.Prices, work), work);
        Configuration[] support = [.. request.Support.Select(Pool.ConfigurationAt)];

        // There are fewer climbers where each step is dear, so that the prices still get their turns.
        int climbersWanted = Affordable(Budget.Step / 10, least: Preview is null ? 4 : 12, most: 32);
        foreach (Wave wave in waves.From(support, guess, climbersWanted))
        {
            if (ClimbAndPool(wave) || !request.IsThorough || request.PoolHasSome || Allowance.Left <= 0)
                break;
        }
        return work.ShouldStop ? double.PositiveInfinity : double.NegativeInfinity;

        // True if something new meets the request. Peaks that do not are pooled too: they show how much room is left,
        // and prices change.
        bool ClimbAndPool(Wave wave)
        {
            const int MostFinds = 32;
            List<Configuration> peaks = climb.From(wave);
            IEnumerable<Configuration> finds = climb.BestAbove(request.Threshold).Take(MostFinds);
            Configuration[] unpooled = [.. peaks.Union(finds).Where(configuration => !pooled.Contains(configuration))];
            Evaluate(room, unpooled, work, row => AddToPool(batch, row));
            return unpooled.Any(configuration => climb.ValueOf(configuration) > request.Threshold);
        }
    }

    /// <summary>How many configurations a budget of multiply-adds pays for, within limits.</summary>
    private int Affordable(double budget, int least, int most) => (int)Math.Clamp(budget / room.CostOfOne, least, most);

    /// <summary>Shows the model some random configurations, so that its first guesses are better than none.</summary>
    private void PrimeModel(Work work)
    {
        if (modelIsPrimed)
            return;
        int count = Affordable(5 * Budget.Step, 16, 16 * room.Layout.Surfaces);
        Evaluate(Preview ?? room, [.. room.Space.Random(random).Take(count)], work, _ => { });
        modelIsPrimed = true;
    }

    /// <summary>
    /// The values of as many of the configurations, from the first on, as there was time for. Those that fail the
    /// preview get −∞.
    /// </summary>
    private List<double> ValuesOf(Configuration[] configurations, Prices prices, Work work)
    {
        List<double> ValuesOn(SampleSource samples, Configuration[] some)
        {
            List<double> values = [];
            Evaluate(samples, some, work, row => values.Add(prices.Value(batch, row)));
            return values;
        }

        int finalists = Math.Max(FewestFinalists, configurations.Length / PreviewedAFinalist);
        if (Preview is null || configurations.Length <= finalists)
            return ValuesOn(room, configurations);

        int[] best = Selection.Top([.. ValuesOn(Preview, configurations)], finalists);
        List<double> all = [.. configurations.Select(_ => double.NegativeInfinity)];
        foreach (var (index, value) in best.Zip(ValuesOn(room, Array.ConvertAll(best, index => configurations[index]))))
            all[index] = value;
        return all;
    }

    /// <summary>
    /// Computes and learns from configurations until the work must stop. Each comes as a row of the batch.
    /// </summary>
    private void Evaluate(SampleSource samples, Configuration[] configurations, Work work, Action<int> onRow)
    {
        foreach (Configuration[] part in configurations.Chunk(Affordable(Budget.Step, 16, 1000)))
        {
            if (work.ShouldStop)
                return;
            samples.Refill(batch, Configuration.Pack(part), work);
            Allowance.Spend(part.Length * samples.CostOfOne);
            for (int row = 0; row < part.Length; row++)
            {
                model.Learn(batch, row);
                onRow(row);
            }
        }
    }
}
