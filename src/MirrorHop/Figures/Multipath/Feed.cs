using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>The rays that feed one surface, in one draw and on one subcarrier.</summary>
internal sealed unsafe class Feed
{
    private readonly SurfaceBeam beams;
    private readonly double ratio;

    /// <summary>[ray], with the surface's loss and √(Pt/σ²).</summary>
    private readonly Complex[] gains;

    /// <summary>If not, each ray has a port of its own.</summary>
    private readonly bool portsAreAntennas;

    public Feed(PortShape shape, RoomChannel room, int subcarrier, int surface, Bearing[] aims)
    {
        Subcarrier onBand = room.Band[subcarrier];
        LinkRay[] rays = room.Feeds[surface].Rays;
        beams = room.Beams[surface];
        ratio = onBand.Ratio;
        gains = Array.ConvertAll(rays, ray => room.Cascade(surface, onBand.GainOf(ray), room.NoiseScale));
        Signatures = shape.HasOwnSignatures
            ? FeedPorts.SignaturesOf(room, room.Feeds[surface], onBand)
            : shape.FeedSignatures(subcarrier, surface);
        portsAreAntennas = shape.PortsAreAntennas(surface);
        Directions = Array.ConvertAll(rays, ray => ray.AtSite);
        Aims = aims;
        StrongestSnr = gains.Select(ComplexMatrix.SquaredMagnitude).DefaultIfEmpty().Max();
    }

    /// <summary>[ray, antenna], at the base station.</summary>
    public ComplexMatrix Signatures { get; }

    /// <summary>[ray], at the surface.</summary>
    public Bearing[] Directions { get; }

    /// <summary>[user]: where the surface aims to serve it.</summary>
    public Bearing[] Aims { get; }

    public double StrongestSnr { get; }

    /// <summary>
    /// The closed form of the beam from one of its rays into these directions. The aim after the users' is the idle
    /// pattern.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindBeam<T>(int ray, int aim, T* axis, T* up, WideComplex<T>* beam)
        where T : unmanaged, ILanes<T>
    {
        if (aim == Aims.Length)
        {
            beams.Scatter(Directions[ray], *axis, *up, ratio, beam);
            return;
        }
        beam->Re = beams.Reflect(Directions[ray], *axis, *up, Aims[aim], ratio);
        beam->Im = default;
    }

    /// <summary>
    /// Adds a beam from one of its rays to that ray's own port, or to every antenna's by its signature.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToPorts<T>(int ray, WideComplex<T>* beam, WideComplex<T>* ports)
        where T : unmanaged, ILanes<T>
    {
        if (!portsAreAntennas)
        {
            WideRows<T>.AddScaled(ports + ray, *beam, gains.AsSpan(ray, 1));
            return;
        }
        WideComplex<T> fed = default;
        WideRows<T>.AddScaled(&fed, *beam, gains.AsSpan(ray, 1));
        WideRows<T>.AddScaled(ports, fed, Signatures.Row(ray));
    }
}
