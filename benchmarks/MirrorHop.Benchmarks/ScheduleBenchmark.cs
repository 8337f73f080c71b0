using System.Security.Cryptography;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>A slot and a long seek, beside one HMAC. Then the tool, as it writes a million slots each way.</summary>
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

    public static void Run()
    {
        BenchmarkRunner.Run<ScheduleBenchmark>(
            DefaultConfig
                .Instance.AddJob(Job.Default.WithIterationCount(15).WithToolchain(InProcessEmitToolchain.Instance))
                .WithOptions(ConfigOptions.DisableLogFile)
        );
        WriteAMillionSlots();
    }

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

    private static void WriteAMillionSlots()
    {
        using var scratch = new Scratch();
        ToolProcess tool = ToolProcess.Ours;
        tool.Run("plan", Repository.Example("paper-base.toml"), "--out", scratch["plan.json"]);
        tool.Run("keygen", "--out", scratch["key"]);
        string[] command = ["schedule", scratch["plan.json"], "--key-file", scratch["key"], "--run", "benchmark"];
        const string Times = "--start now --time-unit-us 2.5";
        string[] ways = ["--by user", "--by surface", $"--by user {Times}", $"--by surface {Times}"];

        Action Writing(string flags) =>
            () => tool.Run([.. command, "--count", "1000000", "--out", scratch["hops.csv"], .. flags.Split(' ')]);
        double[] seconds = Clock.Medians(rounds: 7, [.. ways.Select(Writing)]);

        Console.WriteLine("A million slots of the paper's room, written to a file:");
        foreach (var (i, flags) in ways.Index())
            Console.WriteLine($"{flags, -45}{seconds[i], 6:F2} s{seconds[i] / seconds[0], 6:F2} times the first");
    }
}
