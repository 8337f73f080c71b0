using MirrorHop.Channel;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>The air absorbs nothing in the scenario, though at this carrier it would weaken a usable path.</summary>
internal static class AbsorptionWarning
{
    public const string Code = "absorption";

    private const double NoticeableDb = 1;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (scenario.Propagation is not { Rays: null, AbsorptionDbPerKm: 0 })
            return null;
        if (StandardAir.AbsorptionDbPerKm(scenario.Radio.FrequencyGhz) is not { } dbPerKm)
            return null;
        IEnumerable<double> reflected = Reflection
            .AllIn(channel)
            .Select(path => path.Incoming.Distance + path.Outgoing.Distance);
        double longestM = Hop.AllIn(channel).Select(hop => hop.DistanceM).Concat(reflected).DefaultIfEmpty().Max();
        double lossDb = dbPerKm * longestM / 1000;
        if (lossDb < NoticeableDb)
            return null;

        return new(
            Code,
            $"the air absorbs nothing here, but at {NumberText.Exact(scenario.Radio.FrequencyGhz)} GHz "
                + $"it would weaken the longest path, of {NumberText.Fixed(longestM, 0)} m "
                + $"(about {NumberText.Fixed(lossDb, 1)} dB too strong); "
                + $"set propagation.absorption_db_per_km = {NumberText.Exact(dbPerKm)} for ordinary air at sea level"
        )
        {
            Size = lossDb,
        };
    }
}
