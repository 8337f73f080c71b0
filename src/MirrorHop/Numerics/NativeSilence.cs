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
    private static readonly nint* Stdout = (nint*)Export(OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout");
    private static readonly nint Sink = OpenSink();
    private static nint original;
    private static int holders;

    public NativeSilence()
    {
        lock (Gate)
        {
            if (Sink == 0 || holders++ > 0)
                return;
            original = *Stdout;
            *Stdout = Sink;
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            if (Sink != 0 && --holders == 0)
                *Stdout = original;
        }
    }

    private static nint Export(string name) =>
        !OperatingSystem.IsWindows()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint address)
            ? address
            : 0;

    private static nint OpenSink()
    {
        var open = (delegate* unmanaged<byte*, byte*, nint>)Export("fopen");
        fixed (
            byte* path = "/dev/null\0"u8,
                mode = "w\0"u8
        )
            return Stdout is null || open is null ? 0 : open(path, mode);
    }
}
