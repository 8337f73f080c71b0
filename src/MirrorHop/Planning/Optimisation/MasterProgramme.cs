using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Optimisation;

/// <summary>
/// The linear programme for one dwell, over the configurations and attackers' moves met so far:
/// maximise z, with z at most each move's payoff, each rate at least the floor, and probabilities that sum to 1.
/// </summary>
/// <remarks>
/// Each feature that a move uses gets a variable and a row that defines its mean. A move is then a short row, a
/// configuration is a sparse column, and a new dwell changes a few coefficients and keeps the basis.
/// Figures are divided by a typical rate, so that the solver's absolute tolerances are relative ones.
/// </remarks>
internal sealed class MasterProgramme : IDisposable
{
    private const int Secrecy = 0,
        Convexity = 0;

    private readonly LinearProgramme lp = new();
    private readonly Features features;
    private readonly FigureTable pool;
    private readonly double scale,
        cap;
    private readonly List<Line> columns = [new()],
        rows = [new()];
    private readonly SortedDictionary<int, (Line Column, Line Row)> means = [];
    private readonly List<(int Feature, Line Row)> floors = [];
    private readonly HashSet<int> members = [];
    private readonly HashSet<string> moves = [];
    private Pace pace = new(1, 0);
    private bool primal;
    private double onAirFloor,
        patience = 8;

    /// <summary>No probability exceeds <paramref name="cap"/>. The <paramref name="floored"/> features must keep the floor.</summary>
    public MasterProgramme(Features features, FigureTable pool, double scale, double cap, int[] floored)
    {
        (this.features, this.pool, this.scale, this.cap) = (features, pool, scale, cap);
        lp.AddColumns(new SparseBatch().Begin(-LinearProgramme.Infinity, LinearProgramme.Infinity, cost: 1));
        lp.AddRows(new SparseBatch().Begin(1, 1));
        DefineMeans(floored);
        foreach (int feature in floored)
        {
            lp.AddRows(new SparseBatch().Begin(0, LinearProgramme.Infinity).Put(means[feature].Column.Index, 1));
            floors.Add((feature, Append(rows, new())));
        }
    }

    /// <summary>The on-air secrecy against the moves known so far.</summary>
    public double Value { get; private set; }

    /// <summary>The rows of the pool with a positive probability.</summary>
    public List<int> Support { get; private set; } = [];

    public List<double> Probabilities { get; private set; } = [];

    public bool Has(int row) => members.Contains(row);

    public void SetDwell(Pace pace, double onAirFloor)
    {
        if (pace == this.pace && onAirFloor == this.onAirFloor)
            return;
        (this.pace, this.onAirFloor, primal) = (pace, onAirFloor, false);
        foreach (var (_, row) in floors)
            lp.SetRowBounds(row.Index, onAirFloor / scale, LinearProgramme.Infinity);
        foreach (Line row in rows)
        {
            Term[] old = row.Payoff;
            row.Payoff = row.Move?.Payoff(pace) ?? old;
            for (int i = 0; i < old.Length; i++)
                if (old[i] != row.Payoff[i])
                    lp.SetCoefficient(row.Index, means[old[i].Index].Column.Index, -row.Payoff[i].Weight);
        }
    }

    /// <summary>A permanent configuration is never pruned.</summary>
    public void AddConfigurations(IEnumerable<int> poolRows, bool permanent = false)
    {
        var batch = new SparseBatch();
        foreach (int row in poolRows.Where(members.Add))
        {
            batch.Begin(0, cap).Put(Convexity, 1);
            foreach (var (feature, mean) in means)
                batch.Put(mean.Row.Index, features.Of(pool, row, feature) / scale);
            Append(columns, new() { PoolRow = row, Permanent = permanent });
        }
        lp.AddColumns(batch);
        primal = true;
    }

    /// <summary>False if all of them were known.</summary>
    public bool AddMoves(IEnumerable<Move> replies)
    {
        Line[] added =
        [
            .. replies
                .Where(move => moves.Add(move.Key))
                .Select(move => new Line { Move = move, Payoff = move.Payoff(pace) }),
        ];
        if (added.Length == 0)
            return false;
        DefineMeans(added.SelectMany(row => row.Payoff, (_, term) => term.Index));
        var batch = new SparseBatch();
        foreach (Line row in added)
        {
            batch.Begin(-LinearProgramme.Infinity, 0).Put(Secrecy, 1);
            foreach (Term term in Append(rows, row).Payoff)
                batch.Put(means[term.Index].Column.Index, -term.Weight);
        }
        lp.AddRows(batch);
        primal = false;
        return true;
    }

    public bool Solve(Work work)
    {
        if (lp.Solve(work, primal) != SolveOutcome.Optimal)
            return false;
        (Value, Support, Probabilities) = (lp.Values[Secrecy] * scale, [], []);
        foreach (Line column in columns)
        {
            if (column.PoolRow < 0 || lp.Values[column.Index] <= 1e-11)
                continue;
            column.Idle = 0;
            Support.Add(column.PoolRow);
            Probabilities.Add(lp.Values[column.Index]);
        }
        foreach (Line row in rows)
            if (lp.RowDuals[row.Index] != 0)
                row.Idle = 0;
        return true;
    }

    /// <summary>The duals of the last solution.</summary>
    public MixedStrategy Duals()
    {
        double Dual(Line row) => Math.Abs(lp.RowDuals[row.Index]);
        List<Line> binding = rows.FindAll(row => row.Move is not null && Dual(row) > 0);
        return new(
            features,
            binding.ConvertAll(row => row.Move!),
            binding.ConvertAll(Dual),
            floors.ConvertAll(floor => new Term(floor.Feature, Dual(floor.Row)))
        );
    }

    /// <summary>After a solve, drops the configurations and moves that have long been idle. Patience grows, so nothing can come and go for ever.</summary>
    public void Prune()
    {
        var basis = lp.Basis();
        bool Stale(Line line) => ++line.Idle > patience;
        Remove(
            columns,
            c => c.PoolRow >= 0 && !c.Permanent && Stale(c) && !basis.Columns[c.Index] && members.Remove(c.PoolRow),
            lp.DeleteColumns
        );
        Remove(
            rows,
            r => r.Move is not null && Stale(r) && basis.Rows[r.Index] && moves.Remove(r.Move.Key),
            lp.DeleteRows
        );
        patience += 0.02;
    }

    public void Dispose() => lp.Dispose();

    private static Line Append(List<Line> lines, Line line)
    {
        line.Index = lines.Count;
        lines.Add(line);
        return line;
    }

    private static void Remove(List<Line> lines, Func<Line, bool> goes, Action<List<int>> delete)
    {
        List<int> gone = [];
        Line[] all = [.. lines];
        lines.Clear();
        foreach (Line line in all)
        {
            if (goes(line))
                gone.Add(line.Index);
            else
                Append(lines, line);
        }
        if (gone.Count > 0)
            delete(gone);
    }

    private void DefineMeans(IEnumerable<int> wanted)
    {
        SparseBatch variables = new(),
            definitions = new();
        foreach (int feature in wanted.Where(feature => !means.ContainsKey(feature)))
        {
            var mean = means[feature] = (Append(columns, new()), Append(rows, new()));
            variables.Begin(-LinearProgramme.Infinity, LinearProgramme.Infinity);
            definitions.Begin(0, 0).Put(mean.Item1.Index, -1);
            foreach (Line column in columns)
                if (column.PoolRow >= 0)
                    definitions.Put(column.Index, features.Of(pool, column.PoolRow, feature) / scale);
        }
        if (variables.Count == 0)
            return;
        lp.AddColumns(variables);
        lp.AddRows(definitions);
    }

    /// <summary>A row or column of the programme, whose index moves when others are pruned.</summary>
    private sealed class Line
    {
        public int Index { get; set; }
        public int Idle { get; set; }
        public int PoolRow { get; init; } = -1;
        public bool Permanent { get; init; }
        public Move? Move { get; init; }
        public Term[] Payoff { get; set; } = [];
    }
}
