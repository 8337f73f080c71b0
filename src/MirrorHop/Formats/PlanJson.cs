using MirrorHop.Formats.Powers;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>A plan as it is written. A class that derives from this one adds its keys at the end.</summary>
/// <remarks>A null is left out, unless <see cref="Node.From"/> has made it a value to be written.</remarks>
[OmitNulls]
internal class PlanJson(Plan plan)
{
    /// <summary>A plan made from a table carries its configurations' figures, up to this many numbers.</summary>
    private const int MostOwnFigures = 400_000;

    public int Format { get; } = DocumentFormat.Current;
    public string Method => plan.Method;
    public PlanStatus Status => plan.Status;
    public Node Dwell => Node.From(plan.Dwell);
    public double RateMbps => plan.RateMbps;
    public double SecrecyMbps => plan.SecrecyMbps;
    public Interval? SecrecyIntervalMbps => plan.SecrecyIntervalMbps;
    public Interval? RateIntervalMbps => plan.RateIntervalMbps;
    public int? Samples => plan.Samples;
    public Node? OptimalityGap => plan.Samples is null ? null : Node.From(plan.OptimalityGap);
    public BadDay? BadDay => plan.BadDay;
    public double? AreaSecrecyMbps => plan.AreaSecrecyMbps;
    public Interval? AreaSecrecyIntervalMbps => plan.AreaSecrecyIntervalMbps;
    public double? PublicOrderSecrecyMbps => plan.PublicOrderSecrecyMbps;
    public IEnumerable<double[]?>? BestSpots => SpotsJson.Positions(plan.BestSpots);
    public IEnumerable<Node>? BestSpotMoves => SpotsJson.Moves(plan.BestSpots);
    public IReadOnlyList<string>? WorstPositions => plan.WorstPositions;
    public SpotCheckJson? AtBestSpot => plan.AtBestSpot is { } check ? new(check) : null;
    public Node UpperBoundMbps => Node.From(plan.UpperBoundMbps);
    public IReadOnlyList<double> RateByUserMbps => plan.RateByUserMbps;
    public OrderedDictionary<Attacker, IReadOnlyList<double>> SecrecyByUserMbps =>
        new(plan.SecrecyByUserMbps.OrderBy(entry => entry.Key));
    public IReadOnlyList<double>? CombinedSecrecyByUserMbps => plan.CombinedSecrecyByUserMbps;
    public IReadOnlyList<PlanLimit> LimitedBy => plan.LimitedBy;
    public Node BestFixed => Node.From(plan.BestFixed is { } choice ? new FixedChoiceJson(choice) : null);
    public PlainTurnsJson? PlainTurns => plan.PlainTurns is { } turns ? new(turns) : null;
    public double? NotHoppingSecrecyMbps => plan.PlainTurns is null ? null : plan.NotHoppingSecrecyMbps;
    public IEnumerable<double>? AirShareByUser => plan.TurnsByUser?.Select(turns => turns.AirShare);
    public IEnumerable<Node>? LongestWaitSlots => plan.TurnsByUser?.Select(turns => Node.From(turns.LongestWaitSlots));
    public IEnumerable<Node>? LongestWaitUs =>
        plan.Scenario?.Timing.TimeUnitUs is null
            ? null
            : plan.TurnsByUser?.Select(turns => Node.From(turns.LongestWaitUs));
    public IReadOnlyList<string> Notes => plan.Notes;
    public IReadOnlyList<ModelWarning> Warnings => plan.Warnings;
    public IEnumerable<PlanEntryJson> Configurations =>
        plan.Configurations.Select(entry => new PlanEntryJson(entry.Configuration.Surfaces, entry.Tickets));
    public Node Settings => Node.From(plan.Settings);
    public Node Scenario => Node.From(plan.Scenario is { } room ? new ScenarioJson(room) : null);
    public IEnumerable<FileJson>? Files =>
        plan.Scenario?.Files.ToArray() is [_, ..] files
            ? files.Select(file => new FileJson(file.Name, file.Path, file.Sha256))
            : null;
    public ChannelsJson? Channels => plan.Channels is { } origin ? new(origin) : null;
    public PowersJson? Powers => plan.Powers is { } origin ? new(origin) : null;

    public OwnFiguresJson? Figures =>
        plan.OwnFigures is { } table && (long)table.Count * table.Layout.Length <= MostOwnFigures ? new(table) : null;
}

/// <summary>A file that the plan's scenario names by its path.</summary>
internal sealed record FileJson(string Name, string Path, string Sha256);

[OmitNulls]
internal sealed class ChannelsJson(ChannelOrigin origin) : SampleOptionsJson(origin.Options)
{
    public string Name => origin.File.Name;
    public string Path => origin.File.Path;
    public string Sha256 => origin.File.Sha256;
    public Precoding Precoder => origin.Options.Precoder;
}

internal sealed record PlanEntryJson(IReadOnlyList<int> Surfaces, long Tickets);

[OmitNulls]
internal sealed class FixedChoiceJson(FixedChoice choice)
{
    public IReadOnlyList<int> Surfaces => choice.Configuration.Surfaces;
    public double RateMbps => choice.RateMbps;
    public double SecrecyMbps => choice.SecrecyMbps;
    public bool ProvenBest => choice.IsProvenBest;
    public Interval? SecrecyIntervalMbps => choice.SecrecyIntervalMbps;
    public IEnumerable<double[]?>? BestSpots => SpotsJson.Positions(choice.BestSpots);
    public IEnumerable<Node>? BestSpotMoves => SpotsJson.Moves(choice.BestSpots);
}

[OmitNulls]
internal sealed class PlainTurnsJson(PlainTurns turns)
{
    public double RateMbps => turns.RateMbps;
    public double SecrecyMbps => turns.SecrecyMbps;
    public Interval? SecrecyIntervalMbps => turns.SecrecyIntervalMbps;
    public bool KeepsFloors => turns.KeepsFloors;
    public IEnumerable<double[]?>? BestSpots => SpotsJson.Positions(turns.BestSpots);
    public IEnumerable<Node>? BestSpotMoves => SpotsJson.Moves(turns.BestSpots);
    public IEnumerable<PlanEntryJson> Configurations =>
        turns.Configurations.Select(entry => new PlanEntryJson(entry.Configuration.Surfaces, entry.Tickets));
}

/// <summary>The best spots are written as two lists, each with an entry for every user.</summary>
internal static class SpotsJson
{
    public static double[] Coordinates(Point point) => [point.X, point.Y, point.Z];

    public static IEnumerable<double[]?>? Positions(IReadOnlyList<BestSpot?>? spots) =>
        spots?.Select(spot => spot is null ? null : Coordinates(spot.Position));

    public static IEnumerable<Node>? Moves(IReadOnlyList<BestSpot?>? spots) =>
        spots?.Select(spot => Node.From(spot is null ? null : new MoveJson(spot.Attacker, spot.Surfaces)));

    private sealed record MoveJson(Attacker Attacker, IReadOnlyList<int> Surfaces);
}

[OmitNulls]
internal sealed class SpotCheckJson(SpotCheck check)
{
    public double SecrecyMbps => check.SecrecyMbps;
    public Interval? SecrecyIntervalMbps => check.SecrecyIntervalMbps;
    public int User => check.User;
    public double[] Position => SpotsJson.Coordinates(check.Position);
}

internal sealed class OwnFiguresJson(FigureTable table)
{
    public bool DirectPath => table.Layout.HasDirect;
    public IEnumerable<OwnFiguresRowJson> Configurations => table.Select(row => new OwnFiguresRowJson(row));
}

internal sealed class OwnFiguresRowJson(ConfigurationFigures row)
{
    public IReadOnlyList<int> Surfaces => row.Configuration.Surfaces;
    public IReadOnlyList<double> RateMbps => row.RateMbps;
    public IReadOnlyList<IReadOnlyList<double>>? PointedMbps => row.PointedMbps;
    public IReadOnlyList<double> TrackedMbps => row.TrackedMbps;
}
