using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>The flags that put channels in place of a scenario.</summary>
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

    /// <summary>The key of a scenario that each flag stands for.</summary>
    public static readonly OrderedDictionary<Option, string> Keys = new()
    {
        [Precoder] = "precoder.kind",
        [Normalise] = "precoder.normalise",
        [NoiseShare] = "precoder.noise_share",
    };

    public static PlanningSession Open(Invocation call)
    {
        CommandLineValues given = call.Given;
        var precoder = new Precoding
        {
            Kind = given.Choice<PrecoderKind>(Precoder),
            Normalise = given.Choice<Normalisation>(Normalise),
            NoiseShare = given.Number(NoiseShare, 0, 1) ?? 0,
        };
        ChannelOptions options = SampleFlags.Read(given, new ChannelOptions { Precoder = precoder });
        return new(ChannelFile.Load(given.Text(File)!, call.Terminal.Warn, call.Progress, call.Cancellation), options);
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
            room.Eavesdropper.KnowsPosition ? SampleFlags.KnowsPosition.Name : null,
            IfSet(SampleFlags.WorstShare.Name, room.Eavesdropper.WorstShare),
            room.Eavesdropper.BestSpot ? SampleFlags.BestSpot.Name : null,
            room.Goal.TakeTurns ? SampleFlags.TakeTurns.Name : null,
            IfSet(SampleFlags.MaxStreams.Name, room.BaseStation.MaxStreams),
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
