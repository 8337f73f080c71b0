using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// Finds valuable configurations in a room of any size, with no proof. It climbs by swapping two users' paths or moving
/// a user to a free one, from the plan's own configurations and from solutions of assignment problems.
/// </summary>
internal sealed class LocalCandidates : Candidates
{
    private readonly RoomEvaluator room;
    private readonly ConfigurationSpace space;
    private readonly SeededRandom random;
    private readonly PairModel model;
    private readonly HashSet<Configuration> pooled = [];
    private readonly FigureTable batch;
    private bool primed;

    public LocalCandidates(RoomEvaluator room, long seed)
        : base(room.NewTable())
    {
        (this.room, space, random, batch) = (room, room.Space, new(seed, -2), room.NewTable());
        model = new(space.Users, space.Surfaces);

        // Zero-forcing spends power in proportion to 1/gain, so the least total is a good first guess at the top rate.
        Configuration strongest = space.Cheapest(
            (k, path) => Math.Min(1e100, room.Scenario.Users[k].PowerShare / space.Gains[k, path])
        );
        Keep(room.Of([strongest], batch), 0);
    }

    public override bool Exhaustive => false;

    public override double Tolerance => 1e-4;

    /// <summary>Adds a row to the pool unless it is there already.</summary>
    public void Keep(FigureTable table, int row)
    {
        if (pooled.Add(Configuration.Of(table.Paths(row))))
            Pool.Add(table, row);
    }

    public override double Explore(Wanted wanted, Work work)
    {
        if (!primed)
        {
            Study(
                [.. space.Random(random).Take((int)Math.Clamp(5e10 / room.CostOfOne, 16, 16 * space.Surfaces))],
                work,
                _ => { }
            );
            primed = true;
        }

        var climb = new Climb(this, wanted, model.Values(wanted.Prices), work);
        Configuration[] support = [.. wanted.Support.Select(row => Configuration.Of(Pool.Paths(row)))];

        // Fewer climbers where each step is dear, so that the prices still get their turns.
        int climbers = (int)Math.Clamp(1e9 / room.CostOfOne, 4, 32);
        climb.From(
            [
                .. Enumerable
                    .Range(0, climbers)
                    .Select(i => i % 4 == 0 ? Assigned(climb.Guess, noise: i / 64.0) : Kicked(Any(support), i % 2)),
            ],
            tries: 8,
            steps: 6
        );
        if (wanted.Thorough && !wanted.PoolHasSome)
        {
            for (int first = 0; first < support.Length && !climb.Found; first += 16)
                climb.From(support[first..Math.Min(support.Length, first + 16)], tries: 1024, steps: 3);
            for (int round = 0; round < 3 && !climb.Found; round++)
                climb.From(
                    [
                        .. Enumerable
                            .Range(0, 32)
                            .Select(i =>
                                i % 4 == 0 ? Assigned(climb.Guess, noise: 1) : Kicked(Any(support), 2 + round)
                            ),
                    ],
                    tries: 32,
                    steps: 12
                );
        }
        return work.ShouldStop ? double.PositiveInfinity : double.NegativeInfinity;
    }

    /// <summary>Computes and learns from these configurations until the work must stop. Each is handed over as a row of the batch.</summary>
    private void Study(Configuration[] configurations, Work work, Action<int> onRow)
    {
        foreach (
            Configuration[] part in configurations
                .Chunk((int)Math.Clamp(1e10 / room.CostOfOne, 16, 1000))
                .TakeWhile(_ => !work.ShouldStop)
        )
        {
            room.Of(part, batch);
            for (int row = 0; row < part.Length; row++)
            {
                model.Learn(batch, row);
                onRow(row);
            }
        }
    }

    private Configuration Any(Configuration[] configurations) => configurations[random.Next(configurations.Length)];

    /// <summary>The best assignment for the guessed values, each blurred by a share of their spread.</summary>
    private Configuration Assigned(double[,] guess, double noise)
    {
        double spread = 0;
        foreach (double value in guess)
            spread += Math.Abs(value) / guess.Length;
        return space.Cheapest((k, path) => noise * spread * random.NextDouble() - guess[k, path]);
    }

    private Configuration Kicked(Configuration from, int steps)
    {
        for (; steps > 0 && Steps(from) is { Count: > 0 } all; steps--)
            from = all[random.Next(all.Count)].Apply(from);
        return from;
    }

    private List<Step> Steps(Configuration from)
    {
        ReadOnlySpan<ushort> paths = from.Paths;
        List<Step> steps = [];
        for (int k = 0; k < paths.Length; k++)
        {
            for (int other = 0; other < k; other++)
                if (paths[k] != paths[other] && space.Allows(k, paths[other]) && space.Allows(other, paths[k]))
                    steps.Add(new(k, paths[other], other));
            for (ushort path = 0; path <= space.Surfaces; path++)
                if (path != paths[k] && space.Allows(k, path) && (path == 0 || !paths.Contains(path)))
                    steps.Add(new(k, path, -1));
        }
        return steps;
    }

    /// <summary>A user takes a path, and the user who had it, if not −1, takes the first one's.</summary>
    private readonly record struct Step(int User, ushort Path, int Other)
    {
        public double Gain(ReadOnlySpan<ushort> paths, double[,] guess) =>
            guess[User, Path]
            - guess[User, paths[User]]
            + (Other < 0 ? 0 : guess[Other, paths[User]] - guess[Other, Path]);

        public Configuration Apply(Configuration from)
        {
            Span<ushort> paths = stackalloc ushort[from.Paths.Length];
            from.Paths.CopyTo(paths);
            if (Other >= 0)
                paths[Other] = paths[User];
            paths[User] = Path;
            return Configuration.Of(paths);
        }
    }

    /// <summary>Hill climbing at one set of prices, many climbers at a time so that their figures are computed in batches.</summary>
    private sealed class Climb(LocalCandidates owner, Wanted wanted, double[,] guess, Work work)
    {
        private readonly Dictionary<Configuration, double> values = [];
        private readonly HashSet<Configuration> peaks = [];

        public double[,] Guess => guess;

        public bool Found { get; private set; }

        /// <summary>At each step a climber tries the most promising neighbours that nobody has tried, and takes the best.</summary>
        public void From(Configuration[] starts, int tries, int steps)
        {
            List<Configuration> climbers = [.. starts.Distinct()];
            Evaluate([.. climbers.Where(c => !values.ContainsKey(c))]);
            for (; steps > 0 && climbers.Count > 0 && !work.ShouldStop; steps--)
            {
                HashSet<Configuration> claimed = [];
                List<Configuration>[] options = [.. climbers.Select(from => Promising(from, tries, claimed))];
                Evaluate([.. options.SelectMany(list => list)]);
                List<Configuration> moved = [];
                for (int i = 0; i < climbers.Count; i++)
                {
                    if (options[i].MaxBy(Value) is { } best && Value(best) > Value(climbers[i]))
                        moved.Add(best);
                    else
                        peaks.Add(climbers[i]);
                }
                climbers = moved;
            }

            // Peaks are kept even below the threshold: they show how much room is left, and prices change.
            Configuration[] keep =
            [
                .. peaks
                    .Concat(climbers)
                    .Union(
                        values
                            .Where(v => v.Value > wanted.Threshold)
                            .OrderByDescending(v => v.Value)
                            .Take(32)
                            .Select(v => v.Key)
                    )
                    .Where(c => !owner.pooled.Contains(c)),
            ];
            peaks.Clear();
            owner.Study(keep, work, row => owner.Keep(owner.batch, row));
            Found |= keep.Any(c => Value(c) > wanted.Threshold);
        }

        private double Value(Configuration configuration) =>
            values.GetValueOrDefault(configuration, double.NegativeInfinity);

        private List<Configuration> Promising(Configuration from, int tries, HashSet<Configuration> claimed)
        {
            List<Step> steps = owner.Steps(from);
            double[] losses = new double[steps.Count];
            for (int i = 0; i < losses.Length; i++)
                losses[i] = -steps[i].Gain(from.Paths, guess);
            losses.AsSpan().Sort(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(steps));
            return
            [
                .. steps
                    .Select(step => step.Apply(from))
                    .Where(c => !values.ContainsKey(c) && claimed.Add(c))
                    .Take(tries),
            ];
        }

        private void Evaluate(Configuration[] configurations) =>
            owner.Study(configurations, work, row =>
                values[Configuration.Of(owner.batch.Paths(row))] = wanted.Prices.Value(owner.batch, row)
            );
    }
}
