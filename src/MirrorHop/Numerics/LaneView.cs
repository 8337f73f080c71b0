using System.Numerics;
using System.Runtime.CompilerServices;

namespace MirrorHop.Numerics;

/// <summary>One lane of an array of <see cref="WideComplex{T}"/>, seen as plain numbers.</summary>
internal readonly unsafe struct LaneView<T>
    where T : unmanaged, ILanes<T>
{
    private readonly double* first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneView(WideComplex<T>* array, int lane) => first = (double*)array + lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneView(double* first) => this.first = first;

    private static int Width => sizeof(T) / sizeof(double);

    /// <summary>The view that starts this many entries later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneView<T> operator +(LaneView<T> view, nint entries) => new(view.first + 2 * Width * entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Re(nint entry = 0) => ref first[2 * Width * entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Im(nint entry = 0) => ref first[2 * Width * entry + Width];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Get(nint entry) => new(Re(entry), Im(entry));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(nint entry, Complex value)
    {
        Re(entry) = value.Real;
        Im(entry) = value.Imaginary;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(LaneView<T> other, int entries)
    {
        for (nint entry = 0; entry < entries; entry++)
        {
            other.Re(entry) = Re(entry);
            other.Im(entry) = Im(entry);
        }
    }
}
