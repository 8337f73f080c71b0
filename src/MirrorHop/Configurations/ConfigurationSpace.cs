using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Configurations;

/// <summary>
/// The one owner of what a configuration may be. It counts and lists them, and draws one at random.
/// <see cref="Neighbours"/> knows the steps between them.
/// </summary>
internal sealed class ConfigurationSpace
{
    private readonly double[,] powerNeeded;
    private readonly Labels labels;
    private readonly Func<int, int, string> whyBlocked;

    /// <summary>[user]: the paths that can serve it, in ascending order.</summary>
    private readonly short[][] choices;

    /// <summary>Null unless users take turns.</summary>
    private readonly Turns? turns;

    private double? countUpToLimit;
    private ConfigurationCount? count;

    public ConfigurationSpace(RoomChannel channel)
        : this(
            PowerNeededIn(channel),
            new(channel.Scenario),
            (k, path) => $"{Reachability.BlockageOf(channel, k, path)}",
            channel.Scenario.Goal.TakeTurns ? channel.Scenario.Streams : null
        ) { }

    /// <param name="powerNeeded">[user, path]: in any unit. It is infinite if the path cannot serve the user.</param>
    /// <param name="labels">What users and paths are called.</param>
    /// <param name="whyBlocked">Says why a path cannot serve a user.</param>
    /// <param name="servedATurn">If users take turns, the most that are served at a time.</param>
    public ConfigurationSpace(
        double[,] powerNeeded,
        Labels labels,
        Func<int, int, string> whyBlocked,
        int? servedATurn = null
    )
    {
        this.powerNeeded = powerNeeded;
        this.labels = labels;
        this.whyBlocked = whyBlocked;
        Users = powerNeeded.GetLength(0);
        Surfaces = powerNeeded.GetLength(1) - 1;
        TakesTurns = servedATurn is not null;
        Streams = servedATurn ?? Users;
        IEnumerable<short> paths = Enumerable.Range(Configuration.Waits, Surfaces + 2).Select(path => (short)path);
        choices = [.. Enumerable.Range(0, Users).Select(k => paths.Where(path => Allows(k, path)).ToArray())];
        turns = TakesTurns ? new(choices, Streams) : null;
        WhyEmpty = FindWhyEmpty();
    }

    /// <summary>
    /// If set, these are its only configurations. They must be distinct, and there is no local search.
    /// </summary>
    public IReadOnlyList<Configuration>? Listed { get; private init; }

    public int Users { get; }

    public int Surfaces { get; }

    /// <summary>Whether a user may wait.</summary>
    public bool TakesTurns { get; }

    /// <summary>The most users that a configuration serves.</summary>
    public int Streams { get; }

    /// <summary>Why the room has no configuration. If there is any such problem, nothing else may be asked.</summary>
    public IReadOnlyList<InputProblem> WhyEmpty { get; }

    /// <summary>The count if it is within the exhaustive limit, and null otherwise.</summary>
    public int? ExhaustiveCount
    {
        get
        {
            countUpToLimit ??= Listed?.Count
                ?? new ConfigurationCounter(choices, Surfaces, Streams).CountUpTo(Limits.Exhaustive);
            return countUpToLimit <= Limits.Exhaustive ? (int)countUpToLimit : null;
        }
    }

    /// <summary>The count, however large. It is estimated when counting would take more than a moment.</summary>
    public ConfigurationCount Count =>
        count ??= ExhaustiveCount is { } exact
            ? new(exact, IsExact: true)
            : new ConfigurationCounter(choices, Surfaces, Streams).CountOrEstimate();

    /// <summary>Whether a valid scenario has any configuration.</summary>
    public static bool Exists(Scenario scenario) => new ConfigurationSpace(new(scenario)).WhyEmpty.Count == 0;

    public bool Allows(int user, int path) =>
        path == Configuration.Waits ? TakesTurns : double.IsFinite(powerNeeded[user, path]);

    /// <summary>The configurations that serve everyone at once. Null if there is none.</summary>
    public ConfigurationSpace? WithoutTurns()
    {
        ConfigurationSpace all = TakesTurns ? new(powerNeeded, labels, whyBlocked) : this;
        if (Streams < Users || all.WhyEmpty.Count > 0)
            return null;
        if (Listed is null)
            return all;
        Configuration[] everyone = [.. Listed.Where(each => each.ServesEveryone)];
        return everyone is [] ? null : all.Only(everyone);
    }

    /// <summary>The same space with only these of its configurations.</summary>
    public ConfigurationSpace Only(IReadOnlyList<Configuration> listed) =>
        new(powerNeeded, labels, whyBlocked, TakesTurns ? Streams : null) { Listed = listed };

    /// <summary>
    /// Configurations that together serve everyone, and need little power. They are a guess at the highest rate.
    /// Without turns there is just one.
    /// </summary>
    /// <param name="pathsEach">With turns, the number of its best paths on which each user is served.</param>
    public Configuration[] FirstGuesses(int pathsEach = 1)
    {
        if (Listed is not null)
            return [.. Listed.Take(pathsEach * Users)];
        double Power(int k, int path) => powerNeeded[k, path];
        return turns is null ? [Cheapest(Power)] : [.. turns.Rota(Power, pathsEach)];
    }

    /// <summary>The count. A room past the exhaustive limit is refused, with this advice.</summary>
    public int RequireExhaustive(string remedy) =>
        ExhaustiveCount
        ?? throw new InvalidInputException(
            $"the room has {Count}, and the limit for going through all of them is "
                + $"{NumberText.Count(Limits.Exhaustive)}; {remedy}"
        );

    /// <summary>Every configuration in lexicographic order, K paths each.</summary>
    public short[] All(string remedy)
    {
        if (Listed is not null)
            return Configuration.Pack(Listed);
        int total = RequireExhaustive(remedy);
        Limits.RequireMemory((double)sizeof(short) * total * Users, $"the list of {Count}", remedy);
        short[] all = new short[total * Users];
        WriteCompletions(new PathMatching(choices, Surfaces), user: 0, served: 0, all);
        return all;
    }

    /// <summary>The same, as configurations that are made as they are asked for.</summary>
    public IEnumerable<Configuration> Each(string remedy) =>
        All(remedy).Chunk(Users).Select(paths => Configuration.Of(paths));

    /// <summary>
    /// Endless configurations in which each user in turn takes a random path of those still possible. They are uniform
    /// if all users can reach the same surfaces, and none waits.
    /// </summary>
    public IEnumerable<Configuration> Random(SeededRandom random)
    {
        while (turns is not null)
            yield return turns.Draw(random);

        var matching = new PathMatching(choices, Surfaces);
        while (true)
        {
            for (int k = 0; k < Users; k++)
            {
                bool isPlaced = false;
                while (!isPlaced)
                    isPlaced = matching.TryGive(k, random.Pick(choices[k]));
            }
            yield return Configuration.Of(matching.Paths);
        }
    }

    /// <summary>
    /// The configuration of least total cost(user, path), where waiting costs nothing. If that would serve too many
    /// users, the dearest of them wait too.
    /// </summary>
    public Configuration Cheapest(Func<int, int, double> cost)
    {
        // After the surfaces, each user gets a column of its own for the direct path, and one for waiting.
        double[,] costs = new double[Users, Surfaces + (TakesTurns ? 2 : 1) * Users];
        for (int k = 0; k < Users; k++)
        {
            for (int column = 0; column < costs.GetLength(1); column++)
            {
                short path = PathOf(column);
                bool isOpen = (column < Surfaces || (column - Surfaces) % Users == k) && Allows(k, path);
                double ifOpen = isOpen && path != Configuration.Waits ? cost(k, path) : 0;
                costs[k, column] = isOpen ? ifOpen : double.PositiveInfinity;
            }
        }
        int[] columns = Assignment.Cheapest(costs);
        short[] paths = Array.ConvertAll(columns, PathOf);

        int[] served = [.. Enumerable.Range(0, Users).Where(k => paths[k] != Configuration.Waits)];
        foreach (int k in served.OrderBy(k => costs[k, columns[k]]).Skip(Streams))
            paths[k] = Configuration.Waits;
        return served is [] ? FirstGuesses()[0] : Configuration.Of(paths);

        short PathOf(int column) =>
            (short)(
                column < Surfaces ? column + 1
                : column < Surfaces + Users ? 0
                : Configuration.Waits
            );
    }

    /// <summary>Why this room does not allow the configuration, or null.</summary>
    public string? WhyNot(Configuration configuration) =>
        WhyMalformed(configuration)
        ?? WhyBlocked(configuration)
        ?? (Listed?.Contains(configuration) == false ? "it is not among those listed in surfaces" : null);

    /// <summary>Why the room would not allow it even if none of its paths were blocked, or null.</summary>
    public string? WhyMalformed(Configuration configuration)
    {
        ReadOnlySpan<short> paths = configuration.Paths;
        if (paths.Length != Users)
            return $"expected a path for each of the {Phrase.Count(Users, "user")}, found {paths.Length}";
        for (int k = 0; k < Users; k++)
        {
            if (paths[k] > Surfaces)
                return $"there is no surface {paths[k]}; the room has {Surfaces}";
            if (paths[k] == Configuration.Waits && !TakesTurns)
                return $"{labels.User(k)} waits, which needs goal.take_turns = true and the worst-case objective";
        }
        return configuration.Served > Streams
            ? $"it serves {configuration.Served} users, and base_station.max_streams allows {Streams} at a time"
            : null;
    }

    private string? WhyBlocked(Configuration configuration)
    {
        ReadOnlySpan<short> paths = configuration.Paths;
        for (int k = 0; k < Users; k++)
        {
            if (!Allows(k, paths[k]))
                return $"{labels.Path(paths[k])} cannot serve {labels.User(k)}: {whyBlocked(k, paths[k])}";
        }
        return null;
    }

    /// <summary>Zero-forcing spends power on a user in proportion to its share, and to 1/gain.</summary>
    private static double[,] PowerNeededIn(RoomChannel channel)
    {
        double[,] power = new double[channel.Users.Count, channel.Surfaces.Count + 1];
        for (int k = 0; k < channel.Users.Count; k++)
        {
            for (int path = 0; path <= channel.Surfaces.Count; path++)
            {
                double gain = channel.PathGain(k, path);
                double share = channel.Scenario.Users[k].PowerShare;
                power[k, path] = gain > 0 ? Math.Min(1e100, share / gain) : double.PositiveInfinity;
            }
        }
        return power;
    }

    /// <summary>Writes every way to place this user and the later ones. Returns the number of paths written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteCompletions(PathMatching matching, int user, int served, Span<short> destination)
    {
        if (user < Users && served < Streams)
        {
            int written = 0;
            foreach (short path in choices[user])
            {
                int nowServed = path == Configuration.Waits ? served : served + 1;
                if (matching.TryGive(user, path))
                    written += WriteCompletions(matching, user + 1, nowServed, destination[written..]);
            }
            return written;
        }
        if (served == 0)
            return 0;

        // Once the streams are used up, the later users all wait.
        matching.Paths.CopyTo(destination);
        destination[user..Users].Fill(Configuration.Waits);
        return Users;
    }

    private InputProblem[] FindWhyEmpty()
    {
        int[] unreachable = [.. Enumerable.Range(0, Users).Where(k => !choices[k].Any(path => path >= 0))];
        if (unreachable.Length > 0)
            return Array.ConvertAll(unreachable, NoPathReaches);
        return new PathMatching(choices, Surfaces).Shortage is { } shortage ? [TooFewSurfaces(shortage)] : [];
    }

    private static InputProblem TooFewSurfaces(SurfaceShortage shortage)
    {
        string users = Phrase.List(shortage.Users.Select(k => k + 1));
        string surfaces = $"{Phrase.Count(shortage.Surfaces.Length, "surface")} ({Phrase.List(shortage.Surfaces)})";
        return new(
            $"the room has no configuration: users {users} each need a surface of their own, "
                + $"but only {surfaces} can reach them; set goal.take_turns = true to serve them in turns, "
                + "or add or turn a surface",
            "users"
        );
    }

    private InputProblem NoPathReaches(int k) => UnreachedUser.Problem(k, Surfaces, labels, whyBlocked);
}
