using MirrorHop.Channel;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Scenarios;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

public sealed class SweepTests : IDisposable
{
    private const string Study = """
        scenario = "room.toml"
        drops = 4
        seed = 2
        methods = ["optimal", "parallel-slide", "annealing"]
        [area]
        x_m = [16, 36]
        y_m = [2, 10]
        [shadowing]
        sigma_db = 3
        [vary]
        radio.transmit_power_dbm = [-5, 10]
        users = [2, 5]
        "goal.min_rate_mbps" = [1200]

        """;

    private readonly Scratch scratch = new();

    public SweepTests() => scratch.Write("room.toml", CaseText("tiny"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ThreadsShardsAndResumingGiveTheSameBytes()
    {
        Sweep(Study, "one", "--threads", "1").Succeeded();
        Sweep(Study, "shards", "--shard", "2/3").Succeeded();
        Sweep(Study, "shards", "--merge").Refused("not done");
        Assert.False(File.Exists(scratch["shards/results.csv"]));
        Sweep(Study, "shards", "--shard", "0/3").Succeeded();
        Sweep(Study, "shards", "--shard", "1/3").Succeeded();
        Assert.Equal(Files("one"), Files("shards"));

        File.Delete(scratch["shards/parts/000009.csv"]);
        File.WriteAllText(
            scratch["shards/parts/000008.csv"],
            File.ReadAllText(scratch["shards/parts/000008.csv"])[..^2]
        );
        Assert.Equal(
            2,
            Sweep("# a comment changes nothing\n" + Study, "shards", "--json", "--threads", "3").Json.Number("computed")
        );
        Assert.Equal(Files("one"), Files("shards"));
    }

    [Fact]
    public void ADropDependsOnTheSeedAndItsIndexAlone()
    {
        Sweep(Study, "all").Succeeded();
        Sweep(Study.Edited("drops = 4", "drops = 2").Edited("[-5, 10]", "[10]").Edited("[2, 5]", "[2]"), "few")
            .Succeeded();
        Sweep(Study, "other", "--seed", "3").Succeeded();
        string[] Rows(string folder) => File.ReadAllLines(scratch[folder + "/results.csv"]);
        Assert.Equal(7, Rows("few").Intersect(Rows("all")).Count());
        string[] solved = Array.FindAll(Rows("other"), row => row.Contains(",optimal,optimal,"));
        Each(solved, row => Assert.DoesNotContain(row, Rows("all")));
    }

    [Fact]
    public void TheSummaryCountsInfeasibleDrops()
    {
        Sweep(Study, "out").Succeeded();
        string results = File.ReadAllText(scratch["out/results.csv"]);
        string summary = File.ReadAllText(scratch["out/summary.csv"]);
        Assert.StartsWith(
            "radio.transmit_power_dbm,users,goal.min_rate_mbps,drop,method,status,secrecy_mbps,",
            results
        );
        Assert.Contains("\n-5,5,1200,0,optimal,no-configuration,,,,,\n", results);
        Assert.Contains("\n10,5,1200,optimal,4,1,,,,,,\n", summary);
        double mean = results
            .Split('\n')
            .Where(row => row.StartsWith("10,2,", StringComparison.Ordinal) && row.Contains(",optimal,optimal,"))
            .Average(row => double.Parse(row.Split(',')[6], System.Globalization.CultureInfo.InvariantCulture));
        Assert.Contains($"\n10,2,1200,optimal,4,0,{NumberText.Exact(mean)[..10]}", summary);
    }

    [Fact]
    public void AnotherStudysFolderIsRefusedAndLeftIntact()
    {
        Sweep(Study, "out").Succeeded();
        SavedFile[] before = Files("out");
        Assert.NotEmpty(before);
        Sweep(Study.Edited("seed = 2", "seed = 3"), "out").Refused("another study");
        scratch.Write("room.toml", CaseText("tiny").Edited("grid = 2", "grid = 3"));
        Sweep(Study, "out").Refused("another study");
        Assert.Equal(before, Files("out"));

        Directory.CreateDirectory(scratch["foreign"]);
        scratch.Write("foreign/results.csv", "mine");
        Sweep(Study, "foreign").Refused("not this study's");
        Assert.Equal([new("results.csv", "mine")], Files("foreign"));
    }

    [Theory]
    [InlineData(
        "radio.transmit_powr_dbm = [1]",
        "study.toml:14: vary.radio.transmit_powr_dbm: unknown key; did you mean transmit_power_dbm?"
    )]
    [InlineData(
        "\"surfaces.elements_per_side\" = [8, 9999]",
        "vary.surfaces.elements_per_side: surfaces[1].elements_per_side: expected a whole number from 1 to 2048"
    )]
    [InlineData("\"surfaces.9.loss_db\" = [1]", "from 1 to 4")]
    [InlineData("surfaces = [6]", "[surface_line]")]
    [InlineData("\"users.position\" = [[1, 2]]", "dropped")]
    [InlineData("eavesdropper.grid = 3", "expected a list")]
    public void BadStudiesAreRefusedBeforeAnythingIsWritten(string line, string cause)
    {
        Sweep(Study + line, "out").Refused(cause);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void AnyKeyCanBeVariedAndShadowingHasItsSpread()
    {
        string text =
            Study
            + "surfaces = [7]\n\"surfaces[2].phase_bits\" = [1]\npropagation.wavefront = [\"spherical\"]\n"
            + "[surface_line]\nfrom = [0, 20]\nto = [40, 20]\n";
        Study study = StudyFile.Parse(text, scratch["study.toml"], null).Study;
        Scenario room = study.Room(4);
        Assert.Equal(
            (5, Wavefront.Spherical, -5),
            (room.Users.Count, room.Propagation.Wavefront, room.Radio.TransmitPowerDbm)
        );
        Assert.Equal([(5, null), (10, 1), (15, null)], room.Surfaces.Take(3).Select(x => (x.Position.X, x.PhaseBits)));

        double[] losses =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(i => room.ShadowingDb!(new(NodeKind.Surface, i / 60), new(NodeKind.User, i % 60))),
        ];
        Close([0, 3], [losses.Average(), Math.Sqrt(losses.Average(x => x * x))], absolute: 0.15);
        Assert.NotEqual(
            new RoomChannel(room with { ShadowingDb = null }).PathGain(0, 1),
            new RoomChannel(room).PathGain(0, 1)
        );
    }

    [Theory]
    [InlineData("surfaces.tilt_deg", "0", "30")]
    [InlineData("base_station.antennas", "[4, 4]", "[8, 2]")]
    [InlineData("surfaces.elements", "[16, 64]", "[64, 16]")]
    [InlineData("room.wall_material", "\"glass\"", "[2, 0.5]")]
    [InlineData("users.pattern", "\"isotropic\"", "\"tr38901\"")]
    [InlineData("radio.subcarriers", "1", "3")]
    public void EachPointOfHardwarePlansAsItsOwnScenarioDoes(string key, string first, string second)
    {
        string study = $"scenario = \"room.toml\"\ndrops = 1\n[vary]\n{key} = [{first}, {second}]\n";
        Sweep(study, "out").Succeeded();
        Assert.Equal(0, Sweep(study, "out", "--json").Json.Number("computed"));

        Scenario[] rooms =
        [
            .. new[] { first, second }.Select(value => ScenarioFile.LoadWith(scratch["room.toml"], [$"{key}={value}"])),
        ];
        Assert.Equal(
            rooms,
            StudyFile.Load(scratch["out/sweep-study.toml"], null).Study.Points.Select(point => point.Scenario)
        );

        // A pair has a comma in its cell, so the secrecy is counted from the end of the row.
        IEnumerable<string> rows = File.ReadLines(scratch["out/results.csv"]).Skip(1);
        Close(
            rooms.Select(room => PlanOf(room).SecrecyMbps),
            rows.Select(row => NumberText.Parse(row.Split(',')[^5])!.Value)
        );
    }

    [Fact]
    public void AUsersTextIsNotAFormulaOrATag()
    {
        Sweep("name = \"<b>\"\n" + Study + "\"users.name\" = [\"=cmd()<i>\"]", "out").Succeeded();
        Assert.Contains(",'=cmd()<i>,", File.ReadAllText(scratch["out/results.csv"]));
        SavedFile[] markup = Array.FindAll(Files("out"), file =>
            Path.GetExtension(file.Name) is not (".csv" or ".toml")
        );
        Each(markup, file =>
        {
            Assert.DoesNotContain("<i>", file.Text, StringComparison.Ordinal);
            Assert.DoesNotContain("<b>", file.Text, StringComparison.Ordinal);
        });

        // The text must be there, escaped, and not just left out.
        string page = File.ReadAllText(scratch["out/index.html"]);
        Assert.Contains("&lt;b&gt;", page);
        Assert.Contains("&lt;i&gt;", page);
    }

    [Fact]
    public void AStoredSweepOfFormat1ResumesAndItsDropsAreTheSame()
    {
        string stored = Repository.Fixture("format-1.sweep");
        scratch.CopyFolder(stored, "out");
        string study = Path.Combine(stored, SweepFolder.StudyName);
        Assert.Equal(0, Tool("sweep", study, "--out", scratch["out"], "--json").Json.Number("computed"));
        Assert.Equal(
            File.ReadAllText(Path.Combine(stored, "results.csv")),
            File.ReadAllText(scratch["out/results.csv"])
        );

        Tool("sweep", study, "--out", scratch["fresh"]).Succeeded();
        static IEnumerable<double> Secrecies(string folder) =>
            File.ReadLines(Path.Combine(folder, "results.csv"))
                .Skip(1)
                .Select(row => double.Parse(row.Split(',')[4], System.Globalization.CultureInfo.InvariantCulture));
        Close(Secrecies(stored), Secrecies(scratch["fresh"]));
    }

    [Fact]
    public void AnUnfinishedSweepOfFormat1KeepsItsPartsAndGetsTheRest()
    {
        string stored = Repository.Fixture("format-1.unfinished-sweep");
        scratch.CopyFolder(stored, "out");
        string study = Path.Combine(stored, SweepFolder.StudyName);
        Assert.Equal(2, Tool("sweep", study, "--out", scratch["out"], "--json").Json.Number("computed"));

        string results = File.ReadAllText(scratch["out/results.csv"]);
        foreach (string part in Directory.GetFiles(Path.Combine(stored, "parts")))
            Assert.All(File.ReadLines(part), row => Assert.Contains(row, results));
    }

    private Outcome Sweep(string study, string folder, params string[] flags) =>
        Tool(["sweep", scratch.Write("study.toml", study), "--out", scratch[folder], .. flags]);

    private SavedFile[] Files(string folder)
    {
        string root = scratch[folder];
        string[] paths = Directory.GetFiles(root, "*", SearchOption.AllDirectories);
        return
        [
            .. paths.Order().Select(path => new SavedFile(Path.GetRelativePath(root, path), File.ReadAllText(path))),
        ];
    }

    private sealed record SavedFile(string Name, string Text);
}
