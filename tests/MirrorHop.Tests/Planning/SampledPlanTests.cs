using System.Text.Json;
using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Assessing;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

/// <summary>Plans of rooms whose figures are estimates.</summary>
public class SampledPlanTests
{
    private static readonly string[] SampledTiny =
    [
        Repository.Case("tiny.toml"),
        "--set",
        "eavesdropper.sampling=area",
        "--set",
        "uncertainty.position_m=0.02",
        "--set",
        "goal.precision=0.05",
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void TheExpectedMeansAreMatched(int index)
    {
        JsonElement expected = Expected("attackers").Items("means_within_half_a_percent")[index];
        ConfigurationFigures figures = FiguresOf(CaseWithSettings(expected), [expected.Surfaces()])[0];
        Close(expected.Numbers("rate_mbps"), figures.RateMbps, relative: 0.005);
        Close(expected.Numbers("tracked_mbps"), figures.TrackedMbps, relative: 0.005);
    }

    [Fact]
    public void ALocalSearchReportsHowMuchOfItsAllowanceIsSpent()
    {
        Scenario tiny = Case("tiny");
        Scenario room = tiny with
        {
            Uncertainty = new() { PositionM = 0.02 },
            Goal = tiny.Goal with { Precision = 0.05 },
        };
        List<WorkProgress> reports = [];
        Planner.Plan(room, new() { Search = Search.Local, Threads = 1 }, new Callback(reports.Add), Token);

        List<WorkProgress> searching = reports.FindAll(report =>
            report.Stage.StartsWith("Searching on", StringComparison.Ordinal)
        );
        Assert.Contains(searching, report => report.Fraction > 0);
        Each(searching, report => Assert.InRange(report.Fraction, 0, 1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AThinnedSetKeepsEveryRunningProbabilityToWithinOneStep(int seed)
    {
        const int Most = 50;
        var random = new SeededRandom(seed);
        Configuration[] all = [.. FigureSources.For(Case("paper-base")).Space.Random(random).Distinct().Take(300)];
        double[] weights = Array.ConvertAll(all, _ => Math.Pow(random.NextExponential(), 3));
        var set = new WeightedSet(all, Array.ConvertAll(weights, weight => weight / weights.Sum()));

        WeightedSet thinned = set.ThinnedTo(Most);

        Assert.InRange(thinned.Count, 1, Most);
        Dictionary<Configuration, double> kept = thinned.Configurations.Zip(thinned.Probabilities).ToDictionary();
        double surplus = 0;
        for (int i = 0; i < all.Length; i++)
        {
            surplus += kept.GetValueOrDefault(all[i]) - set.Probabilities[i];
            Assert.InRange(surplus, -1.0 / Most, 1.0 / Most);
        }
        Assert.Equal(0, surplus, tolerance: 1e-12);
        Assert.Same(set, set.ThinnedTo(all.Length));
    }

    [Fact]
    public void ZeroUncertaintyGivesTheExactPlanAndNextToNoneItsFigures()
    {
        Scenario exact = Case("tiny");
        Plan plan = PlanOf(exact);
        Assert.Equal(
            plan,
            PlanOf(ScenarioFile.Parse(CaseText("tiny") + "\n[uncertainty]\nposition_m = 0\naim_m = 0\n"))
        );

        Plan sampled = PlanOf(
            exact with
            {
                Uncertainty = new()
                {
                    PositionM = 1e-12,
                    AimM = 1e-12,
                    ChannelErrorDb = -200,
                },
                Goal = new() { Precision = 0.02 },
            }
        );
        Assert.Equal(PlanStatus.Feasible, sampled.Status);
        Assert.Null(sampled.UpperBoundMbps);
        Close(plan.SecrecyMbps, sampled.SecrecyMbps, relative: 0.01);
        Close(sampled.RateMbps, sampled.BadDay!.RateMbps);
    }

    /// <summary>A plan's users tie, which is the hard case for an interval of their least.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(0.2)]
    public void TheIntervalHoldsTheLongRunValueAtLeast35TimesIn40(double? worstShare)
    {
        Scenario room = Sampled(worstShare);
        Plan plan = PlanOf(room);
        RoomSource source = FigureSources.For(room);
        Plan Judged(int seed, Effort effort) =>
            new Assessor(plan with { Settings = plan.Settings with { Seed = seed } }, source).Assess(effort, new(2));
        Plan longRun = Judged(seed: -1, new(Precision: 0.003, Operations: 1e11));

        Plan[] runs = [.. Enumerable.Range(1, 40).Select(seed => Judged(seed, new(Precision: 0.05, Operations: 1e9)))];
        AtLeast(35, runs.Count(run => Holds(run.SecrecyIntervalMbps, longRun.SecrecyMbps)));
        AtLeast(35, runs.Count(run => Holds(run.RateIntervalMbps, longRun.RateMbps)));
        Each(runs, run => AtMost(0.05 * run.SecrecyMbps, run.SecrecyIntervalMbps!.Value.HalfWidth));

        static bool Holds(Interval? interval, double value) => interval?.Low <= value && value <= interval?.High;
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.2)]
    public void ASeedGivesTheSameBytesOnAnyThreadsAndThePlanSurvivesItsFile(double? worstShare)
    {
        Plan plan = PlanOf(Sampled(worstShare), new() { Threads = 1, Seed = 7 });
        string json = PlanFile.ToJson(plan);
        Assert.Equal(json, PlanFile.ToJson(PlanOf(Sampled(worstShare), new() { Threads = 3, Seed = 7 })));
        Assert.Equal(plan with { StopReason = null }, PlanFile.Parse(json));
        Assert.NotEqual(plan.SecrecyMbps, PlanOf(Sampled(worstShare), new() { Seed = 8 }).SecrecyMbps);
        AtMost(plan.RateMbps, plan.BadDay!.RateMbps);
    }

    [Theory(Explicit = true)]
    [InlineData(null, "optimal")]
    [InlineData(0.2, "optimal")]
    [InlineData(null, "top-rate")]
    public void TheFloorHoldsWithinTheIntervalEvenAtTheRateSaidToBeReachable(double? worstShare, string method)
    {
        var session = new PlanningSession(Sampled(worstShare));
        var refusal = Assert.Throws<NoFeasiblePlanException>(() =>
            session.Plan(new() { MinRateMbps = 1e5 }, null, Token)
        );
        Assert.False(refusal.NoPlanExists);

        double floor = refusal.ReachableRateMbps * (method == "optimal" ? 1 : 0.9);
        Plan plan = session.Plan(new() { MinRateMbps = floor, Method = Methods.Named(method) }, null, Token);
        AtLeast(floor, plan.RateIntervalMbps!.Value.High);
        Assert.Equal(floor, plan.Settings.MinRateMbps);
    }

    [Fact]
    public void ATimeLimitLeavesAWiderIntervalAndSaysSo()
    {
        Scenario room = Sampled(worstShare: null) with { Goal = new() { Precision = 0.002 } };
        Plan plan = PlanOf(room, new() { TimeLimitSeconds = 0.001 });
        Assert.Equal(StopReason.TimeLimit, plan.StopReason);
        AtLeast(0.002 * plan.SecrecyMbps, plan.SecrecyIntervalMbps!.Value.HalfWidth);
        Assert.Contains(plan.Notes, note =>
            note.Contains("time limit") && note.Contains("wider than the precision of 0.002")
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.2)]
    public void AnInterruptedSearchHandsInAJudgedPlan(double? worstShare)
    {
        using var stop = new CancellationTokenSource();
        HashSet<string> rungs = [];
        var progress = new Callback(report =>
        {
            lock (rungs)
            {
                if (
                    report.Stage.StartsWith("Searching on", StringComparison.Ordinal)
                    && rungs.Add(report.Stage)
                    && rungs.Count == 2
                )
                    stop.Cancel();
            }
        });
        Scenario room = Sampled(worstShare) with { Goal = new() { Precision = 0.01 } };
        Plan plan = Assert
            .Throws<PlanInterruptedException>(() => Planner.Plan(room, null, progress, stop.Token))
            .BestSoFar;
        Assert.Equal(StopReason.Interrupted, plan.StopReason);
        Assert.InRange(plan.SecrecyMbps, plan.SecrecyIntervalMbps!.Value.Low, plan.SecrecyIntervalMbps.Value.High);
    }

    [Fact]
    public void TheBaseRoomsGridPlanLosesOnTheSquareAndMoreOnABadDay()
    {
        Outcome outcome = Tool("plan", Repository.Case("paper-base.toml")).Succeeded();
        Assert.StartsWith(
            "That is for an eavesdropper on the grid. Over its whole square the secrecy is 18",
            outcome.Out.Split('\n')[1]
        );

        // The baseline's figures for this plan, on 16,384 samples.
        Plan plan = PlanOf(Case("paper-base"));
        Scenario moving = Case("paper-base-sampled");
        Close(
            1769,
            Variation.Of(plan, moving, Effort.SideFigure(moving.Goal.Precision), new(2)).Plan!.SecrecyMbps,
            relative: 0.01
        );
        Close(1254, BadDayEstimate.Of(plan, FigureSources.For(moving), new(2))!.SecrecyMbps, relative: 0.1);
    }

    [Fact]
    public void TheAuditAsksWhatIfAndGivesTheOutage()
    {
        using var scratch = new Scratch();
        Tool("plan", Repository.Case("tiny.toml"), "--set", "goal.precision=0.02", "--out", scratch["plan.json"])
            .Succeeded();
        Plan plan = PlanFile.Load(scratch["plan.json"]);
        JsonElement audit = Tool("audit", scratch["plan.json"], "--outage", "3000", "--json").Json;
        double WhatIf(string change) =>
            audit.Items("what_if").Single(row => row.Text("change") == change).Number("secrecy_mbps");

        Assert.Equal(19, audit.Items("what_if").Length);
        AtMost(WhatIf("an eavesdropper in the worst tenth"), WhatIf("an eavesdropper at its best spot"));
        AtMost(
            WhatIf("an eavesdropper at its best spot"),
            WhatIf("an eavesdropper at its best spot in the whole room")
        );
        Close(plan.AreaSecrecyMbps!.Value, WhatIf("the continuous square"), relative: 0.03);
        Close(audit.GetProperty("secrecy_mbps").Number("digital-array"), WhatIf("the digital-array attacker"));
        AtMost(WhatIf("an eavesdropper that knows its position"), WhatIf("an eavesdropper in the worst tenth"));

        Scenario projected = plan.Scenario! with { Propagation = new() { ProjectedArea = true } };
        WeightedConfiguration[] set =
        [
            .. plan.Configurations.Select(entry => new WeightedConfiguration(entry.Configuration, entry.Tickets)),
        ];
        Close(
            Planner.Score(projected, set, new() { Dwell = plan.Dwell }, null, Token).SecrecyMbps,
            WhatIf("projected area")
        );

        Scenario walled = plan.Scenario with
        {
            Room = plan.Scenario.Room! with { WallMaterial = Material.Named("plasterboard") },
        };
        Close(
            Planner.Score(walled, set, new() { Dwell = plan.Dwell }, null, Token).SecrecyMbps,
            WhatIf("plasterboard walls")
        );

        // The mean of a secrecy is the integral of the chance that it exceeds each target.
        Scenario alone = plan.Scenario with
        {
            Users = [plan.Scenario.Users[0]],
            Eavesdropper = plan.Scenario.Eavesdropper with { KnowsPosition = true },
        };
        AuditResult single = Auditor.Run(PlanOf(alone), null, null, Token);
        Close(
            single.Plan.SecrecyMbps,
            Enumerable.Range(0, 20_000).Sum(target => 1 - single.Outage(target + 0.5)),
            relative: 1e-3
        );
        Assert.InRange(audit.Number("outage"), 0.01, 0.99);
    }

    [Fact(Explicit = true)]
    public void EveryCommandWorksOnACautiousRoom()
    {
        using var scratch = new Scratch();
        string[] room = [.. SampledTiny, "--set", "eavesdropper.worst_share=0.25"];
        string summary = Tool(["plan", .. room, "--out", scratch["plan.json"]]).Succeeded().Out;
        Plan plan = PlanFile.Load(scratch["plan.json"]);
        Assert.Matches(
            @"a secrecy rate of \d{4}(\.\d)? Mbit/s.*\nEstimated from [\d,]+ fresh samples.*\nOn a bad day",
            summary
        );

        JsonElement[] methods = Tool(["compare", .. room, "--json", "--method", "optimal,top-rate,relax,fixed"])
            .Json.Items("methods");
        Assert.Equal(plan.SecrecyMbps, methods[0].Number("secrecy_mbps"));
        Each(methods, method =>
            AtMost(plan.SecrecyIntervalMbps!.Value.High, method.Numbers("secrecy_interval_mbps")[0])
        );

        string set = scratch.Write("set.csv", "surface_1,surface_2,surface_3\n3,1,2\n1,2,3\n");
        JsonElement score = Tool(["score", room[0], set, .. room[1..], "--json"]).Json;
        AtMost(score.Number("optimum_mbps"), score.Number("secrecy_mbps"));
        AtLeast(1, score.GetProperty("bad_day").Number("rate_mbps"));

        JsonElement simulation = Tool("simulate", scratch["plan.json"], "--slots", "20000", "--json").Json;
        Close(plan.SecrecyMbps, simulation.GetProperty("secrecy_mbps").Number("combined"), relative: 0.02);
        Assert.Equal(plan.SecrecyMbps, Tool("audit", scratch["plan.json"], "--json").Json.Number("plan_secrecy_mbps"));
        Assert.Contains("These are estimates", Tool(["evaluate", .. room]).Succeeded().Out);
        AtLeast(0.1, Tool(["check", .. room, "--json"]).Json.Number("estimated_seconds"));
    }

    [Theory]
    [InlineData(1878.44, 9, "1878")]
    [InlineData(1878.44, 25, "1880")]
    [InlineData(187.844, 0.9, "187.8")]
    [InlineData(1878.4444, 0, "1878.444")]
    public void AnEstimateShowsOnlyTheDigitsThatMeanSomething(double value, double halfWidth, string shown) =>
        Assert.Equal(shown, NumberText.Estimate(value, halfWidth));

    private static Scenario Sampled(double? worstShare)
    {
        Scenario tiny = Case("tiny");
        return tiny with
        {
            Eavesdropper = tiny.Eavesdropper with { Sampling = Sampling.Area, WorstShare = worstShare },
            Uncertainty = new() { PositionM = 0.02 },
            Goal = new() { Precision = 0.03 },
        };
    }
}
