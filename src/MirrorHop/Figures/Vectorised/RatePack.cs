using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// The users' side of as many draws as there are lanes, one draw a lane. One configuration's H is then whole vectors
/// of it, where one draw's <see cref="LinkTables"/> must be copied number by number.
/// </summary>
internal sealed unsafe class RatePack<T> : ITracedDraw
    where T : unmanaged, ILanes<T>
{
    private readonly Workspace memory = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RatePack(ReadOnlySpan<ITracedDraw> draws)
    {
        var first = (LinkTables)draws[0];
        Cascade = memory.Take<WideComplex<T>>(first.UserCascade.Length);
        Direct = memory.Take<WideComplex<T>>(first.UserDirect.Length);
        Overlap = memory.Take<WideComplex<T>>(first.Overlap.Length);
        Response = memory.Take<T>(first.UserResponse.Length);
        Serves = memory.Take<T>(first.Serves.Length);
        for (int lane = 0; lane < draws.Length; lane++)
        {
            var links = (LinkTables)draws[lane];
            Copy(links.UserCascade, new(Cascade, lane));
            Copy(links.UserDirect, new(Direct, lane));
            Copy(links.Overlap, new(Overlap, lane));
            for (int i = 0; i < links.UserResponse.Length; i++)
                Lanes.Set(Response + i, lane, links.UserResponse[i]);
            for (int i = 0; i < links.Serves.Length; i++)
                Lanes.Set(Serves + i, lane, links.Serves[i] ? 1 : 0);
        }
    }

    /// <inheritdoc cref="LinkTables.UserCascade"/>
    public WideComplex<T>* Cascade { get; }

    /// <inheritdoc cref="LinkTables.UserDirect"/>
    public WideComplex<T>* Direct { get; }

    /// <inheritdoc cref="LinkTables.Overlap"/>
    public WideComplex<T>* Overlap { get; }

    /// <inheritdoc cref="LinkTables.UserResponse"/>
    public T* Response { get; }

    /// <summary>[user, path]: 1 or 0.</summary>
    public T* Serves { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(Complex[] values, LaneView<T> lane)
    {
        for (int i = 0; i < values.Length; i++)
            lane.Set(i, values[i]);
    }
}
