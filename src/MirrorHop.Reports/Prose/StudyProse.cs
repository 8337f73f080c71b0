using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>Sentences about beams and the paper's rooms that the terminal and the pages share.</summary>
internal static class StudyProse
{
    public static string BeamTitle(BeamPattern pattern)
    {
        var labels = new Labels(pattern.Scenario);
        return $"Beam of {labels.Path(pattern.Surface)} aimed at {labels.User(pattern.User - 1)}";
    }

    public static string Plane(BeamPattern pattern) =>
        pattern.Cut switch
        {
            BeamCut.Columns => "along the columns",
            BeamCut.Beam => "in the plane of the main beam",
            _ => "along the rows",
        };

    /// <summary>Whether the paper's line between high and low rates separates anything in this room.</summary>
    public static string ThresholdRemark(ReproducedRoom room, ReproductionOptions options)
    {
        string threshold = $"{NumberText.Exact(options.ThresholdMbps)} Mbit/s";
        if (room.ShareBelowThreshold == 0)
        {
            return $"No configuration of the {room.Name} rooms falls below {threshold}, "
                + "so the time is also split at each room's median rate.";
        }
        string share = NumberText.Percent(room.ShareBelowThreshold, 2);
        return $"{share} of the {room.Name} rooms' configurations fall below {threshold}. "
            + "The time is also split at each room's median rate.";
    }
}
