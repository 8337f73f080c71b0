using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Multipath;

/// <summary>The links of some receivers with arrays of one shape, one receiver a lane.</summary>
internal sealed unsafe class ReceiverBlock<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>[pointing][lane].</summary>
    private readonly Link[][] links;

    /// <summary>[pointing]: the place in <see cref="rays"/> of its main ray, which its rays follow.</summary>
    private readonly int[] starts;

    private readonly WideRay<T>* rays;

    /// <param name="index">Its place in the tables.</param>
    /// <param name="antennas">Each receiver's.</param>
    /// <param name="rows">The outputs that are wanted of each.</param>
    /// <param name="links">[pointing][lane].</param>
    /// <param name="memory">Holds the rays.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReceiverBlock(int index, ElementGrid antennas, int rows, Link[][] links, CallMemory memory)
    {
        this.links = links;
        Index = index;
        Antennas = antennas;
        Rows = rows;
        starts = new int[links.Length + 1];
        for (int j = 0; j < links.Length; j++)
            starts[j + 1] = starts[j] + 1 + links[j].Max(link => link.Rays.Length);
        rays = memory.Take<WideRay<T>>(starts[^1]);
        for (int j = 0; j < links.Length; j++)
        {
            for (int lane = 0; lane < links[j].Length; lane++)
            {
                Link link = links[j][lane];
                WideRay<T>.Set(rays + starts[j], lane, link.Main);
                for (int i = 0; i < link.Rays.Length; i++)
                    WideRay<T>.Set(Ray(j, i), lane, link.Rays[i]);
            }
        }
    }

    public int Index { get; }

    public ElementGrid Antennas { get; }

    public int Rows { get; }

    /// <summary>The most rays that any lane has from a site.</summary>
    public int RaysFrom(int pointing) => starts[pointing + 1] - starts[pointing] - 1;

    public WideRay<T>* Ray(int pointing, int index) => rays + starts[pointing] + 1 + index;

    /// <summary>[lane].</summary>
    public Link[] LinksFrom(int pointing) => links[pointing];

    /// <summary>Writes [row]: what each output gets from a ray of unit gain. The combiners are the carrier's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindResponses(WideRay<T>* ray, double ratio, WideComplex<T>* responses)
    {
        T axis = T.Broadcast(ratio) * ray->AtNode.Axis;
        T up = T.Broadcast(ratio) * ray->AtNode.Up;
        for (int j = 0; j < links.Length; j++)
        {
            WideRay<T>* main = rays + starts[j];
            responses[j].Re = Antennas.ArrayFactor(main->AtNode.Axis - axis, main->AtNode.Up - up);
            responses[j].Im = default;
        }
        if (Rows > links.Length)
            Antennas.Signature(axis, up, responses + links.Length);
    }
}
