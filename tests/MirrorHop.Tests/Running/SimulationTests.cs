using System.Globalization;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

public class SimulationTests
{
    public static TheoryData<int> Rooms => Seeds(12);

    [Theory]
    [InlineData("paper-base")]
    [InlineData("office")]
    public void PlayAgreesWithTheClosedFormAndOnlyARepeatingOrderCanBeLearnt(string name)
    {
        Plan plan = PlanOf(Case(name));
        SimulationResult keyed = Simulator.Run(plan, null, null, Token);
        SimulationResult repeating = Simulator.Run(
            plan,
            new() { Order = SlotOrder.RoundRobin, Slots = 50_000 },
            null,
            Token
        );
        Close(plan.RateMbps, keyed.RateMbps.Mean, relative: 0.01);
        Assert.Equal(plan.Settings.Attackers, plan.SecrecyByUserMbps.Keys.Order());
        Each(plan.SecrecyByUserMbps, pair =>
            Close(pair.Value.Min(), keyed.SecrecyMbps[EnumNames.Of(pair.Key)].Mean, relative: 0.01)
        );
        AtLeast(plan.SecrecyMbps, keyed.SecrecyMbps["learning"].High);
        Assert.InRange(keyed.SecrecyMbps["learning"].Mean / plan.SecrecyMbps, 0.995, 1.05);
        Assert.True(repeating.SecrecyMbps["learning"].High < 0.85 * plan.SecrecyMbps);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void OneFullCycleOfEqualWeightsIsExactlyTheClosedForm(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        FigureTable table = FiguresOf(room);
        Plan plan = Planner.Score(
            room,
            table.Take(5).Select(row => new WeightedConfiguration(row.Configuration)),
            new() { Dwell = 1 + 0.7 * seed, Attackers = Enum.GetValues<Attacker>() },
            null,
            Token
        );
        SimulationResult result = Simulator.Run(
            plan,
            new() { Order = SlotOrder.RoundRobin, Slots = plan.Configurations.Count },
            null,
            Token
        );
        Assert.Equal(plan.Settings.Attackers, plan.SecrecyByUserMbps.Keys.Order());
        Each(plan.SecrecyByUserMbps, pair => Close(pair.Value.Min(), result.SecrecyMbps[EnumNames.Of(pair.Key)].Mean));
    }

    [Fact]
    public void APlanThatNeverHopsIsTracked()
    {
        Plan plan = PlanOf(Case("tiny"), new() { Method = Methods.Fixed });
        Close(plan.SecrecyMbps, Simulator.Run(plan, new() { Slots = 100 }, null, Token).SecrecyMbps["full-scan"].Mean);
        Close(
            plan.SecrecyMbps,
            Auditor.Run(plan, null, null, Token).Findings.Single(f => f.Attacker == "knows-schedule").SecrecyMbps
        );
    }

    [Fact]
    public void ThePerSlotTableFollowsTheRealScheduleAndAddsUpToTheResult()
    {
        using var scratch = new Scratch();
        string plan = Repository.Fixture("format-1.plan.json");
        string[] keyed = ["--key-file", scratch.Write("k", new string('7', 64)), "--run", "r"];
        var result = Tool([
            "simulate",
            plan,
            "--slots",
            "3000",
            "--out",
            scratch["slots.csv"],
            "--json",
            .. keyed,
        ]).Json;
        string[][] slots = [.. File.ReadLines(scratch["slots.csv"]).Select(line => line.Split(','))];
        Assert.Equal(1 + 3000, slots.Length);
        Assert.Equal(
            Tool(["schedule", plan, "--count", "3000", .. keyed])
                .Succeeded()
                .Out.TrimEnd()
                .Split('\n')
                .Select(line => line.Split(',')[1]),
            slots.Select(cells => cells[1])
        );
        double worst = Enumerable.Range(1, 3).Min(user => MeanOf($"early_stop_mbps_{user}"));
        Close(worst, result.GetProperty("secrecy_mbps").Number("early-stop"));

        double MeanOf(string header)
        {
            int column = Array.IndexOf(slots[0], header);
            return slots.Skip(1).Average(cells => double.Parse(cells[column], CultureInfo.InvariantCulture));
        }
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheAuditEqualsThePlainReference(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Plan plan = PlanOf(
            room,
            new()
            {
                Method = Methods.TopRate,
                Size = Math.Min(3, FiguresOf(room).Count),
                Dwell = 3,
            }
        );
        var reference = new ReferenceModel(room);

        // [configuration][victim][position][pointing], with the digital array as a last pointing.
        double[][][][] secrecy =
        [
            .. plan.Configurations.Select(entry =>
                reference.Secrecy(entry.Configuration.Surfaces, digital: true).Secrecy
            ),
        ];
        IEnumerable<int> positions = Enumerable.Range(0, room.Eavesdropper.Grid * room.Eavesdropper.Grid);
        IEnumerable<int> pointings = Enumerable.Range(0, room.Pointings);
        IEnumerable<int> users = Enumerable.Range(0, plan.Users);
        const double Duty = 3 / (3 + 1.0);
        double Mean(Func<double[][][], double> figure) => Duty * secrecy.Average(figure);

        AuditResult audit = Auditor.Run(plan, null, null, Token);
        IReadOnlyList<double> Found(string name) => audit.Findings.Single(f => f.Attacker == name).ByUserMbps;
        Close(
            users.Select(k => positions.Average(p => pointings.Min(j => Mean(c => c[k][p][j])))),
            Found("static-located")
        );
        Close(
            users.Select(k => positions.Min(p => pointings.Min(j => Mean(c => c[k][p][j])))),
            Found("static-best-spot")
        );
        Close(users.Select(k => Mean(c => c[k].Average(p => p[..^1].Min()))), Found("knows-schedule"));
        Close(users.Select(k => Mean(c => c[k].Average(p => p[^1]))), Found("digital-array"));
        Each(users, k => AtMost(Found("static-most-used")[k] + 1e-6, Found("static")[k]));

        Scenario fine = room with { Eavesdropper = room.Eavesdropper with { Grid = 4 * room.Eavesdropper.Grid } };
        Close(
            Planner
                .Score(
                    fine,
                    plan.Configurations.Select(entry => new WeightedConfiguration(entry.Configuration)),
                    new() { Dwell = 3 },
                    null,
                    Token
                )
                .SecrecyMbps,
            audit.FineGridSecrecyMbps!.Value
        );
    }

    [Fact]
    public void TheThreatModelsFiguresHold()
    {
        Plan plan = PlanOf(Case("paper-base"));
        string page = File.ReadAllText(Repository.File("docs/threat-model.md"));
        Each(Auditor.Run(plan, null, null, Token).Findings, f =>
            Assert.Contains($"| `{f.Attacker}` | {NumberText.Fixed(f.SecrecyMbps, 0)} |", page)
        );
        Assert.Contains(NumberText.Fixed(plan.BestFixed!.SecrecyMbps, 0), page);
    }

    [Fact]
    public void IntervalsUseStudentsT()
    {
        foreach (int count in (int[])[2, 5, 8, 9, 20, 1000])
        {
            double[] samples = [.. Enumerable.Range(0, count).Select(i => Math.Sin(i))];
            double t = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, count - 1, 0.975);
            Close(
                t * MathNet.Numerics.Statistics.Statistics.StandardDeviation(samples) / Math.Sqrt(count),
                Estimate.Of(samples).HalfWidth,
                1e-3,
                0
            );
        }
    }
}
