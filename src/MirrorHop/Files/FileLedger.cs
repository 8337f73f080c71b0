using System.Collections.Concurrent;

namespace MirrorHop.Files;

/// <summary>
/// The files that one job has read, none of which it may write. While a ledger is open, every read and write of the
/// job and its threads passes through it, so that the rule also covers files that only the library knows of: a study's
/// scenario, or what goes into an output folder.
/// </summary>
internal sealed class FileLedger : IDisposable
{
    private static readonly AsyncLocal<FileLedger?> Current = new();

    private readonly ConcurrentQueue<string> inputs = new();
    private readonly Action<Destination> onOutput;

    /// <summary>Null unless the job reads it.</summary>
    private FileStatus? standardInput;

    /// <param name="onOutput">Shown each output before it is written, and may refuse it by throwing.</param>
    public FileLedger(Action<Destination> onOutput)
    {
        this.onOutput = onOutput;
        Current.Value = this;
    }

    public static void NoteInput(string path) => Current.Value?.inputs.Enqueue(path);

    /// <summary>It has no path, but the shell may have opened a file for it.</summary>
    public static void NoteStandardInput() =>
        Current.Value?.standardInput = FileStatus.OfDescriptor(DescriptorStream.StandardInput);

    /// <summary>Reads a file that the job keeps up to date itself, and so must stay free to replace.</summary>
    public static T Unlisted<T>(Func<T> read)
    {
        FileLedger? ledger = Current.Value;
        Current.Value = null;
        try
        {
            return read();
        }
        finally
        {
            Current.Value = ledger;
        }
    }

    /// <inheritdoc cref="Unlisted{T}"/>
    public static void Unlisted(Action use) =>
        Unlisted(() =>
        {
            use();
            return true;
        });

    public static void Admit(string path, Destination output)
    {
        if (Current.Value is not { } ledger)
            return;
        if (ledger.InputAt(path, output) is { } lost)
        {
            string alias = lost == path ? "" : $" ({lost})";
            throw new InvalidInputException(
                $"it is one of this command's inputs{alias}, and would be lost",
                file: path
            );
        }
        ledger.onOutput(output);
    }

    public void Dispose() => Current.Value = null;

    /// <summary>The name of the input that this output would replace, or null.</summary>
    private string? InputAt(string path, Destination output)
    {
        if (standardInput is { Kind: FileKind.Regular } file && file.Identity == output.Existing?.Identity)
            return "standard input";
        return inputs.FirstOrDefault(input => AtomicFile.WouldReplace(path, input));
    }
}
