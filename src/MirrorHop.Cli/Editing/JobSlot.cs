using System.Diagnostics;
using System.Text.Json.Serialization;

namespace MirrorHop.Cli.Editing;

/// <summary>One line of a job's answer. It has only the parts that are new.</summary>
internal sealed record News
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WorkProgress? Progress { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ResultJson? Result { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MapsJson? Maps { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ProposalJson? Proposal { get; init; }

    /// <summary>The text of a plan or a report, to be downloaded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }
}

/// <summary>
/// Work in hand, which tells the page how far it has come. It is cancelled once the page stops listening.
/// </summary>
internal sealed class Job(PageRequest request, CancellationTokenSource stop) : IProgress<WorkProgress>
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(0.2);

    private long lastReport = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation { get; } = stop.Token;

    public void Send(News news)
    {
        request.SendLine(news);
        if (request.IsAbandoned)
            stop.Cancel();
    }

    public void Report(WorkProgress value)
    {
        if (Stopwatch.GetElapsedTime(lastReport) < BetweenReports)
            return;
        lastReport = Stopwatch.GetTimestamp();
        Send(new() { Progress = value });
    }
}

/// <summary>Holds one job at a time. A new one cancels the one before it.</summary>
internal sealed class JobSlot(CancellationToken shutdown)
{
    private readonly Lock gate = new();
    private CancellationTokenSource? current;

    public void Cancel()
    {
        lock (gate)
            current?.Cancel();
    }

    /// <summary>The answer of a job that is cancelled simply ends.</summary>
    public void Run(PageRequest request, Action<Job> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        lock (gate)
        {
            current?.Cancel();
            current = stop;
        }
        try
        {
            request.BeginLines();
            work(new(request, stop));
        }
        catch (OperationCanceledException)
        {
            // The page knows what it has not been sent.
        }
        finally
        {
            lock (gate)
                current = current == stop ? null : current;
        }
    }
}
