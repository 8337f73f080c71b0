using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>A surface is used at a steep angle with its full area.</summary>
internal static class SteepAngleWarning
{
    public const string Code = "steep-angle";

    private const double NoticeableDb = 3;

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (channel.Scenario.Propagation.ProjectedArea)
            return null;
        Reflection? worst = Reflection.AllIn(channel).MaxBy(ProjectionLossDb);
        if (worst is null || ProjectionLossDb(worst) < NoticeableDb)
            return null;

        string angle = NumberText.Fixed(Math.Max(worst.Incoming.OffNormalDeg, worst.Outgoing.OffNormalDeg), 0);
        string error = NumberText.Fixed(ProjectionLossDb(worst), 1);
        return new(
            Code,
            $"surface {worst.Surface} is used at {angle}° from its normal as if seen head-on "
                + $"(up to {error} dB too strong); set propagation.projected_area = true"
        )
        {
            Size = ProjectionLossDb(worst),
        };
    }

    private static double ProjectionLossDb(Reflection path) =>
        -Decibels.OfPower(path.Incoming.Normal * path.Outgoing.Normal);
}
