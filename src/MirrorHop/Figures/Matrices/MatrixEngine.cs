using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Matrices;

/// <summary>
/// The general engine: the model as it is written, on plain complex matrices. It takes any number of rays a link, and
/// is far slower than the vector engine, which tests hold it to wherever both apply.
/// </summary>
internal sealed class MatrixEngine(RoomChannel room, RowLayout layout) : FigureEngine(room, layout)
{
    private const int ComplexBytes = 16;

    /// <summary>One complex product, made one at a time, takes as long as this many on vectors.</summary>
    private const int MultiplyAddsAComplex = 32;

    /// <summary>
    /// For each victim and position, K streams along K paths from the base station's antennas to its own.
    /// </summary>
    public override double CostOfOne(int positions)
    {
        double antennas = Room.BaseStation.Elements.Count + Room.Scenario.Eavesdropper.Antennas;
        return MultiplyAddsAComplex * Math.Pow(Layout.Users, 3) * (1 + positions) * antennas;
    }

    /// <summary>Each eavesdropper keeps a signature and K gains for each pointing, or more with more rays.</summary>
    public override double BytesOf(int positions)
    {
        double entries = Layout.Pointings * (Room.Scenario.Eavesdropper.Antennas + Layout.Users);
        return ComplexBytes * entries * Layout.Users * (1 + positions);
    }

    public override ITracedDraw Trace(Draw draw, ITracedDraw? spare, Work work)
    {
        var eavesdroppers = new ReceiverChannel[Layout.Users][];
        for (int victim = 0; victim < Layout.Users; victim++)
        {
            work.Report("Tracing links", (double)victim / Layout.Users);
            var eavesdropper = Aperture.OfEavesdropper(Room.Scenario, victim);
            Aperture[] positions = Array.ConvertAll(draw.Spots[victim], eavesdropper.At);
            eavesdroppers[victim] = ReceiverChannel.Trace(draw.Channel, positions, work);
        }
        return new MatrixDraw(new Downlink(draw.Channel, work), eavesdroppers);
    }

    public override IFiguresKernel NewKernel() => new MatrixKernel(Layout, Shannon.MbpsPerNat(Room.Scenario.Radio));
}

/// <param name="Downlink">The users' side.</param>
/// <param name="Eavesdroppers">[victim][position].</param>
internal sealed record MatrixDraw(Downlink Downlink, ReceiverChannel[][] Eavesdroppers) : ITracedDraw;
