using System.Text;

namespace MirrorHop.Formats;

/// <summary>Writes a file beside its destination and renames it into place, so that a failure leaves the old one as it was.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    public static void WriteText(string path, Action<TextWriter> write, bool ownerOnly = false) =>
        Write(
            path,
            stream =>
            {
                using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
                {
                    NewLine = "\n",
                };
                write(writer);
            },
            ownerOnly
        );

    /// <summary>A replaced file keeps its permissions, unless <paramref name="ownerOnly"/> asks for a secret one.</summary>
    public static void Write(string path, Action<Stream> write, bool ownerOnly = false) => Guarded(path, () =>
        {
            if (IsDevice(path))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            string target = Target(path),
                draft = DraftBeside(target);
            try
            {
                var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
                if (!OperatingSystem.IsWindows() && (ownerOnly || File.Exists(target)))
                    options.UnixCreateMode = ownerOnly
                        ? UnixFileMode.UserRead | UnixFileMode.UserWrite
                        : File.GetUnixFileMode(target);
                using (var stream = new FileStream(draft, options))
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
        });

    /// <summary>Fails now, and not after a long computation, if the file could not be written.</summary>
    public static void RequireWritable(string path) => Guarded(path, () =>
        {
            if (Directory.Exists(path))
                throw new IOException();
            if (!IsDevice(path))
                File.Create(DraftBeside(Target(path)), 1, FileOptions.DeleteOnClose).Dispose();
        });

    public static void CreateFolder(string path) => Guarded(path, () => Directory.CreateDirectory(path));

    /// <summary>Whether writing to the path would replace this other file.</summary>
    public static bool WouldReplace(string path, string? other) => File.Exists(other) && Target(other) == Target(path);

    /// <summary>Reports a fault of the file system as bad input.</summary>
    public static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (TextFile.IsFileFault(e))
        {
            throw new InvalidInputException($"cannot write it: {TextFile.Cause(e, path)}", file: path);
        }
    }

    /// <summary>Such as /dev/null or /dev/stdout, which must be written to and not replaced.</summary>
    public static bool IsDevice(string path) =>
        Path.GetFullPath(path) is var full
        && (Path.GetDirectoryName(full) is "/dev" or "/dev/fd" || full.StartsWith("/proc/", StringComparison.Ordinal));

    /// <summary>The full path of the file that a write would replace: a link is followed, not replaced.</summary>
    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static string DraftBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target) ?? "", $".mirrorhop-{Guid.NewGuid():N}.tmp");
}
