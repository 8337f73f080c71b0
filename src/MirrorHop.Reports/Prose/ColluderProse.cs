namespace MirrorHop.Reports.Prose;

/// <summary>What colluders leave of a plan, as the terminal and the page both say it.</summary>
internal static class ColluderProse
{
    public const string Title = "Colluders";

    public static string[] Headings => ["eavesdroppers", "secrecy (Mbit/s)", "of the promise"];

    public static IEnumerable<string[]> Rows(AuditResult audit) =>
        audit.Colluders.Select(team =>
            (string[])
                [
                    $"{team.Count}",
                    audit.Plan.Secrecy(team.SecrecyMbps),
                    AuditProse.ShareOfPromise(team.SecrecyMbps, audit.Plan),
                ]
        );

    public static IEnumerable<string> Notes(AuditResult audit)
    {
        const string Together = "Each keeps one pointing, and they add their SINRs.";
        if (
            audit.Plan is { BestSpots: not null } or { WorstPositions: not null } or { Channels.Options.BestSpot: true }
        )
        {
            yield return $"They take the best spots found, one after another. {Together} "
                + "One alone is static-best-spot. A team that chose its spots together might leave less.";
            yield break;
        }
        yield return $"They stand at random positions, and know where. {Together} One alone is static-located.";
        if (audit.Colluders.Count > 2)
            yield return "Three or more may not try every combination of pointings, so the best might leave less.";
    }
}
