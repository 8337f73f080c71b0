using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.BySample;

/// <summary>Scores staying in each configuration of one batch, from its figures in every sample.</summary>
internal sealed class FixedReader(SampleModel model, SampleSource source, Scorer scorer, Memory<Score> scores)
    : ISampleReader
{
    private readonly PlannableAttacker[] attackers = scorer.Settings.PlannedAttackers;
    private readonly RowLayout layout = source.Layout;
    private readonly double[] figures = new double[source.Layout.VictimLength];

    /// <summary>[configuration, victim][sample].</summary>
    private readonly double[][] secrecies =
    [
        .. Enumerable
            .Range(0, scores.Length * source.Layout.Users)
            .Select(i => new double[source.Samples.CountOf(i % source.Layout.Users)]),
    ];

    /// <summary>[configuration, victim].</summary>
    private readonly double[] rates = new double[scores.Length * source.Layout.Users];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(in SampleBlock block, int firstSample)
    {
        int index = block.Configuration * layout.Users + block.Victim;
        rates[index] += Spans.Sum(block.Rate) / secrecies[index].Length;
        for (int p = 0; p < block.Positions.Count; p++)
        {
            block.Read(p, figures);
            VictimFigures atSpot = layout.Victim(figures, victim: 0);
            double least = double.PositiveInfinity;
            foreach (PlannableAttacker attacker in attackers)
                least = double.MinNative(least, attacker.SecrecyWithoutHopping(atSpot, block.ServingPointing));
            secrecies[index][firstSample + p] = least;
        }
    }

    public void Finish()
    {
        for (int c = 0; c < scores.Length; c++)
        {
            int first = c * layout.Users;
            double secrecy = scorer.Features.Victims.Min(k => model.Weigh(secrecies[first + k]).Mean);
            scores.Span[c] = scorer.Floor.ScoreOf(
                double.PositiveInfinity,
                rates[first..(first + layout.Users)],
                secrecy
            );
        }
    }
}
