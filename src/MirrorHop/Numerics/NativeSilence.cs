using System.Runtime.InteropServices;

namespace MirrorHop.Numerics;

/// <summary>
/// HiGHS 1.12 prints a debugging line with printf when it repairs an integer solution, whatever its options say, and
/// that would corrupt JSON on standard output. While any of these is held, the C library's <c>stdout</c> is /dev/null.
/// .NET writes to the descriptor and not to that stream, so its output is untouched. It does nothing on Windows.
/// </summary>
internal sealed unsafe class NativeSilence : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly nint* Stdout = (nint*)AddressOf(OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout");
    private static readonly nint DevNull = OpenDevNull();
    private static nint original;
    private static int holders;

    public NativeSilence()
    {
        if (DevNull == 0)
            return;
        lock (Gate)
        {
            holders++;
            if (holders > 1)
                return;
            original = *Stdout;
            *Stdout = DevNull;
        }
    }

    public void Dispose()
    {
        if (DevNull == 0)
            return;
        lock (Gate)
        {
            holders--;
            if (holders == 0)
                *Stdout = original;
        }
    }

    /// <summary>The address of one of the C library's symbols, or 0.</summary>
    private static nint AddressOf(string symbol)
    {
        if (OperatingSystem.IsWindows())
            return 0;
        return NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), symbol, out nint address) ? address : 0;
    }

    private static nint OpenDevNull()
    {
        var fopen = (delegate* unmanaged<byte*, byte*, nint>)AddressOf("fopen");
        if (Stdout is null || fopen is null)
            return 0;
        fixed (byte* path = "/dev/null\0"u8)
        fixed (byte* mode = "w\0"u8)
            return fopen(path, mode);
    }
}
