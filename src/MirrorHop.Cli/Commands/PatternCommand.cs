using MirrorHop.Channel;
using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Formats.Tables;
using MirrorHop.Reports;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class PatternCommand
{
    private static readonly Option<string> Surface = Flags.Value(
        "--surface",
        "N",
        "The surface, from 1.",
        required: true
    );
    private static readonly Option<string> User = Flags.Value(
        "--user",
        "K",
        "The user that it is aimed at, from 1.",
        required: true
    );
    private static readonly Option<string> Step = Flags.Value(
        "--step",
        "DEG",
        "The largest step between angles (0.25, or finer for a narrow beam)."
    );
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE",
        "Write the pattern; the name ends in .csv, .svg or .json."
    );

    public static Verb Verb { get; } =
        new(
            "pattern",
            "A surface's beam in its horizontal plane, at the user's distance.",
            Run,
            Flags.Scenario,
            Surface,
            User,
            Step,
            Out
        );

    private static void Run(Invocation call)
    {
        string? file = call.OutputFile(Out),
            kind = Path.GetExtension(file)?.ToLowerInvariant();
        if (kind is not (null or ".csv" or ".svg" or ".json"))
            throw new InvalidInputException("expected a name that ends in .csv, .svg or .json", Out.Name);
        Scenario scenario = call.LoadScenario();
        int n = (int)call.Whole(Surface, 1, scenario.Surfaces.Count)!,
            k = (int)call.Whole(User, 1, scenario.Users.Count)! - 1;
        var pattern = BeamPattern.Of(scenario, n - 1, k, call.Number(Step, 0.005, 0.5), call.Work);

        var labels = new Labels(scenario);
        string title = $"Beam of {labels.Path(n)} aimed at {labels.User(k)}";
        if (Links.PathGains(scenario)[k, n] == 0)
            call.Terminal.Warn(
                $"{labels.Path(n)} cannot serve {labels.User(k)}: {Reachability.WhyNot(scenario, k, n)}"
            );
        if (
            Math.Abs(
                Arrays.Dirichlet(
                    2 * scenario.Surfaces[n - 1].SpacingWavelengths * pattern.Aim.Up,
                    scenario.Surfaces[n - 1].ElementsPerSide
                )
            ) < 0.7
        )
            call.Terminal.Warn(
                $"the user is {NumberText.Fixed(Math.Abs(pattern.Aim.ElevationDeg), 1)}° {(pattern.Aim.Up < 0 ? "below" : "above")} the surface's horizontal plane, so this cut misses the main beam"
            );

        if (kind == ".svg")
            AtomicFile.WriteText(file!, ReportCharts.Pattern(pattern, title).ToSvg() + "\n");
        if (kind == ".csv")
            AtomicFile.WriteText(file!, writer => WriteCsv(writer, pattern));
        Node document = Node.Table(
            ("format", 1),
            ("surface", n),
            ("user", k + 1),
            ("user_angle_deg", pattern.Aim.AzimuthDeg),
            ("distance_m", pattern.Aim.Distance),
            ("angle_deg", Node.Numbers(pattern.AngleDeg)),
            ("gain_db", Node.Numbers(pattern.GainDb))
        );
        call.Show(document, output => WriteSummary(output, pattern, title), kind == ".json" ? file : null);
    }

    private static void WriteCsv(TextWriter writer, BeamPattern pattern)
    {
        writer.WriteRow("angle_deg", "gain_db");
        foreach (var (angle, gain) in pattern.AngleDeg.Zip(pattern.GainDb))
            writer.WriteRow(angle, gain);
    }

    private static void WriteSummary(TextWriter output, BeamPattern pattern, string title)
    {
        double[] gain = pattern.GainDb;
        IEnumerable<int> lobes = Enumerable
            .Range(0, gain.Length)
            .Where(i => (i == 0 || gain[i] > gain[i - 1]) && (i == gain.Length - 1 || gain[i] >= gain[i + 1]));
        output.WriteLines([
            $"{title}, who is {NumberText.Fixed(pattern.Aim.Distance, 2)} m away at {NumberText.Fixed(pattern.Aim.AzimuthDeg, 2)}° from the normal.",
            "The strongest lobes, where 0 dB is a perfect beam:",
        ]);
        output.WriteTable(
            ["", "angle (°)", "gain (dB)"],
            lobes
                .OrderByDescending(i => gain[i])
                .Take(5)
                .Select(
                    (i, rank) =>
                        (string[])
                            [$"{rank + 1}", NumberText.Fixed(pattern.AngleDeg[i], 2), NumberText.Fixed(gain[i], 2)]
                )
        );
    }
}
