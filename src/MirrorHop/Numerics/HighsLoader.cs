using System.Buffers.Binary;
using System.Reflection;
using System.Runtime.InteropServices;

namespace MirrorHop.Numerics;

/// <summary>Finds and loads the solver's native file, or says why it cannot.</summary>
internal static class HighsLoader
{
    /// <summary>
    /// The file names are versioned, so the default probing misses them. A project reference leaves the file under
    /// runtimes/; a package reference lists it for the host, or publishes it beside the program.
    /// </summary>
    /// <exception cref="DllNotFoundException">It is missing or damaged, or needs something that is.</exception>
    public static nint Load(string programFolder, Assembly assembly, DllImportSearchPath? searchPath)
    {
        NativeFile file = FileForThisSystem();
        string processor = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        string path = Path.Combine(programFolder, "runtimes", $"{file.System}-{processor}", "native", file.Name);
        try
        {
            nint handle = File.Exists(path) ? LoadWhole(path) : NativeLibrary.Load(file.Name, assembly, searchPath);
            _ = NativeLibrary.GetExport(handle, nameof(Highs.Highs_create));
            return handle;
        }
        catch (Exception fault) when (fault is TypeLoadException or BadImageFormatException)
        {
            string place = File.Exists(path) ? path : $"expected at {path}";
            throw new DllNotFoundException(Explain(place, fault.Message, OperatingSystem.IsWindows()), fault);
        }
    }

    public static string Explain(string place, string loaderMessage, bool onWindows)
    {
        // On Unix, .NET puts a line of advice for programmers before the loader's own words.
        string[] lines = loaderMessage.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> reasons = lines.Length > 1 ? lines.Skip(1).Distinct() : lines;
        string remedy = onWindows
            ? "On Windows it needs x64 and the Microsoft Visual C++ runtime (Redistributable), 14.40 or later."
            : "It is supplied for glibc Linux and macOS on x64 and Arm64, and for Windows on x64.";
        string[] message =
        [
            $"The HiGHS solver did not load ({place}).",
            .. reasons,
            $"{remedy} If the file is missing or damaged, install MirrorHop again.",
        ];
        return string.Join('\n', message);
    }

    /// <summary>Linux's loader maps a file that is cut short without complaint, and the process then crashes.</summary>
    private static nint LoadWhole(string path) =>
        IsCutShort(path) ? throw new BadImageFormatException("The file is cut short.") : NativeLibrary.Load(path);

    /// <summary>A 64-bit ELF file's header says where its table of sections starts, which is near its end.</summary>
    private static bool IsCutShort(string path)
    {
        const int HeaderBytes = 64;
        const int SectionTableField = 40;

        byte[] header = new byte[HeaderBytes];
        try
        {
            using var file = File.OpenHandle(path);
            RandomAccess.Read(file, header, fileOffset: 0);
            long sectionTable = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(SectionTableField));
            return header is [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, ..]
                && sectionTable > RandomAccess.GetLength(file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The loader will meet the same fault, and name it.
            return false;
        }
    }

    private static NativeFile FileForThisSystem()
    {
        if (OperatingSystem.IsWindows())
            return new("win", "highs.dll");
        return OperatingSystem.IsMacOS() ? new("osx", "libhighs.1.dylib") : new("linux", "libhighs.so.1");
    }

    private readonly record struct NativeFile(string System, string Name);
}
