using MirrorHop.Configurations;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Oracles;

/// <summary>Where climbers start: near good configurations, and at the assignments that a guess likes best.</summary>
internal sealed class StartingPoints(ConfigurationSpace space, Neighbourhood neighbourhood, SeededRandom random)
{
    /// <summary>One start in this many comes from an assignment problem.</summary>
    private const int AssignedEvery = 4;

    /// <summary>At the good configurations, or one step away.</summary>
    public List<Configuration> Near(int count, double[,] guess, Configuration[] good)
    {
        List<Configuration> starts = [];
        for (int i = 0; i < count; i++)
        {
            bool isAssigned = i % AssignedEvery == 0;
            starts.Add(isAssigned ? BestAssignment(guess, noise: i / 64.0) : Kick(random.Pick(good), steps: i % 2));
        }
        return starts;
    }

    public List<Configuration> Far(int count, double[,] guess, Configuration[] good, int kicks)
    {
        List<Configuration> starts = [];
        for (int i = 0; i < count; i++)
            starts.Add(i % AssignedEvery == 0 ? BestAssignment(guess, noise: 1) : Kick(random.Pick(good), kicks));
        return starts;
    }

    /// <summary>The best assignment for the guessed values, each blurred by up to a share of their mean size.</summary>
    private Configuration BestAssignment(double[,] guess, double noise)
    {
        double meanSize = 0;
        foreach (double value in guess)
            meanSize += Math.Abs(value) / guess.Length;
        return space.Cheapest((k, path) => noise * meanSize * random.NextDouble() - guess[k, path]);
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
}
