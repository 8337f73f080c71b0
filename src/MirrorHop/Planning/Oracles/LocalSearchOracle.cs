using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Oracles;

/// <summary>
/// Finds valuable configurations in a room of any size, with no proof. It climbs from the plan's own configurations,
/// from random neighbours of those, and from the assignments that a learnt <see cref="PairModel"/> likes best.
/// </summary>
internal sealed class LocalSearchOracle : PricingOracle
{
    private const int RandomStream = -2;

    private const int FarStarts = 32;

    // Of a batch that is screened, one in six goes on, and at least this many.
    private const int ScreenedAFinalist = 6;
    private const int FewestFinalists = 16;

    private static readonly ClimbEffort Quick = new(Tries: 8, Steps: 6);
    private static readonly ClimbEffort EveryNeighbour = new(Tries: 1024, Steps: 3);
    private static readonly ClimbEffort Long = new(Tries: 32, Steps: 12);

    private readonly RoomSource room;
    private readonly SeededRandom random;
    private readonly PairModel model;
    private readonly Neighbourhood neighbourhood;
    private readonly StartingPoints starts;
    private readonly HashSet<Configuration> pooled = [];
    private readonly FigureTable batch;
    private bool modelIsPrimed;

    public LocalSearchOracle(RoomSource room, long seed, Work work)
        : base(new FigureTable(room.Layout))
    {
        this.room = room;
        random = new(seed, RandomStream);
        model = new(room.Layout);
        neighbourhood = new(room.Space);
        batch = new(room.Layout);

        starts = new(room.Space, neighbourhood, random);
        Add([FirstGuess(room)], work);
    }

    /// <summary>The multiply-adds that it may still spend on searching. After that it finds nothing.</summary>
    public double Allowance { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// The same room on fewer samples, on which neighbours are tried first. Only the best get the rest.
    /// </summary>
    public RoomSource? Screen { get; init; }

    /// <summary>Is told what is left of the <see cref="Allowance"/> after each batch.</summary>
    public Action<double>? OnSpending { get; init; }

    public override bool IsExact => false;

    public override double Tolerance => 1e-4;

    /// <summary>
    /// Zero-forcing spends power in proportion to 1/gain, so the least total is a guess at the top rate.
    /// </summary>
    public static Configuration FirstGuess(RoomSource room)
    {
        double PowerNeeded(int k, int path) =>
            Math.Min(1e100, room.Scenario.Users[k].PowerShare / room.Space.Gain(k, path));
        return room.Space.Cheapest(PowerNeeded);
    }

    /// <summary>Puts configurations into the pool, whatever the time and the allowance.</summary>
    public void Add(Configuration[] configurations, Work work)
    {
        room.Refill(batch, Configuration.Pack(configurations), work);
        for (int row = 0; row < batch.Count; row++)
            AddToPool(batch, row);
    }

    /// <summary>Puts every configuration into the pool, which leaves nothing to search for.</summary>
    public void AddAll(Work work)
    {
        FigureTable all = room.All("use the local search", work);
        for (int row = 0; row < all.Count; row++)
            AddToPool(all, row);
        Allowance = 0;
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
        if (Allowance <= 0)
            return double.NegativeInfinity;

        PrimeModel(work);
        double[,] guess = model.Values(request.Prices);
        var climb = new HillClimb(
            neighbourhood,
            guess,
            configurations => ValuesOf(configurations, request.Prices, work),
            work
        );
        Configuration[] support = [.. request.Support.Select(Pool.ConfigurationAt)];

        // There are fewer climbers where each step is dear, so that the prices still get their turns.
        int climbersWanted = Affordable(1e9, least: Screen is null ? 4 : 12, most: 32);
        bool found = ClimbAndPool(starts.Near(climbersWanted, guess, support), Quick);
        if (request.IsThorough && !request.PoolHasSome)
        {
            const int SupportAtATime = 16;
            for (int first = 0; first < support.Length && !found && Allowance > 0; first += SupportAtATime)
                found = ClimbAndPool([.. support.Skip(first).Take(SupportAtATime)], EveryNeighbour);
            for (int kicks = 2; kicks <= 4 && !found && Allowance > 0; kicks++)
                found = ClimbAndPool(starts.Far(FarStarts, guess, support, kicks), Long);
        }
        return work.ShouldStop ? double.PositiveInfinity : double.NegativeInfinity;

        // True if something new meets the request. Peaks that do not are pooled too: they show how much room is left,
        // and prices change.
        bool ClimbAndPool(List<Configuration> climbers, ClimbEffort effort)
        {
            const int MostFinds = 32;
            List<Configuration> peaks = climb.From(climbers, effort);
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
        int count = Affordable(5e10, 16, 16 * room.Layout.Surfaces);
        Evaluate(Screen ?? room, [.. room.Space.Random(random).Take(count)], work, _ => { });
        modelIsPrimed = true;
    }

    /// <summary>
    /// The values of as many of the configurations, from the first on, as there was time for. Those that fail the
    /// screen get −∞.
    /// </summary>
    private List<double> ValuesOf(Configuration[] configurations, Prices prices, Work work)
    {
        List<double> ValuesOn(RoomSource samples, Configuration[] some)
        {
            List<double> values = [];
            Evaluate(samples, some, work, row => values.Add(prices.Value(batch, row)));
            return values;
        }

        int finalists = Math.Max(FewestFinalists, configurations.Length / ScreenedAFinalist);
        if (Screen is null || configurations.Length <= finalists)
            return ValuesOn(room, configurations);

        int[] best = Selection.Top([.. ValuesOn(Screen, configurations)], finalists);
        List<double> all = [.. configurations.Select(_ => double.NegativeInfinity)];
        foreach (var (index, value) in best.Zip(ValuesOn(room, Array.ConvertAll(best, index => configurations[index]))))
            all[index] = value;
        return all;
    }

    /// <summary>
    /// Computes and learns from configurations until the work must stop. Each comes as a row of the batch.
    /// </summary>
    private void Evaluate(RoomSource samples, Configuration[] configurations, Work work, Action<int> onRow)
    {
        foreach (Configuration[] part in configurations.Chunk(Affordable(1e10, 16, 1000)))
        {
            if (work.ShouldStop)
                return;
            samples.Refill(batch, Configuration.Pack(part), work);
            Allowance -= part.Length * samples.CostOfOne;
            OnSpending?.Invoke(Allowance);
            for (int row = 0; row < part.Length; row++)
            {
                model.Learn(batch, row);
                onRow(row);
            }
        }
    }
}
