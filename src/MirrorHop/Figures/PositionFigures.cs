using MirrorHop.Channel;
using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>A plan's mean on-air secrecy, kept apart by victim and by the eavesdropper's position.</summary>
internal sealed class PositionFigures
{
    private readonly double[] sums;
    private readonly int pointings;

    private PositionFigures(LinkTables links)
    {
        (Positions, pointings) = (links.Positions, links.Pointings);
        sums = new double[links.Users * Positions * (pointings + 2)];
    }

    public int Positions { get; }

    /// <param name="evaluator">The room.</param>
    /// <param name="paths">The plan's configurations, K paths each.</param>
    /// <param name="probabilities">One a configuration.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    public static PositionFigures Of(RoomEvaluator evaluator, ushort[] paths, double[] probabilities, Work work)
    {
        const int Chunk = 64;
        var figures = new PositionFigures(evaluator.Links);
        int users = evaluator.Links.Users,
            done = 0;
        work.For(users, null, (victim, worker) =>
        {
            for (int first = 0; first < probabilities.Length; first += Chunk)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                int count = Math.Min(Chunk, probabilities.Length - first);
                evaluator
                    .Kernel(worker)
                    .AddPositions(
                        paths.AsSpan(first * users, count * users),
                        probabilities.AsSpan(first, count),
                        victim,
                        figures
                    );
                work.Report(
                    "Listening at each position",
                    Interlocked.Add(ref done, count) / ((double)users * probabilities.Length)
                );
            }
        });
        return figures;
    }

    /// <summary>E[SR] for each pointing, then for the best pointing in each configuration, then for a digital array.</summary>
    public Span<double> At(int victim, int position) =>
        sums.AsSpan((victim * Positions + position) * (pointings + 2), pointings + 2);

    /// <summary>min over j of E[SR]: one pointing for this position, kept for good.</summary>
    public double Located(int victim, int position)
    {
        double least = double.PositiveInfinity;
        foreach (double secrecy in At(victim, position)[..pointings])
            least = Math.Min(least, secrecy);
        return least;
    }

    public double Tracked(int victim, int position) => At(victim, position)[pointings];

    public double Digital(int victim, int position) => At(victim, position)[pointings + 1];
}
