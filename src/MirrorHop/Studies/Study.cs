using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>
/// One combination of the varied values, as text, and the scenario that it gives before users are dropped.
/// </summary>
internal sealed record StudyPoint(string[] Values, Scenario Scenario);

/// <summary>
/// Random rooms over a grid of parameters. A task is one drop at one point, and its result depends on nothing else.
/// </summary>
/// <param name="Name">A title for its page.</param>
/// <param name="Keys">The keys that are varied.</param>
/// <param name="Points">Every combination of their values.</param>
/// <param name="Drops">The random rooms at each point.</param>
/// <param name="Methods">The methods to run in each.</param>
/// <param name="Options">The settings that they share, with the study's seed.</param>
/// <param name="Area">Where users are dropped; null to leave them where they are.</param>
/// <param name="ShadowingDb">The standard deviation of each link's random loss.</param>
internal sealed record Study(
    string? Name,
    string[] Keys,
    List<StudyPoint> Points,
    int Drops,
    IPlanningMethod[] Methods,
    PlanOptions Options,
    DropArea? Area,
    double ShadowingDb
)
{
    /// <summary>The further figures of each plan.</summary>
    public IReadOnlyList<SweepColumn> Columns { get; init; } = [];

    public SweepPlots Plots { get; init; } = new();

    public int Tasks => Points.Count * Drops;

    /// <summary>False if all the drops of a point are the same room.</summary>
    public bool DropsDiffer => Area is not null || ShadowingDb != 0;

    public StudyPoint PointOf(int task) => Points[task / Drops];

    public int DropOf(int task) => task % Drops;

    public Scenario Room(int task)
    {
        int drop = DropOf(task);
        Scenario room = PointOf(task).Scenario;
        if (Area is not null)
        {
            Point Dropped(User user, int k) => Area.Draw(Options.Seed, drop, k, user.Position.Z, room.Room?.Outline);
            room = room with { Users = [.. room.Users.Select((user, k) => user with { Position = Dropped(user, k) })] };
        }
        return ShadowingDb == 0 ? room : room with { ShadowingDb = (site, node) => Shadowing(drop, site, node) };
    }

    public SweepDrop Drop(int task) =>
        new(Room(task))
        {
            Keys = Keys,
            Values = PointOf(task).Values,
            Index = DropOf(task),
            Seed = new SeededRandom(Options.Seed, DropOf(task)).Next(int.MaxValue),
        };

    /// <summary>Some points in words, such as "users = 4 and 6" or "(users = 4, surfaces = 8)".</summary>
    public string Describe(IReadOnlyList<StudyPoint> points)
    {
        const int MostNamed = 6;
        string Name(StudyPoint point) =>
            Keys.Length == 1
                ? point.Values[0]
                : $"({string.Join(", ", Keys.Zip(point.Values, (key, value) => $"{key} = {value}"))})";
        List<string> names = [.. points.Take(MostNamed).Select(Name)];
        if (points.Count > MostNamed)
            names.Add(Phrase.Count(points.Count - MostNamed, "more point"));
        return (Keys.Length == 1 ? $"{Keys[0]} = " : "") + Phrase.List(names);
    }

    /// <summary>
    /// Each link has a stream of its own, so its loss does not depend on which other nodes the room has.
    /// </summary>
    private double Shadowing(int drop, NodeId site, NodeId node)
    {
        var random = new SeededRandom(Options.Seed, drop, (long)site.Kind, site.Index, (long)node.Kind, node.Index);
        return ShadowingDb * random.NextNormal();
    }
}
