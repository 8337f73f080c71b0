using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>
/// One victim's slot as a simulated eavesdropper lives it. The listener never sees the configuration: it can only turn
/// its antenna, which takes time, and notice whether the victim's signal comes from there.
/// </summary>
internal sealed class Airtime(FigureTable figures, int victim, double dwell, double scanTime)
{
    /// <summary>Lets tries that fill the dwell exactly fit into it, whatever their rounding.</summary>
    private const double ClockTolerance = 1e-12;

    private int row;
    private double clock;

    public int Pointings => figures.Pointings;

    public double Dwell => dwell;

    /// <summary>The time it takes to try one pointing.</summary>
    public double TryTime => scanTime / Pointings;

    public bool HasTimeToTry => clock + TryTime <= dwell * (1 + ClockTolerance);

    /// <summary>The victim's rate in this slot.</summary>
    public double Rate => Figures.Rate;

    /// <summary>
    /// What was overheard in this slot, in Mbit/s × time units, as a mean over the listener's positions.
    /// </summary>
    public double Overheard { get; private set; }

    private VictimFigures Figures => figures.Victim(row, victim);

    /// <summary>
    /// The pointings, from the one at which a plan leaks most on average down, found by listening to each.
    /// </summary>
    /// <param name="figures">The plan's configurations.</param>
    /// <param name="probabilities">One for each of them.</param>
    /// <param name="victim">From 0.</param>
    /// <param name="onlyWhileServing">
    /// Whether to leave out what is overheard at a path that serves someone else.
    /// </param>
    public static int[] RankPointings(
        FigureTable figures,
        IReadOnlyList<double> probabilities,
        int victim,
        bool onlyWhileServing
    )
    {
        double[] leaks = new double[figures.Pointings];
        var rehearsal = new Airtime(figures, victim, dwell: 1, scanTime: 0);
        for (int configuration = 0; configuration < figures.Count; configuration++)
        {
            for (int pointing = 0; pointing < leaks.Length; pointing++)
            {
                rehearsal.Begin(configuration);
                bool serves = rehearsal.Listen(pointing) is not null;
                if (serves || !onlyWhileServing)
                    leaks[pointing] += probabilities[configuration] * rehearsal.Overheard;
            }
        }
        return Selection.Ranking(leaks);
    }

    /// <summary>Starts a slot in one of the plan's configurations.</summary>
    public void Begin(int configuration)
    {
        row = configuration;
        clock = 0;
        Overheard = 0;
    }

    /// <summary>Makes its first tries in the pause, so that they are over as the slot begins.</summary>
    public void StartEarly(int tries) => clock = -tries * TryTime;

    /// <summary>Spends the time to try a pointing. True if it serves the victim.</summary>
    public bool Try(int pointing)
    {
        clock += TryTime;
        return Serves(pointing);
    }

    /// <summary>
    /// Listens for the rest of the slot. Returns the rate overheard if the pointing serves the victim.
    /// </summary>
    public double? Listen(int pointing)
    {
        double leak = Figures.Leak(pointing);
        OverhearUntilTheEnd(leak);
        return Serves(pointing) ? leak : null;
    }

    /// <summary>Tries every pointing, then listens at whichever was best where it stands.</summary>
    public void ScanAllAndListen()
    {
        clock += scanTime;
        ListenAtBestPointing();
    }

    /// <summary>Only a listener that has scanned, or that has the key, knows which pointing that is.</summary>
    public void ListenAtBestPointing() => OverhearUntilTheEnd(Rate - Figures.Tracked);

    /// <summary>Only a digital array can.</summary>
    public void ListenInAllDirections() => OverhearUntilTheEnd(Rate - Figures.DigitalArray);

    private bool Serves(int pointing) => figures.Layout.PathOf(pointing) == figures.Paths(row)[victim];

    private void OverhearUntilTheEnd(double rate)
    {
        Overheard += Math.Max(0, dwell - clock) * rate;
        clock = dwell;
    }
}
