using System.Text.Json;

namespace MirrorHop.Tests;

/// <summary>Plans from measured powers.</summary>
public sealed class PowerPlanTests : IDisposable
{
    private static readonly string Table = Repository.Case("powers.csv");
    private static readonly string[] Band = ["--bandwidth-ghz", "0.1", "--noise-dbm", "-90"];

    private readonly Scratch scratch = new();

    public static TheoryData<int> Tables => Seeds(8);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ThePlanIsTheIndependentOne()
    {
        JsonElement expected = Expected("powers");
        JsonElement plan = Tool(["plan", "--powers", Table, "--json", .. expected.Text("flags")!.Split(' ')]).Json;
        Close(expected.Number("secrecy_mbps"), plan.Number("secrecy_mbps"), relative: 1e-5);
        Assert.Equal(expected.Number("dwell"), plan.Number("dwell"));
        Assert.Equal("optimal", plan.Text("status"));
        Assert.Empty(plan.Items("warnings"));
        Assert.Contains(plan.Items("notes"), note => note.GetString()!.Contains("not to interfere"));
    }

    /// <summary>Some tables have more spots than one block holds, and whole numbers give ties.</summary>
    [Theory]
    [MemberData(nameof(Tables))]
    public void TheFiguresFollowTheFormula(int seed)
    {
        var random = new Random(seed);
        int surfaces = random.Next(1, 4);
        int positions = seed % 4 == 0 ? 70 : random.Next(3, 8);
        int[] Beam(int _) => [.. Enumerable.Range(0, positions).Select(_ => random.Next(-80, -70))];
        int[][][] dbm = [.. Enumerable.Range(0, surfaces).Select(_ => Enumerable.Range(0, 6).Select(Beam).ToArray())];
        IEnumerable<string> rows = dbm.SelectMany(
            (beams, n) => beams.SelectMany((beam, b) => beam.Select((power, x) => $"s{n},b{b},x{x},{power}"))
        );
        string file = scratch.Write("t.csv", string.Join('\n', rows.Prepend("surface,beam,position,power_dbm")));
        int[] users = [positions - 1, 0, 1];
        var options = new PowerOptions
        {
            Users = [.. users.Select(x => new MeasuredUser($"x{x}"))],
            BandwidthGhz = 0.2,
            NoiseDbm = -85,
            TakeTurns = true,
        };

        var session = new PlanningSession(PowerFile.Load([file], cancellationToken: Token), options);
        Each(session.Evaluate(cancellationToken: Token), CheckRow);

        void CheckRow(ConfigurationFigures row)
        {
            IReadOnlyList<int> paths = row.Configuration.Surfaces;
            double Rate(int power) => 200 * Math.Log2(1 + Math.Pow(10, (power + 85) / 10.0) / paths.Count(n => n > 0));
            foreach (var (k, own) in users.Index().Where(user => paths[user.Index] > 0))
            {
                int[][] beams = dbm[paths[k] - 1];
                int best = Array.FindIndex(beams, beam => beam[own] == beams.Max(other => other[own]));
                double rate = Rate(beams[best][own]);
                double secrecy = beams[best]
                    .Where((_, x) => x != own)
                    .Average(power => Math.Max(0, rate - Rate(power)));
                Assert.Equal($"b{best}", session.Powers!.Beams[paths[k] - 1][k].Label);
                Close([rate, secrecy], [row.RateMbps[k], row.TrackedMbps[k]]);
                Close(Enumerable.Range(1, surfaces).Select(n => n == paths[k] ? secrecy : rate), row.PointedMbps![k]);
            }
        }
    }

    [Fact]
    public void APlanGoesOnWithoutItsTable()
    {
        string table = scratch.Write("t.csv", File.ReadAllText(Table).Replace("b1", "<b>1"));
        string[] needs = ["--unprotected", "P2", "--min-rate-of", "p2=100", "--take-turns", "--max-streams", "2"];
        string file = scratch["plan.json"];
        Tool(["plan", "--powers", table, "--users", "p0,p1,p2", .. Band, .. needs, "--best-spot", "--out", file])
            .Succeeded();
        File.Delete(table);

        Plan plan = PlanFile.Load(file);
        Assert.Equal(File.ReadAllText(file), PlanFile.ToJson(plan));
        Assert.Equal(plan, PlanFile.Load(file));
        AtLeast(100 * (1 - 1e-6), plan.RateByUserMbps[2]);
        Close(plan.CombinedSecrecyByUserMbps!.Take(2).Min(), plan.SecrecyMbps);
        Each(plan.Configurations, entry => AtMost(2, entry.Configuration.Surfaces.Count(path => path > 0)));

        JsonElement audit = Tool("audit", file, "--colluders", "2", "--json").Json;
        Close(plan.SecrecyMbps, audit.Number("plan_secrecy_mbps"));
        AtMost(audit.Items("colluders")[0].Number("secrecy_mbps"), audit.Items("colluders")[1].Number("secrecy_mbps"));
        Tool("simulate", file, "--slots", "2000").Succeeded();
        Tool("report", file, "--out", scratch["r.html"]).Succeeded();
        Assert.Contains("user 3 (p2), not protected", File.ReadAllText(scratch["r.html"]));
        Assert.DoesNotContain("<b>1", File.ReadAllText(scratch["r.html"]));
        Tool("phases", file, "--out", scratch["phases"]).Refused("measured powers");
    }

    [Fact]
    public void EachBoardIsGivenItsOwnLabels()
    {
        string east = scratch.Write("east.csv", "beam,a,b\n\"1,5\",-50,-70\n=2,-70,-50");
        string west = scratch.Write("west.csv", "beam,a,b\nx,-70,-50\ny,-50,-70");
        string set = scratch.Write("set.csv", "surface_1,surface_2\n1,2\n-1,1");
        string[] problem = ["--powers", east, "--powers", west, "--users", "a,b", "--take-turns", .. Band];
        Tool(["score", set, .. problem, "--out", scratch["plan.json"]]).Succeeded();
        Tool("keygen", "--out", scratch["key"]).Succeeded();

        string[] run = ["--key-file", scratch["key"], "--run", "one", "--by", "surface"];
        string[] lines = Tool(["schedule", scratch["plan.json"], .. run]).Succeeded().Out.TrimEnd().Split('\n');
        Assert.Equal("slot,east,west", lines[0]);
        Assert.Equal(
            ["\"1,5\",x", "'=2,idle"],
            lines[1..].Select(line => line.Split(',', 2)[1]).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void TheWorstPositionIsWhereTheBeamsLeak()
    {
        string[] tables = [.. "ab".Select(n => scratch.Write($"{n}.csv", "beam,far,me,near\n1,-80,-50,-52"))];
        string[] command =
        [
            "plan",
            "--powers",
            tables[0],
            "--powers",
            tables[1],
            "--users",
            "me",
            .. Band,
            "--best-spot",
        ];
        Assert.Contains("near against user 1 (me)", Tool(command).Succeeded().Out);
    }

    [Theory]
    [InlineData("S1,b3,p0,", "a user is there")]
    [InlineData("S2,.*,p4,", "that beam serves a user")]
    public void AMissingMeasurementThatCountsIsRefusedByName(string rows, string cause)
    {
        string[] cells = rows.Split(',');
        Planned(Without(rows)).Refused(cause, "is missing", $"\"{cells[0]}\"", $"\"{cells[2]}\"");
    }

    [Fact]
    public void AnyOtherMissingMeasurementIsNamedAndChangesNothing()
    {
        Plan whole = PlanFile.Parse(Planned(Table).Succeeded().Out);
        string unused = Enumerable
            .Range(0, 8)
            .Select(b => $"b{b}")
            .Except(whole.Powers!.Beams[0].Select(beam => beam.Label))
            .First();
        Outcome outcome = Planned(Without($"S1,{unused},p5,"));
        Assert.Contains($"surface \"S1\", beam \"{unused}\" at position \"p5\"", outcome.Error);
        Assert.Equal(whole.SecrecyMbps, outcome.Json.Number("secrecy_mbps"));
        Assert.Equal("missing-powers", Assert.Single(PlanFile.Parse(outcome.Out).Warnings).Code);
    }

    [Theory]
    [InlineData("-85", "noise-floor")]
    [InlineData("-50", "noise-floor,user-at-noise-floor")]
    public void PowersAtTheNoiseFloorDrawAWarning(string noise, string codes)
    {
        JsonElement plan = Tool(
            "plan",
            "--powers",
            Table,
            "--users",
            "p0",
            "--bandwidth-ghz",
            "1",
            "--noise-dbm",
            noise,
            "--json"
        ).Json;
        Assert.Equal(codes.Split(','), plan.Items("warnings").Select(warning => warning.Text("code")));
    }

    [Theory]
    [InlineData("--users p0,p9", "no position \"p9\"; its positions are \"p0\"")]
    [InlineData("--users b1", "it has such a beam")]
    [InlineData("--users p0,P0", "is given twice")]
    [InlineData("--users p0,p1,p2,p3", "with 3 surfaces; let them take turns")]
    [InlineData("--users p0,p1 --max-streams 1", "with 1 stream; let them take turns")]
    [InlineData("--users p0 --unprotected p0", "no user is protected")]
    [InlineData("--users p0,p1 --unprotected p1 --take-turns", "never get a turn")]
    [InlineData("--users p0 --min-rate-of p1=3", "not among --users")]
    [InlineData("--users p0 --min-rate-of p0", "expected USER=MBPS")]
    [InlineData("--users p0 --precoder matched", "it needs --channels")]
    [InlineData("--users p0 --attackers digital-array", "measured powers hold only")]
    [InlineData("--best-spot", "it needs --users too")]
    public void ABadRequestIsRefused(string flags, string cause) =>
        Tool(["plan", "--powers", Table, .. Band, .. flags.Split(' ')]).Refused(cause);

    [Fact]
    public void APlanNeverReplacesItsTable()
    {
        string table = scratch.Write("t.csv", File.ReadAllText(Table));
        Assert.Equal(2, Tool(["plan", "--powers", table, "--users", "p0", .. Band, "--out", table]).Exit);
        Assert.Equal(File.ReadAllText(Table), File.ReadAllText(table));
    }

    [Theory]
    [InlineData("\"position\": \"p1\"", "\"position\": \"p9\"", "not among the positions")]
    [InlineData("\"p5\"", "\"p5\", \"p6\"", "expected 7 powers")]
    [InlineData("\"noise_dbm\": -90", "\"noise_dbm\": 1e9", "noise_dbm")]
    public void ADamagedPlanIsRefused(string before, string after, string cause) =>
        Assert.Contains(cause, Refusal(() => PlanFile.Parse(Planned(Table).Out.Edited(before, after))));

    private static Outcome Planned(string table) =>
        Tool(["plan", "--powers", table, "--users", "p0,p1", .. Band, "--json"]);

    private string Without(string pattern)
    {
        var dropped = new System.Text.RegularExpressions.Regex("^" + pattern);
        return scratch.Write(
            "gaps.csv",
            string.Join('\n', File.ReadLines(Table).Where(line => !dropped.IsMatch(line)))
        );
    }
}
