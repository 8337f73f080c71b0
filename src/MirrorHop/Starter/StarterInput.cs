using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop.Starter;

/// <summary>What the user gave for a starter scenario. Whatever is null is guessed.</summary>
internal sealed record StarterInput(
    IReadOnlyList<PositionRow>? Users,
    IReadOnlyList<PositionRow>? Surfaces,
    PositionRow? BaseStation
)
{
    /// <summary>Where [0, 0] is, if the positions came as latitudes and longitudes.</summary>
    public GeoPoint? Origin { get; init; }

    public StarterOptions Options { get; init; } = new();

    public void RequireUsable()
    {
        RequireCount("users", Users, Limits.Users);
        RequireCount("surfaces", Surfaces, Limits.Surfaces);
        var check = new RangeChecks();
        check.Number("frequency_ghz", Options.FrequencyGhz, Limits.LeastGhz, Limits.MostGhz);
        check.Whole("users", Options.UserCount, 1, Limits.Users);
        check.Whole("surfaces", Options.SurfaceCount, 1, Limits.Surfaces);
        if (Options.Walls is { } walls)
        {
            check.Count("walls", walls.Count, 1, Limits.Obstacles);
            foreach (var (index, wall) in walls.Take(Limits.Obstacles).Index())
                FloorPlanValidator.CheckObstacle(check, $"walls[{index + 1}]", wall);
        }
        InvalidInputException.ThrowIfAny(check.Problems);
    }

    /// <summary>Checks a scenario made from this input. A faulty value is reported at the row that gave it.</summary>
    public void RequireValid(Scenario scenario) => ThrowIfAny(ScenarioValidator.Problems(scenario));

    public void ThrowIfAny(IReadOnlyList<InputProblem> problems)
    {
        if (problems.Count > 0)
            throw new InvalidInputException([.. problems.Select(Trace)]);
    }

    private static void RequireCount(string key, IReadOnlyList<PositionRow>? rows, int most)
    {
        if (rows is not null && (rows.Count == 0 || rows.Count > most))
            throw new InvalidInputException($"expected 1 to {most} rows, found {rows.Count}", key);
    }

    /// <summary>The problem at its row's file and line, or null if it is not about one of these rows.</summary>
    private static InputProblem? TraceTo(IReadOnlyList<PositionRow>? rows, string list, InputProblem problem)
    {
        if (rows is null || problem.Key is not { } key)
            return null;
        for (int i = 0; i < rows.Count; i++)
        {
            PositionRow row = rows[i];
            string prefix = $"{list}[{i + 1}].";

            // A row made in code has no line, and is best known by its number, which the key holds.
            if (row.Line is not null && key.StartsWith(prefix, StringComparison.Ordinal))
                return new InputProblem(problem.Message, key[prefix.Length..], row.File, row.Line);
        }
        return null;
    }

    private InputProblem Trace(InputProblem problem) =>
        TraceTo(Users, "users", problem) ?? TraceTo(Surfaces, "surfaces", problem) ?? problem;
}
