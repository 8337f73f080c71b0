using MirrorHop.Placing;
using MirrorHop.Planning.Rough;

namespace MirrorHop.Tests;

/// <summary>Where surfaces may hang, and which places are chosen.</summary>
public sealed class PlacementTests
{
    /// <summary>Two users and ten sites, so that trying every placement takes a moment.</summary>
    private static readonly string[] Few = ["users=2", "surfaces=2", "placement.spacing_m=4", "timing.max_dwell=8"];

    [Fact]
    public void ASmallRoomGetsItsProvenOptimum()
    {
        PlacementResult result = Place(Case("place-small"));

        Assert.Equal(PlanStatus.Optimal, result.Status);
        Assert.Equal(21, result.SiteCount);
        Close(4938.4325, result.Plan.SecrecyMbps);
        Assert.Equal([new(5, 0, 2.3), new(7, 0, 2.3), new Point(7, 8, 2.3)], PositionsIn(result));
        Assert.Equal([90, 90, -90], result.Scenario.Surfaces.Select(surface => surface.FacingDeg));
    }

    [Fact]
    public void TheOptimumAndEachWorthAreThoseOfPlainPlans()
    {
        Scenario room = Small("placement.count=3", "placement.avoid=[west,east]");
        Surface[] sites = PlacementProblem.Of(room, SitesOf(room)).Candidates;
        double SecrecyWith(IEnumerable<Surface> surfaces)
        {
            Scenario changed = room with { Surfaces = [.. surfaces] };
            return RoughPlanner.TryOpen(changed) is null ? 0 : PlanOf(changed).SecrecyMbps;
        }
        IEnumerable<double> all = Enumerable
            .Range(0, 1 << sites.Length)
            .Where(bits => int.PopCount(bits) == 3)
            .Select(bits => SecrecyWith(sites.Where((_, site) => (bits >> site & 1) == 1)));

        PlacementResult result = Place(room);

        Close(all.Max(), result.Plan.SecrecyMbps);
        Each(result.Surfaces, placed =>
            Close(
                result.Plan.SecrecyMbps - SecrecyWith(result.Scenario.Surfaces.Except([placed.Surface])),
                placed.WorthMbps!.Value,
                absolute: 0.01
            )
        );
    }

    [Fact]
    public void AnnealingClaimsNoProofAndDoesNotDependOnTheThreads()
    {
        Scenario room = Small("placement.count=3");
        PlacementResult With(int threads) =>
            Place(
                room,
                new()
                {
                    Search = Search.Local,
                    Planning = new() { Threads = threads },
                }
            );

        PlacementResult one = With(threads: 1);
        PlacementResult three = With(threads: 3);

        Assert.Equal(PlanStatus.Feasible, one.Status);
        Assert.Equal(one.Surfaces, three.Surfaces);
        Assert.Equal(one.Checks, three.Checks);
        AtLeast(0.99 * Place(room).Plan.SecrecyMbps, one.Plan.SecrecyMbps);
    }

    [Fact]
    public void SitesLieInTheMiddlesOfEqualPartsAndFaceAwayFromTheirWalls()
    {
        Site[] sites = SitesOf(Small("placement.clearance_m=0"));

        Assert.Equal(3 + 2 + 3 + 2 + 2, sites.Length);
        Assert.Contains(new Site(new(2, 0, 2.3), 90), sites);
        Assert.Contains(new Site(new(12, 6, 2.3), 180), sites);
        Assert.Equal([0, 180], sites.Where(site => site.Position.X == 3.5).Select(site => site.FacingDeg).Order());
    }

    [Theory]
    [InlineData(11)]
    [InlineData(9, "placement.height_m=2.5")]
    [InlineData(8, "placement.avoid=[North]")]
    [InlineData(9, "obstacles.1.name=Screen", "placement.avoid=[screen]")]
    [InlineData(9, "placement.avoid=[[[0,0],[6,0],[6,1],[0,1]]]")]
    [InlineData(1, "placement.on=[]", "placement.sites=[{position=[9,8,2],facing_deg=-90}]")]
    public void TheRulesDecideHowManySitesThereAre(int expected, params string[] settings) =>
        Assert.Equal(expected, SitesOf(Small(settings)).Length);

    [Fact]
    public void SitesOnTheCeilingFaceDownAndLieInsideTheOutline()
    {
        const string Corners = "room.corners=[[0,0],[12,0],[12,4],[8,4],[8,8],[0,8]]";
        Site[] sites = SitesOf(Small(Corners, "room.height_m=3", "placement.on=[ceiling]", "placement.clearance_m=0"));

        Assert.Equal(5, sites.Length);
        Each(sites, site => Assert.Equal((3, 90), (site.Position.Z, site.TiltDeg)));
    }

    [Fact]
    public void APinnedSurfaceStaysAndNoOtherOverlapsIt()
    {
        Scenario room = Small("surfaces.2.pinned=true", "surfaces.2.position=[6.05,8,2.3]", "placement.count=3");
        PlacementResult result = Place(room);

        Assert.Equal(room.Surfaces[1], result.Scenario.Surfaces[1]);
        Assert.Equal(SitesOf(room).Length - 1, result.SiteCount);
    }

    [Fact]
    public void TheRoomAsWrittenStaysIfNoSitesDoBetter()
    {
        Scenario room = Small("surfaces.1.position=[5,0,2.3]", "surfaces.1.facing_deg=90", "placement.spacing_m=12");
        room = room with { Surfaces = [room.Surfaces[0], room.Surfaces[1] with { Position = new(7, 8, 2.3) }] };

        PlacementResult result = Place(room);

        Assert.Equal(room.Surfaces, result.Scenario.Surfaces);
        Close(PlanOf(room).SecrecyMbps, result.Plan.SecrecyMbps);
    }

    [Fact]
    public void ATargetGetsTheFewestSurfacesThatReachIt()
    {
        Scenario room = Small("placement.avoid=[west,east]");
        IReadOnlyList<CountResult> curve = Place(room, new() { FromCount = 1, Count = 3 }).ByCount;
        Assert.Equal([1, 2, 3], curve.Select(each => each.Count));
        Assert.Null(curve[0].Plan);

        Assert.Equal(2, Place(room, new() { TargetMbps = curve[1].SecrecyMbps - 1 }).Surfaces.Count);
        Assert.Equal(3, Place(room, new() { TargetMbps = curve[1].SecrecyMbps + 1 }).Surfaces.Count);
    }

    [Fact]
    public void ASampledRoomGetsTheFigureOfItsOwnPlan()
    {
        Scenario room = CaseWith("meeting-place", [.. Few, "goal.precision=0.1", "placement.avoid=[west,east,north]"]);
        PlacementResult result = Place(room);

        Assert.Equal(PlanStatus.Feasible, result.Status);
        Assert.Equal(PlanOf(result.Scenario).SecrecyMbps, result.Plan.SecrecyMbps);
        Each(result.Checks, check => AtLeast(0, check.SecrecyMbps!.Value));
    }

    [Fact]
    public void WithRaysItChoosesAmongTheTracedSites()
    {
        using var scratch = new Scratch();
        string file = RayRoom.Save(scratch);
        RayRoom.Rays(scratch, RayRoom.Own with { Surfaces = [.. RayRoom.Own.Surfaces, new(new(7, 8, 2), -90, 8)] });
        Scenario room = ScenarioFile.Load(file);

        PlacementResult result = Place(room, new() { Count = 3 });

        Assert.Equal(3, result.SiteCount);
        Assert.Contains(new Point(7, 8, 2), PositionsIn(result));
        Assert.Contains(result.Checks, check => check.WhyNot?.Contains("traced sites") == true);
    }

    [Fact]
    public void AnInterruptionHandsInTheBestSoFar()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Callback(step =>
        {
            if (step.Stage.StartsWith("Placing", StringComparison.Ordinal) && step.Fraction > 0)
                stop.Cancel();
        });

        PlacementResult result = Assert
            .Throws<PlacementInterruptedException>(() =>
                Placer.Place(Case("place-small"), new() { Search = Search.Local }, progress, stop.Token)
            )
            .BestSoFar;

        Assert.Equal((PlanStatus.Feasible, StopReason.Interrupted), (result.Status, result.StopReason));
        AtLeast(result.GivenPlan!.SecrecyMbps, result.Plan.SecrecyMbps);
    }

    [Fact]
    public void WithNoTimeLeftThereIsStillAPlacementButNoProof()
    {
        PlanOptions late = new() { TimeLimitSeconds = 1, SecondsSpent = 1 };
        PlacementResult result = Place(Case("place-small"), new() { Planning = late });

        Assert.Equal((PlanStatus.Feasible, StopReason.TimeLimit), (result.Status, result.StopReason));
        AtLeast(result.GivenPlan!.SecrecyMbps, result.Plan.SecrecyMbps);
    }

    private static Scenario Small(params string[] settings) => CaseWith("place-small", [.. Few, .. settings]);

    private static Site[] SitesOf(Scenario room) => new SiteFinder(room, _ => { }).Find(OneThread);

    private static PlacementResult Place(Scenario room, PlaceOptions? options = null) =>
        Placer.Place(room, options, null, Token);

    private static IEnumerable<Point> PositionsIn(PlacementResult result) =>
        result.Scenario.Surfaces.Select(surface => surface.Position);
}
