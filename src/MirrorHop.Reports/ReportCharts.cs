using MirrorHop.Channel;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>The plots of one room.</summary>
internal static class ReportCharts
{
    private const string Secrecy = "secrecy rate (Mbit/s)";

    public static Chart Frontier(RoomAnalysis room) =>
        new(
            "Secrecy against rate",
            "worst user's rate (Mbit/s)",
            Secrecy,
            [
                new(
                    room.Exhaustive ? "optimal frontier" : "best frontier found",
                    Palette.StyleOf("optimal"),
                    [.. room.Frontier.Select(plan => new Sample(plan.RateMbps, plan.SecrecyMbps))]
                ),
                .. room
                    .Methods.Where(result => result.Plan is not null && result.Method != Methods.Optimal.Name)
                    .Select(result => new Curve(
                        result.Method,
                        Palette.StyleOf(result.Method),
                        [new(result.Plan!.RateMbps, result.Plan.SecrecyMbps)],
                        Look.Markers
                    )),
            ]
        );

    public static Chart ByDwell(RoomAnalysis room) =>
        new(
            "Secrecy against dwell",
            "dwell (time units)",
            Secrecy,
            [
                .. Enum.GetValues<Attacker>()
                    .Select(attacker => new Curve(
                        $"this plan, {EnumNames.Of(attacker)}",
                        (int)attacker,
                        [
                            .. room.PlanByDwell.Select(plan => new Sample(
                                plan.Dwell!.Value,
                                plan.SecrecyByUserMbps[attacker].Min()
                            )),
                        ]
                    )),
                new(
                    "best plan at that dwell",
                    Palette.StyleOf("optimal"),
                    [.. room.ByDwell.Select(plan => new Sample(plan.Dwell!.Value, plan.SecrecyMbps))]
                ),
                .. room.Plan.BestFixed is not { } still
                    ? (Curve[])[]
                    :
                    [
                        new(
                            "no hopping",
                            Palette.StyleOf("fixed"),
                            [new(1, still.SecrecyMbps), new(room.PlanByDwell[^1].Dwell!.Value, still.SecrecyMbps)],
                            Look.DashedLine
                        ),
                    ],
            ]
        )
        {
            LogX = true,
        };

    public static Chart Pattern(BeamPattern pattern, string title)
    {
        double top = Math.Ceiling(pattern.GainDb.Max() / 10) * 10 + 2,
            bottom = top - 52;
        return new(
            title,
            "angle from the normal (degrees)",
            "gain, 20 log10 |F| (dB)",
            [
                new(
                    "beam",
                    0,
                    [
                        .. pattern.AngleDeg.Zip(pattern.GainDb, (angle, gain) =>
                            new Sample(angle, Math.Max(gain, bottom - 5))
                        ),
                    ],
                    Look.Line
                ),
                new(
                    "direction of the user",
                    1,
                    [new(pattern.Aim.AzimuthDeg, bottom), new(pattern.Aim.AzimuthDeg, top)],
                    Look.DashedLine
                ),
            ]
        )
        {
            Width = 760,
            XRange = (-90, 90),
            XStep = 15,
            YRange = (bottom, top),
        };
    }
}
