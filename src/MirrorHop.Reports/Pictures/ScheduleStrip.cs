using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pictures;

/// <summary>The first slots of a plan's schedule: who is served by which surface, and the pauses between.</summary>
/// <param name="plan">The plan.</param>
/// <param name="slots">Each slot's configuration, from 0.</param>
internal sealed class ScheduleStrip(Plan plan, IReadOnlyList<int> slots)
{
    private const double Left = 46;
    private const double Top = 4;
    private const double SlotWidth = 27;
    private const double RowHeight = 22;
    private const double Baseline = 14;
    private const int SlotsALabel = 4;

    private int Users => plan.RateByUserMbps.Count;

    private double Bottom => Top + Users * RowHeight;

    /// <summary>The part of a slot that is on air.</summary>
    private double BarWidth => SlotWidth * plan.Duty;

    public Markup ToHtml()
    {
        double width = Left + slots.Count * SlotWidth + 4;
        double height = Bottom + 36;
        string slotTime = NumberText.Exact(plan.Dwell is { } dwell ? Math.Round(dwell + 1, 2) : 1);
        return $"""
            <div class="scroll">
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
              style="min-width:34rem" font-size="12" text-anchor="middle" role="img">
            <title>The first {slots.Count} slots</title>
            {Markup.Lines(Users, Row)}
            <g fill="#444">
            {Markup.Lines(slots.Count / SlotsALabel, label => SlotLabel(label * SlotsALabel))}
            <text x="{Left}" y="{Bottom + 30}" text-anchor="start">slot ({slotTime} time units each)</text>
            </g>
            </svg>
            </div>
            """;
    }

    private Markup Row(int k) =>
        $"""
            <text x="{Left - 8}" y="{Top + k * RowHeight + Baseline}" text-anchor="end">U{k + 1}</text>
            {Markup.Lines(slots.Count, slot => Bar(slot, k))}
            """;

    /// <summary>The direct path is grey, and the surfaces take the colours after it, from the first.</summary>
    private Markup Bar(int slot, int k)
    {
        int path = plan.Configurations[slots[slot]].Configuration.Surfaces[k];
        if (path == Configuration.Waits)
            return $"";
        string colour = Palette.Category(Palette.Grey + path);
        double x = Left + slot * SlotWidth;
        double y = Top + k * RowHeight;
        return $"""
            <rect x="{x}" y="{y}" width="{BarWidth}" height="{RowHeight - 3}" fill="{colour}" opacity="0.4"/>
            <text x="{x + BarWidth / 2}" y="{y + Baseline}">{path}</text>
            """;
    }

    private Markup SlotLabel(int slot) =>
        $"""<text x="{Left + slot * SlotWidth + BarWidth / 2}" y="{Bottom + 13}">{slot}</text>""";
}
