using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Common;
using MirrorHop.Samples;
using MirrorHop.Starter;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>
/// A commented scenario to start from, as <c>mirrorhop init</c> writes it: a small office, or your own positions with
/// the rest placed to suit them. It is cautious: the eavesdropper takes its best spot and the users move a little, so
/// its figures are estimates.
/// </summary>
public sealed class StarterScenario
{
    private StarterScenario(Scenario scenario, string toml, GeoPoint? origin)
    {
        Origin = origin;
        Scenario = scenario;
        Toml = toml;
    }

    /// <summary>
    /// The scenario. It plans as it is, unless walls hide a user from every surface and from the base station.
    /// </summary>
    public Scenario Scenario { get; }

    /// <summary>The same scenario as a file's text, with a comment on every value that was guessed.</summary>
    public string Toml { get; }

    /// <summary>
    /// Where [0, 0] is, with x east and y north, if the rows have latitudes and longitudes: at the first of them.
    /// </summary>
    public GeoPoint? Origin { get; }

    /// <summary>Builds a scenario around what is given, and guesses the rest.</summary>
    /// <param name="users">1 to 64 users, or null to place some.</param>
    /// <param name="surfaces">1 to 256 surfaces, or null to place some.</param>
    /// <param name="baseStation">A row with the base station's position, or null to place it.</param>
    /// <param name="warn">
    /// Told if the users must take turns, if no surface reaches a user, if only the users or only the surfaces have
    /// heights, and how a base station without a latitude was placed among rows that have one.
    /// </param>
    /// <param name="options">The frequency, the walls, and the folder that the text is for.</param>
    /// <exception cref="InvalidInputException">
    /// A list is empty or too long, a value is out of range, or only some rows have latitudes. A problem with a row
    /// names the row's file and line.
    /// </exception>
    public static StarterScenario Create(
        IReadOnlyList<PositionRow>? users = null,
        IReadOnlyList<PositionRow>? surfaces = null,
        PositionRow? baseStation = null,
        Action<string>? warn = null,
        StarterOptions? options = null
    )
    {
        var given = new StarterInput(users, surfaces, baseStation) { Options = options ?? new() };
        given.RequireUsable();
        if ((given.Options.UserCount ?? given.Options.SurfaceCount) is not null)
            throw new InvalidInputException("a number of users or surfaces picks traced points, so it needs rays");
        given = SharedOrigin.Apply(given, warn);
        Scenario scenario = CautiousDefaults.WithHeights(Arrange(given, warn));
        scenario = StarterService.WithEnoughStreams(scenario, warn);
        given.RequireValid(scenario);

        // Turns are decided first. The direct path would hide surfaces that are too few or face the wrong way.
        scenario = StarterService.WithTurnsIfNeeded(scenario, warn);
        scenario = StarterLayout.WithDirectPath(scenario, given);
        StarterService.WarnOfUnreached(new(scenario), warn);
        if (warn is not null)
        {
            WarnIfOneTableLacksHeights(given, warn);
            WarnOfGuessedTilts(given, scenario, warn);
        }
        scenario = StarterRadio.WithEnoughSubcarriers(new(scenario), warn);
        return new StarterScenario(scenario, StarterToml.Write(scenario, given), given.Origin);
    }

    /// <summary>
    /// Builds a scenario on a ray tracer's output. Whatever is not given is chosen among the traced points.
    /// </summary>
    /// <param name="rays">From <see cref="RayFile.Open"/>.</param>
    /// <param name="users">1 to 64 users, each within reach of a traced point, or null to choose some.</param>
    /// <param name="surfaces">1 to 256 surfaces, each within 1 cm of a traced point, or null to choose some.</param>
    /// <param name="baseStation">A row with the base station's position, or null to choose it.</param>
    /// <param name="warn">Told about choices that need checking, and if the users must take turns.</param>
    /// <param name="options">The frequency, how many users and surfaces to choose, and the folder that the text is
    /// for.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The rays are not valid or hold no such room, a row is not at a traced point, or no frequency is given and no ray
    /// is straight.
    /// </exception>
    public static StarterScenario FromRays(
        TracedRays rays,
        IReadOnlyList<PositionRow>? users = null,
        IReadOnlyList<PositionRow>? surfaces = null,
        PositionRow? baseStation = null,
        Action<string>? warn = null,
        StarterOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(rays);
        var work = Work.With(threads: 1, progress, cancellationToken);
        var given = new StarterInput(users, surfaces, baseStation) { Options = options ?? new() };
        given.RequireUsable();
        if (given.Options.Walls is not null)
            throw new InvalidInputException(
                "the rays have the walls in them already, so give rays or walls but not both"
            );

        var survey = new RaySurvey(rays, work);
        double frequencyGhz = survey.Frequency.Choose(given.Options.FrequencyGhz, rays.Path, warn);
        Scenario scenario = new TracedLayout(survey, new TracedChoice(survey, given, warn)).Arrange(frequencyGhz);
        scenario = StarterService.WithEnoughStreams(CautiousDefaults.WithHeights(scenario), warn);
        given.RequireValid(scenario);
        scenario = StarterService.WithTurnsIfNeeded(scenario, warn);

        // A few traced points in a large scene reach next to none of it, and leave only the square around each victim.
        if (Region.Problems(new(scenario, new ImportedTracer(scenario, work))).Any())
            scenario = scenario.OnWholeSquare();

        var channel = new RoomChannel(scenario, new ImportedTracer(scenario, work));
        given.ThrowIfAny(ModelLimits.Problems(channel));
        StarterService.WarnOfUnreached(channel, warn);
        scenario = StarterRadio.WithEnoughSubcarriers(channel, warn);
        return new(scenario, StarterToml.Write(scenario, given, FrequencyEstimate.Source), origin: null);
    }

    private static Scenario Arrange(StarterInput given, Action<string>? warn)
    {
        if (given.Options.Walls is not { } walls)
            return StarterLayout.Arrange(given);
        if (given.Origin is not null)
            throw new InvalidInputException(
                "the walls are in metres and the positions in latitude and longitude, so they share no origin; "
                    + "give both in metres"
            );

        // Placing among walls measures from the positions, so one that is out of range must be refused first.
        given.RequireValid(StarterService.WithEnoughStreams(StarterLayout.Arrange(given), warn: null));
        return StarterLayout.ArrangeAmong(walls, given, warn);
    }

    private static void WarnOfGuessedTilts(StarterInput given, Scenario scenario, Action<string> warn)
    {
        Point[] users = [.. scenario.Users.Select(user => user.Position)];
        IReadOnlyList<PositionRow> rows = given.Surfaces ?? [];
        int[] high = [.. Enumerable.Range(0, rows.Count).Where(n => StarterLayout.NeedsATilt(rows[n], users))];
        if (high is [])
            return;
        string guesses = Phrase.List(
            high.Select(n => $"{NumberText.Exact(scenario.Surfaces[n].TiltDeg)}° for surface {n + 1}")
        );
        warn(
            $"a surface that is high above a user has no tilt, so one was guessed: {guesses}; add a column "
                + "tilt_deg, in which 0 is upright and 90 faces the floor"
        );
    }

    private static void WarnIfOneTableLacksHeights(StarterInput given, Action<string> warn)
    {
        if (given.Users is null || given.Surfaces is null)
            return;
        bool usersHaveHeights = given.Users.Any(row => row.HasHeight);
        bool surfacesHaveHeights = given.Surfaces.Any(row => row.HasHeight);
        if (usersHaveHeights == surfacesHaveHeights)
            return;
        string onTheFloor = usersHaveHeights ? "surfaces" : "users";
        warn($"only one of the tables has heights, so the {onTheFloor} are at z = 0");
    }
}
