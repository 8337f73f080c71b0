using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.BySample;

/// <summary>
/// One configuration with its figures in every sample. A search is limited by how many of these it can hold and how
/// fast it can read them, so they are rounded: to 32 bits for a proof, and to 16 where the samples are noisier than
/// that anyway. No reported figure or bound comes from them.
/// </summary>
/// <param name="source">The samples.</param>
/// <param name="means">The table that is to hold its mean figures, in full precision.</param>
/// <param name="row">Its row there.</param>
internal sealed class Candidate(SampleSource source, FigureTable means, int row) : IDisposable
{
    private readonly RowLayout layout = source.Layout;
    private readonly int[] samples = [.. Enumerable.Range(0, source.Layout.Users).Select(source.Samples.CountOf)];

    /// <summary>[victim][figure, sample]. It is null for a user who waits, whose figures are all 0.</summary>
    private readonly NarrowArray?[] figures =
    [
        .. Enumerable
            .Range(0, source.Layout.Users)
            .Select(k =>
                means.Paths(row)[k] == Configuration.Waits
                    ? null
                    : new NarrowArray(source.Layout.VictimLength * source.Samples.CountOf(k), source.IsSampled)
            ),
    ];

    public int Row => row;

    public static double BytesFor(SampleSource source) =>
        NarrowArray.BytesAnEntry(isShort: source.IsSampled) * FiguresFor(source);

    public static double FiguresFor(SampleSource source) =>
        source.Costs.ShareServed * source.Layout.Length * source.Samples.Count;

    public double MeanRate(int user) => means.Victim(row, user).Rate;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(in SampleBlock block, int firstSample)
    {
        int victim = block.Victim;
        Span<double> ownMeans = means.Victim(row, victim).All;
        for (int figure = 0; figure < layout.VictimLength; figure++)
        {
            figures[victim]!.Write(figure * samples[victim] + firstSample, block[figure]);
            ownMeans[figure] += Spans.Sum(block[figure]) / samples[victim];
        }
    }

    /// <summary>Adds its features to a plan's.</summary>
    public void AddTo(VictimSamples plan, int victim, double probability)
    {
        if (figures[victim] is not { } own)
            return;
        for (int figure = 0; figure < layout.VictimLength; figure++)
            own.AddTo(plan[figure], probability, figure * samples[victim]);

        Span<double> leak = plan[plan.Features.Leak(victim: 0, means.ServingPointing(row, victim))];
        own.AddTo(leak, probability, first: 0);
        own.AddTo(leak, -probability, StartOfServing(victim));
    }

    /// <summary>The on-air secrecy that a reply leaves of it.</summary>
    public double PayoffAgainst(SampleReply reply)
    {
        if (figures[reply.Victim] is not { } own)
            return 0;
        ReadOnlySpan<Term> onLeak = reply.OnLeakAt(means.ServingPointing(row, reply.Victim));
        double leaked = own.Dot(first: 0, onLeak) - own.Dot(StartOfServing(reply.Victim), onLeak);
        return own.Dot(first: 0, reply.OnFigures) + leaked;
    }

    public void Dispose() => Array.ForEach(figures, each => each?.Dispose());

    /// <summary>The leak is the rate, which comes first, less the secrecy at the serving pointing.</summary>
    private int StartOfServing(int victim) =>
        (VictimFigures.FirstPointedOffset + means.ServingPointing(row, victim)) * samples[victim];
}
