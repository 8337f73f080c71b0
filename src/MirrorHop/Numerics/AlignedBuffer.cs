using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>
/// Zeroed doubles that start on a cache line and never move. Pointers into it last as long as it is referenced.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    public const int DoublesALine = LineBytes / sizeof(double);

    private const int LineBytes = 64;

    private readonly double[] storage;
    private readonly int offset;

    public AlignedBuffer(long doubles)
    {
        storage = GC.AllocateArray<double>(checked((int)doubles + DoublesALine), pinned: true);
        long address = (long)Unsafe.AsPointer(ref storage[0]);
        int bytesToNextLine = (int)(-address & (LineBytes - 1));
        offset = bytesToNextLine / sizeof(double);
    }

    public double* Start => (double*)Unsafe.AsPointer(ref storage[offset]);
}

/// <summary>Hands out aligned arrays and keeps them alive.</summary>
internal sealed unsafe class Workspace
{
    private readonly List<AlignedBuffer> buffers = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var buffer = new AlignedBuffer(count * sizeof(T) / sizeof(double) + 1);
        buffers.Add(buffer);
        return (T*)buffer.Start;
    }
}
