using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>
/// Where one configuration a lane finds its streams in the link tables. <see cref="VectorPrecoder{T}"/> says what a
/// slot is.
/// </summary>
internal sealed unsafe class Seating
{
    private readonly Workspace memory = new();
    private readonly LinkShape shape;
    private readonly int streams;
    private readonly int slots;
    private readonly int* signatures; // [lane, slot]
    private readonly int* places; // [lane, stream]

    public Seating(LinkShape shape)
    {
        this.shape = shape;
        streams = shape.Streams;
        slots = shape.Slots;
        Lineup = new(shape.Users, streams, shape.Width);
        signatures = memory.Take<int>(shape.Width * slots);
        places = memory.Take<int>(shape.Width * streams);
    }

    public Lineup Lineup { get; }

    /// <summary>
    /// [slot]: its signature in one lane. It is negative for an idle stream's slots, and for the surface slot of a user
    /// on the direct path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* SignaturesIn(int lane) => signatures + lane * slots;

    /// <summary>[stream]: the place of its surface's cascade in a table of [surface, aimed user], or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* PlacesIn(int lane) => places + lane * streams;

    /// <summary>Seats a configuration in a lane, and returns its signatures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* Set(ReadOnlySpan<short> paths, int lane)
    {
        Lineup.Set(lane, paths);
        int* user = Lineup.UsersIn(lane);
        int* signature = SignaturesIn(lane);
        int* place = PlacesIn(lane);
        for (int stream = 0; stream < streams; stream++)
        {
            int k = user[stream];
            int surface = k == Lineup.None ? -1 : paths[k] - 1;
            signature[stream] = surface;
            place[stream] = surface < 0 ? 0 : surface * paths.Length + k;

            // Each further group has a signature for every user.
            int own = shape.Surfaces + k;
            for (int slot = streams + stream; slot < slots; slot += streams, own += paths.Length)
                signature[slot] = k == Lineup.None ? -1 : own;
        }
        return signature;
    }
}
