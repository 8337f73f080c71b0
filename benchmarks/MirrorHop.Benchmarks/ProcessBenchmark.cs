using MirrorHop.Studies.Paper;
using MirrorHop.Wording;

namespace MirrorHop.Benchmarks;

/// <summary>Whole processes, start-up included.</summary>
internal static class ProcessBenchmark
{
    private static readonly string Base = Repository.Example("paper-base.toml");
    private static readonly string Extended = Repository.Example("paper-extended.toml");

    private static readonly Job[] Jobs =
    [
        new(Rounds: 15, ["plan", Base]),
        new(Rounds: 15, ["evaluate", Extended]),
        new(Rounds: 15, ["plan", Extended]),
        new(Rounds: 1, ["compare", Base]),
        new(Rounds: 1, ["compare", Extended]),
        new(Rounds: 1, ["reproduce", "--quick"], Output: "site"),
        new(Rounds: 1, ["reproduce"], Output: "site"),
        new(Rounds: 1, ["sweep", Repository.Example("study.toml"), "--threads", "1"], Output: "sweep"),
    ];

    /// <param name="otherBuild">Another build of the tool, to take turns with this one.</param>
    public static void Commands(ToolProcess? otherBuild)
    {
        foreach (Job job in Jobs)
        {
            List<Usage> ourRuns = [];
            List<Usage> otherRuns = [];
            for (int round = 0; round < job.Rounds; round++)
            {
                ourRuns.Add(job.RunOn(ToolProcess.Ours));
                if (otherBuild is not null)
                    otherRuns.Add(job.RunOn(otherBuild));
            }

            var ours = Usage.Over(ourRuns);
            Console.Write($"{job.Title, -36}{ours}");
            if (otherBuild is not null)
            {
                var other = Usage.Over(otherRuns);
                Console.Write($"   against{other}   {ours.Seconds / other.Seconds:F2} of its time");
            }
            Console.WriteLine();
        }
    }

    public static void Scale()
    {
        using var scratch = new Scratch();
        Scenario large = PaperRooms.Drop(32, 0, 0);
        large = large with { BaseStation = large.BaseStation with { Antennas = 256 } };
        string[] rooms =
        [
            Repository.Example("hall-16.toml"),
            scratch.Write("hall-32.toml", ScenarioFile.ToToml(large)),
        ];
        foreach (string room in rooms)
        {
            Usage usage = ToolProcess.Ours.Run("plan", room, "--out", scratch["plan.json"]);
            Plan plan = PlanFile.Load(scratch["plan.json"]);
            Console.WriteLine(
                $"{Path.GetFileName(room), -16}{usage}   {plan.SecrecyMbps:F3} Mbit/s, {EnumNames.Of(plan.Status)}, "
                    + $"{plan.Configurations.Count} configurations"
            );
        }
    }

    /// <summary>Each kind of room at the default precision, beside the time that `check` predicts.</summary>
    /// <param name="yardstick">Another implementation. Its time to plan the extended room is then the unit.</param>
    public static void Plans(ToolProcess? yardstick)
    {
        using var scratch = new Scratch();
        ToolProcess.Ours.Run("init", scratch["init.toml"]);
        static string Changed(string name, params string[] settings) =>
            ScenarioFile.ToToml(ScenarioFile.LoadWith(Repository.Case(name), settings));
        scratch.Write(
            "studio-sampled.toml",
            Changed("studio.toml", "eavesdropper.sampling=area", "uncertainty.position_m=0.02")
        );
        scratch.Write(
            "paper-extended-best-spot.toml",
            Changed("paper-extended-cautious.toml", "eavesdropper.worst_share=null", "eavesdropper.best_spot=true")
        );
        Job[] jobs =
        [
            new(Rounds: 9, ["plan", Extended]),
            new(Rounds: 3, ["plan", Repository.Case("paper-extended-sampled.toml")]),
            new(Rounds: 3, ["plan", Repository.Case("paper-base-cautious.toml")]),
            new(Rounds: 1, ["plan", Repository.Case("paper-extended-cautious.toml")]),
            new(Rounds: 3, ["plan", Repository.Case("meeting.toml")]),
            new(Rounds: 3, ["plan", Repository.Case("paper-base-roaming.toml")]),
            new(Rounds: 1, ["plan", scratch["paper-extended-best-spot.toml"]]),
            new(Rounds: 3, ["plan", Repository.Example("meeting-room.toml")]),
            new(Rounds: 3, ["plan", scratch["init.toml"]]),
            new(Rounds: 3, ["plan", Repository.Case("meeting-people.toml")]),
            new(Rounds: 3, ["plan", Repository.Case("open-office.toml")]),
            new(Rounds: 3, ["plan", Repository.Case("floor-8.toml")]),
            new(Rounds: 1, ["plan", Repository.Case("floor-20.toml")]),
            new(Rounds: 1, ["plan", scratch["studio-sampled.toml"]]),
            new(Rounds: 1, ["plan", Repository.Example("hall-10.toml")]),
            new(Rounds: 1, ["plan", Repository.Case("hall-16-sampled.toml")]),
        ];
        double? unit = yardstick is null ? null : Clock.Medians(3, () => yardstick.Run("plan", Extended))[0];
        if (unit is not null)
            Console.WriteLine($"the yardstick takes {unit:F2} s");
        foreach (Job job in jobs)
        {
            var usage = Usage.Over([.. Enumerable.Range(0, job.Rounds).Select(_ => job.RunOn(ToolProcess.Ours))]);
            JobSize predicted = RoomCheck.Run(ScenarioFile.Load(job.Arguments[1])).Job!;
            string ratio = unit is null ? "" : $"   {usage.Seconds / unit:F4} yardsticks";
            Console.WriteLine(
                $"{job.Title, -36}{usage}   predicted {predicted.Seconds:F1} s, {predicted.Bytes / 1e6:F0} MB{ratio}"
            );
        }
    }

    /// <summary>Beside another implementation, which takes "evaluate SCENARIO" and "plan SCENARIO".</summary>
    public static void Versus(ToolProcess other)
    {
        foreach (string job in (string[])["evaluate", "plan"])
        {
            double[] seconds = Clock.Medians(
                3,
                () => ToolProcess.Ours.Run(job, Extended),
                () => other.Run(job, Extended)
            );
            Console.WriteLine(
                $"{job} on the extended room: {seconds[0]:F2} s against {seconds[1]:F2} s, "
                    + $"{seconds[1] / seconds[0]:F1} times as fast"
            );
        }

        double theirs = Clock.Medians(5, () => other.Run("plan", Base))[0];
        double ours = PlanningBenchmark.ReplanSeconds();
        Console.WriteLine(
            $"re-planning the base room: {ours * 1e3:F1} ms against {theirs:F2} s, 1/{theirs / ours:F0} of the time"
        );
    }

    /// <param name="Rounds">More for the quick ones, whose times vary most.</param>
    /// <param name="Arguments">The command line.</param>
    /// <param name="Output">The name for --out. Each run gets a new folder, so that none resumes another's.</param>
    private sealed record Job(int Rounds, string[] Arguments, string? Output = null)
    {
        public string Title => string.Join(' ', Arguments.Select(Path.GetFileName));

        public Usage RunOn(ToolProcess tool)
        {
            using var scratch = new Scratch();
            return tool.Run(Output is null ? Arguments : [.. Arguments, "--out", scratch[Output]]);
        }
    }
}
