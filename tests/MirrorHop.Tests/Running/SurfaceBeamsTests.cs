namespace MirrorHop.Tests;

public class SurfaceBeamsTests
{
    private static readonly Scenario Room = Case("tiny");

    [Fact]
    public void EverySurfaceOfARoomGetsAFileOfPhases()
    {
        var beams = SurfaceBeams.Of(PlanWith(new(3, 0, 1), new(Configuration.Waits, 1, 0)) with { Scenario = Room });

        Assert.Equal(["surface_1", "surface_2", "surface_3", "surface_4"], beams.Surfaces);
        Assert.Equal(
            ["surface-1-user-3.csv", "surface-2-idle.csv", "surface-3-user-1.csv", "surface-4-idle.csv"],
            beams.BeamsIn(0)
        );
        Assert.Equal(
            ["surface-1-user-2.csv", "surface-2-idle.csv", "surface-3-idle.csv", "surface-4-idle.csv"],
            beams.BeamsIn(1)
        );
        Assert.Equal("configuration", OutOfRange(() => beams.BeamsIn(2)));
    }

    [Fact]
    public void WithoutARoomABeamIsNamedAfterItsUser()
    {
        Plan plan = PlanWith(new(3, 0, 1), new(1, 2, 3));
        Assert.Equal(["user-3", "idle", "user-1"], SurfaceBeams.Of(plan).BeamsIn(0));

        Plan withFigures = plan with { OwnFigures = FiguresOf(Room, [new(1, 2, 3)]) };
        Assert.Equal(["user-1", "user-2", "user-3", "idle"], SurfaceBeams.Of(withFigures).BeamsIn(1));
    }

    [Theory]
    [InlineData("door|| |north", "door|surface_2|surface_3|north")]
    [InlineData("slot|Time|door|DOOR", "slot_1|Time_2|door_3|DOOR_4")]
    [InlineData("surface_2||a|b", "surface_2_1|surface_2|a|b")]
    [InlineData("a|a|a_1|a_1_1", "a_1_1_1|a_2|a_1|a_1_1")]
    public void NoTwoColumnsShareAName(string given, string expected)
    {
        Scenario named = Room with
        {
            Surfaces = [.. Room.Surfaces.Zip(given.Split('|'), (surface, name) => surface with { Name = name })],
        };
        Plan plan = PlanWith(new(1, 2, 3), new(3, 2, 1)) with { Scenario = named };
        Assert.Equal(expected.Split('|'), SurfaceBeams.Of(plan).Surfaces);
    }

    private static Plan PlanWith(Configuration first, Configuration second) =>
        new() { Configurations = [new(first, Plan.TotalTickets / 2), new(second, Plan.TotalTickets / 2)] };
}
