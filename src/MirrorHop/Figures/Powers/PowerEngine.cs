using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Powers;

/// <summary>Figures from measured powers.</summary>
/// <remarks>
/// With P the power of surface n's beam for user k, σ² the noise, and S users served, who share the power equally:
/// <code>
/// SINR of user k, served by n               = P(at k) / (S σ²)
/// SINR of its eavesdropper, pointing at n   = P(at its spot) / (S σ²)
/// SINR of its eavesdropper, pointing away   = 0
/// </code>
/// Powers have no phases, so the streams are taken not to interfere. There is so little to compute that the narrowest
/// vectors do.
/// </remarks>
internal sealed class PowerEngine : SampleEngine
{
    private readonly double mbpsPerNat;

    /// <summary>[surface][user], with all of the transmit power.</summary>
    private readonly Beam[][] beams;

    public PowerEngine(PowerOrigin origin, RowLayout layout)
        : base(layout)
    {
        mbpsPerNat = origin.Options.BandwidthGhz * 1e3 / Math.Log(2);
        int[] places = [.. Enumerable.Range(0, layout.Users).Select(origin.PositionOf)];
        beams = [.. origin.Beams.Select(surface => surface.Zip(places, BeamFor).ToArray())];

        Beam BeamFor(MeasuredBeam measured, int user)
        {
            double[] snrs = [.. measured.PowerDbm.Select(dbm => Decibels.ToPower(dbm - origin.Options.NoiseDbm))];
            return new(snrs[user], [.. snrs[..user], .. snrs[(user + 1)..]]);
        }
    }

    public double SnrOf(int user, int path) => beams[path - 1][user].UserSnr;

    /// <summary>Most of it is a logarithm for each pointing.</summary>
    public override double CostOfOne(int positions) => 20.0 * Layout.Users * Layout.Pointings * (1 + positions);

    public override double CostOfTracing(int positions) => 1;

    public override double BytesOf(int positions) => 1;

    public override ITracedDraw Trace(IDraw draw, ITracedDraw? spare, Work work)
    {
        var own = (ListedDraw)draw;
        return new BandDraw([new SpotsFrom(own.FirstSpot)], own.SpotCounts);
    }

    public override IFiguresKernel NewKernel() => new BandKernel<Lanes2>(Layout, mbpsPerNat, new Solver(beams, Layout));

    /// <summary>Its spots are all positions but its user's.</summary>
    private sealed record Beam(double UserSnr, double[] SpotSnrs);

    private sealed record SpotsFrom(int First) : ITracedDraw;

    private sealed unsafe class Solver(Beam[][] beams, RowLayout layout) : ISubcarrierSolver<Lanes2>
    {
        private static readonly int Width = Lanes.Count<Lanes2>();

        private readonly AlignedBuffer mses = new(Width * layout.Pointings);
        private readonly short[] batch = new short[Width * layout.Users];

        /// <summary>[configuration]: S.</summary>
        private readonly int[] served = new int[Width];

        private int firstSpot;

        public void FindSinr(ITracedDraw subcarrier, ReadOnlySpan<short> paths) => Solve(subcarrier, paths);

        public void Solve(ITracedDraw subcarrier, ReadOnlySpan<short> paths)
        {
            firstSpot = ((SpotsFrom)subcarrier).First;
            paths.CopyTo(batch);
            for (int configuration = 0; configuration * layout.Users < paths.Length; configuration++)
            {
                ReadOnlySpan<short> own = paths.Slice(configuration * layout.Users, layout.Users);
                served[configuration] = layout.Users - own.Count((short)Configuration.Waits);
            }
        }

        public double Sinr(int user, int configuration)
        {
            int path = batch[configuration * layout.Users + user];
            return path == Configuration.Waits ? 0 : beams[path - 1][user].UserSnr / served[configuration];
        }

        public Lanes2* FindMses(int victim, int block, int configuration)
        {
            int path = batch[configuration * layout.Users + victim];
            double[] snrs = beams[path - 1][victim].SpotSnrs;
            var byPointing = (Lanes2*)mses.Start;
            new Span<Lanes2>(byPointing, layout.Pointings).Fill(Lanes2.Broadcast(1));

            int first = firstSpot + block * Width;
            for (int lane = 0; lane < Width && first + lane < snrs.Length; lane++)
            {
                double sinr = snrs[first + lane] / served[configuration];
                Lanes.Set(byPointing + layout.PointingOf(path), lane, 1 / (1 + sinr));
            }
            return byPointing;
        }
    }
}
