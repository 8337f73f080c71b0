using System.Runtime.InteropServices;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// HiGHS 1.12 prints a debugging line with printf when it repairs an integer solution, whatever its options say, and
/// that would corrupt JSON on standard output. So the C library's <c>stdout</c> is pointed at /dev/null. .NET writes to
/// the descriptor and not to that stream, so its output is untouched. Only the owner of a process may do this, which
/// the library is not.
/// </summary>
internal static unsafe class NativeSilence
{
    /// <summary>It lasts until the process ends. It does nothing on Windows.</summary>
    public static void Begin()
    {
        if (OperatingSystem.IsWindows())
            return;
        var stdout = (nint*)AddressOf(OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout");
        var fopen = (delegate* unmanaged<byte*, byte*, nint>)AddressOf("fopen");
        if (stdout is null || fopen is null)
            return;

        // The "e" marks it close-on-exec, so that it is not taken for a descriptor that the user gave.
        nint devNull;
        fixed (byte* path = "/dev/null\0"u8)
        fixed (byte* mode = "we\0"u8)
            devNull = fopen(path, mode);
        if (devNull != 0)
            *stdout = devNull;
    }

    /// <summary>The address of one of the C library's symbols, or 0.</summary>
    private static nint AddressOf(string symbol) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), symbol, out nint address) ? address : 0;
}
