using System.Runtime.InteropServices;
using MirrorHop.Common;
using MirrorHop.Configurations;

namespace MirrorHop.Planning.Oracles;

/// <summary>
/// Hill climbing at one set of prices, many climbers at a time so that their figures come in batches.
/// </summary>
/// <param name="space">It knows the steps that a climber can take.</param>
/// <param name="guess">[user, path]: a guess at what each pair is worth, which decides the steps to try first.</param>
/// <param name="evaluate">The true values of configurations; of only the first few, if time runs out.</param>
/// <param name="work">When to stop.</param>
internal sealed class HillClimb(
    ConfigurationSpace space,
    PairTable guess,
    Func<Configuration[], List<double>> evaluate,
    Work work
)
{
    private readonly Dictionary<Configuration, double> values = [];

    /// <summary>−∞ for a configuration that has not been evaluated.</summary>
    public double ValueOf(Configuration configuration) =>
        values.GetValueOrDefault(configuration, double.NegativeInfinity);

    /// <summary>Of all configurations met so far, those above a value, the best first.</summary>
    public IEnumerable<Configuration> BestAbove(double threshold) =>
        values.Keys.Where(configuration => values[configuration] > threshold).OrderByDescending(ValueOf);

    public void Remember(Configuration configuration, double value) => values[configuration] = value;

    /// <summary>Finds the values of those that have none yet.</summary>
    public void Evaluate(IEnumerable<Configuration> configurations)
    {
        Configuration[] unknown = [.. configurations.Where(configuration => !values.ContainsKey(configuration))];
        List<double> found = evaluate(unknown);
        for (int i = 0; i < found.Count; i++)
            values[unknown[i]] = found[i];
    }

    /// <summary>
    /// Returns where the climbers end. At each step, each takes the best of the neighbours that it tries.
    /// </summary>
    public List<Configuration> From(Wave wave)
    {
        List<Configuration> climbers = [.. wave.Starts.Distinct()];
        List<Configuration> peaks = [];
        Evaluate(climbers);
        for (int step = 0; step < wave.Steps && climbers.Count > 0 && !work.ShouldStop; step++)
        {
            HashSet<Configuration> claimed = [];
            var options = climbers.ConvertAll(climber => ClaimPromisingNeighbours(climber, wave.Tries, claimed));
            Evaluate(options.SelectMany(neighbours => neighbours));

            List<Configuration> moved = [];
            for (int i = 0; i < climbers.Count; i++)
            {
                if (options[i].MaxBy(ValueOf) is { } best && ValueOf(best) > ValueOf(climbers[i]))
                    moved.Add(best);
                else
                    peaks.Add(climbers[i]);
            }
            climbers = moved;
        }
        return [.. peaks, .. climbers];
    }

    /// <summary>The neighbours that the guess likes best, of those that no climber has tried or claimed.</summary>
    private List<Configuration> ClaimPromisingNeighbours(Configuration from, int tries, HashSet<Configuration> claimed)
    {
        List<Step> steps = space.StepsFrom(from);
        double[] losses = new double[steps.Count];
        for (int i = 0; i < losses.Length; i++)
            losses[i] = -steps[i].GuessedGain(from.Paths, guess);
        losses.AsSpan().Sort(CollectionsMarshal.AsSpan(steps));

        List<Configuration> chosen = [];
        for (int i = 0; i < steps.Count && chosen.Count < tries; i++)
        {
            Configuration neighbour = steps[i].Apply(from);
            if (!values.ContainsKey(neighbour) && claimed.Add(neighbour))
                chosen.Add(neighbour);
        }
        return chosen;
    }
}
