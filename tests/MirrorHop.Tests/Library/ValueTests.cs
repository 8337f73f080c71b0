namespace MirrorHop.Tests;

/// <summary>Scenarios, options and plans cannot change, and compare by their contents.</summary>
public class ValueTests
{
    [Fact]
    public void AScenarioAndItsPlansDoNotSeeLaterChangesToTheirLists()
    {
        Scenario original = Case("office");
        List<User> users = [.. original.Users];
        List<Surface> surfaces = [.. original.Surfaces];
        List<Obstacle> walls = [.. original.Obstacles];
        List<Point> offsets = [new(0.3, 0)];
        List<Attacker> attackers = [Attacker.Static];
        Scenario Build() =>
            original with
            {
                Users = users,
                Surfaces = surfaces,
                Obstacles = walls,
                Eavesdropper = original.Eavesdropper with { Offsets = offsets },
                Goal = new() { Attackers = attackers },
            };
        Scenario room = Build();
        var options = new PlanOptions { Attackers = attackers };
        Plan plan = PlanOf(room, options);
        string before = PlanFile.ToJson(plan);

        users.Reverse();
        surfaces.Reverse();
        walls.Clear();
        offsets.Add(new(0, 0.3));
        attackers[0] = Attacker.FullScan;

        Assert.Equal(before, PlanFile.ToJson(plan));
        Assert.Equal([Attacker.Static], options.Attackers);
        Assert.NotEqual(Build(), room);
        Assert.False(room.Users is IList<User>);
        Assert.False(plan.RateByUserMbps is IList<double>);
    }

    [Theory]
    [InlineData("paper-base")]
    [InlineData("office")]
    public void TwoLoadsOfAScenarioAreEqual(string name)
    {
        Assert.True(Case(name) == Case(name));
        Assert.Equal(Case(name).GetHashCode(), Case(name).GetHashCode());
    }

    [Fact]
    public void TwoLoadsOfAPlanAreEqualAndDifferentPlansAreNot()
    {
        using var scratch = new Scratch();
        Plan[] plans = [PlanOf(RandomRooms.Any(seed: 1)), PlanOf(RandomRooms.Table(seed: 1))];
        foreach (Plan plan in plans)
        {
            PlanFile.Save(plan, scratch["plan.json"]);
            Plan first = PlanFile.Load(scratch["plan.json"]);
            Plan second = PlanFile.Load(scratch["plan.json"]);
            Assert.True(first == second);
            Assert.Equal(first.GetHashCode(), second.GetHashCode());
            Assert.Equal(plan.BestFixed, first.BestFixed);
        }
        Assert.False(plans[0] == plans[1]);
    }

    [Fact]
    public void RowsOfFiguresCompareByTheirContents()
    {
        FigureTable table = RandomRooms.Table(seed: 1);
        Assert.True(table[0] == RandomRooms.Table(seed: 1)[0]);
        Assert.False(table[0] == RandomRooms.Table(seed: 2)[0]);
    }
}
