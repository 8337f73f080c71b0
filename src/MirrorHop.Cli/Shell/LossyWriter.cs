using System.Text;

namespace MirrorHop.Cli.Shell;

/// <summary>Drops what cannot be written. A warning that nobody can read must not end the work.</summary>
internal sealed class LossyWriter : TextWriter
{
    private readonly TextWriter inner;

    private LossyWriter(TextWriter inner)
    {
        this.inner = inner;
        NewLine = inner.NewLine;
    }

    public override Encoding Encoding => inner.Encoding;

    /// <summary>It holds nothing of its own, and need not be disposed.</summary>
    public static TextWriter Over(TextWriter inner) => new LossyWriter(inner);

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    /// <summary>In one piece, so that the lines of processes that share a log stay whole.</summary>
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(value);
        }
        catch (IOException)
        {
            // There is nowhere left to report it.
        }
    }
}
