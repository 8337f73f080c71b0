using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Oracles;

internal readonly record struct Valued(Configuration Configuration, double Value);

/// <summary>
/// Looks for configurations of high value, where a value can only be had by working it out. It learns as it goes which
/// pairs of a user and a path tend to add to it.
/// </summary>
/// <param name="space">The configurations.</param>
/// <param name="seed">Of its random choices.</param>
/// <param name="work">When to stop.</param>
internal sealed class ValueSearch(ConfigurationSpace space, long seed, Work work)
{
    private const int RandomStream = -3;
    private const double LearningRate = 0.3;
    private const int MeanMemory = 200;

    /// <summary>Roughly the evaluations of one climber in the first wave.</summary>
    private const int EvaluationsAClimber = 24;

    private const int Leaders = 128;
    private const int ConfigurationsAStep = 4096;

    private readonly ClimbWaves waves = new(space, new SeededRandom(seed, RandomStream));

    /// <summary>[user, path]: what the pair adds to the mean value. Waiting adds nothing.</summary>
    private readonly PairTable effects = new(space.Users, space.Surfaces);

    private double meanValue;
    private int valuesSeen;

    /// <summary>Every configuration, a few thousand at a time, until the work must stop.</summary>
    public IEnumerable<Configuration[]> AllInSteps()
    {
        foreach (var (index, step) in space.Each("use the local search").Chunk(ConfigurationsAStep).Index())
        {
            if (work.ShouldStop)
                yield break;
            work.Report("Ruling out configurations", (double)index * ConfigurationsAStep / space.Count.Value);
            yield return step;
        }
    }

    /// <summary>
    /// The configurations that it evaluated, the best first. A room that is small enough is gone through.
    /// </summary>
    /// <param name="known">Good configurations with their values; at least one. They are not in the result.</param>
    /// <param name="promising">Others that are worth a look, the likeliest first.</param>
    /// <param name="valuesOf">Evaluates configurations.</param>
    /// <param name="evaluations">How many it may evaluate.</param>
    public List<Valued> Climb(
        List<Valued> known,
        IEnumerable<Configuration> promising,
        Func<Configuration[], double[]> valuesOf,
        int evaluations
    )
    {
        int left = evaluations;
        var climb = new HillClimb(space, effects, Evaluate, work);
        known.ForEach(each => climb.Remember(each.Configuration, each.Value));
        if (space.Listed is not null || space.ExhaustiveCount - known.Count <= evaluations)
            climb.Evaluate(space.Each(remedy: ""));
        else
            ClimbInWaves();

        IEnumerable<Configuration> met = climb.BestAbove(double.NegativeInfinity);
        IEnumerable<Configuration> unknown = met.Except(known.Select(each => each.Configuration));
        return [.. unknown.Select(each => new Valued(each, climb.ValueOf(each)))];

        void ClimbInWaves()
        {
            climb.Evaluate(promising.Take(evaluations / 3));
            Configuration[] leaders = [.. climb.BestAbove(double.NegativeInfinity).Take(Leaders)];
            int climbers = Math.Clamp(left / EvaluationsAClimber, 2, Leaders);
            foreach (Wave wave in waves.From(leaders, effects, climbers).TakeWhile(_ => left > 0 && !work.ShouldStop))
                climb.From(wave);
        }

        List<double> Evaluate(Configuration[] wanted)
        {
            Configuration[] afforded = [.. wanted.Take(left)];
            left -= afforded.Length;
            double[] values = valuesOf(afforded);
            for (int i = 0; i < values.Length; i++)
                Learn(afforded[i], values[i]);
            return [.. values];
        }
    }

    /// <summary>A running mean, and a least-mean-squares step on the pairs' effects.</summary>
    private void Learn(Configuration configuration, double value)
    {
        valuesSeen = Math.Min(valuesSeen + 1, MeanMemory);
        meanValue += (value - meanValue) / valuesSeen;

        ReadOnlySpan<short> paths = configuration.Paths;
        double error = value - meanValue;
        for (int k = 0; k < paths.Length; k++)
            error -= effects[k, paths[k]];
        double step = LearningRate * error / configuration.Served;
        for (int k = 0; k < paths.Length; k++)
            effects[k, paths[k]] += paths[k] == Configuration.Waits ? 0 : step;
    }
}
