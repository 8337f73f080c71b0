using System.Diagnostics;

namespace MirrorHop.Benchmarks;

/// <summary>What one run of a program took, start-up included.</summary>
/// <param name="Seconds">On the wall clock.</param>
/// <param name="PeakBytes">The peak resident memory, as last seen before the process ended.</param>
internal readonly record struct Usage(double Seconds, long PeakBytes)
{
    /// <summary>The median time, and the largest peak.</summary>
    public static Usage Over(IReadOnlyList<Usage> runs) =>
        new(Clock.Median(runs.Select(run => run.Seconds)), runs.Max(run => run.PeakBytes));

    public override string ToString() => $"{Seconds, 8:F2} s{PeakBytes / 1e6, 6:F0} MB";
}

/// <summary>A program to time, with the arguments that come before each command's.</summary>
internal sealed class ToolProcess(params string[] program)
{
    private const int PollMilliseconds = 40;

    /// <summary>The tool's own Release build, which is precompiled where the benchmarks' copy is not.</summary>
    public static ToolProcess Ours { get; } =
        new(Repository.File("src/MirrorHop.Cli/bin/Release/net10.0/MirrorHop.Cli"));

    public Usage Run(params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(arguments);
        Task<string> error = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.ReadToEndAsync();
        long peak = WatchMemory(process);
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', arguments)} failed: {error.Result}");
        return new(clock.Elapsed.TotalSeconds, peak);
    }

    public Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo(program[0], [.. program[1..], .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    private static long WatchMemory(Process process)
    {
        long peak = 0;
        try
        {
            while (!process.WaitForExit(PollMilliseconds))
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the look.
        }
        return peak;
    }
}
