using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Figures;

/// <summary>The configurations that a room allows: how many, all of them in order, or one at random.</summary>
internal sealed class ConfigurationSpace
{
    private readonly Scenario scenario;
    private readonly ushort[][] choices;
    private double? count;
    private (double, bool)? size;

    /// <summary>For a valid scenario. Refuses one with no configuration, and says why.</summary>
    public ConfigurationSpace(Scenario scenario)
    {
        this.scenario = scenario;
        Gains = Links.PathGains(scenario);
        choices = ChoicesOf(Gains);
        InvalidInputException.ThrowIfAny(WhyEmpty());
    }

    public int Users => scenario.Users.Count;

    public int Surfaces => scenario.Surfaces.Count;

    /// <summary>See <see cref="Links.PathGains"/>.</summary>
    public double[,] Gains { get; }

    /// <summary>The count if it is within the exhaustive limit, and null otherwise.</summary>
    public int? ExhaustiveCount =>
        (count ??= new ConfigurationCounter(choices, Surfaces).Count(Limits.Exhaustive))
            is var n
                and <= Limits.Exhaustive
            ? (int)n
            : null;

    /// <summary>Whether a valid scenario has any configuration.</summary>
    public static bool Exists(Scenario scenario) =>
        new PathMatching(ChoicesOf(Links.PathGains(scenario)), scenario.Surfaces.Count).Shortage is null;

    public bool Allows(int user, int path) => Gains[user, path] > 0;

    /// <summary>The count, however large. It is estimated when counting would take more than a moment.</summary>
    public (double Count, bool Exact) Size() =>
        size ??= ExhaustiveCount is { } n ? (n, true) : new ConfigurationCounter(choices, Surfaces).CountOrEstimate();

    /// <summary>"720 configurations", or "about 2.1e13 configurations".</summary>
    public string Describe() =>
        Size() is var (n, exact) && exact && n < 1e12
            ? Phrase.Count(n, "configuration")
            : $"about {Phrase.Count(n, "configuration")}";

    public int RequireExhaustive(string remedy) =>
        ExhaustiveCount
        ?? throw new InvalidInputException(
            $"the room has {Describe()}, and the limit for going through all of them is {NumberText.Count(Limits.Exhaustive)}; {remedy}"
        );

    /// <summary>Every configuration in lexicographic order, K paths each.</summary>
    public ushort[] All(string remedy)
    {
        int total = RequireExhaustive(remedy);
        Limits.RequireMemory(2.0 * total * Users, $"the list of {Describe()}", remedy);
        ushort[] all = new ushort[total * Users];
        int written = 0;
        Walk(new PathMatching(choices, Surfaces), 0, all, ref written);
        return all;
    }

    /// <summary>Configurations in which each user in turn takes a random path of those still possible; uniform if all reach alike.</summary>
    public IEnumerable<Configuration> Random(SeededRandom random)
    {
        var matching = new PathMatching(choices, Surfaces);
        while (true)
        {
            for (int k = 0; k < Users; k++)
                while (!matching.TryGive(k, choices[k][random.Next(choices[k].Length)]))
                    continue;
            yield return Configuration.Of(matching.Paths);
        }
    }

    /// <summary>The configuration of least total cost(user, path).</summary>
    public Configuration Cheapest(Func<int, int, double> cost)
    {
        // Each user gets a column of its own for the direct path.
        double[,] costs = new double[Users, Surfaces + Users];
        for (int k = 0; k < Users; k++)
        for (int column = 0; column < Surfaces + Users; column++)
            costs[k, column] =
                (column < Surfaces || column == Surfaces + k) && Allows(k, PathOf(column))
                    ? cost(k, PathOf(column))
                    : double.PositiveInfinity;
        return Configuration.Of(Array.ConvertAll(Assignment.Cheapest(costs), PathOf));

        ushort PathOf(int column) => (ushort)(column < Surfaces ? column + 1 : 0);
    }

    /// <summary>Why this room does not allow the configuration, or null.</summary>
    public string? Problem(Configuration configuration)
    {
        ReadOnlySpan<ushort> paths = configuration.Paths;
        if (paths.Length != Users)
            return $"expected a path for each of the {Phrase.Count(Users, "user")}, found {paths.Length}";
        for (int k = 0; k < Users; k++)
        {
            if (paths[k] > Surfaces)
                return $"there is no surface {paths[k]}; the room has {Surfaces}";
            if (!Allows(k, paths[k]))
                return $"{new Labels(scenario).Path(paths[k])} cannot serve {new Labels(scenario).User(k)}: {Reachability.WhyNot(scenario, k, paths[k])}";
        }
        return null;
    }

    public void Require(IEnumerable<Configuration> configurations) =>
        InvalidInputException.ThrowIfAny(
            configurations
                .Select(c => Problem(c) is { } problem ? new InputProblem(problem, $"configuration {c}") : null)
                .OfType<InputProblem>()
        );

    private static ushort[][] ChoicesOf(double[,] gains) =>
        [
            .. Enumerable
                .Range(0, gains.GetLength(0))
                .Select(k =>
                    Enumerable
                        .Range(0, gains.GetLength(1))
                        .Where(path => gains[k, path] > 0)
                        .Select(path => (ushort)path)
                        .ToArray()
                ),
        ];

    private List<InputProblem> WhyEmpty()
    {
        var labels = new Labels(scenario);
        List<InputProblem> problems =
        [
            .. Enumerable
                .Range(0, Users)
                .Where(k => choices[k].Length == 0)
                .Select(k => new InputProblem(
                    $"no path reaches {labels.User(k)}, so the room has no configuration ({Reachability.WhyNone(scenario, k)})",
                    $"users[{k + 1}].position"
                )),
        ];
        if (problems.Count == 0 && new PathMatching(choices, Surfaces).Shortage is var (users, surfaces))
            problems.Add(
                new(
                    $"the room has no configuration: users {Phrase.List(users.Select(k => k + 1))} each need a surface of their own, but only "
                        + $"{Phrase.Count(surfaces.Length, "surface")} ({Phrase.List(surfaces)}) can reach them; add or turn a surface, or remove a user",
                    "users"
                )
            );
        return problems;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(PathMatching matching, int user, ushort[] all, ref int written)
    {
        foreach (ushort path in choices[user])
        {
            if (!matching.TryGive(user, path))
                continue;
            if (user + 1 < choices.Length)
            {
                Walk(matching, user + 1, all, ref written);
                continue;
            }
            matching.Paths.CopyTo(all.AsSpan(written));
            written += choices.Length;
        }
    }
}
