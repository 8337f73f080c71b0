using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Oracles;

internal readonly record struct Valued(Configuration Configuration, double Value);

/// <summary>
/// Looks for configurations of high value with a set number of evaluations, for a value of which nothing else is known.
/// It learns as it goes which (user, path) pairs tend to add to it.
/// </summary>
internal sealed class BudgetedClimb
{
    private const int RandomStream = -3;
    private const double LearningRate = 0.3;
    private const int MeanMemory = 200;

    private static readonly ClimbEffort Quick = new(Tries: 8, Steps: 4);

    private readonly ConfigurationSpace space;
    private readonly Neighbourhood neighbourhood;
    private readonly StartingPoints starts;

    /// <summary>[user, path]: what the pair adds to the mean value.</summary>
    private readonly double[,] effects;

    private double meanValue;

    public BudgetedClimb(ConfigurationSpace space, long seed)
    {
        this.space = space;
        neighbourhood = new(space);
        starts = new(space, neighbourhood, new SeededRandom(seed, RandomStream));
        effects = new double[space.Users, space.Surfaces + 1];
    }

    /// <summary>The configurations evaluated so far, over all calls.</summary>
    public int Evaluations { get; private set; }

    /// <summary>
    /// The configurations that it evaluated, the best first. A room that is small enough is gone through.
    /// </summary>
    /// <param name="known">Good configurations with their values; at least one. They are not in the result.</param>
    /// <param name="promising">Others that are worth a look, the likeliest first.</param>
    /// <param name="valuesOf">Evaluates configurations.</param>
    /// <param name="evaluations">Roughly how many it may evaluate.</param>
    /// <param name="work">When to stop.</param>
    public List<Valued> Explore(
        List<Valued> known,
        IEnumerable<Configuration> promising,
        Func<Configuration[], double[]> valuesOf,
        int evaluations,
        Work work
    )
    {
        int end = Evaluations + evaluations;
        var climb = new HillClimb(neighbourhood, effects, Evaluate, work);
        known.ForEach(each => climb.Remember(each.Configuration, each.Value));
        if (space.ExhaustiveCount - known.Count <= evaluations)
        {
            climb.Evaluate(space.All("").Chunk(space.Users).Select(paths => Configuration.Of(paths)));
        }
        else
        {
            climb.Evaluate(promising.Take(evaluations / 3));
            ClimbUntil(end, climb, work);
        }

        IEnumerable<Configuration> met = climb.BestAbove(double.NegativeInfinity);
        return
        [
            .. met.Except(known.Select(each => each.Configuration))
                .Select(each => new Valued(each, climb.ValueOf(each))),
        ];

        List<double> Evaluate(Configuration[] configurations)
        {
            double[] values = valuesOf(configurations);
            for (int i = 0; i < values.Length; i++)
                Learn(configurations[i], values[i]);
            return [.. values];
        }
    }

    /// <summary>
    /// Each wave starts further from the best so far, whose own neighbours have mostly been tried by then.
    /// </summary>
    private void ClimbUntil(int end, HillClimb climb, Work work)
    {
        const int Leaders = 128;
        const int MostIdleWaves = 4;
        int idleWaves = 0;
        for (int wave = 0; Evaluations < end && idleWaves < MostIdleWaves && !work.ShouldStop; wave++)
        {
            int before = Evaluations;
            int climbers = Math.Clamp((end - Evaluations) / (2 * Quick.Tries), 2, 64);
            Configuration[] leaders = [.. climb.BestAbove(double.NegativeInfinity).Take(Leaders)];
            bool isNear = wave % 3 < 2 && idleWaves == 0;
            climb.From(
                isNear ? starts.Near(climbers, effects, leaders) : starts.Far(climbers, effects, leaders, kicks: 2),
                Quick
            );
            idleWaves = Evaluations == before ? idleWaves + 1 : 0;
        }
    }

    /// <summary>A running mean, and a least-mean-squares step on the pairs' effects.</summary>
    private void Learn(Configuration configuration, double value)
    {
        Evaluations++;
        meanValue += (value - meanValue) / Math.Min(Evaluations, MeanMemory);
        ReadOnlySpan<ushort> paths = configuration.Paths;
        double error = value - meanValue;
        for (int k = 0; k < paths.Length; k++)
            error -= effects[k, paths[k]];
        for (int k = 0; k < paths.Length; k++)
            effects[k, paths[k]] += LearningRate * error / paths.Length;
    }
}
