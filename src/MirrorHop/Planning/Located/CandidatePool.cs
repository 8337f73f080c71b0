using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Planning.Located;

/// <summary>The configurations that a search against a located attacker holds in memory, sample by sample.</summary>
internal sealed class CandidatePool(RoomSource room)
{
    private readonly List<Candidate> candidates = [];
    private readonly Stack<Candidate> spares = [];

    public int Count => candidates.Count;

    public Candidate this[int index] => candidates[index];

    public IEnumerable<Configuration> Configurations => candidates.Select(candidate => candidate.Configuration);

    /// <summary>Holds these configurations from now on, and no others. Indices change.</summary>
    public void Become(IReadOnlyCollection<Configuration> wanted, Work work)
    {
        double bytes = wanted.Count * Candidate.Bytes(room.Layout, room.Samples.Count) + room.Bytes;
        string remedy = room.Scenario.IsSampled ? "raise goal.precision" : "give the eavesdropper fewer positions";
        Limits.RequireMemory(bytes, "the figures in every sample", remedy);

        HashSet<Configuration> kept = [.. wanted];
        foreach (Candidate dropped in candidates.Where(candidate => !kept.Contains(candidate.Configuration)))
            spares.Push(dropped);
        candidates.RemoveAll(candidate => !kept.Contains(candidate.Configuration));

        Configuration[] missing = [.. wanted.Except(Configurations)];
        Candidate[] added = Array.ConvertAll(missing, each => new Candidate(
            each,
            room,
            spares.Count > 0 ? spares.Pop() : null
        ));
        room.ReadSamples(Configuration.Pack(missing), work, batch => new Writer(added[batch.First..batch.End]));
        candidates.AddRange(added);
    }

    /// <summary>
    /// [candidate]: its probability in a set, scaled to sum to 1. Null if the pool holds none of the set.
    /// </summary>
    public double[]? WeightsOf(WeightedSet set)
    {
        Dictionary<Configuration, double> given = set.Configurations.Zip(set.Probabilities).ToDictionary();
        double[] weights = [.. Configurations.Select(configuration => given.GetValueOrDefault(configuration))];
        double total = weights.Sum();
        return total > 0 ? Array.ConvertAll(weights, weight => weight / total) : null;
    }

    public WeightedSet SetOf(double[] weights)
    {
        int[] used = [.. Enumerable.Range(0, Count).Where(i => weights[i] > 0)];
        return new(Array.ConvertAll(used, i => candidates[i].Configuration), Array.ConvertAll(used, i => weights[i]));
    }

    /// <summary>The worst user's on-air rate under these weights.</summary>
    public double WorstRate(double[] weights)
    {
        double RateOf(int k) => candidates.Select((candidate, i) => weights[i] * candidate.Rates[k]).Sum();
        return Enumerable.Range(0, room.Layout.Users).Min(RateOf);
    }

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

    private sealed class Writer(Candidate[] batch) : ISampleReader
    {
        public void Read(in SampleBlock block, int firstSample) => batch[block.Configuration].Write(block, firstSample);
    }
}
