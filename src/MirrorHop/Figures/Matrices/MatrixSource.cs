using MirrorHop.Channel;
using MirrorHop.Common;

namespace MirrorHop.Figures.Matrices;

/// <summary>
/// The general source: the model as it is written, on plain complex matrices. It takes any number of rays a link, and
/// is far slower than the vector source, which tests hold it to wherever both apply.
/// </summary>
internal sealed class MatrixSource(RoomChannel channel) : RoomSource(channel)
{
    private const int ComplexBytes = 16;
    private const int MultiplyAddsAComplex = 4;

    /// <summary>
    /// For each victim and sample, K streams along K paths from the base station's antennas to its own.
    /// </summary>
    public override double CostOfOne
    {
        get
        {
            double antennas = Channel.BaseStation.Elements.Count + Scenario.Eavesdropper.Antennas;
            return MultiplyAddsAComplex * Math.Pow(Layout.Users, 3) * Samples * antennas;
        }
    }

    /// <summary>Each eavesdropper keeps a signature and K gains for each pointing, or more with more rays.</summary>
    public override double Bytes
    {
        get
        {
            double entries = Layout.Pointings * (Scenario.Eavesdropper.Antennas + Layout.Users);
            return ComplexBytes * entries * Layout.Users * Samples;
        }
    }

    protected override Func<IFiguresKernel> Prepare(Work work)
    {
        Limits.RequireMemory(Bytes, "the eavesdropper's channels", "reduce eavesdropper.grid or its offsets");
        var eavesdroppers = new ReceiverChannel[Layout.Users][];
        for (int victim = 0; victim < Layout.Users; victim++)
        {
            work.Report("Tracing links", (double)victim / Layout.Users);
            var positions = new Aperture[Samples];
            for (int p = 0; p < Samples; p++)
                positions[p] = Aperture.OfEavesdropper(Scenario, victim, p);
            eavesdroppers[victim] = ReceiverChannel.Trace(Channel, positions, work);
        }

        // The kernel has no state of its own, so all threads can share one.
        var kernel = new MatrixKernel(Scenario, new Downlink(Channel, work), eavesdroppers);
        return () => kernel;
    }
}
