using MirrorHop.Figures;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// A table with no figures for each pointing cannot show an eavesdropper that never moves, so a plan from it may stay
/// in one configuration and count each pause as a fresh start. The table still suggests what such an eavesdropper
/// leaves: about the tracked secrecy while it points at its victim's surface, and at most the whole rate otherwise.
/// </summary>
internal static class NoPointingsWarning
{
    public const string Code = "no-pointings";

    public static ModelWarning? Find(Plan plan)
    {
        if (plan.OwnFigures is not { HasPointed: false } table)
            return null;
        IEnumerable<int> victims = Enumerable.Range(0, table.Users);
        double least = victims.Min(k => Left(k, hears: _ => true));
        if (least >= plan.SecrecyMbps * (1 - 1e-9))
            return null;

        IEnumerable<int> pointings = Enumerable.Range(0, table.Pointings);
        double likely = victims.Min(k => pointings.Min(j => Left(k, hears: serving => serving == j)));
        string estimate = NumberText.Mbps(likely);
        string bound = NumberText.Mbps(least);
        string orLess = bound == estimate ? "" : $", or as little as {bound} if other surfaces leak too";
        return new(
            Code,
            "the table has no per-pointing columns, so the plan is not made against an eavesdropper that never moves; "
                + $"the table suggests that one leaves about {estimate} Mbit/s{orLess}, where the plan gives "
                + $"{NumberText.Mbps(plan.SecrecyMbps)}; add the pointed_mbps columns, or plan against knows-schedule"
        );

        double Left(int victim, Func<int, bool> hears)
        {
            double onAir = 0;
            foreach (var (row, entry) in plan.Configurations.Index())
            {
                VictimFigures figures = table.Victim(row, victim);
                onAir +=
                    entry.Probability * (hears(table.ServingPointing(row, victim)) ? figures.Tracked : figures.Rate);
            }
            return plan.Duty * onAir;
        }
    }
}
