using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Figures;

/// <summary>Builds a table from figures that were computed elsewhere, and refuses those that no room can have.</summary>
internal sealed class FigureTableBuilder(int users, int surfaces, bool hasDirect, bool hasPointed)
{
    /// <summary>Figures rounded for a spreadsheet may be out of order by this share of the rate; they are clamped.</summary>
    private const double Rounding = 1e-3;

    private readonly HashSet<Configuration> seen = [];

    public FigureTable Table { get; } = new(users, surfaces, hasDirect, hasPointed);

    public static FigureTable From(IReadOnlyList<ConfigurationFigures> rows, bool directPath)
    {
        if (rows.Count == 0)
            throw new InvalidInputException("expected at least one configuration");
        int users = rows[0].Configuration.Paths.Length;
        directPath |= rows.Any(row => row.Configuration.Paths.Contains((ushort)0));
        int? pointings = rows[0].PointedMbps is [var first, ..] ? first.Count : null;
        int surfaces = pointings - (directPath ? 1 : 0) ?? rows.Max(row => row.Configuration.Surfaces.Max());
        if (pointings == 0 || surfaces > Limits.Surfaces)
            throw new InvalidInputException(
                $"expected pointed figures for 1 to {Limits.Surfaces} surfaces, found {pointings}"
            );

        var builder = new FigureTableBuilder(users, surfaces, directPath, pointings is not null);
        InvalidInputException.ThrowIfAny(
            rows.Select((row, i) => Add(row) is { } problem ? new InputProblem(problem, $"row {i + 1}") : null)
                .OfType<InputProblem>()
        );
        return builder.Table;

        string? Add(ConfigurationFigures row) =>
            row.Configuration.Paths.Length != users
            || row.RateMbps.Count != users
            || row.TrackedMbps.Count != users
            || (
                row.PointedMbps is null
                    ? pointings is not null
                    : row.PointedMbps.Count != users || row.PointedMbps.Any(p => p.Count != pointings)
            )
                ? $"expected figures for {Phrase.Count(users, "user")} and {Phrase.Count(pointings ?? 0, "pointing")}, like the first row's configuration"
                : builder.Add(
                    row.Configuration,
                    [
                        .. Enumerable
                            .Range(0, users)
                            .SelectMany(k =>
                                (double[])
                                    [
                                        row.RateMbps[k],
                                        row.TrackedMbps[k],
                                        .. row.PointedMbps?[k] ?? new double[builder.Table.Pointings],
                                    ]
                            ),
                    ]
                );
    }

    /// <summary>Adds a row laid out as in <see cref="FigureTable"/>, or returns what is wrong with it.</summary>
    public string? Add(Configuration configuration, Span<double> figures)
    {
        int stride = Table.Pointings + 2;
        for (int k = 0; k < users; k++)
        {
            int path = configuration.Paths[k];
            if (path > surfaces || (path == 0 && !hasDirect))
                return $"user {k + 1} is served by {new Labels(null).Path(path)}, which has no pointed figures";
            Span<double> victim = figures.Slice(k * stride, stride);
            if (!hasPointed)
                victim[2..].Fill(victim[1]);
            if (Settle(victim) is { } problem)
                return $"user {k + 1}: {problem}";
        }
        if (!seen.Add(configuration))
            return $"the configuration {configuration} is listed twice";
        int row = Table.Grow(1);
        figures.CopyTo(Table.Row(row));
        configuration.Paths.CopyTo(Table.Paths(row));
        return null;
    }

    private static string? Settle(Span<double> victim)
    {
        double rate = victim[0],
            slack = Rounding * rate;
        foreach (double figure in victim)
        {
            if (!(figure >= 0 && figure <= 1e12))
                return $"expected figures from 0 to 1e12 Mbit/s, found {NumberText.Exact(figure)}";
            if (figure > rate + slack)
                return $"a secrecy of {NumberText.Exact(figure)} exceeds the rate of {NumberText.Exact(rate)}";
        }
        foreach (ref double figure in victim[1..])
        {
            figure = Math.Min(figure, rate);
            if (figure < victim[1] - slack)
                return $"the tracked secrecy of {NumberText.Exact(victim[1])} exceeds that of one pointing, {NumberText.Exact(figure)}";
        }
        return null;
    }
}
