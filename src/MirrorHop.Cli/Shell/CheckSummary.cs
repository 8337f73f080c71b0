using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Formats.Documents;
using MirrorHop.Planning;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>What <c>check</c> found, as text and as JSON. The job is null for a room with no configuration.</summary>
internal sealed class CheckSummary(Scenario scenario, LinkBudget budget, JobSize? job)
{
    private const int MostPairs = 20;

    private readonly Labels labels = new(scenario);

    private IEnumerable<PathBudget> Paths =>
        budget.Paths.Where(path => path.Path > 0 || scenario.Propagation.DirectPath);

    public Node Document(List<string> warnings) =>
        Node.Table(
            ("format", 1),
            ("configuration_count", job?.Count ?? 0),
            ("count_is_exact", job?.Exact ?? true),
            ("estimated_seconds", Node.OrNull(job?.Seconds)),
            ("estimated_bytes", Node.OrNull(job?.Bytes)),
            ("beams_are_traced", budget.HasBeams),
            ("noise_dbm", scenario.Radio.NoiseDbm),
            (
                "feeds",
                Node.List(
                    budget.Feeds.Select(f =>
                        Node.Table(
                            ("surface", f.Surface),
                            ("distance_m", f.FromStation.Distance),
                            ("base_station_angle_deg", f.FromStation.AzimuthDeg),
                            ("surface_angle_deg", f.AtSurface.AzimuthDeg),
                            ("elevation_deg", f.AtSurface.ElevationDeg),
                            ("walls_db", f.WallsDb),
                            ("hop_db", f.HopDb),
                            ("far_field_m", f.FarFieldM)
                        )
                    )
                )
            ),
            (
                "links",
                Node.List(
                    Paths.Select(p =>
                        Node.Table(
                            ("user", p.User + 1),
                            ("surface", p.Path),
                            ("reachable", p.WhyNot is null),
                            ("why_not", Node.Optional(p.WhyNot) ?? Node.Null),
                            ("distance_m", p.Towards.Distance),
                            ("surface_angle_deg", p.Towards.AzimuthDeg),
                            ("elevation_deg", p.Towards.ElevationDeg),
                            ("user_angle_deg", p.ArrivalDeg),
                            ("walls_db", p.WallsDb),
                            ("hop_db", p.HopDb),
                            ("beam_db", p.BeamDb),
                            ("gain_db", p.GainDb),
                            ("snr_db", p.SnrDb)
                        )
                    )
                )
            ),
            (
                "confusable_surfaces",
                Node.List(
                    budget.Confusable.Select(pair =>
                        Node.Table(("surfaces", Node.Numbers([pair.First, pair.Second])), ("overlap", pair.Overlap))
                    )
                )
            ),
            ("warnings", Node.Texts(warnings))
        );

    public void Write(TextWriter output)
    {
        output.WriteLines([
            Verdict(),
            $"Transmit power {Db(scenario.Radio.TransmitPowerDbm)} dBm, noise {Db(scenario.Radio.NoiseDbm)} dBm, wavelength {NumberText.Fixed(1000 * scenario.Radio.WavelengthM, 2)} mm.",
        ]);

        var byUser = Paths.GroupBy(path => path.User).ToList();
        output.WriteHeading("Who can reach whom: the signal-to-noise ratio in dB if one user had all the power");
        output.WriteTable(
            ["", .. byUser[0].Select(Short)],
            byUser.Select(user =>
                (string[])
                    [
                        labels.User(user.Key),
                        .. user.Select(path => path.WhyNot is null ? Db(path.SnrDb) : Brief(path.WhyNot)),
                    ]
            )
        );
        output.WriteLines(
            Paths
                .Where(path => path.WhyNot is not null)
                .GroupBy(path => (path.Path, path.WhyNot))
                .Select(g =>
                    $"  {labels.Path(g.Key.Path)} cannot serve {(g.Count() == 1 ? labels.User(g.First().User) : $"users {Phrase.List(g.Select(path => path.User + 1))}")}: {g.Key.WhyNot}."
                )
        );

        output.WriteHeading(
            budget.Confusable.Count == 0
                ? "The base station can tell all surfaces apart."
                : "Surfaces that the base station can hardly tell apart. Move one, turn the base station, or add antennas."
        );
        output.WriteLines(
            budget
                .Confusable.Take(MostPairs)
                .Select(pair =>
                    $"  surfaces {pair.First} and {pair.Second} overlap by {NumberText.Percent(pair.Overlap)}: "
                    + (
                        LinkBudget.SeparationLossDb(pair.Overlap) is var loss and < 120
                            ? $"using both at once costs about {Db(loss)} dB."
                            : "using both at once gives no rate."
                    )
                )
        );
        output.WriteLines([
            budget.Confusable.Count > MostPairs
                ? $"  and {budget.Confusable.Count - MostPairs} more pairs; --json has all."
                : null,
        ]);

        output.WriteHeading("From the base station to each surface. Angles are from each node's normal.");
        output.WriteTable(
            [
                "",
                "distance (m)",
                "at base (°)",
                "at surface (°)",
                "elevation (°)",
                "walls (dB)",
                "hop (dB)",
                "far field (m)",
            ],
            budget.Feeds.Select(f =>
                (string[])
                    [
                        labels.Path(f.Surface),
                        NumberText.Fixed(f.FromStation.Distance, 2),
                        Db(f.FromStation.AzimuthDeg),
                        Db(f.AtSurface.AzimuthDeg),
                        Db(f.AtSurface.ElevationDeg),
                        Db(f.WallsDb),
                        Db(f.HopDb),
                        Db(f.FarFieldM),
                    ]
            )
        );

        output.WriteHeading(
            "On to each user. The total is both hops plus the beam: the surface's loss"
                + (
                    budget.HasBeams
                        ? ", phase bits and defocus."
                        : ". Phase bits and defocus are left out, since these surfaces would take long to trace."
                )
        );
        output.WriteTable(
            [
                "",
                "path",
                "distance (m)",
                "leaves at (°)",
                "elevation (°)",
                "at user (°)",
                "walls (dB)",
                "hop (dB)",
                "beam (dB)",
                "total (dB)",
            ],
            Paths.Select(p =>
                (string[])
                    [
                        labels.User(p.User),
                        Short(p),
                        NumberText.Fixed(p.Towards.Distance, 2),
                        Db(p.Towards.AzimuthDeg),
                        Db(p.Towards.ElevationDeg),
                        Db(p.ArrivalDeg),
                        Db(p.WallsDb),
                        Db(p.HopDb),
                        Db(p.BeamDb),
                        Db(p.GainDb),
                    ]
            ),
            1
        );
    }

    private static string Db(double value) =>
        double.IsFinite(value) ? NumberText.Fixed(value, 1)
        : value > 0 ? "opaque"
        : "-";

    private static string Short(PathBudget path) => path.Path == 0 ? "direct" : $"S{path.Path}";

    private static string Brief(string whyNot) =>
        whyNot.StartsWith("wall", StringComparison.Ordinal) ? string.Join(' ', whyNot.Split(' ')[..2])
        : whyNot.Contains("behind") ? "behind"
        : "none";

    private string Verdict()
    {
        string nodes =
            $"{Phrase.Count(scenario.Users.Count, "user")} and {Phrase.Count(scenario.Surfaces.Count, "surface")}";
        if (job is null)
            return $"{nodes} give no configuration.";
        string time =
            job.Seconds < 1 ? "under a second"
            : job.Seconds < 120 ? $"roughly {Phrase.Count(Math.Ceiling(job.Seconds), "second")}"
            : $"roughly {Phrase.Count(Math.Ceiling(job.Seconds / 60), "minute")}";
        return $"{nodes} give {job.Description}. "
            + (
                job.Count <= Limits.Exhaustive
                    ? $"A proven plan takes {time} and {NumberText.Bytes(job.Bytes)} of memory on two recent cores."
                    : $"That is past the exhaustive limit, so plan searches for up to {time}, in {NumberText.Bytes(job.Bytes)} of memory."
            )
            + (
                job.Bytes > Limits.MemoryBytes
                    ? " That is more than can be used here: reduce the eavesdropper's grid, the surfaces or the users."
                    : ""
            );
    }
}
