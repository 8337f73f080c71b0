using System.Runtime.InteropServices;

namespace MirrorHop.Numerics;

/// <summary>Zeroed, aligned memory for the length of one call, which the garbage collector never sees.</summary>
internal sealed unsafe class CallMemory : IDisposable
{
    private const int LineBytes = 64;

    private readonly List<nint> blocks = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var bytes = (nuint)Math.Max(LineBytes, count * sizeof(T));
        void* block = NativeMemory.AlignedAlloc(bytes, LineBytes);
        blocks.Add((nint)block);
        NativeMemory.Clear(block, bytes);
        return (T*)block;
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
            NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
    }
}
