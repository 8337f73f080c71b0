using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using MirrorHop.Importing;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

public sealed class ImportTests : IDisposable
{
    private const string Paths = "room.paths.t001_01.r002.p2m";
    private const string Losses = "room.pl.t001_01.r002.p2m";
    private const string Npz = "deepmimo-v4 npz";

    private readonly Scratch scratch = new();
    private readonly TracerScene scene = new(seed: 1, pointCount: 12);

    public ImportTests() => Directory.CreateDirectory(Folder);

    public static TheoryData<string> Formats =>
        ["nist-qd", "insite", "deepmimo-v3", "deepmimo-v3 compressed", Npz, "deepmimo-v4 mat", "deepmimo-v4 npy"];

    private string Folder => scratch["traced"];

    private string Table => scratch["rays.csv"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void EachFormatGivesTheScenesRays(string format)
    {
        scene.Write(format, Folder);
        JsonElement found = Import("--json").Json;

        HoldsTheScene();
        Assert.Equal(format.Split(' ')[0], found.Text("tracer"));
        Assert.Equal(TracerScene.FrequencyGhz, found.Number("frequency_ghz"));
        Assert.Equal([2, 14, 26], new[] { "sites", "points", "links" }.Select(key => found.Number(key)));
        Assert.Equal(scene.Rows.Count(row => row.Ray is not null), found.Number("rays"));
        Assert.Equal(26 - scene.Rows.Count(row => row.Ray is null), found.Number("links_with_rays"));
        AtMost(25, found.Number("links_with_rays"));
        Assert.Equal(format == "nist-qd" ? 1 : 0, found.Items("warnings").Length);
    }

    [Theory]
    [MemberData(nameof(Check.Seeds), 3, MemberType = typeof(Check))]
    public void InSiteAndDeepMimoGiveTheSameTable(int seed)
    {
        var other = new TracerScene(seed + 10, pointCount: 30);
        other.WriteInSite(Folder);
        other.WriteDeepMimo3(Folder);
        Import().Refused("insite and deepmimo-v3; choose with --format");

        Import("--format", "insite").Succeeded();
        string[] fromInSite = File.ReadAllLines(Table);
        Import("--format", "deepmimo-v3").Succeeded();
        Assert.Equal(other.Rows.Count() + 1, fromInSite.Length);
        Assert.Equal(fromInSite, File.ReadAllLines(Table));
    }

    [Fact]
    public void TheSummarySaysWhatWasFoundAndAssumed()
    {
        scene.WriteInSite(Folder);
        string summary = Import().Succeeded().Out;
        Assert.StartsWith("Read insite files at 3.5 GHz: 2 sites and 14 points, with rays on ", summary);
        Assert.Contains("The transmit power was taken as 20 dBm", summary);
        Assert.Contains("Left out 2 links from a site to itself.", summary);
        Assert.Contains("The files state no frequency.", summary);
    }

    [Theory]
    [InlineData("nist-qd", "--frequency-ghz 60", "--frequency-ghz is 60, but the rays were traced at 3.5 GHz")]
    [InlineData("deepmimo-v3", "--frequency-ghz 28", "traced at 3.5 GHz")]
    [InlineData(Npz, "--frequency-ghz 3.4", "traced at 3.5 GHz")]
    [InlineData("insite", "--frequency-ghz 28", "their levels show 3.5 GHz")]
    [InlineData("insite", "--transmit-power-dbm 0", "shows 20 dBm")]
    [InlineData("deepmimo-v3", "--transmit-power-dbm 0", "shows 20 dBm")]
    [InlineData("nist-qd", "--transmit-power-dbm 20", "hold gains")]
    [InlineData("nist-qd", "--time-step 2", "the files hold 1 time step")]
    [InlineData("insite", "--time-step 2", "the files hold 1 time step")]
    [InlineData(Npz, "--time-step 2", "the files hold 1 time step")]
    [InlineData("insite", "--format nist-qd", "--format says nist-qd, but the files are insite")]
    public void AFlagThatContradictsTheFilesLeavesTheOldTable(string format, string flag, string cause)
    {
        scene.Write(format, Folder);
        File.WriteAllText(Table, "old");
        Import(flag.Split(' ')).Refused(cause);
        Assert.Equal("old", File.ReadAllText(Table));
    }

    [Theory]
    [InlineData("nist-qd", "paraCfgCurrent.txt", "--frequency-ghz", "3.5")]
    [InlineData("deepmimo-v3", "params.mat", "--transmit-power-dbm", "20")]
    public void AFlagSaysWhatAMissingFileWouldHave(string format, string file, string flag, string value)
    {
        scene.Write(format, Folder);
        File.Delete(In(file));
        Import().Refused($"give it with {flag}");
        Import(flag, value).Succeeded();
        HoldsTheScene();
    }

    [Fact]
    public void WithoutPathLossFilesInSiteNeedsThePowerAndLosesTheEmptyLinks()
    {
        scene.WriteInSite(Folder);
        Each(Directory.GetFiles(Folder).Where(file => Path.GetFileName(file).Contains(".pl.")), File.Delete);
        Import().Refused("give it with --transmit-power-dbm");
        Assert.Contains("no .pl file places", Import("--transmit-power-dbm", "20").Succeeded().Error);
        Holds(scene.Rows.Where(row => row.Ray is not null));

        // With the wrong power the levels show another frequency, but the phases still vouch for the true one.
        Assert.Contains(
            "above 0 dB",
            Import("--transmit-power-dbm", "-70", "--frequency-ghz", "3.5").Succeeded().Error
        );
    }

    [Fact]
    public void AnInSiteTransmitterWithNoRaysIsPlacedByItsRowAsAReceiver()
    {
        scene.WriteInSite(Folder);
        File.WriteAllText(In("room.paths.t002_01.r001.p2m"), "2\n1 0\n2 0\n");
        File.Delete(In("room.paths.t002_01.r002.p2m"));
        Import().Succeeded();
        Assert.Equal("8,1.5,2.5,0,0,3,,,,,,,", File.ReadLines(Table).Last());
    }

    [Fact]
    public void ATimeStepPicksItsRaysAndPositions()
    {
        scene.WriteNist(Folder, steps: 3);
        Import().Refused("no ray between two different points");
        File.WriteAllText(In("NodePosition0.dat"), "0,0,3");
        Import("--time-step", "3").Succeeded();
        HoldsTheScene();
    }

    [Fact]
    public void NistsOwnFoldersAreFollowed()
    {
        string rays = In("Output/Ns3/QdFiles/qdOutput.json");
        scene.Write("nist-qd", In("Input"));
        Directory.CreateDirectory(Path.GetDirectoryName(rays)!);
        File.Move(In("Input/qdOutput.json"), rays);
        Each([Folder, rays], path =>
        {
            Tool("import", path, "--out", Table).Succeeded();
            HoldsTheScene();
        });
    }

    [Fact]
    public void AMovingDeepMimoScenarioHasAFolderAStep()
    {
        new TracerScene(seed: 2).Write(Npz, In("scene_9"));
        scene.Write(Npz, In("scene_10"));
        Import().Refused("one folder down", "scene_9", "--time-step");
        Import("--time-step", "2").Succeeded();
        HoldsTheScene();

        string settings = File.ReadAllText(In("scene_9/params.json"));
        File.WriteAllText(In("scene_9/params.json"), settings.Insert(1, "\"scene\": {\"num_scenes\": 2}, "));
        Assert.Contains("The first of 2 time steps was taken", Import().Succeeded().Out);

        File.Delete(In("scene_9/params.json"));
        File.Move(In("scene_10/params.json"), In("params.json"));
        Assert.Contains("The first of 2 time steps was taken", Import().Succeeded().Out);
        Import("--time-step", "2").Succeeded();
        HoldsTheScene();
    }

    [Theory]
    [InlineData("insite", Paths)]
    [InlineData("deepmimo-v3", "BS1_UE_0-12.mat")]
    [InlineData(Npz, "power_t000_tx000_r001.npz")]
    public void OneFileGivesOneSitesLinksToOneSet(string format, string file)
    {
        scene.Write(format, Folder);
        Tool("import", In(file), "--out", Table).Succeeded();
        Holds(scene.Rows.Where(row => row.From.X == 0 && row.To.Z < 2));
    }

    [Fact]
    public void DeepMimo3MayLackItsSiteAndHaveTwoPolarisations()
    {
        scene.WriteDeepMimo3(Folder, withSite: false, name: "channels_VV");
        Assert.Contains("vertical to vertical", Import().Succeeded().Out);
        HoldsTheScene();
        File.Delete(In("BS2_BS.mat"));
        Import().Refused("no BS2_BS.mat says where");
    }

    [Fact]
    public void SionnasPhasesGainTheCarrier()
    {
        scene.WriteDeepMimo4(Folder, "npz", "Sionna Ray Tracing", WithoutCarrier);
        Assert.Empty(Import().Succeeded().Error);
        HoldsTheScene(phaseDeg: 0.02);

        scene.WriteDeepMimo4(Folder, "npz", "Another", WithoutCarrier);
        Assert.Contains("do not have the phase of their delay", Import().Succeeded().Error);

        static TracedRay WithoutCarrier(TracedRay ray) =>
            ray with
            {
                PhaseDeg = (ray.PhaseDeg - TracerScene.CarrierDeg(ray)) % 360,
            };
    }

    [Fact]
    public void StraightRaysShowAConvertersOtherAngles()
    {
        scene.WriteDeepMimo4(Folder, "npz", change: ray =>
            ray with
            {
                Departure = Up(ray.Departure),
                Arrival = Up(ray.Arrival),
            }
        );
        Assert.Contains("from the horizon", Import().Succeeded().Out);
        HoldsTheScene();

        scene.WriteDeepMimo4(Folder, "npz", change: ray => ray with { Arrival = Forwards(ray.Arrival) });
        Assert.Contains("point forwards", Import().Succeeded().Out);
        HoldsTheScene();

        static Direction Up(Direction usual) => usual with { ElevationDeg = 90 - usual.ElevationDeg };

        static Direction Forwards(Direction back) => new(back.AzimuthDeg - 180, -back.ElevationDeg);
    }

    [Fact]
    public void AerialsAnglesNeedNoStraightRay()
    {
        // A delay that is half as long again leaves no ray straight.
        static TracedRay Longer(TracedRay ray) => ray with { DelayNs = 1.5 * ray.DelayNs };
        scene.WriteDeepMimo4(Folder, "npz", "Aerial Omniverse Digital Twin", ray =>
            Longer(ray) with
            {
                Departure = new(ray.Departure.AzimuthDeg, 90 - ray.Departure.ElevationDeg),
                Arrival = new(ray.Arrival.AzimuthDeg - 180, 90 + ray.Arrival.ElevationDeg),
            }
        );
        Assert.Contains("No ray runs straight", Import().Succeeded().Out);
        Holds(scene.Rows.Select(row => row with { Ray = row.Ray is { } ray ? Longer(ray) : null }));

        // The straight rays overrule the name.
        scene.WriteDeepMimo4(Folder, "npz", "Aerial Omniverse Digital Twin");
        Import().Succeeded();
        HoldsTheScene();
    }

    [Theory]
    [InlineData(null, -1)]
    [InlineData("Another", -1)]
    [InlineData("MATLAB Ray Tracing", -1)]
    [InlineData("MATLAB Ray Tracing", 1)]
    public void TheStraightRaysSettleTheSignOfDeepMimosPhases(string? tracerOfVersion4, int sign)
    {
        TracedRay Signed(TracedRay ray) => ray with { PhaseDeg = sign * ray.PhaseDeg };
        if (tracerOfVersion4 is null)
            scene.WriteDeepMimo3(Folder, change: Signed);
        else
            scene.WriteDeepMimo4(Folder, "npz", tracerOfVersion4, Signed);
        Outcome outcome = Import().Succeeded();
        Assert.Equal(sign < 0, outcome.Out.Contains("the phases have the opposite sign"));
        Assert.Empty(outcome.Error);
        HoldsTheScene();
    }

    [Theory]
    [InlineData(3, 30, "30.0 dB stronger")]
    [InlineData(4, 30, "30.0 dB stronger")]
    [InlineData(4, -10, "10.0 dB weaker")]
    public void AnUnstatedTransmitPowerShowsAndCanBeGiven(int version, int extraDb, string warning)
    {
        TracedRay Received(TracedRay ray) => ray with { GainDb = ray.GainDb + extraDb };
        if (version == 3)
            scene.WriteDeepMimo3(Folder, change: Received);
        else
            scene.WriteDeepMimo4(Folder, "npz", change: Received);
        Each([warning, "--transmit-power-dbm"], part => Assert.Contains(part, Import().Succeeded().Error));

        int powerDbm = extraDb + (version == 3 ? (int)TracerScene.PowerDbm : 0);
        Assert.Empty(Import($"--transmit-power-dbm={powerDbm}").Succeeded().Error);
        HoldsTheScene();
    }

    [Fact]
    public void SionnasGainsTakeNoTransmitPower()
    {
        scene.WriteDeepMimo4(Folder, "npz", "Sionna Ray Tracing");
        Import("--transmit-power-dbm", "20").Refused("hold gains");
    }

    [Fact]
    public void ALinkGivenTwiceIsTakenOnce()
    {
        scene.WriteDeepMimo3(Folder);
        File.Copy(In("BS1_UE_0-12.mat"), In("BS1_UE_12-24.mat"));
        Assert.Contains("left out 12 links with the same two ends", Import().Succeeded().Error);
        HoldsTheScene();
    }

    [Fact]
    public void RaysWithNoPhasesOrNoDelayAreRefused()
    {
        scene.WriteDeepMimo4(Folder, "mat", change: ray => ray with { DelayNs = 0 });
        Import().Refused("receiver 2", "without subtracting the first ray's");
        scene.WriteDeepMimo4(Folder, "mat", change: ray => ray with { PhaseDeg = double.NaN });
        Import().Refused("has no phase");
        File.Delete(In("phase_t000_tx000_r000.mat"));
        Import().Refused("have no phases", "there is no phase_t000_tx000_r000.mat");
    }

    [Theory]
    [InlineData("nist-qd", "qdOutput.json", "\"Phase\"", "\"Other\"", "have no phases")]
    [InlineData("nist-qd", "qdOutput.json", "(?s).{9}\\z", "", "qdOutput.json:26: the JSON ends too early")]
    [InlineData("nist-qd", "qdOutput.json", "\"Gain\":\\[\\[", "$0-90,", "Gain has 3 rays, but Phase has 2")]
    [InlineData("nist-qd", "qdOutput.json", "\"RX\":3", "\"RX\":77", "qdOutput.json:3: found no NodePosition77.dat")]
    [InlineData("nist-qd", "qdOutput.json", "\"AODEL\":\\[\\[", "$0-", "0 to 180 degrees from the zenith")]
    [InlineData("nist-qd", "NodePosition1.dat", ",2.5", "", "NodePosition1.dat:1: expected a position")]
    [InlineData("nist-qd", "paraCfgCurrent.txt", "3.5e9", "3.5", "expected a frequency in Hz, found 3.5")]
    [InlineData("insite", Paths, "(?m)^(1 [01] \\S+) \\S+( .+ .+ .+ .+ .+)$", "$1$2", "have no phases")]
    [InlineData("insite", Paths, "(?s)\nTx-Rx.*", "\n", "so it is truncated")]
    [InlineData("insite", Paths, "(?s) 0 3\n.*", "", "the file ends in this line")]
    [InlineData("insite", Paths, "\n12\n", "\n11\n", "the end of the file after 11 points")]
    [InlineData("insite", Paths, "\n12\n", "\n99999999999\n", "the limit of 20,000,000 rows")]
    [InlineData("insite", Paths, "(?m)^2 [012]$", "2 2001", "the limit of 2,000 rays")]
    [InlineData("insite", Losses, " 1.2 ", " 1.7 ", "not from one run")]
    [InlineData(Npz, "params.json", "raytracer_name", "name", "expected the tracer's name")]
    public void AFaultInTextIsNamed(string format, string file, string pattern, string replacement, string cause)
    {
        scene.Write(format, Folder);
        File.WriteAllText(In(file), Regex.Replace(File.ReadAllText(In(file)), pattern, replacement));
        Import().Refused(cause);
        Assert.False(File.Exists(Table));
    }

    [Theory]
    [InlineData("nist-qd", "qdOutput.json", "{\"Gain\":[[", "1,", "the limit of 2,000 rays")]
    [InlineData("nist-qd", "qdOutput.json", "{\"x\":", "[", "nested more than 32 deep")]
    [InlineData("nist-qd", "qdOutput.json", "{\"x\":\"", "a", "longer than the limit of 64 kB")]
    [InlineData("insite", Paths, "", "1 ", "the line is longer than the limit")]
    [InlineData("insite", Paths, "", "\n", "lines in a row with no numbers")]
    [InlineData("insite", Paths, "", "\0", "not a plain text file")]
    public void EndlessTextIsRefused(string format, string file, string start, string repeated, string cause)
    {
        scene.Write(format, Folder);
        File.WriteAllText(In(file), new StringBuilder().Insert(0, repeated, 100_000).Insert(0, start).ToString());
        Import().Refused(cause);
    }

    /// <summary>The scene is large enough for lines and numbers to straddle the readers' buffers.</summary>
    [Theory]
    [InlineData("nist-qd")]
    [InlineData("insite")]
    public void WindowsLineEndsAndAByteOrderMarkChangeNothing(string format)
    {
        var large = new TracerScene(seed: 3, pointCount: 160);
        large.Write(format, Folder);
        foreach (string file in Directory.GetFiles(Folder))
            File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings("\r\n"), Encoding.UTF8);
        Import().Succeeded();
        Holds(large.Rows);
    }

    [Fact]
    public void ArraysOfUnequalShapesAreRefused()
    {
        scene.Write(Npz, Folder);
        File.Copy(In("delay_t000_tx000_r000.npz"), In("delay_t000_tx000_r001.npz"), overwrite: true);
        Import().Refused("expected the shape of power, 12 × 3, found 2 × 3");
    }

    [Fact]
    public void TheRowLimitCountsEveryLink()
    {
        var links = new LinkRegister(mostRows: 2);
        Assert.Single(Admit(1));
        Assert.Empty(Admit(1));
        Assert.Contains("the limit of 2 rows", Refusal(() => Admit(2)));

        IEnumerable<RayRow> Admit(double x) => links.Admit(default, new(x, 0), [], cause => new(cause));
    }

    [Fact]
    public void EndlessCopiesOfOnePointAreRefusedEarly()
    {
        var links = new LinkRegister();
        string refusal = Refusal(() =>
        {
            for (int copy = 0; copy < 110_000; copy++)
                links.Admit(default, new(1, 2), [], cause => new(cause));
        });
        Assert.Contains("the same ends as another, such as [1, 2, 0]", refusal);
    }

    [Fact]
    public void WhatIsNotATracersOutputIsNamed()
    {
        Import().Refused("found no ray tracer's output", "qdOutput.json (nist-qd)");
        Tool("import", scratch["absent"], "--out", Table).Refused("no such file or folder");
        Tool("import", scratch.Write("paths.pkl", ""), "--out", Table).Refused("a pickle is never read");
        Tool("import", scratch.Write("scene.zip", ""), "--out", Table).Refused("unpack it");
        Assert.Contains(
            "TimeStep",
            Refusal(() => RayImport.Convert(Folder, Table, new() { TimeStep = 0 }, null, Token))
        );
    }

    [Theory]
    [InlineData("nist-qd", "NodePosition5.dat")]
    [InlineData("insite", Losses)]
    [InlineData(Npz, "aoa_el_t000_tx001_r001.npz")]
    public void TheTableCannotReplaceOneOfTheTracersFiles(string format, string file)
    {
        scene.Write(format, Folder);
        Tool("import", Folder, "--out", In(file)).Refused("one of this command's inputs");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ProgressIsReportedAndCancellingWritesNothing(string format)
    {
        scene.Write(format, Folder);
        using var stop = new CancellationTokenSource();
        var progress = new Callback(_ => stop.Cancel());
        Assert.Throws<OperationCanceledException>(() => RayImport.Convert(Folder, Table, null, progress, stop.Token));
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    private string In(string name) => Path.Join(Folder, name);

    private Outcome Import(params string[] flags) => Tool(["import", Folder, "--out", Table, .. flags]);

    private void HoldsTheScene(double phaseDeg = 1e-6) => Holds(scene.Rows, phaseDeg);

    private void Holds(IEnumerable<RayRow> expected, double phaseDeg = 1e-6)
    {
        const string Header =
            "from_x,from_y,from_z,to_x,to_y,to_z,gain_db,phase_deg,delay_ns,"
            + "departure_azimuth_deg,departure_elevation_deg,arrival_azimuth_deg,arrival_elevation_deg";
        string[] lines = File.ReadAllLines(Table);
        Assert.Equal(Header, lines[0]);
        Assert.Equal(expected.Count(), lines.Length - 1);
        foreach (var (row, line) in expected.Zip(lines[1..]))
        {
            double[] cells = [.. line.Split(',').Select(NumberText.Parse).OfType<double>()];
            Assert.Equal(12, line.AsSpan().Count(','));
            Assert.Equal([row.From.X, row.From.Y, row.From.Z, row.To.X, row.To.Y, row.To.Z], cells[..6]);
            Assert.Equal(row.Ray is null ? 6 : 13, cells.Length);
            if (row.Ray is not { } ray)
                continue;
            Close([ray.GainDb, ray.DelayNs], [cells[6], cells[8]], relative: 1e-7, absolute: 0);
            AtMost(phaseDeg, Math.Abs(Math.IEEERemainder(ray.PhaseDeg - cells[7], 360)));
            AtMost(1e-8, ray.Departure.ToUnitVector().Minus(new Direction(cells[9], cells[10]).ToUnitVector()).Length);
            AtMost(1e-8, ray.Arrival.ToUnitVector().Minus(new Direction(cells[11], cells[12]).ToUnitVector()).Length);
        }
    }
}
