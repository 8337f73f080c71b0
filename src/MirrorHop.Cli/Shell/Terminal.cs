using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// Results go to one stream. Warnings, errors and progress go to the other: a bar on a terminal, and plain lines
/// otherwise.
/// </summary>
internal sealed partial class Terminal(TextWriter output, TextWriter error, bool interactive) : IProgress<WorkProgress>
{
    private const int BarWidth = 24;
    private const double SecondsBetweenBars = 0.1;
    private const double SecondsBetweenLines = 2;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>A command that ends before this shows no progress at all.</summary>
    private double nextReportSeconds = 0.5;

    /// <summary>The length of the bar that is on show, or 0.</summary>
    private int barLength;

    /// <summary>Taking it clears the progress bar.</summary>
    public TextWriter Out
    {
        get
        {
            lock (gate)
                ClearBar();
            return output;
        }
    }

    /// <summary>Silences progress and warnings, and not errors.</summary>
    public bool Quiet { get; set; }

    private bool ReportIsDue => clock.Elapsed.TotalSeconds >= Volatile.Read(ref nextReportSeconds);

    public static Terminal OfThisProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        var output = new StreamWriter(OpenStandardOutput(), utf8, bufferSize: 1 << 16) { NewLine = "\n" };
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
        return new(output, error, interactive: !Console.IsErrorRedirected);
    }

    public void Warn(string message) => Note($"warning: {message}");

    public void Note(string message)
    {
        if (!Quiet)
            Tell(message);
    }

    /// <summary>
    /// Shows an error and returns its exit code. A key typed by mistake for a file's name is not echoed.
    /// </summary>
    public int Fail(int exitCode, string message)
    {
        foreach (string line in KeyLike().Replace(message, "<hidden: it looks like a key>").Split('\n'))
            Tell($"error: {line}");
        return exitCode;
    }

    public void Report(WorkProgress value)
    {
        // Most reports are too soon, and are turned away without taking the lock.
        if (Quiet || !ReportIsDue)
            return;
        lock (gate)
        {
            if (!ReportIsDue)
                return;
            nextReportSeconds = clock.Elapsed.TotalSeconds + (interactive ? SecondsBetweenBars : SecondsBetweenLines);
            if (interactive)
                DrawBar(value);
            else
                error.Write($"{value.Stage}: {NumberText.Percent(value.Fraction, 0)}\n");
        }
    }

    /// <summary>
    /// The console's own stream hides a closed pipe, which would leave <c>schedule … | head</c> running.
    /// </summary>
    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var descriptor = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        bool isPipe = !descriptor.CanSeek;
        return isPipe ? descriptor : Console.OpenStandardOutput();
    }

    [GeneratedRegex("[0-9a-fA-F]{48,}")]
    private static partial Regex KeyLike();

    private void Tell(string line)
    {
        lock (gate)
        {
            ClearBar();
            error.WriteLine(UserText.Printable(line));
        }
    }

    private void DrawBar(WorkProgress value)
    {
        string filled = new('#', (int)(BarWidth * Math.Clamp(value.Fraction, 0, 1)));
        string line = $"{value.Stage} [{filled.PadRight(BarWidth)}] {NumberText.Percent(value.Fraction, 0)}";
        error.Write("\r" + line.PadRight(barLength));
        barLength = line.Length;
    }

    private void ClearBar()
    {
        if (barLength > 0)
            error.Write($"\r{new string(' ', barLength)}\r");
        barLength = 0;
    }
}
