using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// A room and what is wanted of it. A value: it copies the lists that it is given, equals any scenario with the same
/// contents, and is changed with <c>with</c>. It is checked when it is first used, and docs/scenario.md gives every
/// range.
/// </summary>
public sealed record Scenario
{
    /// <summary>A title for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>The outline, which is drawn and may reflect.</summary>
    public Room? Room { get; init; }

    /// <summary>Frequency, bandwidth, power and noise.</summary>
    public required Radio Radio { get; init; }

    /// <summary>The transmitter.</summary>
    public required BaseStation BaseStation { get; init; }

    /// <summary>
    /// The reflecting surfaces, up to 256. Surface n of a configuration is entry n − 1. There may be none if the direct
    /// path is on.
    /// </summary>
    public IReadOnlyList<Surface> Surfaces
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Empty<Surface>();

    /// <summary>The users, 1 to 64.</summary>
    public required IReadOnlyList<User> Users
    {
        get;
        init => field = ValueList.Of(value);
    }

    /// <summary>The walls; none by default.</summary>
    public IReadOnlyList<Obstacle> Obstacles
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Empty<Obstacle>();

    /// <summary>The people who stand still; none by default.</summary>
    public IReadOnlyList<Person> People
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Empty<Person>();

    /// <summary>The channel model; the paper's by default.</summary>
    public Propagation Propagation { get; init; } = new();

    /// <summary>How the base station weights its antennas; zero-forcing with no artificial noise by default.</summary>
    public Precoding Precoder { get; init; } = new();

    /// <summary>The eavesdropper's antenna and where it may stand.</summary>
    public required Eavesdropper Eavesdropper { get; init; }

    /// <summary>How users move and what the network gets wrong; nothing by default.</summary>
    public Uncertainty Uncertainty { get; init; } = new();

    /// <summary>The scan time and the dwells allowed.</summary>
    public Timing Timing { get; init; } = new();

    /// <summary>The rate floor and the attackers to plan for.</summary>
    public Goal Goal { get; init; } = new();

    /// <summary>Where surfaces may be hung, if they are to be placed. The defaults apply without it.</summary>
    public Placement? Placement { get; init; }

    /// <summary>
    /// Whether its figures are estimates. They are exact if the eavesdropper has a finite list of positions and nothing
    /// is uncertain.
    /// </summary>
    public bool IsSampled => Uncertainty.HasDraws || Eavesdropper.HasArea;

    /// <summary>A study's random extra loss in dB between two nodes, or null.</summary>
    internal Func<NodeId, NodeId, double>? ShadowingDb { get; init; }

    /// <summary>
    /// Whether a surface that serves no one shows its idle pattern, as an audit asks. Otherwise it reflects nothing.
    /// </summary>
    internal bool IdleSurfacesScatter { get; init; }

    /// <summary>The obstacles, and then the edges of an outline that has corners. Messages number them so.</summary>
    internal IReadOnlyList<Obstacle> AllWalls =>
        Room?.Outline is { } outline ? [.. Obstacles, .. outline.Edges] : Obstacles;

    internal IEnumerable<IAntennaArray> Arrays => [BaseStation, .. Users, Eavesdropper];

    /// <summary>
    /// Whether older releases read one of its patterns about the wrong axis, and so gave other figures.
    /// </summary>
    internal bool HasCorrectedPattern => Arrays.Any(array => array.Pattern.CorrectsOlderReleases);

    /// <summary>Those of its surfaces, and of any that are to be placed.</summary>
    internal IEnumerable<Codebook> Codebooks =>
        Surfaces.Append(Placement?.Surface).Select(surface => surface?.Codebook).OfType<Codebook>();

    /// <summary>The files that its figures depend on, each once.</summary>
    internal IEnumerable<ILinkedFile> Files =>
        Arrays
            .Select(array => array.Pattern.File)
            .Prepend(Propagation.Rays?.File)
            .Concat(Codebooks.Select(codebook => codebook.File))
            .OfType<ILinkedFile>()
            .DistinctBy(file => file.Path);

    /// <summary>J: every surface, then the base station if the direct path is on.</summary>
    internal int Pointings => Surfaces.Count + (Propagation.DirectPath ? 1 : 0);

    /// <summary>The most users that one configuration serves.</summary>
    internal int Streams => Math.Min(Users.Count, BaseStation.Streams);

    /// <summary>The same, where a room without the direct path serves no more users than it has surfaces.</summary>
    internal int StreamsInUse => Propagation.DirectPath ? Streams : Math.Min(Streams, Surfaces.Count);

    /// <summary>The users whose secrecy counts, from 0.</summary>
    internal IEnumerable<int> Victims => Enumerable.Range(0, Users.Count).Where(k => Users[k].Protected);

    /// <summary>The same room, with the eavesdropper anywhere on its square.</summary>
    internal Scenario OnWholeSquare()
    {
        Eavesdropper unlisted = Eavesdropper with { Offsets = null, Positions = null, Zones = null };
        return this with { Eavesdropper = unlisted with { Sampling = Sampling.Area } };
    }
}
