using System.Diagnostics;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Benchmarks;

/// <summary>Whole processes, start-up included.</summary>
internal static class ProcessBenchmark
{
    private static readonly string[] Tool = [Path.Combine(AppContext.BaseDirectory, "MirrorHop.Cli")];
    private static readonly string Base = Repository.Example("paper-base.toml"),
        Extended = Repository.Example("paper-extended.toml");

    public static void Commands()
    {
        using var scratch = new Scratch();
        Show(9, "plan", Base);
        Show(9, "evaluate", Extended);
        Show(9, "plan", Extended);
        Show(1, "compare", Base);
        Show(1, "compare", Extended);
        Show(1, "report", Base, "--out", scratch["report.html"]);
        Show(1, "reproduce", "--quick", "--out", scratch["quick"]);
        Show(1, "reproduce", "--out", scratch["full"]);
        Show(1, "sweep", Repository.Example("study.toml"), "--threads", "1", "--out", scratch["sweep"]);
    }

    public static void Scale()
    {
        using var scratch = new Scratch();
        Scenario large = PaperRooms.Drop(32, 0, 0);
        string[] rooms =
        [
            Repository.Example("hall-10.toml"),
            Repository.Example("hall-16.toml"),
            scratch.Write(
                "hall-32.toml",
                ScenarioFile.ToToml(large with { BaseStation = large.BaseStation with { Antennas = 256 } })
            ),
        ];
        foreach (string room in rooms)
        {
            Show(1, "plan", room, "--out", scratch["plan.json"]);
            Plan plan = PlanFile.Load(scratch["plan.json"]);
            Console.WriteLine(
                $"    {plan.SecrecyMbps:F3} Mbit/s, {EnumNames.Of(plan.Status)}, {plan.Configurations.Count} configurations"
            );
        }
    }

    /// <summary>Beside another implementation, which is called with "evaluate SCENARIO" or "plan SCENARIO" after its own arguments.</summary>
    public static void Versus(string[] other)
    {
        foreach (string job in (string[])["evaluate", "plan"])
        {
            double[] seconds = Clock.Medians(
                3,
                () => Run([.. Tool, job, Extended]),
                () => Run([.. other, job, Extended])
            );
            Console.WriteLine(
                $"{job} on the extended room: {seconds[0]:F2} s against {seconds[1]:F2} s, {seconds[1] / seconds[0]:F1} times as fast"
            );
        }
        double theirs = Clock.Medians(5, () => Run([.. other, "plan", Base]))[0],
            ours = PlanningBenchmark.ReplanSeconds();
        Console.WriteLine(
            $"re-planning the base room: {ours * 1e3:F1} ms against {theirs:F2} s, 1/{theirs / ours:F0} of the time"
        );
    }

    private static void Show(int rounds, params string[] args)
    {
        long peak = 0;
        double seconds = Clock.Median(
            Enumerable.Range(0, rounds).Select(_ => Clock.Seconds(() => peak = Math.Max(peak, Run([.. Tool, .. args]))))
        );
        Console.WriteLine(
            $"{string.Join(' ', args.TakeWhile(arg => arg != "--out").Select(Path.GetFileName)), -36}{seconds, 8:F2} s{peak / 1e6, 8:F0} MB"
        );
    }

    /// <summary>Returns the peak resident memory, as last seen before the process ended.</summary>
    private static long Run(string[] command)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(40))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                break;
            }
        }
        process.WaitForExit();
        return process.ExitCode == 0
            ? peak
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
    }
}
