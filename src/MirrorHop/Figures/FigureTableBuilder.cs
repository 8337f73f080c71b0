using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Figures;

/// <summary>
/// Builds a table from figures that were computed elsewhere, and refuses those that no room can have.
/// </summary>
internal sealed class FigureTableBuilder(RowLayout layout, bool hasPointed)
{
    /// <summary>Figures rounded for a spreadsheet may be out of order by this share of the rate.</summary>
    public const double Rounding = 1e-3;

    private readonly HashSet<Configuration> seen = [];

    public FigureTable Table { get; } = new(layout, hasPointed);

    public static FigureTable From(IReadOnlyList<ConfigurationFigures> rows, bool directPath)
    {
        if (rows.Count == 0)
            throw new InvalidInputException("expected at least one configuration");
        var builder = ShapedLike(rows, directPath);
        List<InputProblem> problems = [];
        for (int i = 0; i < rows.Count; i++)
        {
            if (builder.TryAdd(rows[i]) is { } problem)
                problems.Add(new(problem, $"row {i + 1}"));
        }
        InvalidInputException.ThrowIfAny(problems);
        return builder.Table;
    }

    /// <summary>Adds a row in the table's layout, or returns what is wrong with it. It may alter the figures.</summary>
    public string? TryAdd(Configuration configuration, Span<double> row)
    {
        for (int k = 0; k < layout.Users; k++)
        {
            int path = configuration.Paths[k];
            if (path > layout.Surfaces || (path == 0 && !layout.HasDirect))
                return $"user {k + 1} is served by {new Labels(null).Path(path)}, which has no pointed figures";
            VictimFigures victim = layout.Victim(row, k);
            if (!hasPointed)
                victim.Pointed.Fill(victim.Tracked);
            if (WhyOutOfRange(victim) is { } outOfRange)
                return $"user {k + 1}: {outOfRange}";
            if (path == Configuration.Waits && victim.Rate > 0)
                return $"user {k + 1} waits, so its rate must be 0, found {NumberText.Exact(victim.Rate)}";
            ClampToRate(victim);
            if (WhyOutOfOrder(victim) is { } outOfOrder)
                return $"user {k + 1}: {outOfOrder}";
        }
        if (!seen.Add(configuration))
            return $"the configuration {configuration} is listed twice";
        Table.Add(configuration.Paths, row);
        return null;
    }

    /// <summary>Without pointed figures, the paths in use are all that tells how many surfaces there are.</summary>
    private static FigureTableBuilder ShapedLike(IReadOnlyList<ConfigurationFigures> rows, bool directPath)
    {
        int users = rows[0].Configuration.Paths.Length;
        bool hasDirect = directPath || rows.Any(row => row.Configuration.Paths.Contains((short)0));
        if (rows[0].PointedMbps is not [var firstUser, ..])
        {
            int highestInUse = rows.Max(row => row.Configuration.Surfaces.Max());
            return new(new(users, highestInUse, hasDirect), hasPointed: false);
        }
        int pointings = firstUser.Count;
        int surfaces = hasDirect ? pointings - 1 : pointings;
        if (pointings == 0 || surfaces > Limits.Surfaces)
            throw new InvalidInputException(
                $"expected pointed figures for 1 to {Limits.Surfaces} surfaces, found {pointings}"
            );
        return new(new(users, surfaces, hasDirect), hasPointed: true);
    }

    private static string? WhyOutOfRange(VictimFigures victim)
    {
        foreach (double figure in victim.All)
        {
            if (figure is not (>= 0 and <= Limits.RateMbps))
                return $"expected figures from 0 to 1e12 Mbit/s, found {NumberText.Exact(figure)}";
            if (figure > victim.Rate + Rounding * victim.Rate)
                return $"a secrecy of {NumberText.Exact(figure)} exceeds the rate of {NumberText.Exact(victim.Rate)}";
        }
        return null;
    }

    private static void ClampToRate(VictimFigures victim)
    {
        foreach (ref double secrecy in victim.Secrecies)
            secrecy = Math.Min(secrecy, victim.Rate);
    }

    private static string? WhyOutOfOrder(VictimFigures victim)
    {
        foreach (double pointed in victim.Pointed)
        {
            if (pointed >= victim.Tracked - Rounding * victim.Rate)
                continue;
            string tracked = NumberText.Exact(victim.Tracked);
            return $"the tracked secrecy of {tracked} exceeds that of one pointing, {NumberText.Exact(pointed)}";
        }
        return null;
    }

    private string? TryAdd(ConfigurationFigures figures)
    {
        if (!HasTheTablesShape(figures))
        {
            string pointings = Phrase.Count(hasPointed ? layout.Pointings : 0, "pointing");
            string users = Phrase.Count(layout.Users, "user");
            return $"expected figures for {users} and {pointings}, like the first row's configuration";
        }
        double[] row = new double[layout.Length];
        for (int k = 0; k < layout.Users; k++)
        {
            row[layout.Rate(k)] = figures.RateMbps[k];
            row[layout.Tracked(k)] = figures.TrackedMbps[k];
            for (int j = 0; figures.PointedMbps is not null && j < layout.Pointings; j++)
                row[layout.Pointed(k, j)] = figures.PointedMbps[k][j];
        }
        return TryAdd(figures.Configuration, row);
    }

    private bool HasTheTablesShape(ConfigurationFigures figures)
    {
        int users = layout.Users;
        int[] lengths = [figures.Configuration.Paths.Length, figures.RateMbps.Count, figures.TrackedMbps.Count];
        if (lengths.Any(length => length != users))
            return false;
        if (figures.PointedMbps is not { } pointed)
            return !hasPointed;
        return hasPointed && pointed.Count == users && pointed.All(victim => victim.Count == layout.Pointings);
    }
}
