namespace MirrorHop.Files;

/// <summary>
/// Files that only make sense together. None of them changes until all are complete, so a failure or an interruption
/// leaves the earlier set whole. Several threads may add to it at once.
/// </summary>
internal sealed class FileBatch : IDisposable
{
    private readonly List<Pending> pending = [];

    /// <summary>Writes a file's new contents aside. A pipe or a device is written at once.</summary>
    public void Add(string path, Action<Stream> write) => AtomicFile.Use(path, destination =>
        {
            if (destination.IsStream)
            {
                using Stream stream = destination.OpenStream(ownerOnly: false);
                write(stream);
                return;
            }
            var replacement = new Replacement(destination, ownerOnly: false);
            DraftFile draft = replacement.NewDraft();
            lock (pending)
                pending.Add(new(path, replacement, draft));
            Replacement.Fill(draft, write);
        });

    public void AddText(string path, Action<TextWriter> write) => Add(path, stream => AtomicFile.Encode(stream, write));

    /// <summary>Puts every file in place, and removes those of the earlier set that have no successor.</summary>
    public void Commit(IEnumerable<string> outdated)
    {
        lock (DraftFile.Gate)
        {
            foreach (Pending file in pending)
                AtomicFile.Guarded(file.Path, () => file.Replacement.PutInPlace(file.Draft));
            foreach (string path in outdated)
                AtomicFile.Guarded(path, () => File.Delete(RealPath.ForDotNet(path)));
        }
    }

    public void Dispose()
    {
        foreach (Pending file in pending)
            file.Draft.Dispose();
    }

    private sealed record Pending(string Path, Replacement Replacement, DraftFile Draft);
}
