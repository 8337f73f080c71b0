using System.Runtime.Versioning;

namespace MirrorHop.Files;

/// <summary>
/// Gives a regular file new contents once they are complete. It keeps its mode, owner, group and other names: by a
/// rename where the draft can stand in for it, and otherwise by a copy into the file itself.
/// </summary>
internal sealed class Replacement(Destination destination, bool ownerOnly)
{
    private const UnixFileMode GroupAndOthersReadWrite =
        UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.OtherRead | UnixFileMode.OtherWrite;

    private const int ChunkBytes = 1 << 16;

    private readonly string target = destination.Target;
    private readonly FileStatus? old = destination.Existing;

    /// <summary>A rename is atomic only within one file system, so the draft goes in the target's folder.</summary>
    public DraftFile NewDraft()
    {
        // Until it has the old file's group, the old file's mode could open it to the wrong people.
        bool isPrivate = ownerOnly || old is not null;
        UnixFileMode mode = isPrivate ? AtomicFile.OwnerOnly : AtomicFile.OwnerOnly | GroupAndOthersReadWrite;
        try
        {
            return new(Path.GetDirectoryName(target)!, mode);
        }
        catch (UnauthorizedAccessException) when (old is not null)
        {
            throw new IOException("permission denied in its folder, where the new contents are written first");
        }
    }

    public static void Fill(DraftFile draft, Action<Stream> write)
    {
        write(draft.Stream);
        draft.Stream.Flush(flushToDisk: true);
    }

    public void Write(Action<Stream> write)
    {
        using DraftFile draft = NewDraft();
        Fill(draft, write);
        PutInPlace(draft);
    }

    public void PutInPlace(DraftFile draft)
    {
        bool canStandIn = old is null || OperatingSystem.IsWindows() || TryImitate(draft, old);
        lock (DraftFile.Gate)
        {
            if (!canStandIn || !draft.TryRename(target))
                CopyIntoTarget(draft.Stream);
        }
    }

    private static void CopyRange(FileStream from, FileStream to, long start, long end)
    {
        byte[] chunk = new byte[ChunkBytes];
        from.Position = start;
        to.Position = start;
        while (from.Position < end)
        {
            Span<byte> piece = chunk.AsSpan(0, (int)Math.Min(ChunkBytes, end - from.Position));
            from.ReadExactly(piece);
            to.Write(piece);
        }
    }

    /// <summary>Gives the draft the old file's owner, group and mode. False if a rename would still lose any.</summary>
    [UnsupportedOSPlatform("windows")]
    private bool TryImitate(DraftFile draft, FileStatus file)
    {
        if (file.Links > 1)
            return false;
        FileStatus made = FileStatus.OfDescriptor(draft.Descriptor)!;
        bool isOwnedAlike =
            (made.Owner == file.Owner && made.Group == file.Group)
            || Libc.ChangeOwner(draft.Descriptor, file.Owner, file.Group) == 0;

        // A secret stays with whoever wrote it, sooner than go into a file that cannot be closed to others.
        if (ownerOnly)
            return true;
        if (!isOwnedAlike || HasAccessList())
            return false;
        if (made.Mode != file.Mode)
            File.SetUnixFileMode(draft.Stream.SafeFileHandle, file.Mode);
        return true;
    }

    private unsafe bool HasAccessList() =>
        OperatingSystem.IsLinux() && Libc.LinuxAttribute(target, "system.posix_acl_access", null, 0) > 0;

    /// <summary>The part that needs new space goes first, so a full disk still leaves the old contents.</summary>
    private void CopyIntoTarget(FileStream draft)
    {
        UnixFileMode? mode = ownerOnly ? AtomicFile.OwnerOnly : null;
        var options = AtomicFile.Options(FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, mode);
        using var file = new FileStream(target, options);
        if (ownerOnly && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(file.SafeFileHandle, AtomicFile.OwnerOnly);

        long oldLength = file.Length;
        long overlap = Math.Min(oldLength, draft.Length);
        try
        {
            CopyRange(draft, file, overlap, draft.Length);
            file.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            file.SetLength(oldLength);
            throw;
        }
        CopyRange(draft, file, 0, overlap);
        file.SetLength(draft.Length);
        file.Flush(flushToDisk: true);
    }
}
