using System.Numerics;
using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;

namespace MirrorHop.Tests;

/// <summary>
/// The library's calls that stand behind the tool's commands, where a caller can do more than the tool does.
/// </summary>
public sealed class SurfaceTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ACheckGivesEachBlockageAsACause()
    {
        var room = new Scenario
        {
            Radio = new(60, 1, 20),
            Propagation = new() { DirectPath = true },
            BaseStation = new(new(0, 0), 0, 8),
            Users = [new(new(10, 0), 90, 2)],
            Eavesdropper = new(1),
            Obstacles = [new(new(5, -1), new(5, 1)), new(new(1, 3), new(3, 3)), new(new(7, -3), new(9, -3))],
            Surfaces = [new(new(4, 6), -90, 8), new(new(6, -6), 90, 8), new(new(5, 9), 90, 8), new(new(8, 9), 180, 8)],
        };
        var check = RoomCheck.Run(room, cancellationToken: Token);

        Blockage[] expected =
        [
            new(BlockageCause.WallOnDirectPath, Wall: 1),
            new(BlockageCause.WallBeforeSurface, Wall: 2),
            new(BlockageCause.WallAfterSurface, Wall: 3),
            new(BlockageCause.BaseStationBehindSurface),
            new(BlockageCause.WallBeforeSurface, Wall: 2),
        ];
        Assert.Equal(expected, check.LinkBudget.Paths.Select(path => path.Blockage));
        Assert.Null(check.Job);
        Assert.Equal("users[1].position", Assert.Single(check.Problems).Key);
        Assert.Equal("svg", XDocument.Parse(Drawings.Room(check)).Root!.Name.LocalName);
    }

    [Fact]
    public void ACheckSizesTheJob()
    {
        var check = RoomCheck.Run(Case("paper-base"), cancellationToken: Token);

        Assert.Empty(check.Problems);
        Assert.Equal(new(720, IsExact: true), check.Job!.Configurations);
        Assert.Equal(6 * 6, check.LinkBudget.Paths.Count);
        Assert.Equal(new PlanningSession(Case("paper-base")).Warnings, check.Warnings);
        Assert.Contains("near-field", check.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void TheHardwareSettingsGiveThePlansRates()
    {
        Scenario room = Case("office");
        Plan plan = PlanOf(room);
        var settings = HardwareSettings.Of(plan, cancellationToken: Token);
        var reference = new ReferenceModel(room)
        {
            Phases = (n, k) => [.. settings.PhasesRad(new(n + 1, k + 1)).Cast<double>()],
        };

        double[] rates = new double[room.Users.Count];
        foreach (var (index, entry) in plan.Configurations.Index())
        {
            Matrix<Complex> channel = reference.Channel(entry.Configuration.Surfaces);
            Matrix<Complex> exported = Matrix<Complex>.Build.DenseOfArray(settings.Channel(index));
            Assert.InRange((channel - exported).FrobeniusNorm() / channel.FrobeniusNorm(), 0, 1e-8);

            double[] onAir = reference.Rates(channel, Matrix<Complex>.Build.DenseOfArray(settings.Precoder(index)));
            for (int k = 0; k < rates.Length; k++)
                rates[k] += plan.Duty * entry.Probability * onAir[k];
        }
        Close(plan.RateByUserMbps, rates);
        Assert.Equal("aim", OutOfRange(() => settings.PhasesRad(new(Surface: 0, User: 1))));
        Assert.Equal("configuration", OutOfRange(() => settings.Channel(plan.Configurations.Count)));
    }

    [Fact]
    public void APlanGivesItsUsageAndWhatLimitsIt()
    {
        Plan plan = Planner.Score(
            Case("tiny"),
            [new(new(1, 2, 3), 3), new(new(1, 4, 2))],
            new() { Dwell = 3 },
            null,
            Token
        );

        Assert.Equal(0.75, plan.Duty);
        Assert.Equal(
            new double[,]
            {
                { 0, 1, 0, 0, 0 },
                { 0, 0, 0.75, 0, 0.25 },
                { 0, 0, 0.25, 0.75, 0 },
            },
            plan.Usage()
        );
        PlanLimit limit = Assert.Single(plan.LimitedBy);
        Assert.Equal(plan.SecrecyMbps, plan.SecrecyByUserMbps[limit.Attacker][limit.User - 1]);
    }

    [Fact]
    public void ASweepRunsInPartsAndMergesToTheToolsBytes()
    {
        string study = Repository.Fixture("format-1.sweep/sweep-study.toml");
        var sweep = Sweep.Open(study, scratch["library"]);
        Assert.Equal([1, 3], sweep.Missing(shard: 2, shards: 2));

        sweep.Run([1, 3], cancellationToken: Token);
        Assert.Equal([0, 2], sweep.Missing());
        Assert.Contains("missing", Refusal(() => sweep.Merge()));
        Assert.Equal("tasks", OutOfRange(() => sweep.Run([sweep.Tasks], cancellationToken: Token)));

        sweep.Run(cancellationToken: Token);
        Report.SaveSweep(sweep, sweep.Merge());
        Tool("sweep", study, "--out", scratch["tool"]).Succeeded();
        Assert.Equal(File.ReadAllText(scratch["tool/results.csv"]), File.ReadAllText(sweep.ResultsPath));
        Assert.Equal(File.ReadAllText(scratch["tool/index.html"]), File.ReadAllText(scratch["library/index.html"]));
    }

    [Fact]
    public void ASetIsCheckedAgainstATableAtItsLine()
    {
        var session = new PlanningSession(FiguresOf(Case("tiny"), [new(1, 2, 3), new(3, 2, 1)]));
        string good = scratch.Write("good.csv", "3,2,1,2\n");
        string bad = scratch.Write("bad.csv", "3,2,1\n2,1,3\n");

        Assert.Equal([new(new(3, 2, 1), 2)], SetFile.Load(good, session));
        Assert.EndsWith("bad.csv:2: it is not in the table of figures", Refusal(() => SetFile.Load(bad, session)));
    }

    [Fact]
    public void TablesOfDifferentShapesAreNotSavedAsOne()
    {
        FigureTable[] tables = [RandomRooms.Table(0, users: 2), RandomRooms.Table(0, users: 3)];
        string file = scratch["t.csv"];
        Assert.Contains(
            "the same users",
            Refusal(() => FigureTableFile.SaveBatches(tables, file, cancellationToken: Token))
        );
        Assert.False(File.Exists(file));
    }

    [Fact]
    public void NumbersOutOfRangeAreRefusedByName()
    {
        Assert.StartsWith("surface:", Refusal(() => BeamPattern.Of(Case("tiny"), 5, 1, cancellationToken: Token)));
        Assert.StartsWith(
            "step_deg:",
            Refusal(() => BeamPattern.Of(Case("tiny"), 1, 1, stepDeg: 0, cancellationToken: Token))
        );
        Assert.StartsWith("rooms:", Refusal(() => Reproduction.Run(new() { Rooms = 1 }, cancellationToken: Token)));
    }

    [Theory]
    [InlineData("3,1,2")]
    [InlineData("[3, 1, 2]")]
    [InlineData("3-1-2")]
    public void AConfigurationIsParsedAsPeopleTypeIt(string text) =>
        Assert.Equal(new(3, 1, 2), Configuration.Parse(text));

    [Theory]
    [InlineData("3,-2", "or -1 for a user who waits, found -2")]
    [InlineData("2,2", "given to two users")]
    [InlineData("", "found 0")]
    public void OtherTextIsNoConfiguration(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Configuration.Parse(text)));
}
