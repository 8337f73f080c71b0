using MirrorHop.Wording;

namespace MirrorHop.Channel;

/// <summary>
/// Rooms so far outside the model that no figure would mean anything. They are refused when figures are asked for and
/// not when they are read, so that a stored plan of one still opens and gives its schedule.
/// </summary>
internal static class ModelLimits
{
    public static IReadOnlyList<InputProblem> Problems(Scenario scenario)
    {
        Radio radio = scenario.Radio;
        if (radio.BandwidthGhz < radio.FrequencyGhz)
            return [];
        string message =
            $"expected less than the carrier of {NumberText.Exact(radio.FrequencyGhz)} GHz, "
            + $"found {NumberText.Exact(radio.BandwidthGhz)}; "
            + $"if MHz was meant, write {NumberText.Exact(radio.BandwidthGhz / 1000)}";
        return [new(message, "radio.bandwidth_ghz")];
    }
}
