using System.Numerics;
using System.Runtime.CompilerServices;

namespace MirrorHop.Channel;

/// <summary>
/// One surface's element phases θ and its beam F = mean of exp(j(θ + e(base station) + e(receiver))).
/// Element (row, column) lies at pλ((column − (L−1)/2) t + (row − (L−1)/2) z) from the centre.
/// </summary>
internal sealed class SurfaceBeams(Scenario scenario, int index)
{
    private readonly Surface surface = scenario.Surfaces[index];
    private readonly Bearing station = Bearing.From(scenario.Surfaces[index], scenario.BaseStation.Position);
    private readonly double wavelength = scenario.Radio.WavelengthM;
    private readonly bool spherical = scenario.Propagation.Wavefront == Wavefront.Spherical;

    /// <summary>False when F is a product of two Dirichlet kernels.</summary>
    public bool SumsOverElements => spherical || surface.Steering == Steering.Focus || surface.PhaseBits is not null;

    private int Side => surface.ElementsPerSide;

    /// <summary>θ along one row of elements, aimed at a point, in radians and not wrapped.</summary>
    public void Phases(Bearing aim, int row, Span<double> theta)
    {
        bool focus = surface.Steering == Steering.Focus;
        theta.Clear();
        AddExcess(station, focus, row, -1, theta);
        AddExcess(aim, focus, row, -1, theta);
        if (surface.PhaseBits is { } bits)
        {
            double step = 2 * Math.PI / (1 << bits);
            foreach (ref double phase in theta)
                phase = step * Math.Floor(phase / step + 0.5 + 1e-9);
        }
    }

    /// <summary>F[receiver, aim].</summary>
    public Complex[,] Towards(Bearing[] receivers, Bearing[] aims, CancellationToken cancellation)
    {
        if (SumsOverElements)
            return SumOverElements(receivers, aims, cancellation);
        var beams = new Complex[receivers.Length, aims.Length];
        double pitch = 2 * surface.SpacingWavelengths;
        for (int r = 0; r < receivers.Length; r++)
        for (int a = 0; a < aims.Length; a++)
            beams[r, a] =
                Arrays.Dirichlet(pitch * (receivers[r].Axis - aims[a].Axis), Side)
                * Arrays.Dirichlet(pitch * (receivers[r].Up - aims[a].Up), Side);
        return beams;
    }

    /// <summary>Row by row, so that memory does not grow with L² and each sine serves every aim.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[,] SumOverElements(Bearing[] receivers, Bearing[] aims, CancellationToken cancellation)
    {
        int width = Vector<double>.Count,
            blocks = (Side + width - 1) / width;
        double[] phase = new double[blocks * width];
        var reflected = new (Vector<double> Sin, Vector<double> Cos)[aims.Length * blocks];
        var arriving = new (Vector<double> Sin, Vector<double> Cos)[blocks];
        var beams = new Complex[receivers.Length, aims.Length];

        for (int row = 0; row < Side; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int a = 0; a < aims.Length; a++)
            {
                Phases(aims[a], row, phase);
                AddExcess(station, spherical, row, 1, phase);
                for (int b = 0; b < blocks; b++)
                {
                    var (sin, cos) = Vector.SinCos(new Vector<double>(phase, b * width));
                    var weight = Vector.ConditionalSelect(
                        Vector.LessThan(Vector<double>.Indices, new Vector<double>(Side - b * width)),
                        new Vector<double>(1.0 / Side / Side),
                        Vector<double>.Zero
                    );
                    reflected[a * blocks + b] = (sin * weight, cos * weight);
                }
            }
            for (int r = 0; r < receivers.Length; r++)
            {
                Array.Clear(phase);
                AddExcess(receivers[r], spherical, row, 1, phase);
                for (int b = 0; b < blocks; b++)
                    arriving[b] = Vector.SinCos(new Vector<double>(phase, b * width));
                for (int a = 0; a < aims.Length; a++)
                {
                    Vector<double> re = default,
                        im = default;
                    for (int b = 0; b < blocks; b++)
                    {
                        var (x, y) = (reflected[a * blocks + b], arriving[b]);
                        re += x.Cos * y.Cos - x.Sin * y.Sin;
                        im += x.Cos * y.Sin + x.Sin * y.Cos;
                    }
                    beams[r, a] += new Complex(Vector.Sum(re), Vector.Sum(im));
                }
            }
        }
        return beams;
    }

    /// <summary>Adds sign · e(x) along a row: e = −(2π/λ) r·u for a plane wave, and (2π/λ)(|x − centre − r| − d) for a spherical one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddExcess(Bearing x, bool curved, int row, double sign, Span<double> phase)
    {
        double pitch = surface.SpacingWavelengths * wavelength,
            middle = (Side - 1) / 2.0;
        double up = (row - middle) * pitch,
            scale = sign * 2 * Math.PI / wavelength,
            d = x.Distance;
        for (int column = 0; column < phase.Length; column++)
        {
            double along = (column - middle) * pitch,
                towards = along * x.Axis + up * x.Up;

            // |x − r| − d as a quotient, since the difference would lose its digits far from the surface.
            double change = along * along + up * up - 2 * d * towards;
            phase[column] += scale * (curved ? change / (Math.Sqrt(Math.Max(0, d * d + change)) + d) : -towards);
        }
    }
}
