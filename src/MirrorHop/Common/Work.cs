using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace MirrorHop.Common;

/// <summary>What every long computation is handed: its threads, where to report, and when to stop.</summary>
internal sealed record Work(
    int Threads,
    IProgress<WorkProgress>? Progress = null,
    CancellationToken Cancellation = default
)
{
    private long Started { get; init; }

    private double Seconds { get; init; } = double.PositiveInfinity;

    public double SecondsLeft => Seconds - Stopwatch.GetElapsedTime(Started).TotalSeconds;

    /// <summary>The share of the time limit that has passed; 0 without a limit.</summary>
    public double TimeSpent => double.IsFinite(Seconds) ? Math.Min(1, 1 - SecondsLeft / Seconds) : 0;

    /// <summary>True once a search should hand in the best that it has.</summary>
    public bool ShouldStop => Cancellation.IsCancellationRequested || SecondsLeft <= 0;

    public Work Quiet => this with { Progress = null };

    public static Work With(int? threads, IProgress<WorkProgress>? progress, CancellationToken cancellation) =>
        threads is < 1 or > Limits.Threads
            ? throw new InvalidInputException(
                $"expected a whole number from 1 to {Limits.Threads}, found {threads}",
                "threads"
            )
            : new(threads ?? Environment.ProcessorCount, progress, cancellation);

    /// <summary>The same work with a time limit that starts now.</summary>
    public Work LimitedTo(double? seconds) =>
        this with
        {
            Started = Stopwatch.GetTimestamp(),
            Seconds = seconds ?? double.PositiveInfinity,
        };

    public void Report(string stage, double fraction) => Progress?.Report(new(stage, fraction));

    /// <summary>
    /// Runs <paramref name="body"/>(index, worker) for each index. No two calls with one worker number overlap, so a
    /// worker can own a workspace. A body writes only its own results, which makes them independent of the thread count.
    /// </summary>
    public void For(int count, string? stage, Action<int, int> body)
    {
        int next = -1,
            done = 0;
        ExceptionDispatchInfo? failure = null;

        void Run(int worker)
        {
            try
            {
                for (int i; failure is null && (i = Interlocked.Increment(ref next)) < count; )
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(i, worker);
                    if (stage is not null)
                        Report(stage, (double)Interlocked.Increment(ref done) / count);
                }
            }
            catch (Exception e)
            {
                failure ??= ExceptionDispatchInfo.Capture(e);
            }
        }

        int workers = Math.Min(Threads, count);
        if (workers > 1)
            Parallel.For(0, workers, Run);
        else
            Run(0);
        failure?.Throw();
    }
}
