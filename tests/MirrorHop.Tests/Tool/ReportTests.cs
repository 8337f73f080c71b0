using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MirrorHop.Tests;

public partial class ReportTests
{
    /// <summary>In an exact room the precision changes no plan, and a coarse one makes the maps quick.</summary>
    private const double CoarseMaps = 0.05;

    public static TheoryData<int> Rooms => Seeds(8);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ThePageIsSelfContainedAndUsersTextStaysText(int seed)
    {
        const string Hostile = "<script>\"&'</style>\u0007";
        using var scratch = new Scratch();
        Scenario room = RandomRooms.Any(seed);
        room = room with
        {
            Name = Hostile,
            Goal = room.Goal with { Precision = CoarseMaps },
            Users = [.. room.Users.Select(x => x with { Name = Hostile })],
            Surfaces = [.. room.Surfaces.Select(x => x with { Name = Hostile })],
        };
        string[] flags = seed switch
        {
            1 => ["--method", "fixed"],
            2 => ["--search", "local"],
            3 => ["--objective", "simplified", "--cycle-time", "30"],
            _ => [],
        };
        Tool([
                "report",
                scratch.Write("a b.toml", ScenarioFile.ToToml(room)),
                "--out",
                scratch["r.html"],
                "--plots",
                scratch.Root,
                "--time-limit",
                "1",
                .. flags,
            ])
            .Succeeded();

        string page = File.ReadAllText(scratch["r.html"]);
        Assert.All(["<script", "NaN", "Infinity", "src=", "\u0007"], text =>
            Assert.DoesNotContain(text, page, StringComparison.Ordinal)
        );
        Assert.Contains("&lt;script&gt;", page);
        Assert.Contains("a b.toml&#39; --out", page);
        string[] ids = [.. Ids().Matches(page).Select(id => id.Value)];
        Assert.NotEmpty(ids);
        Assert.Distinct(ids);
        Assert.All(["room", "map", "frontier", "dwell"], name =>
            Assert.Equal("svg", XDocument.Load(scratch[name + ".svg"]).Root!.Name.LocalName)
        );
    }

    [Fact]
    public void TheFrontierFallsAndNoHoppingMethodIsAboveIt()
    {
        RoomAnalysis room = new PlanningSession(WithCoarseMaps("office")).Analyse(cancellationToken: Token);
        Assert.Equal(room.Plan.BestFixed!.Configuration, room.FixedMap!.FixedConfiguration);
        Assert.Equal(room.Map.XM, room.FixedMap.XM);
        Each(room.Frontier.Zip(room.Frontier.Skip(1)), pair =>
        {
            AtLeast(pair.First.RateMbps - 1e-4, pair.Second.RateMbps);
            AtMost(pair.First.SecrecyMbps + 1e-4, pair.Second.SecrecyMbps);
        });
        Close(
            [room.Plan.SecrecyMbps, room.Plan.SecrecyMbps],
            [room.Frontier[0].SecrecyMbps, room.OptimumByDwell.Max(plan => plan.SecrecyMbps)]
        );

        Plan[] hopping = [.. room.Methods.Select(result => result.Plan!).Where(plan => plan.Dwell is not null)];
        Assert.Equal(
            Methods.All.Except([Methods.Fixed]).Select(method => method.Name),
            hopping.Select(plan => plan.Method)
        );
        foreach (Plan plan in hopping)
        {
            // The frontier falls, so its nearest point on the slow side bounds the plan.
            Plan slower = room.Frontier.LastOrDefault(point => point.RateMbps <= plan.RateMbps) ?? room.Frontier[0];
            AtMost(slower.SecrecyMbps + 1e-4, plan.SecrecyMbps);
        }
    }

    [Fact(Explicit = true)]
    public void ReproduceWritesEachFigureWithItsData()
    {
        using var scratch = new Scratch();
        Outcome run = Tool(
                "reproduce",
                "--quick",
                "--rooms",
                "2",
                "--cycle-time",
                "12",
                "--threshold",
                "0",
                "--out",
                scratch.Root
            )
            .Succeeded();
        Assert.Contains("No configuration of the base rooms falls below 0 Mbit/s", run.Out);
        string index = File.ReadAllText(scratch["index.html"]);
        string[] figures = Directory.GetFiles(scratch.Root, "*.svg");
        Assert.Equal(30, figures.Length);
        Each(figures, svg =>
        {
            Assert.NotEmpty(XDocument.Load(svg).Root!.Elements());
            Assert.Contains(Path.GetFileName(svg), index);
            AtLeast(3, File.ReadLines(Path.ChangeExtension(svg, ".csv")).Count());
        });
        Assert.Contains("base,simplified,relax,1,", File.ReadAllText(scratch["findings.csv"]));
    }

    internal static Scenario WithCoarseMaps(string name)
    {
        Scenario room = Case(name);
        return room with { Goal = room.Goal with { Precision = CoarseMaps } };
    }

    [GeneratedRegex(" id=\"[^\"]*\"")]
    private static partial Regex Ids();

    [Fact(Explicit = true)]
    public void TheSameInputGivesTheSamePage()
    {
        using var scratch = new Scratch();
        string Page()
        {
            Tool("report", Repository.Case("tiny.toml"), "--out", scratch["page.html"]).Succeeded();
            return File.ReadAllText(scratch["page.html"]);
        }
        Assert.Equal(Page(), Page());
    }
}
