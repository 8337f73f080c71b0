using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>Rooms and tables whose figures span many orders of magnitude.</summary>
public class IllConditionedTests
{
    public static TheoryData<int> Rooms => Seeds(8);

    public static TheoryData<int> Tables => Seeds(40);

    /// <summary>
    /// The paper's room, with its surfaces in pairs from a micrometre to a centimetre apart. The base station can
    /// hardly tell a pair apart, so a configuration that uses both has next to no rate.
    /// </summary>
    internal static Scenario RoomWithTwins(int seed)
    {
        var random = new SeededRandom(seed, 91);
        Scenario room = RandomRooms.PaperLike(4, seed);
        Surface TwinOf(Surface surface) =>
            surface with
            {
                Position = surface.Position.Plus(new(Math.Pow(10, -2 - 4 * random.NextDouble()), 0)),
            };
        return room with { Surfaces = [.. room.Surfaces, .. room.Surfaces.Select(TwinOf)] };
    }

    /// <summary>A table in which each user's figures in each row may be up to 10¹⁸ times too small.</summary>
    internal static FigureTable TableOfExtremes(int seed)
    {
        var random = new SeededRandom(seed, 92);
        FigureTable table = RandomRooms.Table(seed);

        // In one table of three the first user is starved in every row.
        double starved = seed % 3 == 0 ? 1e-16 : 1;
        return FigureTable.From(table.Select(Shrunk));

        ConfigurationFigures Shrunk(ConfigurationFigures row)
        {
            double[] factors = [starved * Factor(), Factor()];
            return row with
            {
                RateMbps = [.. row.RateMbps.Select((rate, k) => rate * factors[k])],
                TrackedMbps = [.. row.TrackedMbps.Select((secrecy, k) => secrecy * factors[k])],
                PointedMbps = [.. row.PointedMbps!.Select((all, k) => all.Select(each => each * factors[k]).ToArray())],
            };
        }

        double Factor() => random.Next(3) == 0 ? 1 : Math.Pow(10, -18 * random.NextDouble());
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheLocalSearchStaysNearTheProvenOptimum(int seed)
    {
        Scenario room = RoomWithTwins(seed);
        Plan exact = PlanOf(room);
        Plan local = PlanOf(room, new() { Search = Search.Local });

        Assert.Equal(PlanStatus.Optimal, exact.Status);
        AtLeast(100, exact.SecrecyMbps);
        Assert.InRange(local.SecrecyMbps / exact.SecrecyMbps, 0.995, 1 + 1e-7);
        Assert.Equal(StopReason.Completed, local.StopReason);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void EveryMethodPlansATableOfExtremesAndNoneBeatsTheBound(int seed)
    {
        FigureTable table = TableOfExtremes(seed);
        var options = new PlanOptions { MaxDwell = 8, Size = 3 };
        IPlanningMethod[] methods = [Methods.Optimal, Methods.OptimalSet, Methods.Relax, Methods.ParallelSlide];
        IReadOnlyList<MethodResult> results = Comparison.RunFromFigures(table, methods, options, null, Token);

        Plan optimal = results[0].Plan!;
        double bound = Assert.NotNull(optimal.UpperBoundMbps);
        Assert.InRange(optimal.SecrecyMbps / bound, 0.9999, 1);
        Each(results, result => Assert.InRange(result.Plan!.SecrecyMbps / bound, 0, 1 + 1e-6));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-13)]
    [InlineData(1e6)]
    public void ThePlanDoesNotDependOnTheUnitOfItsTable(double unit)
    {
        FigureTable table = RandomRooms.Table(seed: 4);
        double[] InUnit(IEnumerable<double> figures) => [.. figures.Select(figure => figure * unit)];
        ConfigurationFigures Scaled(ConfigurationFigures row) =>
            new(row.Configuration, InUnit(row.RateMbps), InUnit(row.TrackedMbps), [.. row.PointedMbps!.Select(InUnit)]);

        Plan scaled = PlanOf(FigureTable.From(table.Select(Scaled)));
        Assert.Equal(PlanStatus.Optimal, scaled.Status);
        Close(PlanOf(table).SecrecyMbps, scaled.SecrecyMbps / unit);
    }

    [Theory]
    [InlineData(1e5)]
    [InlineData(7e5)]
    [InlineData(1e12)]
    public void ARareRowThatCarriesAUserSurvivesRoundingToTickets(double richMbps)
    {
        FigureTable table = FigureTable.From([
            new(new(1, 2), [1, 0], [1, 0], null),
            new(new(2, 1), [0, richMbps], [0, richMbps], null),
        ]);
        Plan plan = PlanOf(table, new() { Dwell = 1 });
        Close(0.5 * richMbps / (richMbps + 1), plan.SecrecyMbps, relative: 2e-6, absolute: 0);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void TheRateSaidToBeReachableIsNeverRuledOutAndTheSolverCopes(int seed)
    {
        FigureTable table = TableOfExtremes(250 + seed);
        var options = new PlanOptions { MaxDwell = 6, MinRateMbps = 1e9 };
        double reach = Assert.Throws<NoFeasiblePlanException>(() => PlanOf(table, options)).ReachableRateMbps;

        foreach (Attacker attacker in Enum.GetValues<Attacker>().Except([Attacker.DigitalArray]))
        {
            Plan plan = PlanOf(table, options with { MinRateMbps = reach, Attackers = [attacker] });
            AtLeast(reach * (1 - 1e-7), plan.RateMbps);
            Assert.Equal(StopReason.Completed, plan.StopReason);
        }
    }

    [Fact]
    public void AUserWithNextToNoRateStillGetsTheBestPlan()
    {
        // The second row gives the first user most in every respect. A scan takes 2, so dwell 2 leaks nothing.
        Plan plan = PlanOf(FigureTableFile.Load(Repository.Fault("extreme-range.csv")));
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Assert.Equal(new Configuration(2, 1), Assert.Single(plan.Configurations).Configuration);
        Close(2e-13 * 2 / 3, plan.SecrecyMbps, relative: 1e-9, absolute: 0);
    }
}
