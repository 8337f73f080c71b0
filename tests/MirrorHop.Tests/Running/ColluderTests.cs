using System.Text.Json;
using MirrorHop.Figures;
using MirrorHop.Simulation;
using MirrorHop.Simulation.Colluding;

namespace MirrorHop.Tests;

/// <summary>Eavesdroppers who add their SINRs.</summary>
public class ColluderTests
{
    private static readonly JsonElement Known = Expected("colluders");

    private static readonly Configuration[] Rotation =
    [
        .. Known.Items("configurations").Select(each => each.Surfaces()),
    ];

    [Fact]
    public void TheyLeaveWhatAnIndependentComputationFinds()
    {
        using var scratch = new Scratch();
        PlanFile.Save(PlanIn(Case("tiny")), scratch["plan.json"]);
        JsonElement audit = Tool("audit", scratch["plan.json"], "--colluders", "3", "--json").Json;

        JsonElement[] found = audit.Items("colluders");
        Assert.Equal([1, 2, 3], found.Select(team => team.Number("count")));
        Close(Secrecies(Known), Secrecies(audit), relative: 0.01);
        Close(Secrecies(Known)[..2], Secrecies(audit)[..2]);
        Assert.Equal(audit.GetProperty("secrecy_mbps").Number("static-located"), found[0].Number("secrecy_mbps"));
        Tool("audit", scratch["plan.json"], "--colluders", "17").Refused("--colluders", "from 1 to 16");

        static double[] Secrecies(JsonElement json) =>
            [.. json.Items("colluders").Select(team => team.Number("secrecy_mbps"))];
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(5, true)]
    public void APairAddsItsSinrsOnEachSubcarrier(int subcarriers, bool hasManyRays)
    {
        Scenario room = SmallRoom($"radio.subcarriers={subcarriers}", "radio.bandwidth_ghz=10");
        Plan plan = PlanIn(room);
        double LeastOf(Overheard victim) =>
            victim.Spots.SelectMany(_ => victim.Spots, (a, b) => victim.Pairs(a, b).Min(victim.Kept)).Average();
        double expected = plan.Duty * Enumerable.Range(0, 3).Min(k => LeastOf(new(room, k)));

        RoomSource source = hasManyRays ? Sources.Multipath(new(room)) : Sources.Vector(new(room));
        Close(expected, StudyFigures.Colluders(plan, source, 2, OneThread));
        AtLeast(1, expected);
    }

    [Fact]
    public void AtTheBestSpotsTheyChooseOneAfterAnother()
    {
        Scenario room = SmallRoom("eavesdropper.best_spot=true");
        Plan plan = PlanIn(room);
        double InTurn(Overheard victim)
        {
            Listener first = victim.Listeners.MinBy(one => victim.Kept([one]));
            return victim.Listeners.Min(second => victim.Kept([first, second]));
        }
        double expected = plan.Duty * Enumerable.Range(0, 3).Min(k => InTurn(new(room, k)));

        Close(expected, Against(plan, 2));
        AtLeast(1, expected);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DrawsThatChangeNothingGiveTheExactFigure(bool takesBestSpot)
    {
        string spot = $"eavesdropper.best_spot={(takesBestSpot ? "true" : "false")}";
        Plan exact = PlanIn(CaseWith("tiny", spot));
        Plan drawn = PlanIn(CaseWith("tiny", spot, "uncertainty.channel_error_db=-200", "goal.precision=0.02"));
        Close(Against(exact, 2), Against(drawn, 2), relative: 0.015);
    }

    [Fact]
    public void EachFurtherColluderTakesMoreFromUsersWhoTakeTurns()
    {
        string[] turns = ["goal.take_turns=true", "base_station.max_streams=2", "users[2].protected=false"];
        Plan plan = PlanOf(CaseWith("tiny", [.. turns, "users[2].min_rate_mbps=150"]));
        AuditResult audit = Auditor.RunWithColluders(plan, 3, threads: 2, cancellationToken: Token);

        double[] kept = [.. audit.Colluders.Select(team => team.SecrecyMbps)];
        Assert.Equal(audit.Findings.Single(each => each.Attacker == "static-located").SecrecyMbps, kept[0]);
        Assert.True(kept[0] > kept[1] && kept[1] > kept[2] && kept[2] > 0, string.Join(", ", kept));
        Close(kept[1], Against(plan, 2), relative: 1e-12);
        Assert.Contains("colluders", Refusal(() => Against(plan, 0)));
    }

    [Fact]
    public void EachColluderTakesEachSpotEquallyOften()
    {
        int[][] listed = [.. Placements.Independent(spots: 5, colluders: 4, wanted: 100, key: 1)];
        int[][] apart = [.. Placements.Apart(spots: 20, colluders: 4, wanted: 100, key: 1)];

        Each(Enumerable.Range(0, 4), colluder =>
        {
            Assert.Equal(Enumerable.Repeat(20, 5), listed.CountBy(team => team[colluder]).Select(spot => spot.Value));
            Assert.Equal(Enumerable.Repeat(5, 20), apart.CountBy(team => team[colluder]).Select(spot => spot.Value));
        });
        Assert.Equal(25, listed.DistinctBy(team => 5 * team[0] + team[1]).Count());
        Each(apart, team => Assert.Distinct(team));
    }

    [Fact]
    public void TheOutageCurveRisesFromNoneToAll()
    {
        Plan plan = PlanIn(CaseWith("tiny", "eavesdropper.grid=6"));
        AuditResult audit = Auditor.Run(plan, cancellationToken: Token);
        OutageCurve curve = audit.OutageCurve;

        Assert.Empty(audit.Colluders);
        Assert.Equal([0, 0, 1], [curve.TargetMbps[0], curve.Outage[0], curve.Outage[^1]]);
        Assert.Equal(curve.Outage.Order(), curve.Outage);
        Assert.InRange(curve.Outage.Count, 40, 102);

        double median = audit.SecrecyAtOutage(0.5);
        AtMost(0.5, audit.Outage(median));
        Assert.True(audit.Outage(median * (1 + 1e-9)) > 0.5);
        Assert.Equal(audit.Outage(median), StudyFigures.Spread(plan, plan.OpenRoom("test"), OneThread).Outage(median));
        Assert.Equal("share", OutOfRange(() => audit.SecrecyAtOutage(1.5)));
    }

    private static Scenario SmallRoom(params string[] settings)
    {
        Scenario room = CaseWith("tiny", ["radio.transmit_power_dbm=62", .. settings]);
        return room with { Surfaces = [.. room.Surfaces.Select(surface => surface with { ElementsPerSide = 6 })] };
    }

    private static Plan PlanIn(Scenario room)
    {
        var blank = new Plan
        {
            Method = "own-set",
            Status = PlanStatus.Feasible,
            Scenario = room,
            Dwell = Known.Number("dwell"),
            Configurations = [.. Rotation.Select(each => new PlanEntry(each, Plan.TotalTickets / Rotation.Length))],
        };
        return Planner.ScoreIn(room, blank, cancellationToken: Token);
    }

    private static double Against(Plan plan, int count) =>
        StudyFigures.Colluders(plan, plan.OpenRoom("test"), count, OneThread);

    /// <summary>One victim of the rotation, from the reference model.</summary>
    private sealed class Overheard(Scenario room, int victim)
    {
        private readonly double[] rates = Array.ConvertAll(Rotation, each =>
            new ReferenceModel(room).Secrecy(each.Surfaces).Rate[victim]
        );

        /// <summary>[configuration][spot][pointing][subcarrier].</summary>
        private readonly double[][][][] sinrs = Array.ConvertAll(Rotation, each =>
            new ReferenceModel(room).OverheardSinrs(each.Surfaces, victim)
        );

        public IEnumerable<int> Spots => Enumerable.Range(0, sinrs[0].Length);

        public IEnumerable<Listener> Listeners => Spots.SelectMany(At);

        public IEnumerable<Listener[]> Pairs(int first, int second) =>
            At(first).SelectMany(_ => At(second), (a, b) => (Listener[])[a, b]);

        public double Kept(Listener[] team) =>
            rates.Zip(sinrs, (rate, heard) => Math.Max(0, rate - Leak(team, heard))).Average();

        private IEnumerable<Listener> At(int spot) => sinrs[0][spot].Select((_, j) => new Listener(spot, j));

        private double Leak(Listener[] team, double[][][] heard) =>
            Enumerable
                .Range(0, room.Radio.Subcarriers)
                .Select(q => team.Sum(one => heard[one.Spot][one.Pointing][q]))
                .Average(sinr => 1e3 * room.Radio.BandwidthGhz * Math.Log2(1 + sinr));
    }
}
