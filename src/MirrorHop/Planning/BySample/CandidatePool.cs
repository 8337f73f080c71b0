using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.BySample;

/// <summary>
/// The configurations that a search holds in memory sample by sample. Weights are indexed like its candidates, and a
/// mixture by the rows of <see cref="Means"/>, which stay the same when candidates come and go.
/// </summary>
internal sealed class CandidatePool(SampleSource source) : IDisposable
{
    private const double BytesForAProof = 1e9;

    private readonly List<Candidate> candidates = [];
    private readonly Dictionary<Configuration, int> rowOf = [];

    /// <summary>The mean figures of every configuration that it has ever held.</summary>
    public FigureTable Means { get; } = new(source.Layout);

    public int Capacity { get; } = CapacityFor(source);

    public int Count => candidates.Count;

    public IEnumerable<int> Rows => candidates.Select(candidate => candidate.Row);

    public Candidate this[int index] => candidates[index];

    /// <summary>A plan against an eavesdropper that knows its position uses up to about 3·K·J configurations.</summary>
    public static int CapacityFor(SampleSource source)
    {
        int usual = Math.Clamp(4 * source.Costs.Pairs, 128, 800);

        // A proof goes round in circles if what one dwell needs makes way for what another does.
        return source.IsSampled
            ? usual
            : (int)Math.Clamp(BytesForAProof / Candidate.BytesFor(source), usual, 4 * usual);
    }

    /// <summary>Its row, whose figures are filled in once it is held.</summary>
    public int RowOf(Configuration configuration)
    {
        if (rowOf.TryAdd(configuration, Means.Count))
            Means.Add(configuration.Paths, new double[source.Layout.Length]);
        return rowOf[configuration];
    }

    public Mixture MixtureOf(WeightedSet set) => new([.. set.Configurations.Select(RowOf)], [.. set.Probabilities]);

    public Mixture MixtureOf(double[] weights)
    {
        List<int> used = [.. Enumerable.Range(0, Count).Where(i => weights[i] > 0)];
        return new(used.ConvertAll(i => candidates[i].Row), used.ConvertAll(i => weights[i]));
    }

    /// <summary>The part of a mixture that it holds, scaled to sum to 1. Null if it holds none of it.</summary>
    public double[]? WeightsOf(Mixture mixture)
    {
        Dictionary<int, double> given = mixture.Rows.Zip(mixture.Probabilities).ToDictionary();
        double[] weights = [.. Rows.Select(row => given.GetValueOrDefault(row))];
        double total = weights.Sum();
        return total > 0 ? Array.ConvertAll(weights, weight => weight / total) : null;
    }

    /// <summary>From now on it holds the rows that are needed, and as many of those wanted as fit.</summary>
    public void Hold(IEnumerable<int> needed, IEnumerable<int> wanted, Work work)
    {
        int[] unavoidable = [.. needed.Distinct()];
        int[] rows = [.. unavoidable.Union(wanted).Take(Math.Max(Capacity, unavoidable.Length))];
        string remedy = source.IsSampled ? "raise goal.precision" : "give the eavesdropper fewer positions";
        Limits.RequireMemory(
            rows.Length * Candidate.BytesFor(source) + source.Bytes,
            "the figures in every sample",
            remedy
        );

        HashSet<int> kept = [.. rows];
        candidates.FindAll(candidate => !kept.Contains(candidate.Row)).ForEach(dropped => dropped.Dispose());
        candidates.RemoveAll(candidate => !kept.Contains(candidate.Row));

        int[] missing = [.. rows.Except(Rows)];
        Candidate[] added = Array.ConvertAll(missing, row => new Candidate(source, Means, row));
        candidates.AddRange(added);
        foreach (int row in missing)
            Means.Row(row).Clear();

        // A cancelled search still hands in its best plan, so no candidate may be left half written.
        short[] paths = Configuration.Pack(Array.ConvertAll(missing, Means.ConfigurationAt));
        source.ReadSamples(paths, work.Uncancellable(), batch => new Writer(added[batch.First..batch.End]));
    }

    /// <summary>[user]: its on-air rate under these weights.</summary>
    public double[] Rates(double[] weights)
    {
        double RateOf(int k) => candidates.Select((candidate, i) => weights[i] * candidate.MeanRate(k)).Sum();
        return [.. Enumerable.Range(0, source.Layout.Users).Select(RateOf)];
    }

    /// <summary>[victim]: zeros for its features in each sample.</summary>
    public VictimSamples[] NewFeatures() =>
        [.. Enumerable.Range(0, Means.Users).Select(k => new VictimSamples(source.Layout, source.Samples.CountOf(k)))];

    /// <summary>Writes one victim's features under these weights.</summary>
    public void Sum(double[] weights, int victim, VictimSamples plan)
    {
        plan.Clear();
        for (int i = 0; i < Count; i++)
        {
            if (weights[i] > 0)
                candidates[i].AddTo(plan, victim, weights[i]);
        }
    }

    public void Dispose() => candidates.ForEach(candidate => candidate.Dispose());

    private sealed class Writer(Candidate[] batch) : ISampleReader
    {
        public void Read(in SampleBlock block, int firstSample) => batch[block.Configuration].Write(block, firstSample);
    }
}
