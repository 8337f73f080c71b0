namespace MirrorHop.Benchmarks;

/// <summary>How long a report takes, beside the plan that it starts with.</summary>
internal static class ReportBenchmark
{
    private const int Rounds = 3;

    /// <param name="yardstick">Another implementation. Its time to plan the extended room is then the unit.</param>
    public static void Run(ToolProcess? yardstick)
    {
        using var scratch = new Scratch();
        string[] rooms =
        [
            Repository.Example("meeting-room.toml"),
            Repository.Case("paper-extended-cautious.toml"),
            Repository.Example("paper-base.toml"),
            Repository.Case("open-office.toml"),
        ];
        double? unit = yardstick is null
            ? null
            : Median(yardstick, "plan", Repository.Example("paper-extended.toml")).Seconds;
        if (unit is not null)
            Console.WriteLine($"{"the yardstick", -30}{unit, 8:F2} s");
        foreach (string room in rooms)
        {
            Usage report = Median(ToolProcess.Ours, "report", room, "--out", scratch["report.html"]);
            Usage plan = Median(ToolProcess.Ours, "plan", room);
            string ratio = unit is null ? "" : $"{report.Seconds / unit, 7:F2} yardsticks";
            Console.WriteLine($"{Path.GetFileName(room), -30}{report}{ratio}   its plan alone {plan.Seconds:F2} s");
        }
    }

    private static Usage Median(ToolProcess program, params string[] arguments) =>
        Usage.Over([.. Enumerable.Range(0, Rounds).Select(_ => program.Run(arguments))]);
}
