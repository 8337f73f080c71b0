using MirrorHop.Cli.Shell;
using MirrorHop.Reports.Prose;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Output;

/// <summary>A plan as the terminal shows it.</summary>
internal sealed class PlanSummary(Plan plan)
{
    private const int MostConfigurations = 8;

    /// <summary>With more paths in use than this, each user gets a list in place of a row of the matrix.</summary>
    private const int WidestMatrix = 12;

    private const int MostPathsListed = 6;

    private readonly Labels labels = plan.Roster().Labels;
    private readonly double[,] usage = plan.Usage();

    private IEnumerable<int> Users => Enumerable.Range(0, usage.GetLength(0));

    public void WriteTo(TextWriter output)
    {
        output.WriteLines([
            PlanProse.Answer(plan),
            .. SampleProse.BesideAnswer(plan),
            .. PlanProse.Cautions(plan),
            .. PlanProse.Context(plan),
            .. plan.Notes,
        ]);
        WriteWhatTheSecretBuys(output);
        WriteSpots(output, plan);
        WriteUsage(output);
        WriteBeams(output);
        WriteTurns(output);
        WriteSecrecy(output);
        WriteConfigurations(output);
    }

    private void WriteWhatTheSecretBuys(TextWriter output)
    {
        if (NotHoppingProse.WhatTheSecretBuys(plan) is not { } figures)
            return;
        output.WriteHeading(NotHoppingProse.SecretTitle);
        string[] headings = NotHoppingProse.SecretHeadings(plan);
        string[] row = [figures[0].PadLeft(headings[0].Length), .. figures[1..]];
        output.WriteTable(headings, [row]);
        output.WriteLines($"  {NotHoppingProse.SecretNote}");
    }

    /// <summary>It writes nothing unless the eavesdropper takes its best spot.</summary>
    public static void WriteSpots(TextWriter output, Plan plan)
    {
        if (plan.BestSpots is null)
            return;
        output.WriteHeading(SpotProse.Title);
        output.WriteTable(SpotProse.Headings, SpotProse.Rows(plan), textColumn: 3);
    }

    private void WriteUsage(TextWriter output)
    {
        int[] paths = [.. Enumerable.Range(0, usage.GetLength(1)).Where(path => Users.Any(k => usage[k, path] > 0))];
        output.WriteHeading("Who is served by which surface (share of the time on air)");
        if (paths.Length <= WidestMatrix)
            output.WriteTable(["", .. paths.Select(Labels.ShortPath)], Users.Select(k => MatrixRow(k, paths)));
        else
            output.WriteTable(["", "most used first"], Users.Select(k => ListRow(k, paths)), textColumn: 1);

        bool HasName(int path) =>
            path > 0 && labels.NameOfSurface(path) is { Length: > 0 } name && name != Labels.ShortPath(path);
        output.WriteLines(paths.Where(HasName).Select(path => $"  {Labels.ShortPath(path)} is {labels.Path(path)}"));
    }

    private void WriteBeams(TextWriter output)
    {
        if (plan.Powers is not { } powers)
            return;
        output.WriteHeading(PowerProse.Title);
        output.WriteTable(PowerProse.Headings, PowerProse.Rows(plan, powers), textColumn: 1);
        output.WriteLines($"  {PowerProse.Idle(powers)}");
    }

    private void WriteTurns(TextWriter output)
    {
        if (plan.TurnsByUser is null)
            return;
        output.WriteHeading(TurnsProse.Title);
        output.WriteTable(["", .. TurnsProse.Headings[1..]], TurnsProse.Rows(plan));
        output.WriteLines($"  {TurnsProse.Note}");
    }

    private string[] MatrixRow(int k, int[] paths) =>
        [labels.User(k), .. paths.Select(path => usage[k, path] > 0 ? NumberText.Percent(usage[k, path]) : "-")];

    private string[] ListRow(int k, int[] paths)
    {
        int[] used = [.. paths.Where(path => usage[k, path] > 0).OrderByDescending(path => usage[k, path])];
        string Entry(int path) => $"{Labels.ShortPath(path)} {NumberText.Percent(usage[k, path], 0)}";
        string listed = string.Join(", ", used.Take(MostPathsListed).Select(Entry));
        string rest = used.Length > MostPathsListed ? $" and {used.Length - MostPathsListed} more" : "";
        return [labels.User(k), listed + rest];
    }

    /// <summary>Each attacker's column ends in a star or a space, so that its digits line up.</summary>
    private void WriteSecrecy(TextWriter output)
    {
        Attacker[] attackers = [.. plan.SecrecyByUserMbps.Keys.Order()];
        IReadOnlyList<PlanLimit> limits = plan.LimitedBy;
        output.WriteHeading("Each user's rate, and the part that stays secret from each attacker (Mbit/s)");
        output.WriteTable(
            [
                "",
                "rate",
                .. attackers.Select(attacker => $"{EnumNames.Of(attacker)} "),
                .. IfCombined(_ => PlanProse.CombinedName),
            ],
            Users.Select(Row)
        );
        if (PlanProse.Limit(plan) is { } limit)
            output.WriteLines($"  * {limit}");
        output.WriteLines(attackers.Select(attacker => $"  {EnumNames.Of(attacker)} {Auditor.Describe(attacker)}."));
        output.WriteLines(IfCombined(_ => $"  {PlanProse.CombinedName} {PlanProse.CombinedDescription}."));

        string[] IfCombined(Func<IReadOnlyList<double>, string> text) =>
            plan.CombinedSecrecyByUserMbps is { } combined ? [text(combined)] : [];

        string[] Row(int k) =>
            [
                PlanProse.UserInTable(plan, k),
                plan.Rate(plan.RateByUserMbps[k]),
                .. attackers.Select(attacker => Cell(k, attacker)),
                .. IfCombined(combined => plan.Secrecy(combined[k])),
            ];

        string Cell(int k, Attacker attacker)
        {
            string mark = limits.Contains(new PlanLimit(k + 1, attacker)) ? "*" : " ";
            return plan.Secrecy(plan.SecrecyByUserMbps[attacker][k]) + mark;
        }
    }

    private void WriteConfigurations(TextWriter output)
    {
        int count = plan.Configurations.Count;
        string cutShort =
            count > MostConfigurations
                ? $" (the first {MostConfigurations} of {NumberText.Count(count)}; --json has all)"
                : "";
        string waits = plan.TurnsByUser is null ? "" : ", or -1 if it waits";
        output.WriteHeading($"Configurations: the surface of each user in turn{waits}{cutShort}");
        output.WriteTable(
            ["#", "surfaces", "share"],
            plan.Configurations.Take(MostConfigurations).Select(Row),
            textColumn: 1
        );

        static string[] Row(PlanEntry entry, int index) =>
            [$"{index + 1}", $"{entry.Configuration}", NumberText.Percent(entry.Probability, 2)];
    }
}
