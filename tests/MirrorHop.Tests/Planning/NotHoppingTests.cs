using System.Text.Json;

namespace MirrorHop.Tests;

/// <summary>Not hopping is scored against the same attackers as hopping, wherever the two are compared.</summary>
public class NotHoppingTests
{
    public static TheoryData<int> Rooms => Seeds(12);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheFixedMethodFindsTheBestConfigurationAgainstAnyAttackers(int seed)
    {
        // Past 2,000 configurations the search goes by bounds, so one room in six is that large.
        Scenario room = seed % 6 == 0 ? RandomRooms.PaperLike(7, seed) : RandomRooms.Any(seed);
        ConfigurationFigures[] rows = [.. FiguresOf(room)];

        // A public table has no figure for a digital array, so LocatedTests covers that one.
        foreach (Attacker attacker in Enum.GetValues<Attacker>().Except([Attacker.DigitalArray]))
        {
            double best = rows.Max(row => Enumerable.Range(0, room.Users.Count).Min(k => Left(row, k, attacker)));
            var options = new PlanOptions { Attackers = [attacker], Dwell = 3 };
            Close(best, PlanOf(room, options with { Method = Methods.Fixed }).SecrecyMbps, relative: 1e-9);

            FixedChoice beside = PlanOf(room, options).BestFixed!;
            Close(best, beside.SecrecyMbps, relative: 1e-9);
            Assert.True(beside.IsProvenBest);
        }
    }

    [Fact]
    public void AStaticAttackerLeavesTheBaseRoomMoreThanATrackingOne()
    {
        var options = new PlanOptions { Method = Methods.Fixed };
        Close(1683.657, PlanOf(Case("paper-base"), options).SecrecyMbps);
        Close(1698.451, PlanOf(Case("paper-base"), options with { Attackers = [Attacker.Static] }).SecrecyMbps);
    }

    [Fact]
    public void TheAuditSetsLikeAgainstLike()
    {
        using var scratch = new Scratch();
        Tool("plan", Repository.Example("paper-base.toml"), "--out", scratch["plan.json"]).Succeeded();
        JsonElement kept = Tool("audit", scratch["plan.json"], "--json").Json.GetProperty("fixed_secrecy_mbps");

        Close(1683.657, kept.GetProperty("knows-schedule").GetDouble());
        Close(0, kept.GetProperty("static-best-spot").GetDouble());
        Close(1525, kept.GetProperty("digital-array").GetDouble(), absolute: 0.5);
        Assert.Contains(
            "It does better than the plan against knows-schedule and digital-array.",
            Tool("audit", scratch["plan.json"]).Succeeded().Out
        );
    }

    [Fact]
    public void ALocalSearchDoesNotCallItsFixedConfigurationTheBest()
    {
        Outcome run = Tool("plan", Repository.Example("paper-base.toml"), "--search", "local");
        Assert.Contains("the best configuration found", run.Succeeded().Out);
    }

    [Theory]
    [InlineData("eavesdropper.best_spot=false")]
    [InlineData("eavesdropper.best_spot=true")]
    public void OnesOwnSetIsScoredAsTheBuiltInWaysNotToHopAre(string eavesdropper)
    {
        var options = new PlanOptions { SkipsSideEstimates = true };
        var session = new PlanningSession(CaseWith("tiny", eavesdropper));
        Plan best = session.Plan(options, null, Token);
        ScoreResult Scored(params IEnumerable<WeightedConfiguration> set) =>
            session.ScoreNotHopping(set, options, null, Token);

        Plan held = Scored(new WeightedConfiguration(best.BestFixed!.Configuration)).Plan;
        Close([best.BestFixed.RateMbps, best.BestFixed.SecrecyMbps], [held.RateMbps, held.SecrecyMbps]);
        Assert.Null(PlanFile.Parse(PlanFile.ToJson(held)).Dwell);

        session = new(CaseWith("tiny", eavesdropper, "goal.take_turns=true", "base_station.max_streams=2"));
        best = session.Plan(options, null, Token);
        PlainTurns plain = best.PlainTurns!;
        ScoreResult turns = Scored(
            plain.Configurations.Select(each => new WeightedConfiguration(each.Configuration, each.Tickets))
        );
        Assert.Equal("own-turns", turns.Plan.Method);
        Close([plain.RateMbps, plain.SecrecyMbps], [turns.Plan.RateMbps, turns.Plan.SecrecyMbps]);
        Close(best.SecrecyMbps, turns.Optimum!.SecrecyMbps, relative: 1e-3);
        Assert.Contains("no plan to store", Refusal(() => Auditor.Run(turns.Plan, cancellationToken: Token)));
        Assert.Contains("no plan to store", Refusal(() => new HopSchedule(turns.Plan, new byte[32], "run").Dispose()));
        Assert.Contains("no plan to store", Refusal(() => PlanFile.Parse(PlanFile.ToJson(turns.Plan))));
    }

    [Fact]
    public void TheToolScoresAPublicOrderWithNoPauses()
    {
        using var scratch = new Scratch();
        string set = scratch.Write("set.csv", "surface_1,surface_2,surface_3,weight\n1,2,3,3\n2,3,4,1\n");
        string[] command = ["score", Repository.Case("tiny.toml"), set, "--not-hopping"];
        ConfigurationFigures[] rows = [.. FiguresOf(Case("tiny"), [new(1, 2, 3), new(2, 3, 4)])];
        double tracked = rows[0].TrackedMbps.Zip(rows[1].TrackedMbps, (a, b) => 0.75 * a + 0.25 * b).Min();

        Close(tracked, Tool([.. command, "--json"]).Json.Number("secrecy_mbps"));
        Assert.StartsWith("Using 2 configurations in a public order, with no pauses,", Tool(command).Succeeded().Out);
        Tool([.. command, "--out", scratch["plan.json"]]).Refused("no plan to store");
        Assert.False(File.Exists(scratch["plan.json"]));
    }

    private static double Left(ConfigurationFigures row, int k, Attacker attacker)
    {
        IReadOnlyList<double> pointed = row.PointedMbps![k];
        int path = row.Configuration.Surfaces[k];
        return attacker switch
        {
            Attacker.Static => pointed.Min(),
            Attacker.EarlyStop => path == 0 ? pointed[^1] : pointed[path - 1],
            _ => row.TrackedMbps[k],
        };
    }
}
