namespace MirrorHop.Simulation;

/// <summary>
/// One victim's slot as an eavesdropper lives it. The listener never sees the configuration: it can only turn its
/// antenna, which takes time, and notice whether the victim's signal comes from there.
/// </summary>
internal sealed class Airtime(FigureTable figures, int victim, double dwell, double scanTime)
{
    private int row;
    private double clock;

    public int Pointings => figures.Pointings;

    public double Dwell => dwell;

    /// <summary>The time it takes to try one pointing.</summary>
    public double TryTime => scanTime / Pointings;

    public double Rate => Figure(0);

    /// <summary>What was overheard in this slot, in Mbit/s × time units, as a mean over the listener's positions.</summary>
    public double Overheard { get; private set; }

    public void Begin(int configuration) => (row, clock, Overheard) = (configuration, 0, 0);

    public bool HasTimeToTry => clock + TryTime <= dwell * (1 + 1e-12);

    /// <summary>Spends the time to try a pointing. True if it serves the victim.</summary>
    public bool Try(int pointing)
    {
        clock += TryTime;
        return Serves(pointing);
    }

    /// <summary>Listens at a pointing for the rest of the slot. Returns the rate overheard if it serves the victim, and null if not.</summary>
    public double? Listen(int pointing)
    {
        Overhear(Figure(2 + pointing));
        return Serves(pointing) ? Rate - Figure(2 + pointing) : null;
    }

    /// <summary>Tries every pointing, then listens at whichever was best where it stands.</summary>
    public void ScanAllAndListen()
    {
        clock += scanTime;
        Overhear(Figure(1));
    }

    private bool Serves(int pointing) =>
        pointing == FigureTable.PointingOf(figures.Paths(row)[victim], figures.Surfaces);

    private void Overhear(double secrecy) =>
        (Overheard, clock) = (Overheard + Math.Max(0, dwell - clock) * (Rate - secrecy), dwell);

    private double Figure(int index) => figures.Row(row)[victim * (Pointings + 2) + index];
}

/// <summary>The attackers that plans are made for, as behaviour. They know the plan, which is public, and not the key.</summary>
internal static class Listeners
{
    public static Action<Airtime> FullScan => air => air.ScanAllAndListen();

    /// <summary>Keeps the pointing at which the plan leaks most on average.</summary>
    public static Action<Airtime> Static(FigureTable figures, double[] probabilities, int victim)
    {
        int pointing = ByExpectedLeak(figures, probabilities, victim, servingOnly: false)[0];
        return air => air.Listen(pointing);
    }

    /// <summary>Tries pointings from the most rewarding down, and listens once it meets the victim's.</summary>
    public static Action<Airtime> EarlyStop(FigureTable figures, double[] probabilities, int victim)
    {
        int[] order = ByExpectedLeak(figures, probabilities, victim, servingOnly: true);
        return air =>
        {
            for (int i = 0; i < order.Length && air.HasTimeToTry; i++)
            {
                if (!air.Try(order[i]))
                    continue;
                air.Listen(order[i]);
                return;
            }
        };
    }

    private static int[] ByExpectedLeak(FigureTable figures, double[] probabilities, int victim, bool servingOnly)
    {
        double[] leak = new double[figures.Pointings];
        var rehearsal = new Airtime(figures, victim, dwell: 1, scanTime: 0);
        for (int c = 0; c < figures.Count; c++)
        {
            for (int j = 0; j < leak.Length; j++)
            {
                rehearsal.Begin(c);
                if (rehearsal.Listen(j) is not null || !servingOnly)
                    leak[j] += probabilities[c] * rehearsal.Overheard;
            }
        }
        return [.. Enumerable.Range(0, leak.Length).OrderByDescending(j => leak[j])];
    }
}
