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

    /// <summary>One start in this many comes from an assignment problem, and the others from the plan.</summary>
    private const int AssignedEvery = 4;

    private static readonly ClimbEffort Quick = new(Tries: 8, Steps: 6);
    private static readonly ClimbEffort EveryNeighbour = new(Tries: 1024, Steps: 3);
    private static readonly ClimbEffort Long = new(Tries: 32, Steps: 12);

    private readonly RoomSource room;
    private readonly SeededRandom random;
    private readonly PairModel model;
    private readonly Neighbourhood neighbourhood;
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

        // Zero-forcing spends power in proportion to 1/gain, so the least total is a good first guess at the top rate.
        double PowerNeeded(int k, int path) =>
            Math.Min(1e100, room.Scenario.Users[k].PowerShare / room.Space.Gain(k, path));
        room.Refill(batch, Configuration.Pack([room.Space.Cheapest(PowerNeeded)]), work);
        AddToPool(batch, 0);
    }

    public override bool IsExact => false;

    public override double Tolerance => 1e-4;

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
        PrimeModel(work);
        double[,] guess = model.Values(request.Prices);
        var climb = new HillClimb(
            neighbourhood,
            guess,
            configurations => ValuesOf(configurations, request.Prices, work),
            work
        );
        Configuration[] support = [.. request.Support.Select(Pool.ConfigurationAt)];

        bool found = ClimbAndPool(NearStarts(guess, support), Quick);
        if (request.IsThorough && !request.PoolHasSome)
        {
            const int SupportAtATime = 16;
            for (int first = 0; first < support.Length && !found; first += SupportAtATime)
                found = ClimbAndPool([.. support.Skip(first).Take(SupportAtATime)], EveryNeighbour);
            for (int kicks = 2; kicks <= 4 && !found; kicks++)
                found = ClimbAndPool(FarStarts(guess, support, kicks), Long);
        }
        return work.ShouldStop ? double.PositiveInfinity : double.NegativeInfinity;

        // True if something new meets the request. Peaks that do not are pooled too: they show how much room is left,
        // and prices change.
        bool ClimbAndPool(List<Configuration> starts, ClimbEffort effort)
        {
            const int MostFinds = 32;
            List<Configuration> peaks = climb.From(starts, effort);
            IEnumerable<Configuration> finds = climb.BestAbove(request.Threshold).Take(MostFinds);
            Configuration[] unpooled = [.. peaks.Union(finds).Where(configuration => !pooled.Contains(configuration))];
            Evaluate(unpooled, work, row => AddToPool(batch, row));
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
        Evaluate([.. room.Space.Random(random).Take(count)], work, _ => { });
        modelIsPrimed = true;
    }

    /// <summary>There are fewer where each step is dear, so that the prices still get their turns.</summary>
    private List<Configuration> NearStarts(double[,] guess, Configuration[] support)
    {
        int count = Affordable(1e9, 4, 32);
        List<Configuration> starts = [];
        for (int i = 0; i < count; i++)
        {
            bool isAssigned = i % AssignedEvery == 0;
            starts.Add(isAssigned ? BestAssignment(guess, noise: i / 64.0) : Kick(random.Pick(support), steps: i % 2));
        }
        return starts;
    }

    private List<Configuration> FarStarts(double[,] guess, Configuration[] support, int kicks)
    {
        const int Count = 32;
        List<Configuration> starts = [];
        for (int i = 0; i < Count; i++)
            starts.Add(i % AssignedEvery == 0 ? BestAssignment(guess, noise: 1) : Kick(random.Pick(support), kicks));
        return starts;
    }

    /// <summary>The best assignment for the guessed values, each blurred by up to a share of their mean size.</summary>
    private Configuration BestAssignment(double[,] guess, double noise)
    {
        double meanSize = 0;
        foreach (double value in guess)
            meanSize += Math.Abs(value) / guess.Length;
        return room.Space.Cheapest((k, path) => noise * meanSize * random.NextDouble() - guess[k, path]);
    }

    /// <summary>Takes some random steps.</summary>
    private Configuration Kick(Configuration from, int steps)
    {
        for (int i = 0; i < steps; i++)
        {
            List<Step> possible = neighbourhood.StepsFrom(from);
            if (possible.Count == 0)
                break;
            from = random.Pick(possible).Apply(from);
        }
        return from;
    }

    /// <summary>The values of as many of the configurations, from the first on, as there was time for.</summary>
    private List<double> ValuesOf(Configuration[] configurations, Prices prices, Work work)
    {
        List<double> values = [];
        Evaluate(configurations, work, row => values.Add(prices.Value(batch, row)));
        return values;
    }

    /// <summary>
    /// Computes and learns from configurations until the work must stop. Each comes as a row of the batch.
    /// </summary>
    private void Evaluate(Configuration[] configurations, Work work, Action<int> onRow)
    {
        foreach (Configuration[] part in configurations.Chunk(Affordable(1e10, 16, 1000)))
        {
            if (work.ShouldStop)
                return;
            room.Refill(batch, Configuration.Pack(part), work);
            for (int row = 0; row < part.Length; row++)
            {
                model.Learn(batch, row);
                onRow(row);
            }
        }
    }
}
