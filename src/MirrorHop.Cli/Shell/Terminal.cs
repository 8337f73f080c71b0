using System.Diagnostics;
using System.Text.RegularExpressions;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>Results go to one stream. Warnings, errors and progress go to the other: a bar on a terminal, and plain lines otherwise.</summary>
internal sealed partial class Terminal(TextWriter output, TextWriter error, bool interactive) : IProgress<WorkProgress>
{
    private const int BarWidth = 24;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nextReport = 0.5;
    private int barLength;

    /// <summary>Taking it clears the progress bar.</summary>
    public TextWriter Out
    {
        get
        {
            Tell(null);
            return output;
        }
    }

    /// <summary>Silences progress and warnings, and not errors.</summary>
    public bool Quiet { get; set; }

    public void Warn(string message) => Tell(Quiet ? null : "warning: " + UserText.Printable(message));

    public void Note(string message) => Tell(Quiet ? null : UserText.Printable(message));

    /// <summary>A key typed by mistake where a file name belongs is not echoed.</summary>
    public int Fail(int exitCode, string message)
    {
        foreach (string line in KeyLike().Replace(message, "<hidden: it looks like a key>").Split('\n'))
            Tell("error: " + UserText.Printable(line));
        return exitCode;
    }

    public void Report(WorkProgress value)
    {
        if (Quiet || clock.Elapsed.TotalSeconds < Volatile.Read(ref nextReport))
            return;
        lock (gate)
        {
            if (clock.Elapsed.TotalSeconds < nextReport)
                return;
            nextReport = clock.Elapsed.TotalSeconds + (interactive ? 0.1 : 2);
            string bar = interactive
                ? $" [{new string('#', (int)(BarWidth * Math.Clamp(value.Fraction, 0, 1))), -BarWidth}]"
                : ":";
            string line = $"{value.Stage}{bar} {NumberText.Percent(value.Fraction, 0)}";
            error.Write(interactive ? "\r" + line.PadRight(barLength) : line + "\n");
            barLength = interactive ? line.Length : 0;
        }
    }

    [GeneratedRegex("[0-9a-fA-F]{48,}")]
    private static partial Regex KeyLike();

    private void Tell(string? line)
    {
        lock (gate)
        {
            if (barLength > 0)
                error.Write($"\r{new string(' ', barLength)}\r");
            barLength = 0;
            if (line is not null)
                error.WriteLine(line);
        }
    }
}
