using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Studies;
using MirrorHop.Studies.Maps;

namespace MirrorHop.Tests;

/// <summary>What a report saves by sharing work and by sketching, and what that must not change.</summary>
public class ReportEffortTests
{
    private static readonly string[] Quick = ["goal.precision=0.2", "eavesdropper.sampling=area"];

    [Theory(Explicit = true)]
    [InlineData("eavesdropper.worst_share=0.2", "optimal")]
    [InlineData("eavesdropper.best_spot=true", "optimal")]
    [InlineData("eavesdropper.best_spot=true", "top-rate")]
    public void ItsPlanIsThatOfPlanningAndItsCurvesFall(string eavesdropper, string method)
    {
        Scenario room = CaseWith("tiny", [.. Quick, eavesdropper]);
        var options = new PlanOptions { Method = Methods.All.Single(each => each.Name == method) };
        RoomAnalysis analysis = new PlanningSession(room).Analyse(options, cancellationToken: Token);

        Assert.Equal(PlanFile.ToJson(PlanOf(room, options)), PlanFile.ToJson(analysis.Plan));
        Assert.Equal(analysis.Plan.SecrecyMbps, analysis.Audit.Plan.SecrecyMbps);
        AssertFalls(analysis.Frontier);
        AtLeast(analysis.Methods[0].Plan!.SecrecyMbps, analysis.Frontier[0].SecrecyMbps);
    }

    [Fact(Explicit = true)]
    public void ThePageDoesNotDependOnTheThreads()
    {
        Scenario room = CaseWith("tiny", [.. Quick, "eavesdropper.worst_share=0.2", "uncertainty.position_m=0.02"]);
        string Page(int threads) =>
            Report.ToHtml(new PlanningSession(room).Analyse(new() { Threads = threads }, cancellationToken: Token));
        Assert.Equal(Page(threads: 1), Page(threads: 3));
    }

    [Fact]
    public void AFrontierIsPutInOrderOfRateAndLosesItsTies()
    {
        Plan any = PlanOf(Case("tiny"));
        Plan At(double rate, double secrecy) => any with { RateMbps = rate, SecrecyMbps = secrecy };
        Plan[] found = [At(1, 9), At(4, 6), At(2, 8), At(3, 6), At(4, 5), At(2, 8), At(5, 0), At(6, 0)];
        Assert.Equal([1, 2, 4, 6], TradeOffs.Undominated(found).Select(plan => plan.RateMbps));
    }

    [Theory]
    [InlineData("studio", 1e9)]
    [InlineData("meeting", 1e9)]
    [InlineData("meeting", 1)]
    public void RememberedSumsChangeNoFigure(string name, double memoBytes)
    {
        Scenario scenario = CaseWith(name, "propagation.wavefront=spherical", "uncertainty.position_m=0.02");
        RoomSource room = FigureSources.For(scenario);
        Configuration[] some = room.Space.FirstGuesses();
        double[] Figures() =>
            [
                .. room.OnFirst(32, seed: 0, Samples.SamplePurpose.Judging)
                    .Of(some, OneThread)
                    .SelectMany(row => row.Flat()),
            ];

        double[] expected = Figures();
        using IDisposable remembering = room.Channel.Remember(new BeamMemo(memoBytes));
        Assert.Equal(expected, Figures());
        Assert.Equal(expected, Figures());
    }

    [Fact]
    public void MapsThatAreMadeTogetherAreThoseMadeAlone()
    {
        Scenario room = CaseWith(
            "tiny",
            [.. Quick, "eavesdropper.heights_m=[0,0.4]", "propagation.wavefront=spherical"]
        );
        Plan plan = PlanOf(room);
        var options = new MapOptions { Pixels = 12, PointsAPixel = 2 };
        SecrecyMap[] both = new RoomMapper(plan, FigureSources.For(room), options, Budget.Map).Map(
            [plan, plan.NotHopping!],
            new(Threads: 3)
        );
        Assert.Equal(SecrecyMap.Of(plan, options, null, Token).SecrecyMbps, both[0].SecrecyMbps);
        Assert.Equal(
            SecrecyMap.Of(plan, options with { NotHopping = true }, null, Token).SecrecyMbps,
            both[1].SecrecyMbps
        );
    }

    [Fact]
    public void ABalancedSelectionUsesEachBeamAsOftenAsItsSet()
    {
        // A set that favours some beams, as one that is ranked by rate does.
        PlanEntry[] set =
        [
            .. FigureSources
                .For(Case("paper-extended"))
                .Space.Random(new(1))
                .Take(30_000)
                .Where(each => each.Surfaces[0] < each.Surfaces[1])
                .Select(each => new PlanEntry(each, 1)),
        ];
        PlanEntry[] selection = BalancedSelection.Of(set, most: 1000, seed: 0);

        Assert.InRange(selection.Length, 500, 1000);
        Assert.Equal(set.Length, selection.Sum(entry => entry.Tickets));
        double ShareOf(PlanEntry[] entries, int user, int surface) =>
            entries.Where(entry => entry.Configuration.Surfaces[user] == surface).Sum(entry => (double)entry.Tickets)
            / set.Length;

        // A random selection would be off by 0.01 in a typical share, and by 0.025 in the worst.
        for (int user = 0; user < 8; user++)
        {
            for (int surface = 1; surface <= 8; surface++)
                Close(ShareOf(set, user, surface), ShareOf(selection, user, surface), absolute: 0.006);
        }
    }

    internal static void AssertFalls(IReadOnlyList<Plan> frontier) =>
        Each(frontier.Zip(frontier.Skip(1)), pair =>
            Assert.True(pair.First.RateMbps < pair.Second.RateMbps && pair.First.SecrecyMbps > pair.Second.SecrecyMbps)
        );
}
