using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// The flags that put channels in place of a scenario, and that say what the scenario would have said.
/// </summary>
internal static class ChannelFlags
{
    public static readonly Option<string> File = Flags.Value(
        "--channels",
        "FILE",
        "Use channels in place of a scenario: an .npz or a .mat, as `mirrorhop channels` writes it."
    );

    private static readonly Option<string> Precoder = Flags.Value(
        "--precoder",
        "KIND",
        "With --channels: zero-forcing, regularised or matched (zero-forcing)."
    );
    private static readonly Option<string> Normalise = Flags.Value(
        "--normalise",
        "HOW",
        "With --channels: together or each-stream (together)."
    );
    private static readonly Option<string> NoiseShare = Flags.Value(
        "--noise-share",
        "SHARE",
        "With --channels: the share of the power that is sent as artificial noise (0)."
    );
    private static readonly Option<bool> KnowsPosition = Flags.Switch(
        "--knows-position",
        "With --channels: the eavesdropper knows where it stands."
    );
    private static readonly Option<string> WorstShare = Flags.Value(
        "--worst-share",
        "Q",
        "With --channels: it stands in this worst share of the samples."
    );
    private static readonly Option<bool> BestSpot = Flags.Switch(
        "--best-spot",
        "With --channels: it takes its best spot."
    );
    private static readonly Option<bool> TakeTurns = Flags.Switch(
        "--take-turns",
        "With --channels: users may wait while others are served."
    );
    private static readonly Option<string> MaxStreams = Flags.Value(
        "--max-streams",
        "N",
        "With --channels: the most users served at a time (one for each antenna)."
    );

    /// <summary>The key of a scenario that each flag stands for.</summary>
    private static readonly OrderedDictionary<Option, string> Keys = new()
    {
        [Precoder] = "precoder.kind",
        [Normalise] = "precoder.normalise",
        [NoiseShare] = "precoder.noise_share",
        [KnowsPosition] = "eavesdropper.knows_position",
        [WorstShare] = "eavesdropper.worst_share",
        [BestSpot] = "eavesdropper.best_spot",
        [TakeTurns] = "goal.take_turns",
        [MaxStreams] = "base_station.max_streams",
    };

    public static Symbol[] All => [File, .. Keys.Keys];

    /// <summary>Null if no channels are given. A flag that would then change nothing is refused.</summary>
    /// <param name="call">The command.</param>
    /// <param name="hasOtherInput">Whether a scenario or a table of figures is given.</param>
    public static PlanningSession? Open(Invocation call, bool hasOtherInput)
    {
        CommandLineValues given = call.Given;
        if (given.Text(File) is not { } path)
        {
            if (Keys.Keys.FirstOrDefault(given.Has) is { } flag)
                throw new InvalidInputException(
                    $"it needs {File.Name}; with a scenario, use --set {Keys[flag]}=VALUE",
                    flag.Name
                );
            return null;
        }
        if (hasOtherInput || given.Has(Flags.Set))
            throw new InvalidInputException(
                "it replaces the scenario, so leave out the scenario, --figures and --set",
                File.Name
            );
        var options = new ChannelOptions
        {
            Precoder = new()
            {
                Kind = given.Choice<PrecoderKind>(Precoder),
                Normalise = given.Choice<Normalisation>(Normalise),
                NoiseShare = given.Number(NoiseShare, 0, 1) ?? 0,
            },
            KnowsPosition = given.Has(KnowsPosition),
            WorstShare = given.Number(WorstShare, 0, 1),
            BestSpot = given.Has(BestSpot),
            TakeTurns = given.Has(TakeTurns),
            MaxStreams = (int?)given.Whole(MaxStreams, 1, Limits.Antennas),
        };
        return new(ChannelFile.Load(path, call.Terminal.Warn, call.Progress, call.Cancellation), options);
    }

    /// <summary>The flags under which a room's channels give that room's plan.</summary>
    public static IEnumerable<string> For(Scenario room)
    {
        static string? IfSet(string flag, double? value) =>
            value is { } number ? $"{flag} {NumberText.Exact(number)}" : null;
        Precoding precoder = room.Precoder;
        string?[] flags =
        [
            precoder.Kind == default ? null : $"{Precoder.Name} {EnumNames.Of(precoder.Kind)}",
            precoder.Normalise == default ? null : $"{Normalise.Name} {EnumNames.Of(precoder.Normalise)}",
            IfSet(NoiseShare.Name, precoder.NoiseShare > 0 ? precoder.NoiseShare : null),
            room.Eavesdropper.KnowsPosition ? KnowsPosition.Name : null,
            IfSet(WorstShare.Name, room.Eavesdropper.WorstShare),
            room.Eavesdropper.BestSpot ? BestSpot.Name : null,
            room.Goal.TakeTurns ? TakeTurns.Name : null,
            IfSet(MaxStreams.Name, room.BaseStation.MaxStreams),
            IfSet("--min-rate", room.Goal.MinRateMbps > 0 ? room.Goal.MinRateMbps : null),
            room.Goal.Attackers.SequenceEqual(new Goal().Attackers)
                ? null
                : $"--attackers {string.Join(',', room.Goal.Attackers.Select(each => EnumNames.Of(each)))}",
            IfSet("--scan-time", room.Timing.ScanTime),
            IfSet("--dwell", room.Timing.Dwell),
            IfSet("--cycle-time", room.Timing.CycleTime),
            IfSet("--max-dwell", room.Timing.MaxDwell == new Timing().MaxDwell ? null : room.Timing.MaxDwell),
        ];
        return flags.OfType<string>();
    }
}
