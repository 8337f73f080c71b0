using MirrorHop.Cli.Shell;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class ImportCommand()
    : Subcommand(
        "import",
        "Converts a ray tracer's output to a table of rays.",
        Source,
        Out,
        Format,
        Frequency,
        TransmitPower,
        TimeStep
    )
{
    private static readonly Argument<string> Source = new("PATH")
    {
        Description = "The folder of the tracer's output, or one file of it.",
    };

    private static readonly Option<string> Out = Flags.RequiredValue("--out", "RAYS.csv", "The table to write.");

    private static readonly Option<string> Format = Flags.Value(
        "--format",
        "NAME",
        $"{Phrase.List(EnumNames.All<TracerFormat>(), "or")} (found from the files' names)."
    );

    private static readonly Option<string> Frequency = Flags.Value(
        "--frequency-ghz",
        "GHZ",
        "The carrier at which the rays were traced, if the files do not say."
    );

    private static readonly Option<string> TransmitPower = Flags.Value(
        "--transmit-power-dbm",
        "DBM",
        "The tracer's transmit power, if the files hold received powers and do not say."
    );

    private static readonly Option<string> TimeStep = Flags.Value(
        "--time-step",
        "N",
        "Which step of a moving scene to take, from 1 (the first)."
    );

    public override void Run(Invocation call)
    {
        const double MostPowerDbm = RayImportOptions.MostPowerDbm;
        var options = new RayImportOptions
        {
            Format = call.Given.Has(Format) ? call.Given.Choice<TracerFormat>(Format) : null,
            FrequencyGhz = call.Given.Number(
                Frequency,
                RayImportOptions.LeastFrequencyGhz,
                RayImportOptions.MostFrequencyGhz
            ),
            TransmitPowerDbm = call.Given.Number(TransmitPower, -MostPowerDbm, MostPowerDbm),
            TimeStep = (int?)call.Given.Whole(TimeStep, 1, int.MaxValue),
        };
        string file = call.OutputFile(Out)!;
        var import = RayImport.Convert(call.Given.Text(Source)!, file, options, call.Progress, call.Cancellation);
        foreach (string warning in import.Warnings)
            call.Terminal.Warn(warning);
        call.Show(JsonOf(import, file), output => WriteSummary(output, import, file));
    }

    private static void WriteSummary(TextWriter output, RayImport import, string file)
    {
        string carrier = import.FrequencyGhz is { } ghz ? $"{NumberText.Exact(ghz)} GHz" : "an unknown frequency";
        string places = $"{Phrase.Count(import.Sites, "site")} and {Phrase.Count(import.Points, "point")}";
        string links = $"{NumberText.Count(import.LinksWithRays)} of {Phrase.Count(import.Links, "link")}";
        output.WriteLines($"Read {EnumNames.Of(import.Format)} files at {carrier}: {places}, with rays on {links}.");
        output.WriteLines(import.Assumptions);
        output.WriteLines($"Wrote {Phrase.Count(import.Rays, "ray")} to {file}.");
    }

    private static ImportJson JsonOf(RayImport import, string file) =>
        new(
            file,
            EnumNames.Of(import.Format),
            import.FrequencyGhz,
            import.Sites,
            import.Points,
            import.Links,
            import.LinksWithRays,
            import.Rays,
            import.Assumptions,
            import.Warnings
        );

    private sealed record ImportJson(
        string Out,
        string Tracer,
        double? FrequencyGhz,
        int Sites,
        int Points,
        int Links,
        int LinksWithRays,
        int Rays,
        IReadOnlyList<string> Assumptions,
        IReadOnlyList<string> Warnings
    ) : VersionedJson;
}
