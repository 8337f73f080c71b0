using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>
/// The planning problem against an eavesdropper that knows its position, as one linear programme with a row for every
/// victim, sample and move. For an exact room whose victims all have the same number of positions.
/// </summary>
/// <remarks>The mean of the lowest share q of values v is the most that t − mean(max(0, t − v))/q can be.</remarks>
internal sealed class ReferenceLocatedGame
{
    private readonly PlanSettings settings;
    private readonly IReadOnlyList<User> users;
    private readonly double share;
    private readonly int pointings;
    private readonly int[][] configurations;
    private readonly ReferenceSecrecy[] figures;

    public ReferenceLocatedGame(Scenario room, PlanSettings settings)
    {
        users = room.Users;
        this.settings = settings;
        share = room.Eavesdropper.WorstShare ?? 1;
        pointings = room.Surfaces.Count + (room.Propagation.DirectPath ? 1 : 0);
        configurations = [.. ReferenceTurns.Configurations(room)];
        figures = Array.ConvertAll(configurations, paths => ReferenceTurns.Secrecy(room, paths, digital: true));
    }

    private int Users => configurations[0].Length;

    private int Samples => figures[0].Secrecy[0].Length;

    /// <summary>Null if no dwell keeps the floor.</summary>
    public double? Optimum() => Enumerable.Range(1, settings.MaxDwell).Max(dwell => OptimumAt(dwell, only: null));

    /// <summary>The best that staying in one configuration keeps; null if none keeps the floor.</summary>
    public double? BestFixed() =>
        Enumerable
            .Range(0, configurations.Length)
            .Where(only => !configurations[only].Contains(-1))
            .Max(only => OptimumAt(double.PositiveInfinity, only));

    private double? OptimumAt(double dwell, int? only)
    {
        const double Infinity = LinearProgramme.Infinity;
        double duty = 1 / (1 + 1 / dwell);
        double scale = figures.Max(each => each.Rate.Max()) + 1e-9;
        var columns = new SparseBatch();
        var rows = new SparseBatch().Begin(1, 1);
        for (int c = 0; c < configurations.Length; c++)
        {
            columns.Begin(0, only is null || only == c ? 1 : 0);
            rows.Put(c, 1);
        }
        int secrecy = NewColumn(cost: 1);

        for (int k = 0; k < Users; k++)
        {
            RequireAtLeast((users[k].MinRateMbps ?? settings.MinRateMbps) / duty, c => figures[c].Rate[k]);
            if (!users[k].Protected)
                continue;
            int threshold = NewColumn();
            int[] shortfalls = [.. Enumerable.Range(0, Samples).Select(_ => NewColumn())];
            rows.Begin(0, Infinity).Put(secrecy, -1).Put(threshold, 1);
            Array.ForEach(shortfalls, shortfall => rows.Put(shortfall, -1 / (share * Samples)));
            for (int s = 0; s < Samples; s++)
            {
                foreach (Func<int, double> move in Moves(k, s, dwell))
                    RequireAtLeast(0, move).Put(threshold, -1).Put(shortfalls[s], 1);
            }
        }

        using var programme = new LinearProgramme();
        programme.AddColumns(columns);
        programme.AddRows(rows);
        return programme.Solve(OneThread) == SolveOutcome.Optimal ? duty * scale * programme.Values[secrecy] : null;

        int NewColumn(double cost = 0) => columns.Begin(0, Infinity, cost).Count - 1;

        SparseBatch RequireAtLeast(double least, Func<int, double> figure)
        {
            rows.Begin(least / scale, Infinity);
            for (int c = 0; c < configurations.Length; c++)
                rows.Put(c, figure(c) / scale);
            return rows;
        }
    }

    /// <summary>For each move, what it leaves of a configuration.</summary>
    private IEnumerable<Func<int, double>> Moves(int k, int s, double dwell)
    {
        double Rate(int c) => figures[c].Rate[k];
        double Pointed(int c, int j) => figures[c].Secrecy[k][s][j];
        double Tracked(int c) => Enumerable.Range(0, pointings).Min(j => Pointed(c, j));
        double scanning = Math.Min(1, settings.ScanTime / dwell);

        IEnumerable<Func<int, double>> Scans(int freeTries) =>
            ReferenceModel
                .Assignments(pointings, pointings)
                .Where(turns => !turns.Contains(0))
                .Select(turns =>
                    (Func<int, double>)(
                        c =>
                        {
                            int serving = configurations[c][k] <= 0 ? pointings - 1 : configurations[c][k] - 1;
                            double listening = Math.Max(
                                0,
                                1 - (turns[serving] - freeTries) * settings.ScanTime / pointings / dwell
                            );
                            return Rate(c) - listening * (Rate(c) - Pointed(c, serving));
                        }
                    )
                );

        return settings.Attackers.SelectMany(attacker =>
            attacker switch
            {
                Attacker.Static => Enumerable.Range(0, pointings).Select(j => (Func<int, double>)(c => Pointed(c, j))),
                Attacker.FullScan => [c => scanning * Rate(c) + (1 - scanning) * Tracked(c)],
                Attacker.EarlyStop => Scans(freeTries: 0),
                Attacker.HeadStart => Scans(freeTries: 1),
                Attacker.KnowsSchedule => [Tracked],
                _ => [c => Pointed(c, pointings)],
            }
        );
    }
}
