using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// The flags that put channels or measured powers in place of a scenario, and that say what the scenario would have
/// said of the eavesdropper and of turns.
/// </summary>
internal static class SampleFlags
{
    public static readonly Option<bool> KnowsPosition = Flags.Switch(
        "--knows-position",
        "With --channels or --powers: the eavesdropper knows where it stands."
    );
    public static readonly Option<string> WorstShare = Flags.Value(
        "--worst-share",
        "Q",
        "With --channels or --powers: it stands in this worst share of the samples."
    );
    public static readonly Option<bool> BestSpot = Flags.Switch(
        "--best-spot",
        "With --channels or --powers: it takes its best spot."
    );
    public static readonly Option<bool> TakeTurns = Flags.Switch(
        "--take-turns",
        "With --channels or --powers: users may wait while others are served."
    );
    public static readonly Option<string> MaxStreams = Flags.Value(
        "--max-streams",
        "N",
        "With --channels or --powers: the most users served at a time (one for each antenna, or each surface)."
    );

    /// <summary>The key of a scenario that each flag stands for.</summary>
    private static readonly OrderedDictionary<Option, string> Keys = new()
    {
        [KnowsPosition] = "eavesdropper.knows_position",
        [WorstShare] = "eavesdropper.worst_share",
        [BestSpot] = "eavesdropper.best_spot",
        [TakeTurns] = "goal.take_turns",
        [MaxStreams] = "base_station.max_streams",
    };

    public static Symbol[] All =>
        [ChannelFlags.File, .. ChannelFlags.Keys.Keys, PowerFlags.File, .. PowerFlags.Keys.Keys, .. Keys.Keys];

    /// <summary>Null if neither is given. A flag that would change nothing is refused.</summary>
    /// <param name="call">The command.</param>
    /// <param name="hasOtherInput">Whether a scenario or a table of figures is given.</param>
    public static PlanningSession? Open(Invocation call, bool hasOtherInput)
    {
        CommandLineValues given = call.Given;
        RequireInput(given, ChannelFlags.Keys, ChannelFlags.File);
        RequireInput(given, PowerFlags.Keys, PowerFlags.File);
        RequireInput(given, Keys, ChannelFlags.File, PowerFlags.File);
        Option[] inputs = Array.FindAll<Option>([ChannelFlags.File, PowerFlags.File], given.Has);
        if (inputs is [])
            return null;
        if (inputs.Length > 1)
            throw new InvalidInputException("--channels and --powers each replace the scenario, so give only one");
        if (hasOtherInput || given.Has(Flags.Set))
            throw new InvalidInputException(
                "it replaces the scenario, so leave out the scenario, --figures and --set",
                inputs[0].Name
            );
        return given.Has(PowerFlags.File) ? PowerFlags.Open(call) : ChannelFlags.Open(call);
    }

    /// <summary>These options with the values of the shared flags.</summary>
    public static T Read<T>(CommandLineValues given, T own)
        where T : SampleOptions =>
        own with
        {
            KnowsPosition = given.Has(KnowsPosition),
            WorstShare = given.Number(WorstShare, 0, 1),
            BestSpot = given.Has(BestSpot),
            TakeTurns = given.Has(TakeTurns),
            MaxStreams = (int?)given.Whole(MaxStreams, 1, Limits.Antennas),
        };

    private static void RequireInput(
        CommandLineValues given,
        OrderedDictionary<Option, string> keys,
        params Option[] inputs
    )
    {
        if (inputs.Any(given.Has) || keys.Keys.FirstOrDefault(given.Has) is not { } flag)
            return;
        string needed = Phrase.List(inputs.Select(input => input.Name), "or");
        throw new InvalidInputException($"it needs {needed}; with a scenario, use --set {keys[flag]}=VALUE", flag.Name);
    }
}
