using MirrorHop.Configurations;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Oracles;

/// <summary>Climbers that set out together.</summary>
/// <param name="Starts">Where they start.</param>
/// <param name="Tries">The neighbours that each evaluates at each step.</param>
/// <param name="Steps">The most steps that each takes.</param>
internal sealed record Wave(List<Configuration> Starts, int Tries, int Steps);

/// <summary>
/// The order in which every local search tries things: ever more thorough waves of climbers, which a caller takes until
/// one has found what it wants.
/// </summary>
internal sealed class ClimbWaves(ConfigurationSpace space, SeededRandom random)
{
    /// <summary>One start in this many comes from an assignment problem.</summary>
    private const int AssignedEvery = 4;

    private const int GoodOnesAWave = 16;
    private const int FarStarts = 32;

    /// <param name="good">The best configurations so far.</param>
    /// <param name="guess">[user, path]: a guess at what each pair is worth.</param>
    /// <param name="climbers">The size of the first wave.</param>
    public IEnumerable<Wave> From(Configuration[] good, PairTable guess, int climbers)
    {
        // First a quick look at the good configurations, or one step away.
        Configuration Near(int i) =>
            i % AssignedEvery == 0 ? BestAssignment(guess, noise: i / 64.0) : Kick(good, i % 2);
        yield return new([.. Enumerable.Range(0, climbers).Select(Near)], Tries: 8, Steps: 6);

        // Then all of their neighbours.
        foreach (Configuration[] some in good.Chunk(GoodOnesAWave))
            yield return new([.. some], Tries: 1024, Steps: 3);

        // Then long climbs from ever further away.
        for (int kicks = 2; kicks <= 4; kicks++)
        {
            Configuration Far(int i) => i % AssignedEvery == 0 ? BestAssignment(guess, noise: 1) : Kick(good, kicks);
            yield return new([.. Enumerable.Range(0, FarStarts).Select(Far)], Tries: 32, Steps: 12);
        }
    }

    /// <summary>The best assignment for the guessed values, each blurred by up to a share of their mean size.</summary>
    private Configuration BestAssignment(PairTable guess, double noise)
    {
        double meanSize = guess.MeanSize;
        return space.Cheapest((k, path) => noise * meanSize * random.NextDouble() - guess[k, path]);
    }

    /// <summary>Takes some random steps from one of the good configurations.</summary>
    private Configuration Kick(Configuration[] good, int steps)
    {
        Configuration reached = random.Pick(good);
        for (int i = 0; i < steps; i++)
        {
            List<Step> possible = space.StepsFrom(reached);
            if (possible.Count == 0)
                break;
            reached = random.Pick(possible).Apply(reached);
        }
        return reached;
    }
}
