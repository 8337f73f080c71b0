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
/// <param name="scenario">The room.</param>
/// <param name="downlink">The users' side.</param>
/// <param name="eavesdroppers">[victim][sample].</param>
internal sealed class MatrixKernel(Scenario scenario, Downlink downlink, ReceiverChannel[][] eavesdroppers)
    : IFiguresKernel
{
    private readonly RowLayout layout = RowLayout.Of(scenario);
    private readonly double mbpsPerNat = Shannon.MbpsPerNat(scenario.Radio);

    public void Evaluate(ReadOnlySpan<ushort> paths, Span<double> rows)
    {
        for (int i = 0; i < paths.Length / layout.Users; i++)
        {
            ReadOnlySpan<ushort> configuration = paths.Slice(i * layout.Users, layout.Users);
            Transmission transmission = downlink.Of(configuration);
            Span<double> row = rows.Slice(i * layout.Length, layout.Length);
            for (int victim = 0; victim < layout.Users; victim++)
                FindMeans(configuration, transmission, victim, layout.Victim(row, victim));
        }
    }

    public void EvaluateSamples(ReadOnlySpan<ushort> paths, Batch configurations, int victim, SampleHandler onSample)
    {
        var figures = new VictimFigures(new double[layout.VictimLength]);
        for (int i = configurations.First; i < configurations.End; i++)
        {
            ReadOnlySpan<ushort> configuration = paths.Slice(i * layout.Users, layout.Users);
            Transmission transmission = downlink.Of(configuration);
            figures.Rate = UserRate(transmission, victim);
            foreach (var (index, eavesdropper) in eavesdroppers[victim].Index())
            {
                ComplexMatrix received = eavesdropper.Receive(configuration, transmission.Precoder);
                FindSecrecies(eavesdropper, received, victim, figures);
                var sample = new SampleFigures
                {
                    Configuration = i,
                    Victim = victim,
                    Sample = index,
                    Figures = figures,
                    DigitalArraySecrecy = Math.Max(0, figures.Rate - DigitalArrayRate(received, victim)),
                };
                onSample(in sample);
            }
        }
    }

    private void FindMeans(
        ReadOnlySpan<ushort> configuration,
        Transmission transmission,
        int victim,
        VictimFigures means
    )
    {
        var sample = new VictimFigures(new double[layout.VictimLength]);
        sample.Rate = UserRate(transmission, victim);
        means.Rate = sample.Rate;
        means.Secrecies.Clear();
        foreach (ReceiverChannel eavesdropper in eavesdroppers[victim])
        {
            FindSecrecies(eavesdropper, eavesdropper.Receive(configuration, transmission.Precoder), victim, sample);
            for (int figure = 0; figure < means.Secrecies.Length; figure++)
                means.Secrecies[figure] += sample.Secrecies[figure];
        }

        // Rounding must not lift a mean above the rate.
        foreach (ref double secrecy in means.Secrecies)
            secrecy = Math.Min(means.Rate, secrecy / eavesdroppers[victim].Length);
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
