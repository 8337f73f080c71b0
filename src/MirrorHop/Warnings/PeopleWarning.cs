using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// The room has people, and either their shadows or the floor that they stand on may not be as meant.
/// </summary>
internal static class PeopleWarning
{
    public const string Code = "people";

    /// <summary>
    /// From here up, arXiv 2411.13191 measured at least 20 dB more loss than the model of a person gives.
    /// </summary>
    private const double HighestTrustedGhz = 75;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        string?[] findings = [OfFloor(scenario), OfFrequency(scenario)];
        string message = string.Join("; and ", findings.OfType<string>());
        return message.Length == 0 ? null : new(Code, message);
    }

    private static string? OfFloor(Scenario scenario)
    {
        if (scenario.Uncertainty.People == 0 || scenario.Room is not null)
            return null;
        FloorBox extent = Landmarks.ExtentOf(scenario);
        string size = $"{NumberText.Fixed(extent.WidthM, 1)} × {NumberText.Fixed(extent.DepthM, 1)} m";
        return $"the room has no outline, so uncertainty.people stand in the {size} that its map covers; "
            + "add a [room] to say where they may stand";
    }

    private static string? OfFrequency(Scenario scenario)
    {
        bool hasPeople = scenario.People.Count > 0 || scenario.Uncertainty.People > 0;
        if (!hasPeople || scenario.Radio.FrequencyGhz < HighestTrustedGhz)
            return null;
        return $"at {HighestTrustedGhz} GHz and above, a body has been measured to cost at least 20 dB more than the "
            + "model gives; for someone who stands still, use an obstacle with a loss_db and a height_m instead";
    }
}
