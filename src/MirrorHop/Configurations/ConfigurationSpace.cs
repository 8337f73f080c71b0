using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Configurations;

/// <summary>
/// The one owner of what a configuration may be. It counts and lists them, draws one at random, and knows the
/// neighbours of each.
/// </summary>
internal sealed class ConfigurationSpace
{
    private readonly double[,] powerNeeded;
    private readonly Labels labels;
    private readonly Func<int, int, string> whyBlocked;

    /// <summary>[user]: the paths that can serve it, in ascending order.</summary>
    private readonly ushort[][] choices;

    private double? countUpToLimit;
    private ConfigurationCount? count;

    public ConfigurationSpace(RoomChannel channel)
        : this(PowerNeededIn(channel), new(channel.Scenario), (k, path) =>
            $"{Reachability.BlockageOf(channel, k, path)}"
        ) { }

    /// <param name="powerNeeded">[user, path]: in any unit. It is infinite if the path cannot serve the user.</param>
    /// <param name="labels">What users and paths are called.</param>
    /// <param name="whyBlocked">Says why a path cannot serve a user.</param>
    public ConfigurationSpace(double[,] powerNeeded, Labels labels, Func<int, int, string> whyBlocked)
    {
        this.powerNeeded = powerNeeded;
        this.labels = labels;
        this.whyBlocked = whyBlocked;
        Users = powerNeeded.GetLength(0);
        Surfaces = powerNeeded.GetLength(1) - 1;
        IEnumerable<ushort> paths = Enumerable.Range(0, Surfaces + 1).Select(path => (ushort)path);
        choices = [.. Enumerable.Range(0, Users).Select(k => paths.Where(path => Allows(k, path)).ToArray())];
        WhyEmpty = FindWhyEmpty();
    }

    public int Users { get; }

    public int Surfaces { get; }

    /// <summary>Why the room has no configuration. If there is any such problem, nothing else may be asked.</summary>
    public IReadOnlyList<InputProblem> WhyEmpty { get; }

    /// <summary>The count if it is within the exhaustive limit, and null otherwise.</summary>
    public int? ExhaustiveCount
    {
        get
        {
            countUpToLimit ??= new ConfigurationCounter(choices, Surfaces).CountUpTo(Limits.Exhaustive);
            return countUpToLimit <= Limits.Exhaustive ? (int)countUpToLimit : null;
        }
    }

    /// <summary>The count, however large. It is estimated when counting would take more than a moment.</summary>
    public ConfigurationCount Count =>
        count ??= ExhaustiveCount is { } exact
            ? new(exact, IsExact: true)
            : new ConfigurationCounter(choices, Surfaces).CountOrEstimate();

    /// <summary>Whether a valid scenario has any configuration.</summary>
    public static bool Exists(Scenario scenario) => new ConfigurationSpace(new(scenario)).WhyEmpty.Count == 0;

    public bool Allows(int user, int path) => double.IsFinite(powerNeeded[user, path]);

    /// <summary>The configuration that needs least power, which is a guess at the one with the highest rate.</summary>
    public Configuration FirstGuess() => Cheapest((k, path) => powerNeeded[k, path]);

    /// <summary>The steps of a local search: swap two users' paths, or move a user to a free one.</summary>
    public List<Step> StepsFrom(Configuration from)
    {
        ReadOnlySpan<ushort> paths = from.Paths;
        List<Step> steps = [];
        for (int k = 0; k < paths.Length; k++)
        {
            for (int other = 0; other < k; other++)
            {
                if (paths[k] != paths[other] && Allows(k, paths[other]) && Allows(other, paths[k]))
                    steps.Add(new(k, paths[other], SwapsWith: other));
            }
            for (ushort path = 0; path <= Surfaces; path++)
            {
                bool isFree = path == 0 || !paths.Contains(path);
                if (isFree && path != paths[k] && Allows(k, path))
                    steps.Add(new(k, path, SwapsWith: null));
            }
        }
        return steps;
    }

    /// <summary>The count. A room past the exhaustive limit is refused, with this advice.</summary>
    public int RequireExhaustive(string remedy) =>
        ExhaustiveCount
        ?? throw new InvalidInputException(
            $"the room has {Count}, and the limit for going through all of them is "
                + $"{NumberText.Count(Limits.Exhaustive)}; {remedy}"
        );

    /// <summary>Every configuration in lexicographic order, K paths each.</summary>
    public ushort[] All(string remedy)
    {
        int total = RequireExhaustive(remedy);
        Limits.RequireMemory((double)sizeof(ushort) * total * Users, $"the list of {Count}", remedy);
        ushort[] all = new ushort[total * Users];
        WriteCompletions(new PathMatching(choices, Surfaces), user: 0, all);
        return all;
    }

    /// <summary>The same, as configurations that are made as they are asked for.</summary>
    public IEnumerable<Configuration> Each(string remedy) =>
        All(remedy).Chunk(Users).Select(paths => Configuration.Of(paths));

    /// <summary>
    /// Endless configurations in which each user in turn takes a random path of those still possible. They are uniform
    /// if all users can reach the same surfaces.
    /// </summary>
    public IEnumerable<Configuration> Random(SeededRandom random)
    {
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

    /// <summary>The configuration of least total cost(user, path).</summary>
    public Configuration Cheapest(Func<int, int, double> cost)
    {
        // After the surfaces, each user gets a column of its own for the direct path, which all may share.
        double[,] costs = new double[Users, Surfaces + Users];
        for (int k = 0; k < Users; k++)
        {
            for (int column = 0; column < Surfaces + Users; column++)
            {
                bool isOpen = (column < Surfaces || column == Surfaces + k) && Allows(k, PathOf(column));
                costs[k, column] = isOpen ? cost(k, PathOf(column)) : double.PositiveInfinity;
            }
        }
        return Configuration.Of(Array.ConvertAll(Assignment.Cheapest(costs), PathOf));

        ushort PathOf(int column) => (ushort)(column < Surfaces ? column + 1 : 0);
    }

    /// <summary>Why this room does not allow the configuration, or null.</summary>
    public string? WhyNot(Configuration configuration)
    {
        ReadOnlySpan<ushort> paths = configuration.Paths;
        if (paths.Length != Users)
            return $"expected a path for each of the {Phrase.Count(Users, "user")}, found {paths.Length}";
        for (int k = 0; k < Users; k++)
        {
            if (paths[k] > Surfaces)
                return $"there is no surface {paths[k]}; the room has {Surfaces}";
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
    private int WriteCompletions(PathMatching matching, int user, Span<ushort> destination)
    {
        if (user == Users)
        {
            matching.Paths.CopyTo(destination);
            return Users;
        }
        int written = 0;
        foreach (ushort path in choices[user])
        {
            if (matching.TryGive(user, path))
                written += WriteCompletions(matching, user + 1, destination[written..]);
        }
        return written;
    }

    private InputProblem[] FindWhyEmpty()
    {
        int[] unreachable = [.. Enumerable.Range(0, Users).Where(k => choices[k].Length == 0)];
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
                + $"but only {surfaces} can reach them; add or turn a surface, or remove a user",
            "users"
        );
    }

    private InputProblem NoPathReaches(int k) => UnreachedUser.Problem(k, Surfaces, labels, whyBlocked);
}
