using MirrorHop.Formats.Sweeps;
using MirrorHop.Sweeping;

namespace MirrorHop.Tests;

/// <summary>What a sweep says of its points' warnings, and of drops that an older version planned.</summary>
public sealed class SweepClaimTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheWorstWarningOfEachKindIsShownWithItsPoints()
    {
        scratch.Write("room.toml", CaseText("tiny"));
        string study = scratch.Write(
            "study.toml",
            "scenario = 'room.toml'\ndrops = 1\n[vary]\n'surfaces.elements_per_side' = [96, 512, 8, 256]"
        );
        Outcome outcome = Tool("sweep", study, "--out", scratch["out"], "--json");
        string message = outcome
            .Json.Items("warnings")
            .Single(each => each.Text("code") == "near-field")
            .Text("message")!;

        Assert.StartsWith("at surfaces.elements_per_side = 512, ", message);
        Assert.Contains("27.3 dB off", message);
        Assert.EndsWith("also arises at surfaces.elements_per_side = 96 and 256", message);
        Assert.Contains(message, outcome.Error);
        Assert.Contains("27.3 dB off", File.ReadAllText(scratch["out/index.html"]));
        Assert.Contains(message, Tool("sweep", study, "--out", scratch["out"], "--merge").Succeeded().Error);
    }

    [Fact]
    public void ANewFolderRecordsItsVersionAndHasNothingToRedo()
    {
        Assert.DoesNotContain(
            "--redo",
            Run(Repository.Fixture("format-1.corrected-sweep/sweep-study.toml")).Succeeded().Error
        );
        Assert.Equal($"{SweepVersion.Current}\n", File.ReadAllText(scratch["out/version.txt"]));
    }

    [Fact]
    public void AUsersOwnFileOfThatNameIsNotOverwritten()
    {
        Directory.CreateDirectory(scratch["out"]);
        scratch.Write("out/version.txt", "mine");
        Run(Repository.Fixture("format-1.corrected-sweep/sweep-study.toml")).Refused("choose another folder");
        Assert.Equal("mine", File.ReadAllText(scratch["out/version.txt"]));
    }

    /// <summary>The folder has one drop at each of two points. Its wooden floor has a new fit at the second.</summary>
    [Fact]
    public void AnOlderFolderResumesAndIsToldWhichDropsToRedo()
    {
        string study = CopyOf("format-1.corrected-sweep");
        string old = File.ReadAllText(scratch["out/parts/000002.csv"]);
        for (int run = 0; run < 2; run++)
        {
            Assert.Contains(
                "MirrorHop 1.1.0 or earlier planned 1 drop at radio.frequency_ghz = 140,",
                Run(study).Succeeded().Error
            );
            Assert.Equal([2], Sweep.Open(study, scratch["out"]).Outdated());
            Assert.Equal(old, File.ReadAllText(scratch["out/parts/000002.csv"]));
            Assert.Contains("--redo", File.ReadAllText(scratch["out/index.html"]));
        }

        Assert.Equal(1, Run(study, "--redo", "--json").Json.Number("computed"));
        Assert.NotEqual(old, File.ReadAllText(scratch["out/parts/000002.csv"]));
        Assert.DoesNotContain("--redo", Run(study).Succeeded().Error + File.ReadAllText(scratch["out/index.html"]));
    }

    [Fact]
    public void AnOlderFolderWhoseRoomIsUntouchedIsToldNothing() =>
        Assert.DoesNotContain("--redo", Run(CopyOf("format-1.unfinished-sweep")).Succeeded().Error);

    [Theory]
    [InlineData("wall-joint-loss", "name=joint", "joints")]
    [InlineData("bounce-on-partition", "room.wall_material=null", "joints")]
    [InlineData("steep-wall-bounce", "name=steep", "steep")]
    [InlineData("steep-wall-bounce", "radio.frequency_ghz=140", "materials")]
    [InlineData("rays-room", "propagation.rays=rays-twice.csv", "repeated")]
    [InlineData("pattern-room", "base_station.pattern=hfss-renamed.csv", "pattern")]
    [InlineData("../Cases/near-the-floor", "goal.min_rate_mbps=700", "uncertain")]
    public void EachCorrectionKnowsTheRoomsThatItTouches(string name, string setting, string subject)
    {
        Scenario room = ScenarioFile.LoadWith(Repository.Fault(name + ".toml"), [InFaults(setting)]);
        Assert.Contains(Corrections.Since(SweepVersion.Unrecorded, room), each => each.Contains(subject));
        Assert.Empty(Corrections.Since(SweepVersion.Current, room));
    }

    /// <summary>A setting names a file from the current folder.</summary>
    private static string InFaults(string setting) =>
        setting.Split('=') is [var key, var name] && name.EndsWith(".csv", StringComparison.Ordinal)
            ? $"{key}='{Repository.Fault(name)}'"
            : setting;

    private Outcome Run(string study, params string[] flags) =>
        Tool(["sweep", study, "--out", scratch["out"], .. flags]);

    /// <summary>Returns the path of the copy's study.</summary>
    private string CopyOf(string fixture)
    {
        scratch.CopyFolder(Repository.Fixture(fixture), "out");
        return scratch["out/" + SweepFolder.StudyName];
    }
}
