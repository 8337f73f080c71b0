using System.Text;

namespace MirrorHop.Formats;

/// <summary>
/// Writes a file beside its destination and renames it into place, so that a failure leaves the old one as it was.
/// </summary>
internal static class AtomicFile
{
    /// <summary>The permissions of a file that holds a secret.</summary>
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private const int BufferChars = 1 << 16;

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with \n line ends and no byte-order mark.</summary>
    public static void WriteText(string path, Action<TextWriter> write, bool ownerOnly = false) =>
        Write(path, stream => Encode(stream, write), ownerOnly);

    /// <summary>A replaced file keeps its permissions, unless <paramref name="ownerOnly"/> makes it secret.</summary>
    public static void Write(string path, Action<Stream> write, bool ownerOnly = false)
    {
        Guarded(path, () =>
        {
            if (IsDevice(path))
                WriteToDevice(path, write);
            else
                Replace(TargetOf(path), write, ownerOnly);
        });
    }

    /// <summary>Fails now, and not after a long computation, if the file could not be written.</summary>
    public static void RequireWritable(string path) => Guarded(path, () => Probe(path));

    public static void CreateFolder(string path) => Guarded(path, () => Directory.CreateDirectory(path));

    /// <summary>Whether writing to the path would replace this other file.</summary>
    public static bool WouldReplace(string path, string? other) =>
        File.Exists(other) && TargetOf(other) == TargetOf(path);

    /// <summary>Reports a fault of the file system as bad input.</summary>
    public static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw new InvalidInputException($"cannot write it: {FileFault.Cause(fault, path)}", file: path);
        }
    }

    /// <summary>Such as /dev/null or /dev/stdout, which must be written to and not replaced.</summary>
    public static bool IsDevice(string path)
    {
        string fullPath = Path.GetFullPath(path);
        string? folder = Path.GetDirectoryName(fullPath);
        return folder is "/dev" or "/dev/fd" || fullPath.StartsWith("/proc/", StringComparison.Ordinal);
    }

    private static void Encode(Stream stream, Action<TextWriter> write)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(stream, utf8, BufferChars, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }

    private static void WriteToDevice(string path, Action<Stream> write)
    {
        using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        write(device);
    }

    private static void Replace(string target, Action<Stream> write, bool ownerOnly)
    {
        string draft = DraftBeside(target);
        try
        {
            using (var stream = new FileStream(draft, DraftOptions(target, ownerOnly)))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static FileStreamOptions DraftOptions(string target, bool ownerOnly)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows())
            return options;
        if (ownerOnly)
            options.UnixCreateMode = OwnerOnly;
        else if (File.Exists(target))
            options.UnixCreateMode = File.GetUnixFileMode(target);
        return options;
    }

    private static void Probe(string path)
    {
        if (Directory.Exists(path))
            throw new IOException("it is a folder");
        if (IsDevice(path))
            return;
        string draft = DraftBeside(TargetOf(path));
        File.Create(draft, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
    }

    /// <summary>The full path of the file that a write would replace: a link is followed, not replaced.</summary>
    private static string TargetOf(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is null)
            return Path.GetFullPath(path);
        return file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>A rename is atomic only within one file system, so the draft goes in the target's folder.</summary>
    private static string DraftBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target) ?? "", $".mirrorhop-{Guid.NewGuid():N}.tmp");
}
