using System.Text;

namespace MirrorHop.Files;

/// <summary>
/// The one place where output files are written. A regular file changes only once its new contents are complete, so a
/// failure leaves it as it was. A pipe, a device or one of the process's descriptors is written in place.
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
    public static void Write(string path, Action<Stream> write, bool ownerOnly = false) => Use(path, destination =>
        {
            if (!destination.IsStream)
            {
                new Replacement(destination, ownerOnly).Write(write);
                return;
            }
            using Stream stream = destination.OpenStream(ownerOnly);
            write(stream);
        });

    /// <summary>Fails now, and not after a long computation, if the file could not be written.</summary>
    public static void RequireWritable(string path) => Use(path, destination =>
        {
            if (!destination.IsStream)
                new Replacement(destination, ownerOnly: true).NewDraft().Dispose();
        });

    /// <summary>Checks the files already in a folder whose names match, for a job that names its files late.</summary>
    public static void RequireMatchesWritable(string folder, params string[] patterns)
    {
        if (FileStatus.Find(folder) is null)
            return;
        CreateFolder(folder);
        List<string> found = [];
        Guarded(folder, () =>
        {
            foreach (string pattern in patterns)
                found.AddRange(Directory.GetFileSystemEntries(RealPath.ForDotNet(folder), pattern));
        });
        foreach (string entry in found.Order(StringComparer.Ordinal))
            RequireWritable(Path.Combine(folder, Path.GetFileName(entry)));
    }

    /// <summary>Creates the folder if need be, and checks all of these files before any is written.</summary>
    public static void PrepareFolder(string folder, IEnumerable<string> names)
    {
        CreateFolder(folder);
        foreach (string name in names)
            RequireWritable(Path.Combine(folder, name));
    }

    public static void CreateFolder(string path) => Guarded(path, () =>
        {
            if (FileStatus.Of(path) is { Kind: not FileKind.Folder })
                throw new IOException("it is not a folder");
            Directory.CreateDirectory(RealPath.ForDotNet(path));
        });

    /// <summary>Whether both paths lead to one file, with contents that a write would lose.</summary>
    public static bool WouldReplace(string path, string? other) =>
        FileStatus.Find(path) is { Kind: FileKind.Regular or FileKind.Disk } file
        && file.Identity == FileStatus.Find(other)?.Identity;

    /// <summary>Whether a file is there that a write would replace.</summary>
    public static bool IsReplaceable(string? path) =>
        FileStatus.Find(path)?.Kind == FileKind.Regular && !new Destination(path!).IsStream;

    /// <summary>Hands over what the path leads to, once it is known that it may be written.</summary>
    public static void Use(string path, Action<Destination> action)
    {
        Destination? destination = null;
        try
        {
            destination = new(path);
            FileLedger.Admit(path, destination);
            destination.RequireUsable();
            action(destination);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            // It is no fault of the input if standard output's reader has seen enough.
            if (destination is { IsStandardOutput: true } && DescriptorStream.IsBrokenPipe(fault))
                throw;
            throw Refusal(path, fault);
        }
    }

    /// <summary>Reports a fault of the file system as bad input.</summary>
    public static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw Refusal(path, fault);
        }
    }

    /// <summary>With no buffer, which could keep a copy of a secret. The permissions are those of a new file.</summary>
    public static FileStreamOptions Options(FileMode mode, FileAccess access, FileShare share, UnixFileMode? ifNew)
    {
        var options = new FileStreamOptions
        {
            Mode = mode,
            Access = access,
            Share = share,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = ifNew;
        return options;
    }

    /// <summary>As UTF-8 with \n line ends and no byte-order mark.</summary>
    public static void Encode(Stream stream, Action<TextWriter> write)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(stream, utf8, BufferChars, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }

    private static InvalidInputException Refusal(string path, Exception fault) =>
        new($"cannot write it: {FileFault.Cause(fault, path)}", file: path);
}
