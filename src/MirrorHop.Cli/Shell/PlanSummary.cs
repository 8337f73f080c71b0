using MirrorHop.Reports;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>A plan as the terminal shows it.</summary>
internal static class PlanSummary
{
    private const int MostConfigurations = 8,
        WidestMatrix = 12;

    public static void Write(TextWriter output, Plan plan)
    {
        var labels = new Labels(plan.Scenario);
        output.WriteLines([
            PlanWords.Answer(plan),
            .. PlanWords.Cautions(plan),
            .. PlanWords.Context(plan),
            .. plan.Notes,
        ]);
        WriteUsage(output, plan, labels);

        Attacker[] attackers = [.. plan.SecrecyByUserMbps.Keys.Order()];
        var limits = plan.Limiting();
        output.WriteHeading("Each user's rate, and the part that stays secret from each attacker (Mbit/s)");
        output.WriteTable(
            ["", "rate", .. attackers.Select(a => EnumNames.Of(a) + " ")],
            Enumerable
                .Range(0, plan.Users)
                .Select(k =>
                    (string[])
                        [
                            labels.User(k),
                            NumberText.Mbps(plan.RateByUserMbps[k]),
                            .. attackers.Select(a =>
                                NumberText.Mbps(plan.SecrecyByUserMbps[a][k]) + (limits.Contains((k, a)) ? "*" : " ")
                            ),
                        ]
                )
        );
        output.WriteLines([
            PlanWords.Limit(plan) is { } limit ? "  * " + limit : null,
            .. attackers.Select(a => $"  {EnumNames.Of(a)} {Auditor.Describe(a)}."),
        ]);

        int count = plan.Configurations.Count;
        output.WriteHeading(
            "Configurations: the surface of each user in turn"
                + (
                    count > MostConfigurations
                        ? $" (the first {MostConfigurations} of {NumberText.Count(count)}; --json has all)"
                        : ""
                )
        );
        output.WriteTable(
            ["#", "surfaces", "share"],
            plan.Configurations.Take(MostConfigurations)
                .Select(
                    (entry, i) =>
                        (string[])[$"{i + 1}", $"{entry.Configuration}", NumberText.Percent(entry.Probability, 2)]
                ),
            1
        );
    }

    private static void WriteUsage(TextWriter output, Plan plan, Labels labels)
    {
        double[,] usage = plan.Usage();
        IEnumerable<int> users = Enumerable.Range(0, plan.Users);
        int[] paths = [.. Enumerable.Range(0, usage.GetLength(1)).Where(path => users.Any(k => usage[k, path] > 0))];
        static string Short(int path) => path == 0 ? "direct" : $"S{path}";

        output.WriteHeading("Who is served by which surface (share of the time on air)");
        if (paths.Length <= WidestMatrix)
            output.WriteTable(
                ["", .. paths.Select(Short)],
                users.Select(k =>
                    (string[])
                        [
                            labels.User(k),
                            .. paths.Select(path => usage[k, path] > 0 ? NumberText.Percent(usage[k, path]) : "-"),
                        ]
                )
            );
        else
            output.WriteTable(["", "most used first"], users.Select(k => (string[])[labels.User(k), Busiest(k)]), 1);
        output.WriteLines(
            paths
                .Where(path => path > 0 && !string.IsNullOrEmpty(plan.Scenario?.Surfaces[path - 1].Name))
                .Select(path => $"  S{path} is {labels.Path(path)}")
        );

        string Busiest(int k)
        {
            int[] used = [.. paths.Where(path => usage[k, path] > 0).OrderByDescending(path => usage[k, path])];
            return string.Join(
                    ", ",
                    used.Take(6).Select(path => $"{Short(path)} {NumberText.Percent(usage[k, path], 0)}")
                ) + (used.Length > 6 ? $" and {used.Length - 6} more" : "");
        }
    }
}
