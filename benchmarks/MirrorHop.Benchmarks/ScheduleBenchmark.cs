using System.Security.Cryptography;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>A slot and a long seek, beside one HMAC.</summary>
[MemoryDiagnoser]
public class ScheduleBenchmark
{
    private static readonly long[] Tickets = Apportionment.Of(
        [.. Enumerable.Range(1, 33).Select(weight => (double)weight)],
        Plan.TotalTickets
    );
    private static readonly HopSchedule Running = new(Tickets, new byte[HopSchedule.KeyBytes], "benchmark");

    private readonly byte[] key = new byte[HopSchedule.KeyBytes],
        message = new byte[5],
        hash = new byte[HMACSHA256.HashSizeInBytes];
    private readonly HopSchedule running = Running;

    public static void Run() =>
        BenchmarkRunner.Run<ScheduleBenchmark>(
            DefaultConfig
                .Instance.AddJob(Job.Default.WithIterationCount(15).WithToolchain(InProcessEmitToolchain.Instance))
                .WithOptions(ConfigOptions.DisableLogFile)
        );

    [Benchmark(Baseline = true)]
    public int OneHmac() => HMACSHA256.HashData(key, message, hash);

    [Benchmark]
    public int OneSlot() => running.Next();

    [Benchmark]
    public int JoinAtSlotOneBillion()
    {
        using var schedule = new HopSchedule(Tickets, key, "benchmark");
        schedule.Seek(1_000_000_000);
        return schedule.Next();
    }
}
