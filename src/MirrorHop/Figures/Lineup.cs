using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// Which user has which stream, for one configuration a lane. The users who are served take the streams in their
/// order, and any further streams are idle. Kernels work on streams, so that a user who waits costs nothing.
/// </summary>
internal sealed unsafe class Lineup
{
    /// <summary>The user of an idle stream, and the stream of a user who waits.</summary>
    public const int None = -1;

    private readonly Workspace memory = new();
    private readonly int users;
    private readonly int* userOf; // [lane, stream]
    private readonly int* streamOf; // [lane, user]
    private readonly int* counts; // [lane]

    public Lineup(int users, int streams, int lanes)
    {
        this.users = users;
        Streams = streams;
        userOf = memory.Take<int>(lanes * streams);
        streamOf = memory.Take<int>(lanes * users);
        counts = memory.Take<int>(lanes);
    }

    /// <summary>The most that a configuration uses.</summary>
    public int Streams { get; }

    /// <summary>The streams that are in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountIn(int lane) => counts[lane];

    /// <summary>[stream]: its user.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* UsersIn(int lane) => userOf + lane * Streams;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StreamOf(int user, int lane) => streamOf[lane * users + user];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int lane, ReadOnlySpan<short> paths)
    {
        int* user = UsersIn(lane);
        int* stream = streamOf + lane * users;
        int count = 0;
        for (int k = 0; k < paths.Length; k++)
        {
            stream[k] = None;
            if (paths[k] == Configuration.Waits)
                continue;

            // The kernels index without checks, so this is the last guard against a configuration of another room.
            ArgumentOutOfRangeException.ThrowIfEqual(count, Streams, nameof(paths));
            stream[k] = count;
            user[count++] = k;
        }
        counts[lane] = count;
        for (int idle = count; idle < Streams; idle++)
            user[idle] = None;
    }
}
