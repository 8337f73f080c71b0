using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Matrices;

/// <summary>Turns configurations into figures, one sample at a time.</summary>
/// <remarks>
/// <code>
/// SINR of a row y for stream k = |y[k]|² / (1 + Σ over i ≠ k of |y[i]|²)
/// rate[k]    = B·log2(1 + SINR of row k of H·Γ)
/// secrecy[j] = max(0, rate[k] − B·log2(1 + SINR of combiner(j)ᴴ·Y))        Y[antenna, stream] is the eavesdropper's
/// </code>
/// </remarks>
internal sealed class MatrixKernel(RowLayout layout, double mbpsPerNat) : IFiguresKernel
{
    private readonly double[] sample = new double[layout.VictimLength];
    private readonly double[] block = new double[layout.VictimLength * SampleBlock.MostPositions];

    public void Evaluate(ITracedDraw draw, ReadOnlySpan<ushort> paths, Span<double> rows)
    {
        var (downlink, eavesdroppers) = (MatrixDraw)draw;
        for (int i = 0; i < paths.Length / layout.Users; i++)
        {
            ReadOnlySpan<ushort> configuration = paths.Slice(i * layout.Users, layout.Users);
            Transmission transmission = downlink.Of(configuration);
            Span<double> row = rows.Slice(i * layout.Length, layout.Length);
            for (int victim = 0; victim < layout.Users; victim++)
                FindMeans(configuration, transmission, victim, eavesdroppers[victim], layout.Victim(row, victim));
        }
    }

    public void EvaluateRates(ITracedDraw draw, ReadOnlySpan<ushort> paths, Span<double> rates)
    {
        for (int first = 0; first < paths.Length; first += layout.Users)
        {
            Transmission transmission = ((MatrixDraw)draw).Downlink.Of(paths.Slice(first, layout.Users));
            for (int k = 0; k < layout.Users; k++)
                rates[first + k] = UserRate(transmission, k);
        }
    }

    public void EvaluateSamples(ITracedDraw draw, ReadOnlySpan<ushort> paths, Batch victims, SampleHandler onBlock)
    {
        var (downlink, eavesdroppers) = (MatrixDraw)draw;
        for (int i = 0; i < paths.Length / layout.Users; i++)
        {
            ReadOnlySpan<ushort> configuration = paths.Slice(i * layout.Users, layout.Users);
            Transmission transmission = downlink.Of(configuration);
            for (int victim = victims.First; victim < victims.End; victim++)
            {
                foreach (Batch positions in Batch.Covering(eavesdroppers[victim].Length, SampleBlock.MostPositions))
                {
                    FillBlock(
                        configuration,
                        transmission,
                        victim,
                        eavesdroppers[victim][positions.First..positions.End]
                    );
                    onBlock(
                        new(block)
                        {
                            Configuration = i,
                            Victim = victim,
                            ServingPointing = layout.PointingOf(configuration[victim]),
                            Positions = positions,
                        }
                    );
                }
            }
        }
    }

    private void FillBlock(
        ReadOnlySpan<ushort> configuration,
        Transmission transmission,
        int victim,
        ReceiverChannel[] eavesdroppers
    )
    {
        VictimFigures figures = layout.Victim(sample, 0);
        figures.Rate = UserRate(transmission, victim);
        foreach (var (position, eavesdropper) in eavesdroppers.Index())
        {
            FindSecrecies(eavesdropper, eavesdropper.Receive(configuration, transmission.Precoder), victim, figures);
            for (int figure = 0; figure < sample.Length; figure++)
                block[figure * SampleBlock.MostPositions + position] = sample[figure];
        }
    }

    private void FindMeans(
        ReadOnlySpan<ushort> configuration,
        Transmission transmission,
        int victim,
        ReceiverChannel[] eavesdroppers,
        VictimFigures means
    )
    {
        VictimFigures figures = layout.Victim(sample, 0);
        figures.Rate = UserRate(transmission, victim);
        means.Rate = figures.Rate;
        means.Secrecies.Clear();
        foreach (ReceiverChannel eavesdropper in eavesdroppers)
        {
            FindSecrecies(eavesdropper, eavesdropper.Receive(configuration, transmission.Precoder), victim, figures);
            Spans.AddScaled(means.Secrecies, 1, figures.Secrecies);
        }

        // Rounding must not lift a mean above the rate.
        foreach (ref double secrecy in means.Secrecies)
            secrecy = Math.Min(means.Rate, secrecy / eavesdroppers.Length);
    }

    /// <summary>Fills one sample's secrecies. Its rate must be set already.</summary>
    private void FindSecrecies(ReceiverChannel eavesdropper, ComplexMatrix received, int victim, VictimFigures figures)
    {
        figures.Tracked = figures.Rate;
        for (int j = 0; j < layout.Pointings; j++)
        {
            Complex[] streams = received.CombineRows(eavesdropper.Combiner(j));
            figures.Pointed[j] = Math.Max(0, figures.Rate - RateOf(streams, victim));
            figures.Tracked = Math.Min(figures.Tracked, figures.Pointed[j]);
        }
        if (layout.HasDigitalArray)
            figures.DigitalArray = Math.Clamp(figures.Rate - DigitalArrayRate(received, victim), 0, figures.Tracked);
    }

    private double UserRate(Transmission transmission, int user) =>
        RateOf(transmission.Precoder.SumRows(transmission.Channel.Row(user)), user);

    private double RateOf(ReadOnlySpan<Complex> streams, int wanted)
    {
        double interference = 0;
        for (int i = 0; i < streams.Length; i++)
        {
            if (i != wanted)
                interference += ComplexMatrix.SquaredMagnitude(streams[i]);
        }
        return mbpsPerNat * Shannon.Nats(ComplexMatrix.SquaredMagnitude(streams[wanted]) / (1 + interference));
    }

    /// <summary>The best linear receiver has 1 / (1 + SINR) = (I + Yᴴ·Y)⁻¹[k,k].</summary>
    private double DigitalArrayRate(ComplexMatrix received, int wanted)
    {
        ComplexMatrix gram = received.Adjoint() * received;
        for (int i = 0; i < gram.Rows; i++)
            gram[i, i] += 1;

        // A pivot lost to rounding, past 120 dB, is taken to mean that the eavesdropper hears everything.
        if (Cholesky.Inverse(gram) is not { } inverse)
            return double.PositiveInfinity;
        return -mbpsPerNat * Math.Log(Math.Min(1, inverse[wanted, wanted].Real));
    }
}
