using MirrorHop.Attackers;
using MirrorHop.Figures;

namespace MirrorHop.Simulation.Colluding;

/// <summary>One victim of a plan, with the configurations that serve it. It keeps nothing from the others.</summary>
internal sealed class Target
{
    /// <summary>An even selection of this many stands in for a larger set.</summary>
    private const int MostConfigurations = 2048;

    private readonly WeightedSet serving;
    private readonly short[] paths;
    private readonly int pointings;
    private readonly int subcarriers;

    public Target(int victim, Plan plan, int pointings, int subcarriers)
    {
        this.pointings = pointings;
        this.subcarriers = subcarriers;
        Victim = victim;
        PlanEntry[] entries = [.. plan.Configurations.Where(entry => Serves(entry, victim))];
        double share = entries.Sum(entry => entry.Probability);
        serving = new WeightedSet(
            Array.ConvertAll(entries, entry => entry.Configuration),
            Array.ConvertAll(entries, entry => entry.Probability / share)
        ).ThinnedTo(MostConfigurations);
        paths = Configuration.Pack(serving.Configurations);
    }

    public int Victim { get; }

    public int Configurations => serving.Count;

    /// <summary>The SINRs of one spot in one draw.</summary>
    public double SinrsASpot => (double)pointings * subcarriers * Configurations;

    public static bool Serves(PlanEntry entry, int victim) =>
        entry.Tickets > 0 && entry.Configuration.Paths[victim] != Configuration.Waits;

    public double BytesASpot(int draws) => SinrTable.BytesASpot(pointings, subcarriers, draws * Configurations);

    /// <summary>An empty table for these of the positions, with a column for each configuration in each draw.</summary>
    public SinrTable NewTable(IEnumerable<int> positions, int draws)
    {
        IEnumerable<double> inOneDraw = serving.Probabilities.Select(probability => probability / draws);
        double[] weights = [.. Enumerable.Repeat(inOneDraw, draws).SelectMany(each => each)];
        return new(Victim, [.. positions.Order()], pointings, subcarriers, weights);
    }

    /// <summary>Fills the columns of one of the table's draws. Several threads may fill different ones.</summary>
    public void Fill(SinrTable table, int draw, ITracedDraw traced, IFiguresKernel kernel) =>
        ((ISinrKernel)kernel).WriteSinrs(traced, paths, table, firstColumn: draw * Configurations);
}
