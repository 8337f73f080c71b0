using System.Runtime.CompilerServices;
using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>One <see cref="Bearing"/> a lane.</summary>
internal struct WideBearing<T>
    where T : unmanaged, ILanes<T>
{
    public T Distance;
    public T Normal;
    public T Axis;
    public T Up;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Bearing Get(WideBearing<T>* wide, int lane) =>
        new(
            Lanes.Get(&wide->Distance, lane),
            Lanes.Get(&wide->Normal, lane),
            Lanes.Get(&wide->Axis, lane),
            Lanes.Get(&wide->Up, lane)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Set(WideBearing<T>* wide, int lane, in Bearing bearing)
    {
        Lanes.Set(&wide->Distance, lane, bearing.Distance);
        Lanes.Set(&wide->Normal, lane, bearing.Normal);
        Lanes.Set(&wide->Axis, lane, bearing.Axis);
        Lanes.Set(&wide->Up, lane, bearing.Up);
    }
}

/// <summary>One <see cref="LinkRay"/> a lane. A lane with no ray has no gain.</summary>
internal struct WideRay<T>
    where T : unmanaged, ILanes<T>
{
    public WideComplex<T> Gain;
    public WideBearing<T> AtSite;
    public WideBearing<T> AtNode;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Set(WideRay<T>* wide, int lane, in LinkRay ray)
    {
        new LaneView<T>(&wide->Gain, lane).Set(0, ray.Gain);
        WideBearing<T>.Set(&wide->AtSite, lane, ray.AtSite);
        WideBearing<T>.Set(&wide->AtNode, lane, ray.AtNode);
    }
}

/// <summary>
/// What <see cref="StraightLineTracer"/>, <see cref="Crowd"/> and <see cref="LinkRay.Of"/> give, for one array at as
/// many spots as there are lanes. Only losses and patterns are found spot by spot.
/// </summary>
internal sealed unsafe class StraightLines<T>(Scenario scenario, Crowd crowd, CallMemory memory)
    where T : unmanaged, ILanes<T>
{
    private readonly StraightLineTracer tracer = new(scenario);
    private readonly double wavelengthM = scenario.Radio.WavelengthM;

    /// <summary>x, y and z of the spots.</summary>
    private readonly T* coordinates = memory.Take<T>(3);

    /// <summary>Writes each site's ray to the array at these spots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(IReadOnlyList<Aperture> sites, Aperture array, ReadOnlySpan<Point> spots, WideRay<T>* rays)
    {
        for (int lane = 0; lane < spots.Length; lane++)
        {
            Lanes.Set(coordinates, lane, spots[lane].X);
            Lanes.Set(coordinates + 1, lane, spots[lane].Y);
            Lanes.Set(coordinates + 2, lane, spots[lane].Z);
        }
        for (int j = 0; j < sites.Count; j++)
        {
            Aperture site = sites[j];
            FindBearings(site, array, rays + j);
            T weights = default;
            WideComplex<T> slabs = default;
            for (int lane = 0; lane < spots.Length; lane++)
            {
                double distance = Lanes.Get(&rays[j].AtSite.Distance, lane);
                Passage passage = tracer.Walls.Through(site.Position, spots[lane]);
                new LaneView<T>(&slabs, lane).Set(0, passage.Slabs);
                double weight = tracer.Amplitude(site.Id, array.Id, distance, passage.LossDb);
                weight *= site.Gain?.Amplitude(WideBearing<T>.Get(&rays[j].AtSite, lane)) ?? 1;
                weight *= array.Gain?.Amplitude(WideBearing<T>.Get(&rays[j].AtNode, lane)) ?? 1;
                Lanes.Set(&weights, lane, weight);
            }
            if (!crowd.IsEmpty)
                crowd.Shadow(site.Position, coordinates, &weights);
            FindGain(site, array, &weights, rays + j);
            if (tracer.Walls.HasSlabs)
                WideRows<T>.Multiply(&rays[j].Gain, &rays[j].Gain, &slabs, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindBearings(Aperture site, Aperture array, WideRay<T>* ray)
    {
        T x = coordinates[0] - T.Broadcast(site.Position.X);
        T y = coordinates[1] - T.Broadcast(site.Position.Y);
        T z = coordinates[2] - T.Broadcast(site.Position.Z);
        T length = T.Sqrt(x * x + y * y + z * z);

        // An offset too short to have a direction lies in front of nothing.
        T distance = T.Max(length, T.Broadcast(Point.SameSpotM));
        T scale = T.WhereGreater(length, T.Broadcast(Point.SameSpotM), T.Broadcast(1) / distance);
        site.Frame.FindCosines(scale * x, scale * y, scale * z, &ray->AtSite);
        scale = default(T) - scale;
        array.Frame.FindCosines(scale * x, scale * y, scale * z, &ray->AtNode);
        ray->AtSite.Distance = distance;
        ray->AtNode.Distance = distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindGain(Aperture site, Aperture array, T* weights, WideRay<T>* ray)
    {
        T amplitude =
            *weights * T.Broadcast(LinkRay.HeadOnGainAtAMetre(site, array, wavelengthM)) / ray->AtSite.Distance;
        if (site.Id.Kind == NodeKind.Surface)
        {
            if (scenario.Propagation.ProjectedArea)
                amplitude *= T.Sqrt(T.Max(ray->AtSite.Normal, default));
            amplitude = T.WhereGreater(ray->AtSite.Normal, T.Broadcast(Bearing.InPlane), amplitude);
        }
        T turns = ray->AtSite.Distance / T.Broadcast(wavelengthM);
        Trigonometry.Phasors(&turns, 1, &ray->Gain);
        ray->Gain.Re *= amplitude;
        ray->Gain.Im *= amplitude;
    }
}
