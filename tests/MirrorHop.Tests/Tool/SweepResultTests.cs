using System.Text;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

/// <summary>Extending a sweep, and its intervals, further columns and plots.</summary>
public sealed class SweepResultTests : IDisposable
{
    private const string Study = """
        scenario = "room.toml"
        drops = 2
        methods = ["optimal", "top-rate"]
        [area]
        x_m = [16, 36]
        y_m = [2, 10]
        [vary]
        radio.bandwidth_ghz = [0.5, 2]

        """;

    private readonly Scratch scratch = new();

    public SweepResultTests() => scratch.Write("room.toml", CaseText("tiny"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ChangingTheDropsKeepsEveryFinishedOne()
    {
        int Computed(int drops, string folder = "out") =>
            (int)Run(Study.Edited("drops = 2", $"drops = {drops}"), folder, "--json").Json.Number("computed");

        Assert.Equal([4, 2, 0, 2], [Computed(2), Computed(3), Computed(1), Computed(4)]);
        Assert.Equal(8, Computed(4, "fresh"));
        Assert.Equal(Text("fresh/results.csv"), Text("out/results.csv"));

        // Jobs on Slurm know only the folder's own copy.
        var joined = Sweep.Open(scratch["out/sweep-study.toml"], scratch["out"]);
        Assert.Equal((4, 0), (joined.Drops, joined.Missing().Count));
    }

    [Fact]
    public void AFolderOfAnEarlierReleaseExtends()
    {
        string stored = Repository.Fixture("format-1.sweep");
        scratch.CopyFolder(stored, "out");
        scratch.CopyFolder(stored, "source");
        string longer = Text("source/sweep-study.toml").Edited("drops = 2", "drops = 3");
        string study = scratch.Write("source/" + SweepFolder.StudyName, longer);

        Assert.Equal(2, Tool("sweep", study, "--out", scratch["out"], "--json").Json.Number("computed"));
        string[] before = File.ReadAllLines(Path.Combine(stored, "results.csv"));
        string[] after = File.ReadAllLines(scratch["out/results.csv"]);
        Assert.Equal(before.Length + 4, after.Length);
        Assert.Equal(before, after.Intersect(before));
    }

    /// <summary>It was begun with one drop and extended to two, with a further column and an own method.</summary>
    [Fact]
    public void AStoredExtendedSweepMergesToItsOwnResults()
    {
        string stored = Repository.Fixture("format-1.extended-sweep");
        scratch.CopyFolder(stored, "out");
        var mine = new SweepMethod("mine", (_, _) => null);
        Sweep.Open(scratch["out/sweep-study.toml"], scratch["out"]).WithMethods(mine).Merge();
        Assert.Equal(File.ReadAllText(Path.Combine(stored, "results.csv")), Text("out/results.csv"));
    }

    [Fact]
    public void ADropThatCannotBePlannedIsRecordedWithItsCause()
    {
        // Two users have 12 configurations here, and three have 24.
        string study = Study.Edited("radio.bandwidth_ghz = [0.5, 2]", "users = [2, 3]\n[plan]\nsize = 20");
        Outcome first = Run(study, "out", "--json");
        Assert.Contains("drops-not-planned", first.Json.Items("warnings").Select(each => each.Text("code")));
        Assert.Contains("2 of 4 drops could not be planned", Text("out/index.html"));

        string results = Text("out/results.csv");
        Assert.Contains("configurations,cause\n2,0,optimal,optimal,", results);
        Assert.Contains("\n2,1,top-rate,not-planned,,,,,,\"size: expected at most the 12 configurations", results);
        Assert.Contains("\n3,1,top-rate,feasible,", results);
        Assert.Equal(0, Run(study, "out", "--json").Json.Number("computed"));
        Assert.Equal(2, Run(study, "out", "--json", "--redo").Json.Number("computed"));
        Assert.Equal(results, Text("out/results.csv"));
    }

    [Fact]
    public void AnIntervalEndsAtZeroAndADifferenceIsPaired()
    {
        scratch.CopyFolder(Repository.Fixture("format-1.sweep"), "out");
        Outcome run = Tool("sweep", scratch["out/sweep-study.toml"], "--out", scratch["out"], "--json");
        Assert.Contains("\n2,optimal,2,0,3011.4909330207774,0,6408.49", Text("out/summary.csv"));
        Assert.Contains("3011.5 (0.0 to 6408.5)", Text("out/index.html"));

        // With two drops, the half width is Student's t times half the distance between their differences.
        double[] secrecy = Column("results.csv", "secrecy_mbps");
        double[] gaps = [secrecy[1] - secrecy[0], secrecy[3] - secrecy[2]];
        double low = gaps.Average() - 12.7062 * Math.Abs(gaps[0] - gaps[1]) / 2;
        Close(
            [gaps.Average(), low],
            [Column("differences.csv", "secrecy_mbps")[0], Column("differences.csv", "secrecy_low_mbps")[0]]
        );
        Close([gaps.Average()], [run.Json.Items("paired").First().Number("secrecy_mbps")]);
        Assert.Contains("top-rate minus optimal", Text("out/index.html"));
    }

    [Fact]
    public void FurtherColumnsAreThoseOfThePlanAndItsAudit()
    {
        const string Columns = """
            scenario = "room.toml"
            drops = 1
            [columns]
            outage_mbps = [2000, 100]
            not_hopping = true
            colluders = [2]
            """;
        Run(Columns, "out").Succeeded();
        Plan plan = PlanOf(ScenarioFile.Load(scratch["room.toml"]));
        AuditResult audit = Auditor.RunWithColluders(plan, 2, cancellationToken: Token);
        Close([plan.NotHoppingSecrecyMbps!.Value], Column("results.csv", "not_hopping_mbps"));
        Close([audit.Colluders[1].SecrecyMbps], Column("results.csv", "colluders_2_mbps"), relative: 0.02);
        Close([audit.Outage(2000)], Column("results.csv", "outage_2000"));
        Assert.Equal(Column("results.csv", "outage_2000"), Column("summary.csv", "outage_2000"));
        Assert.Contains("Secrecy outage probability", Text("out/plots/outage-1.svg"));
        Assert.Equal(0, Run(Columns, "out", "--json").Json.Number("computed"));
    }

    [Fact]
    public void AnOwnMethodIsScoredInTheShadowedRoomsOfTheStudy()
    {
        static WeightedConfiguration[] Choose(SweepDrop drop, FigureTable figures) =>
            [new(figures[drop.Index].Configuration, 3), new(figures[^1].Configuration)];

        string study = scratch.Write("study.toml", Study + "[shadowing]\nsigma_db = 4");
        Sweep sweep = Sweep.Open(study, scratch["out"]).WithMethods(new SweepMethod("mine", Choose));
        sweep.Run(cancellationToken: Token);
        Assert.Equal(["optimal", "top-rate"], sweep.Merge()[^1].Differences.Select(each => each.Versus));

        SweepDrop last = Sweep.DropsOf(study).Last();
        FigureTable figures = new PlanningSession(last.Scenario).Evaluate(cancellationToken: Token);
        Plan scored = Planner.Score(last.Scenario, Choose(last, figures), cancellationToken: Token);
        Close(scored.SecrecyMbps, Column("results.csv", "secrecy_mbps")[^1]);
        Assert.Equal([0, 1, 2, 3], sweep.WithMethods(new SweepMethod("mine", Choose) { Revision = -1 }).Outdated());
    }

    [Fact]
    public void PlotsChangeWithoutPlanningAgain()
    {
        Run(Study, "out").Succeeded();
        Assert.Contains(">Bandwidth (GHz)<", Text("out/plots/secrecy-1.svg"));
        Assert.Contains("stroke-dasharray", Text("out/plots/secrecy-1.svg"));

        string restyled =
            "name = 'New'\n" + Study + "[plots]\nlog_x = true\nlog_y = true\nper_hertz = true\nx_label = 'B'";
        Assert.Equal(0, Run(restyled, "out", "--json").Json.Number("computed"));
        Assert.Contains(">B<", Text("out/plots/secrecy-1.svg"));
        Assert.True(Sweep.Open(scratch["out/sweep-study.toml"], scratch["out"]).Plots.LogY);

        string pdf = File.ReadAllText(scratch["out/plots/secrecy-1.pdf"], Encoding.Latin1);
        Assert.StartsWith("%PDF-", pdf);
        Assert.Contains("bit/s/Hz", pdf);
        string perHertz = NumberText.Fixed(Column("summary.csv", "secrecy_mbps")[2] / 2000, 3);
        Assert.Contains($"\n2 & optimal & {perHertz} ", Text("out/plots/summary.tex"));
    }

    [Fact]
    public void ALogarithmicAxisLeavesOutZeros()
    {
        var curve = new Curve("mine", 0, [new(1, 0, 0, 0), new(2, 0.03, 0, 0.2)]);
        var chart = new Chart("", "x", "y", [curve]) { LogY = true };
        LogRange logRange = LogRange.Of(chart)!;
        Close([0.015, 0.24], [logRange.Range.Least, logRange.Range.Most]);
        Assert.Equal([new(1, double.NaN), new(2, 0.03, 0.015, 0.2)], logRange.Showing(curve).Points);
        Assert.Null(LogRange.Of(chart with { Curves = [curve with { Points = [new(1, 0)] }] }));
    }

    [Fact]
    public void AUsersTextIsNotLatex()
    {
        Run(Study + @"'users.1.name' = ['\input{x}_50%&']", "out").Succeeded();
        Assert.Contains(@" & \textbackslash{}input\{x\}\_50\%\& & ", Text("out/plots/summary.tex"));
    }

    [Theory]
    [InlineData("radio.transmit_power_dbm", "Transmit power (dBm)")]
    [InlineData("surfaces[2].loss_db", "Surface 2 loss (dB)")]
    [InlineData("eavesdropper.antennas", "Eavesdropper antennas")]
    [InlineData("goal.min_rate_mbps", "Rate floor (Mbit/s)")]
    public void KeysArePutIntoWords(string key, string label) => Assert.Equal(label, KeyWords.Label(key));

    [Theory]
    [InlineData("[columns]\noutage_mbps = [-1]", "columns.outage_mbps")]
    [InlineData("[columns]\ncolluders = [0]", "columns.colluders")]
    [InlineData("[plots]\nlogy = true", "did you mean log_y?")]
    public void BadColumnsAndPlotsAreRefused(string table, string cause) => Run(Study + table, "out").Refused(cause);

    [Fact]
    public void ALogarithmicAxisNeedsPositiveValues()
    {
        string study = Study.Edited("bandwidth_ghz = [0.5, 2]", "transmit_power_dbm = [0, 10]");
        Run(study + "[plots]\nlog_x = true", "out").Refused("plots.log_x", "above 0");
    }

    private Outcome Run(string study, string folder, params string[] flags) =>
        Tool(["sweep", scratch.Write("study.toml", study), "--out", scratch[folder], .. flags]);

    private string Text(string name) => File.ReadAllText(scratch[name]);

    private double[] Column(string table, string heading)
    {
        string[][] rows = [.. File.ReadLines(scratch["out/" + table]).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], heading);
        return [.. rows.Skip(1).Select(row => NumberText.Parse(row[column])!.Value)];
    }
}
