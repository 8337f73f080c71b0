using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>The first slots of a plan's schedule under a demonstration key: who is served by which surface, and the pauses between.</summary>
internal static class ScheduleStrip
{
    private const int Slots = 24;
    private const double Left = 46,
        Step = 27,
        Row = 22;

    public static Markup Of(Plan plan)
    {
        using HopSchedule schedule = new SimulationOptions { Seed = plan.Settings.Seed }.Schedule(plan);
        int[] played = [.. Enumerable.Range(0, Slots).Select(_ => schedule.Next())];
        double width = Left + Slots * Step + 4,
            bottom = 4 + plan.Users * Row;

        Markup Slot(int slot, int k)
        {
            int path = plan.Configurations[played[slot]].Configuration.Surfaces[k];
            double x = Left + slot * Step,
                y = 4 + k * Row;
            return $"""<rect x="{x}" y="{y}" width="{Step * plan.Duty}" height="{Row - 3}" fill="{Palette.Category(path + 8)}" opacity="0.4"/><text x="{x + Step * plan.Duty / 2}" y="{y + 14}">{path}</text>""";
        }

        return $"""
            <div class="scroll"><svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom
                + 36}" viewBox="0 0 {width} {bottom
                + 36}" style="min-width:34rem" font-size="12" text-anchor="middle" role="img">
            <title>The first {Slots} slots</title>
            {Enumerable.Range(0, plan.Users).Select(k =>
                Markup.Of(
                    $"<text x=\"{Left - 8}\" y=\"{18 + k * Row}\" text-anchor=\"end\">U{k + 1}</text>{Enumerable.Range(0, Slots).Select(slot => Slot(slot, k))}\n"
                )
            )}
            <g fill="#444">{Enumerable.Range(0, Slots / 4).Select(i =>
                Markup.Of($"<text x=\"{Left + (4 * i + plan.Duty / 2) * Step}\" y=\"{bottom + 13}\">{4 * i}</text>")
            )}
            <text x="{Left}" y="{bottom + 30}" text-anchor="start">slot ({NumberText.Exact(
                Math.Round(plan.Dwell + 1 ?? 1, 2)
            )} time units each)</text></g></svg></div>
            """;
    }
}
