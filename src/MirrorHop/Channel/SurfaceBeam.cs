using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;

namespace MirrorHop.Channel;

/// <summary>One surface's element phases θ, and the beam F that they form.</summary>
/// <remarks>
/// <code>
/// e(x) = −(2π/λ) r·u                       the excess phase of the element at r towards x, for a plane wave
/// e(x) = (2π/λ)(|x − centre − r| − d)      and for a spherical one
/// θ    = −e(feed) − e(aim)                 plane for linear steering, spherical for focus, then quantised
/// F    = mean over the elements of exp(j(θ + e(incoming) + e(receiver)))
/// </code>
/// </remarks>
/// <param name="scenario">The room.</param>
/// <param name="index">The surface, from 0.</param>
/// <param name="elements">Its elements.</param>
/// <param name="feed">The main ray from the base station, from which it steers.</param>
internal sealed class SurfaceBeam(Scenario scenario, int index, ElementGrid elements, Bearing feed)
{
    private readonly int? phaseBits = scenario.Surfaces[index].PhaseBits;
    private readonly double wavelength = scenario.Radio.WavelengthM;
    private readonly Wavefront wavefront = scenario.Propagation.Wavefront;

    /// <summary>The waves that the surface assumes when it chooses its phases.</summary>
    private readonly Wavefront steering =
        scenario.Surfaces[index].Steering == Steering.Focus ? Wavefront.Spherical : Wavefront.Plane;

    /// <summary>False when F is a product of two Dirichlet kernels, and costs next to nothing.</summary>
    public bool SumsOverElements =>
        wavefront == Wavefront.Spherical || steering == Wavefront.Spherical || phaseBits is not null;

    /// <summary>θ along one row of elements, in radians and not wrapped.</summary>
    public void Phases(Bearing aim, int row, Span<double> theta)
    {
        theta.Clear();
        AddExcessPhase(feed, steering, row, sign: -1, theta);
        AddExcessPhase(aim, steering, row, sign: -1, theta);
        if (phaseBits is not { } bits)
            return;

        // The small extra decides the phases that lie exactly between two levels, whatever their rounding error.
        double step = 2 * Math.PI / (1 << bits);
        foreach (ref double phase in theta)
            phase = step * Math.Floor(phase / step + 0.5 + 1e-9);
    }

    /// <summary>F[receiver, aim] for the main ray from the base station.</summary>
    public Complex[,] Towards(Bearing[] receivers, Bearing[] aims, CancellationToken cancellation) =>
        Reflect(feed, receivers, aims, cancellation);

    /// <summary>F[receiver, aim] for any incoming ray.</summary>
    public Complex[,] Reflect(Bearing incoming, Bearing[] receivers, Bearing[] aims, CancellationToken cancellation)
    {
        if (SumsOverElements)
            return SumOverElements(incoming, receivers, aims, cancellation);

        // With plane waves throughout, the phase is linear across the surface.
        var beams = new Complex[receivers.Length, aims.Length];
        double incomingAxisError = incoming.Axis - feed.Axis;
        double incomingUpError = incoming.Up - feed.Up;
        for (int r = 0; r < receivers.Length; r++)
        {
            for (int a = 0; a < aims.Length; a++)
            {
                double axisError = receivers[r].Axis - aims[a].Axis + incomingAxisError;
                double upError = receivers[r].Up - aims[a].Up + incomingUpError;
                beams[r, a] = elements.ArrayFactor(axisError, upError);
            }
        }
        return beams;
    }

    /// <summary>Σ x·y over a row of elements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Dot(ReadOnlySpan<Phasors> x, ReadOnlySpan<Phasors> y)
    {
        Vector<double> re = default;
        Vector<double> im = default;
        for (int block = 0; block < x.Length; block++)
        {
            re += x[block].Re * y[block].Re - x[block].Im * y[block].Im;
            im += x[block].Re * y[block].Im + x[block].Im * y[block].Re;
        }
        return new(Vector.Sum(re), Vector.Sum(im));
    }

    /// <summary>
    /// F splits into a factor for each aim and one for each receiver, so each sine is taken once. The sum goes row by
    /// row, so that memory does not grow with the surface's area. One lane is one column of elements.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[,] SumOverElements(
        Bearing incoming,
        Bearing[] receivers,
        Bearing[] aims,
        CancellationToken cancellation
    )
    {
        int width = Vector<double>.Count;
        int blocks = Batch.CountFor(elements.Columns, width);
        double[] phase = new double[blocks * width];

        // The mean's weights, which are zero in the lanes past the last column.
        double[] weights = new double[phase.Length];
        weights.AsSpan(0, elements.Columns).Fill(1.0 / elements.Columns / elements.Rows);

        var reflected = new Phasors[aims.Length * blocks]; // [aim, block]: weight · exp(j(θ + e(incoming)))
        var outgoing = new Phasors[blocks]; // [block]: exp(j e(receiver))
        var beams = new Complex[receivers.Length, aims.Length];
        for (int row = 0; row < elements.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int a = 0; a < aims.Length; a++)
            {
                Phases(aims[a], row, phase);
                AddExcessPhase(incoming, wavefront, row, sign: 1, phase);
                for (int block = 0; block < blocks; block++)
                    reflected[a * blocks + block] = Phasors.Of(phase, block).Times(new(weights, block * width));
            }
            for (int r = 0; r < receivers.Length; r++)
            {
                Array.Clear(phase);
                AddExcessPhase(receivers[r], wavefront, row, sign: 1, phase);
                for (int block = 0; block < blocks; block++)
                    outgoing[block] = Phasors.Of(phase, block);
                for (int a = 0; a < aims.Length; a++)
                    beams[r, a] += Dot(reflected.AsSpan(a * blocks, blocks), outgoing);
            }
        }
        return beams;
    }

    /// <summary>Adds sign · e(x) to the phases of one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddExcessPhase(Bearing x, Wavefront wave, int row, double sign, Span<double> phase)
    {
        double pitch = elements.SpacingWavelengths * wavelength;
        double radiansAMetre = sign * 2 * Math.PI / wavelength;
        double up = elements.RowOffset(row) * pitch;
        double d = x.Distance;
        for (int column = 0; column < phase.Length; column++)
        {
            double along = elements.ColumnOffset(column) * pitch;
            double towards = along * x.Axis + up * x.Up;
            double excess = -towards;
            if (wave == Wavefront.Spherical)
            {
                // |x − r| − d = (|x − r|² − d²) / (|x − r| + d). The plain difference would lose its digits far away.
                double squaresDifference = along * along + up * up - 2 * d * towards;
                excess = squaresDifference / (Math.Sqrt(Math.Max(0, d * d + squaresDifference)) + d);
            }
            phase[column] += radiansAMetre * excess;
        }
    }

    /// <summary>One complex number for each column of a block.</summary>
    private readonly record struct Phasors(Vector<double> Re, Vector<double> Im)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Phasors Of(double[] phase, int block)
        {
            var (sin, cos) = Vector.SinCos(new Vector<double>(phase, block * Vector<double>.Count));
            return new(cos, sin);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Phasors Times(Vector<double> weight) => new(Re * weight, Im * weight);
    }
}
