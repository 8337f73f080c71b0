using MirrorHop.Configurations;
using MirrorHop.Formats.Starter;

namespace MirrorHop;

/// <summary>
/// A commented scenario to start from, as <c>mirrorhop init</c> writes it: a small office, or your own positions with
/// the rest placed to suit them. It is cautious: the eavesdropper picks its spot and the users move a little, so its
/// figures are estimates.
/// </summary>
public sealed class StarterScenario
{
    private const string NoConfiguration =
        "these surfaces cannot give every user one of its own, so the room will not plan yet; "
        + "`mirrorhop check` says why";

    private StarterScenario(Scenario scenario, string toml, GeoPoint? origin)
    {
        Origin = origin;
        Scenario = scenario;
        Toml = toml;
    }

    /// <summary>The scenario. It is valid, but surfaces of your own may leave it without a configuration.</summary>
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
    /// Told if the surfaces cannot serve every user, if only the users or only the surfaces have heights, and how a
    /// base station without a latitude was placed among rows that have one.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// A list is empty or too long, a value is out of range, or only some rows have latitudes. A problem with a row
    /// names the row's file and line.
    /// </exception>
    public static StarterScenario Create(
        IReadOnlyList<PositionRow>? users = null,
        IReadOnlyList<PositionRow>? surfaces = null,
        PositionRow? baseStation = null,
        Action<string>? warn = null
    )
    {
        var given = new StarterInput(users, surfaces, baseStation);
        given.RequireUsableCounts();
        given = SharedOrigin.Apply(given, warn);
        Scenario scenario = StarterLayout.Arrange(given);
        given.RequireValid(scenario);

        // The direct path would let any room plan, and so would hide surfaces that are too few or face the wrong way.
        if (ConfigurationSpace.Exists(scenario))
            scenario = StarterLayout.WithDirectPathIfClear(scenario);
        else
            warn?.Invoke(NoConfiguration);
        if (warn is not null)
            WarnIfOneTableLacksHeights(given, warn);
        return new StarterScenario(scenario, StarterToml.Write(scenario, given), given.Origin);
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
