using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// Results go to one stream. Warnings, errors and progress go to the other: a bar on a terminal, and plain lines
/// otherwise.
/// </summary>
internal sealed partial class Terminal : IProgress<WorkProgress>
{
    private const int BarWidth = 24;
    private const double SecondsBetweenBars = 0.1;
    private const double SecondsBetweenLines = 2;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TextWriter error;
    private readonly bool interactive;

    private TextWriter output;

    /// <summary>Takes warnings and notes. Progress is shown only while this is standard error.</summary>
    private TextWriter remarks;

    /// <summary>A command that ends before this shows no progress at all.</summary>
    private double nextReportSeconds = 0.5;

    /// <summary>The length of the bar that is on show, or 0.</summary>
    private int barLength;

    public Terminal(TextWriter output, TextWriter error, bool interactive)
    {
        this.output = output;
        this.error = LossyWriter.Over(error);
        this.interactive = interactive;
        remarks = this.error;
    }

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

    /// <summary>Opens standard input. Only a command that is told to read it does so.</summary>
    public Func<Stream> OpenInput { get; init; } = () => Stream.Null;

    /// <summary>Shows the progress instead, where no one is watching this terminal's streams.</summary>
    public IProgress<WorkProgress>? ProgressGoesTo { get; init; }

    /// <summary>Silences progress and warnings, and not errors.</summary>
    public bool Quiet { get; set; }

    /// <summary>Makes each message a <see cref="JsonMessage"/>.</summary>
    public bool SpeaksJson { get; set; }

    /// <summary>Whether one of the command's files is standard output itself.</summary>
    public bool OutputHoldsData { get; private set; }

    private bool ReportIsDue => clock.Elapsed.TotalSeconds >= Volatile.Read(ref nextReportSeconds);

    public static Terminal OfThisProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        Stream outputStream = Open(DescriptorStream.StandardOutput);
        Stream errorStream = Open(DescriptorStream.StandardError);
        var output = new StreamWriter(outputStream, utf8, bufferSize: 1 << 16) { NewLine = "\n" };
        var error = new StreamWriter(errorStream, utf8) { NewLine = "\n", AutoFlush = true };
        return new(output, error, interactive: !Console.IsErrorRedirected) { OpenInput = StandardInput.Open };
    }

    /// <summary>The summary moves to standard error, unless that is the same file.</summary>
    public void GiveOutputToData(bool alsoError)
    {
        lock (gate)
        {
            OutputHoldsData = true;
            output = alsoError || Quiet ? TextWriter.Null : error;
        }
    }

    /// <summary>Progress stops, and warnings move to standard output or stop too. Errors are still shown.</summary>
    public void GiveErrorToData(bool remarksToOutput)
    {
        lock (gate)
            remarks = remarksToOutput ? output : TextWriter.Null;
    }

    public void Warn(string message) => Warn(message, code: null);

    public void Warn(string message, string? code) =>
        Remark(SpeaksJson ? JsonMessage.Warning(message, code) : $"warning: {message}");

    public void Note(string message) => Remark(SpeaksJson ? JsonMessage.Note(message) : message);

    /// <summary>Tells a calling program that a signal has arrived, so that it need not send a second.</summary>
    public void AnnounceStop()
    {
        if (SpeaksJson && remarks == error)
            Tell(error, JsonMessage.Stopping);
    }

    /// <summary>Puts a question to a calling program, which --quiet must not hide.</summary>
    public void Ask(string question) => Tell(error, question);

    /// <summary>A note that even --quiet does not hide.</summary>
    public void Insist(string message)
    {
        foreach (string line in message.Split('\n'))
            Tell(error, SpeaksJson ? JsonMessage.Note(line) : line);
    }

    /// <summary>
    /// Shows an error and returns its exit code. A key typed by mistake for a file's name is not echoed.
    /// </summary>
    public int Fail(int exitCode, string message)
    {
        foreach (string line in KeyLike().Replace(message, "<hidden: it looks like a key>").Split('\n'))
            Tell(error, SpeaksJson ? JsonMessage.Error(line) : $"error: {line}");
        return exitCode;
    }

    public void Report(WorkProgress value)
    {
        if (!Quiet)
            ProgressGoesTo?.Report(value);
        // Most reports are too soon, and are turned away without taking the lock.
        if (Quiet || ProgressGoesTo is not null || remarks != error || !ReportIsDue)
            return;
        lock (gate)
        {
            if (!ReportIsDue)
                return;
            double pause = interactive || SpeaksJson ? SecondsBetweenBars : SecondsBetweenLines;
            nextReportSeconds = clock.Elapsed.TotalSeconds + pause;
            if (SpeaksJson)
                Tell(error, JsonMessage.Progress(value));
            else if (interactive)
                DrawBar(value);
            else
                error.Write($"{value.Stage}: {NumberText.Percent(value.Fraction, 0)}\n");
        }
    }

    private static Stream Open(int descriptor)
    {
        // Writes to it fail as they would to the closed descriptor, whose number the runtime may have taken.
        const int Closed = -1;

        if (OperatingSystem.IsWindows())
            return OpenConsole(descriptor);
        return new DescriptorStream(DescriptorStream.IsInherited(descriptor) ? descriptor : Closed);
    }

    private static Stream OpenConsole(int descriptor) =>
        descriptor == DescriptorStream.StandardOutput ? Console.OpenStandardOutput() : Console.OpenStandardError();

    [GeneratedRegex("[0-9a-fA-F]{48,}")]
    private static partial Regex KeyLike();

    private void Remark(string line)
    {
        if (!Quiet)
            Tell(remarks, line);
    }

    private void Tell(TextWriter writer, string line)
    {
        lock (gate)
        {
            ClearBar();
            writer.WriteLine(UserText.Printable(line));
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
