using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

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
    private readonly Panel panel = new(
        elements,
        scenario.Propagation.Wavefront,
        Steering: scenario.Surfaces[index].Steering == Steering.Focus ? Wavefront.Spherical : Wavefront.Plane,
        scenario.Surfaces[index].PhaseBits,
        feed,
        scenario.Radio.WavelengthM
    );

    /// <summary>Single precision is good to a millionth of the main beam, which no estimate could show.</summary>
    private readonly bool sumsInSingles = scenario.IsSampled;

    /// <summary>False when F is a product of two Dirichlet kernels, and costs next to nothing.</summary>
    public bool SumsOverElements =>
        panel is not { Wavefront: Wavefront.Plane, Steering: Wavefront.Plane, PhaseBits: null };

    /// <summary>θ along one row of elements, in radians and not wrapped.</summary>
    public void Phases(Bearing aim, int row, Span<double> theta) =>
        new ElementSum<Lanes2, Lanes2>(panel).Phases(aim, row, theta);

    /// <summary>
    /// F for the main ray from the base station, towards one receiver a lane. Only if it needs no sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Towards<T>(T receiverAxis, T receiverUp, in Bearing aim)
        where T : unmanaged, ILanes<T> =>
        elements.ArrayFactor(receiverAxis - T.Broadcast(aim.Axis), receiverUp - T.Broadcast(aim.Up));

    /// <summary>F[receiver, aim] for the main ray from the base station.</summary>
    public Complex[,] Towards(Bearing[] receivers, Bearing[] aims, CancellationToken cancellation) =>
        Reflect(feed, receivers, aims, cancellation);

    /// <summary>F[receiver, aim] for any incoming ray.</summary>
    public Complex[,] Reflect(Bearing incoming, Bearing[] receivers, Bearing[] aims, CancellationToken cancellation)
    {
        if (SumsOverElements)
            return NewSum().Reflect(incoming, receivers, aims, cancellation);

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

    private IElementSum NewSum() =>
        (Lanes.Widest, sumsInSingles) switch
        {
            (8, true) => new ElementSum<Singles16, Lanes8>(panel),
            (8, false) => new ElementSum<Lanes8, Lanes8>(panel),
            (4, true) => new ElementSum<Singles8, Lanes4>(panel),
            (4, false) => new ElementSum<Lanes4, Lanes4>(panel),
            (_, true) => new ElementSum<Singles4, Lanes2>(panel),
            (_, false) => new ElementSum<Lanes2, Lanes2>(panel),
        };
}
