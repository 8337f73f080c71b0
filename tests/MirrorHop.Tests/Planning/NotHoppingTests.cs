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
