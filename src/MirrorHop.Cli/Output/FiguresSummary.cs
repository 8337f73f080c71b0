using MirrorHop.Cli.Shell;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Output;

/// <summary>The best and the mean of R̂ and Ŝ over a stream of figures, as the terminal shows them.</summary>
internal sealed class FiguresSummary
{
    private readonly Tally rate = new("worst user's rate");
    private readonly Tally secrecy = new("worst user's secrecy when tracked");
    private int count;

    /// <summary>Every figure of one configuration.</summary>
    public static void WriteInFull(TextWriter output, ConfigurationFigures figures, Scenario scenario)
    {
        var labels = new Labels(scenario);
        List<string> headings =
        [
            "",
            "rate",
            "tracked",
            .. Enumerable.Range(1, scenario.Surfaces.Count).Select(Labels.ShortPath),
        ];
        if (scenario.Propagation.DirectPath)
            headings.Add(Labels.ShortPath(0));
        output.WriteHeading(
            $"Configuration {figures.Configuration}: "
                + "secrecy against an eavesdropper that tracks the user, or points at each surface"
        );
        output.WriteTable([.. headings], Enumerable.Range(0, scenario.Users.Count).Select(Row));

        string[] Row(int k)
        {
            double[] rates = [figures.RateMbps[k], figures.TrackedMbps[k], .. figures.PointedMbps![k]];
            return [labels.User(k), .. rates.Select(NumberText.Mbps)];
        }
    }

    public void Add(FigureTable batch)
    {
        count += batch.Count;
        for (int row = 0; row < batch.Count; row++)
        {
            rate.Add(batch.WorstRateMbps(row), batch, row);
            secrecy.Add(batch.WorstTrackedMbps(row), batch, row);
        }
    }

    public void WriteTo(TextWriter output)
    {
        output.WriteLine($"{Phrase.Count(count, "configuration")}, in Mbit/s while on air");
        output.WriteTable(["", "best", "mean", "best in"], [rate.Row(count), secrecy.Row(count)], textColumn: 3);
    }

    private sealed class Tally(string name)
    {
        private double sum;
        private double best = double.NegativeInfinity;
        private Configuration? bestIn;

        public void Add(double value, FigureTable batch, int row)
        {
            sum += value;
            if (value <= best)
                return;
            best = value;
            bestIn = batch[row].Configuration;
        }

        public string[] Row(int count) => [name, NumberText.Mbps(best), NumberText.Mbps(sum / count), $"{bestIn}"];
    }
}
