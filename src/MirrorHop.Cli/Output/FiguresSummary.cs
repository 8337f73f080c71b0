using MirrorHop.Cli.Shell;
using MirrorHop.Figures;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Output;

/// <summary>The best and the mean of R̂ and Ŝ over a stream of figures, as the terminal shows them.</summary>
internal sealed class FiguresSummary(PlanningSession session)
{
    private readonly Scenario? scenario = session.Scenario;
    private readonly Roster roster = new(session.Scenario, session.Powers);
    private readonly Tally rate = new("rate");
    private readonly Tally secrecy = new("secrecy when tracked");
    private bool anyoneWaits;
    private int count;

    /// <summary>Every figure of one configuration.</summary>
    public void WriteInFull(TextWriter output, ConfigurationFigures figures, bool hasDirectPath)
    {
        Labels labels = roster.Labels;
        int pointings = figures.PointedMbps![0].Count;
        IEnumerable<int> paths = Enumerable
            .Range(1, pointings)
            .Select(path => hasDirectPath && path == pointings ? 0 : path);
        string[] headings = ["", "rate", "tracked", .. paths.Select(Labels.ShortPath)];

        output.WriteHeading(
            $"Configuration {figures.Configuration}: "
                + "secrecy against an eavesdropper that tracks the user, or points at each surface"
        );
        output.WriteTable(headings, Enumerable.Range(0, figures.RateMbps.Count).Select(Row));

        string[] Row(int k)
        {
            double[] rates = [figures.RateMbps[k], figures.TrackedMbps[k], .. figures.PointedMbps![k]];
            return [labels.User(k), .. rates.Select(Shown)];
        }
    }

    public void Add(FigureTable batch)
    {
        count += batch.Count;
        for (int row = 0; row < batch.Count; row++)
        {
            // Only a wait or a blocked path gives a rate of 0, and looking for those is slow.
            if (batch.WorstRateMbps(row) == 0 && batch[row].Configuration.Surfaces.Contains(Configuration.Waits))
            {
                AddTurn(batch, row);
                continue;
            }
            rate.Add(batch.WorstRateMbps(row), batch, row);
            secrecy.Add(batch.WorstTrackedMbps(row), batch, row);
        }
    }

    public void WriteTo(TextWriter output)
    {
        output.WriteLine($"{Phrase.Count(count, "configuration")}, in Mbit/s while on air");
        output.WriteTable(["", "best", "mean", "best in"], [Row(rate), Row(secrecy)], textColumn: 3);
        if (scenario is { IsSampled: true })
            output.WriteLine(
                $"These are estimates, made for a precision of {NumberText.Exact(scenario.Goal.Precision)}."
            );

        string[] Row(Tally tally) =>
            tally.Count == 0
                ? [NameOf(tally), "-", "-", "-"]
                : [NameOf(tally), Shown(tally.Best), Shown(tally.Sum / tally.Count), $"{tally.BestIn}"];
    }

    private string NameOf(Tally tally) => $"worst {(anyoneWaits ? "served user" : "user")}'s {tally.Name}";

    /// <summary>Those who wait are left out, or nearly every configuration would show 0.</summary>
    private void AddTurn(FigureTable batch, int row)
    {
        anyoneWaits = true;
        ConfigurationFigures figures = batch[row];
        IReadOnlyList<int> paths = figures.Configuration.Surfaces;
        int[] served = [.. Enumerable.Range(0, paths.Count).Where(k => paths[k] != Configuration.Waits)];
        rate.Add(served.Min(k => figures.RateMbps[k]), batch, row);
        if (served.Where(roster.Protects).Min(k => (double?)figures.TrackedMbps[k]) is { } kept)
            secrecy.Add(kept, batch, row);
    }

    private string Shown(double mbps) =>
        scenario is { IsSampled: true }
            ? NumberText.Estimate(mbps, scenario.Goal.Precision * mbps)
            : NumberText.Mbps(mbps);

    private sealed class Tally(string name)
    {
        public string Name => name;

        public int Count { get; private set; }

        public double Sum { get; private set; }

        public double Best { get; private set; } = double.NegativeInfinity;

        public Configuration? BestIn { get; private set; }

        public void Add(double value, FigureTable batch, int row)
        {
            Count++;
            Sum += value;
            if (value <= Best)
                return;
            Best = value;
            BestIn = batch[row].Configuration;
        }
    }
}
