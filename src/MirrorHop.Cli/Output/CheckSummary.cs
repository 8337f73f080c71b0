using MirrorHop.Cli.Shell;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Output;

/// <summary>What <c>check</c> found, as the terminal shows it.</summary>
internal sealed class CheckSummary(RoomCheck check)
{
    private const int MostPairs = 20;

    /// <summary>A loss of this much is past the point at which zero-forcing gives up.</summary>
    private const double HopelessDb = 120;

    private readonly Scenario scenario = check.Scenario;
    private readonly LinkBudget budget = check.LinkBudget;
    private readonly Labels labels = new(check.Scenario);

    /// <summary>A room of plain isotropic antennas needs no column for them.</summary>
    private readonly bool showsAntennas =
        check.LinkBudget.Feeds.Any(feed => feed.AntennasDb != 0)
        || check.LinkBudget.Paths.Any(path => path.AntennasDb != 0);

    public void WriteTo(TextWriter output)
    {
        string power = Tenths(scenario.Radio.TransmitPowerDbm);
        string wavelength = NumberText.Fixed(1000 * budget.WavelengthM, 2);
        output.WriteLines(Verdict());
        output.WriteLines(
            $"Transmit power {power} dBm, noise {Tenths(budget.NoiseDbm)} dBm, wavelength {wavelength} mm."
        );
        if (scenario.Uncertainty.People > 0)
            output.WriteLines("The tables below leave out the people who stand at random.");
        if (scenario.Uncertainty.RicianKDb is not null)
            output.WriteLines("The tables below leave out the fading.");
        WriteReach(output);
        if (scenario.Surfaces.Count > 0)
        {
            WriteConfusable(output);
            WriteFeeds(output);
        }
        WritePaths(output);
        new RaySummary(budget, showsAntennas).WriteTo(output);
    }

    /// <summary>The only figure that can be +∞ is the loss of a wall.</summary>
    private static string Tenths(double value)
    {
        if (double.IsFinite(value))
            return NumberText.Fixed(value, 1);
        return value > 0 ? "opaque" : "-";
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 1 => "under a second",
            < 120 => $"roughly {Phrase.Count(Math.Ceiling(seconds), "second")}",
            _ => $"roughly {Phrase.Count(Math.Ceiling(seconds / 60), "minute")}",
        };

    private static string ReachCell(PathBudget path) =>
        path.Blockage switch
        {
            null => Tenths(path.SnrDb),
            { Wall: { } wall } => $"wall {wall}",
            { Cause: BlockageCause.BaseStationBehindSurface or BlockageCause.UserBehindSurface } => "behind",
            { Cause: BlockageCause.NoSignal } => "none",
            _ => "no rays",
        };

    private static string Confusion(ConfusableSurfaces pair)
    {
        string cost =
            pair.SeparationLossDb < HopelessDb ? $"costs about {Tenths(pair.SeparationLossDb)} dB" : "gives no rate";
        return $"  surfaces {pair.First} and {pair.Second} overlap by {NumberText.Percent(pair.Overlap)}: "
            + $"using both at once {cost}.";
    }

    private string[] ForAntennas(string cell) => showsAntennas ? [cell] : [];

    private string[] ForPeople(string cell) => scenario.People.Count > 0 ? [cell] : [];

    private string Verdict()
    {
        string nodes =
            $"{Phrase.Count(scenario.Users.Count, "user")} and {Phrase.Count(scenario.Surfaces.Count, "surface")}";
        if (check.Job is not { } job)
            return $"{nodes} give no configuration.";

        string time = Duration(job.Seconds);
        string memory = NumberText.Bytes(job.Bytes);
        string needs = $"{time} and {memory} of memory on two recent cores";
        string cost = (job.IsExhaustive, scenario.IsSampled) switch
        {
            (true, _) => $"A proven plan takes {needs}.",
            (_, true) => $"The room is sampled, and a plan takes {needs}.",
            _ => $"That is past the exhaustive limit, so plan searches for up to {time}, in {memory} of memory.",
        };
        string tooLarge = job.FitsInMemory
            ? ""
            : " That is more than can be used here: reduce the grid, the precision, the surfaces or the users.";
        string turns = scenario.Goal.TakeTurns ? ", since the users take turns" : "";
        return $"{nodes} give {job.Configurations}{turns}. {cost}{tooLarge}";
    }

    private void WriteReach(TextWriter output)
    {
        PathBudget[][] byUser = [.. budget.Paths.GroupBy(path => path.User).Select(paths => paths.ToArray())];
        string[] headings = ["", .. byUser[0].Select(path => Labels.ShortPath(path.Surface))];
        output.WriteHeading("Who can reach whom: the signal-to-noise ratio in dB if one user had all the power");
        output.WriteTable(headings, byUser.Select(Row));

        var blocked = budget.Paths.Where(path => path.Blockage is not null);
        foreach (var alike in blocked.GroupBy(path => new { path.Surface, path.Blockage }, path => path.User))
        {
            string users = alike.Count() == 1 ? labels.User(alike.First() - 1) : $"users {Phrase.List(alike)}";
            output.WriteLines($"  {labels.Path(alike.Key.Surface)} cannot serve {users}: {alike.Key.Blockage}.");
        }

        string[] Row(PathBudget[] paths, int k) => [labels.User(k), .. paths.Select(ReachCell)];
    }

    private void WriteConfusable(TextWriter output)
    {
        if (budget.Confusable.Count == 0)
        {
            output.WriteHeading("The base station can tell all surfaces apart.");
            return;
        }
        output.WriteHeading(
            "Surfaces that the base station can hardly tell apart. Move one, turn the base station, or add antennas."
        );
        output.WriteLines(budget.Confusable.Take(MostPairs).Select(Confusion));
        if (budget.Confusable.Count > MostPairs)
            output.WriteLines($"  and {budget.Confusable.Count - MostPairs} more pairs; --json has all.");
    }

    private void WriteFeeds(TextWriter output)
    {
        string[] headings =
        [
            "",
            "distance (m)",
            "at base (°)",
            "at surface (°)",
            "elevation (°)",
            "walls (dB)",
            .. ForPeople("people (dB)"),
            .. ForAntennas("antennas (dB)"),
            "hop (dB)",
            "far field (m)",
        ];
        output.WriteHeading("From the base station to each surface. Angles are from each node's normal.");
        output.WriteTable(headings, budget.Feeds.Select(Row));

        string[] Row(FeedBudget feed) =>
            [
                labels.Path(feed.Surface),
                NumberText.Fixed(feed.DistanceM, 2),
                Tenths(feed.BaseStationAngleDeg),
                Tenths(feed.SurfaceAngleDeg),
                Tenths(feed.ElevationDeg),
                Tenths(feed.WallsDb),
                .. ForPeople(Tenths(feed.PeopleDb)),
                .. ForAntennas(Tenths(feed.AntennasDb)),
                Tenths(feed.HopDb),
                Tenths(feed.FarFieldM),
            ];
    }

    private void WritePaths(TextWriter output)
    {
        string[] headings =
        [
            "",
            "path",
            "distance (m)",
            "leaves at (°)",
            "elevation (°)",
            "at user (°)",
            "walls (dB)",
            .. ForPeople("people (dB)"),
            .. ForAntennas("antennas (dB)"),
            "hop (dB)",
            "beam (dB)",
            "total (dB)",
        ];
        string beamHolds = budget.BeamsAreTraced
            ? "the surface's loss, phase bits or codebook, and defocus."
            : "the surface's loss. Phase bits, codebooks and defocus are left out, "
                + "since these surfaces would take long to trace.";
        output.WriteHeading($"On to each user. The total is both hops plus the beam: {beamHolds}");
        output.WriteTable(headings, budget.Paths.Select(Row), textColumn: 1);

        string[] Row(PathBudget path) =>
            [
                labels.User(path.User - 1),
                Labels.ShortPath(path.Surface),
                NumberText.Fixed(path.DistanceM, 2),
                Tenths(path.SurfaceAngleDeg),
                Tenths(path.ElevationDeg),
                Tenths(path.UserAngleDeg),
                Tenths(path.WallsDb),
                .. ForPeople(Tenths(path.PeopleDb)),
                .. ForAntennas(Tenths(path.AntennasDb)),
                Tenths(path.HopDb),
                Tenths(path.BeamDb),
                Tenths(path.GainDb),
            ];
    }
}
