using MirrorHop.Configurations;
using MirrorHop.Numerics;
using MirrorHop.Starter;

namespace MirrorHop.Tests;

/// <summary>Tables of walls, and the scenarios that <c>init</c> makes of them.</summary>
public sealed class WallTableTests : IDisposable
{
    private const string Office = """
        Wall,X1 (m),Y1 (m),X2 (m),Y2 (m),Material,Thickness (mm),Loss (dB),Height (m)
        South,0,0,16,0,concrete,,,
        East,16,0,16,6,concrete,,,
        Yard,16,6,7,6,Plasterboard,,,
        Wing,7,12,7,6,plasterboard,,,
        North,0,12,7,12,,,,
        West A,0,0,0,5,,,,
        West B,0,5,0,12,,,,
        "Finance ""glass"" #1",12,0,12,6,glass,10,,
        Screen,3.4,8,7,8,,,3,1.4
        """;

    private static readonly Point[] Ell = [new(0, 0), new(16, 0), new(16, 6), new(7, 6), new(7, 12), new(0, 12)];

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EveryColumnIsReadInItsUnit()
    {
        WallList walls = Load(Office);
        Assert.Equal(
            new(new(12, 0), new(12, 6))
            {
                Name = "Finance \"glass\" #1",
                Material = Material.Named("glass"),
                ThicknessM = 0.01,
            },
            walls[7]
        );
        Assert.Equal(
            new(new(3.4, 8), new(7, 8))
            {
                Name = "Screen",
                LossDb = 3,
                HeightM = 1.4,
            },
            walls[8]
        );
        Assert.Contains("thickness from \"Thickness (mm)\" in mm", walls.Reading);
        Assert.Equal(
            new(new(0.3, 0), new(1.2, 0.07)),
            Load("End X (cm);End Y (cm);Start X (cm);Start Y (cm)\n120;7,0;30;0").Single()
        );
    }

    [Theory]
    [InlineData("0,0,4,0", "has no header")]
    [InlineData("a,b,c,d\n0,0,4,0", "does not name x1, y1, x2 and y2")]
    [InlineData("x1,y1,x2,y2,start_x\n0,0,4,0,1", "mean the same")]
    [InlineData("x1 (mm),y1,x2 (mm),y2 (mm)\n0,5,4,0", "y1: it has no unit")]
    [InlineData("x1,y1,x2,y2\n0,0,4,0\n1,1,1,1", ":3: the wall has no length")]
    [InlineData("x1,y1,x2,y2\n0,0,4,", "found an empty cell")]
    [InlineData("x1,y1,x2,y2,thickness\n0,0,4,0,0.1", "a thickness needs a material")]
    [InlineData("x1,y1,x2,y2,material,thickness\n0,0,4,0,glass,4", "too thick to be in metres")]
    [InlineData("x1,y1,x2,y2,material\n0,0,4,0,glas", "did you mean")]
    [InlineData("x1,y1,x2,y2,loss\n0,0,4,0,-3", "expected a number from 0 to 1000")]
    public void WhatCouldBeMisreadIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Load(text)));

    [Fact]
    public void TheBoundaryIsFoundWhateverTheOrderAndDirectionOfTheWalls()
    {
        var random = new SeededRandom(3);
        Obstacle[] walls = [.. Load(Office), new(new(-2, 5), new(0, 5)), new(new(1, 1), new(2, 1))];
        Obstacle Either(Obstacle wall) => random.Next(2) == 0 ? wall : wall with { From = wall.To, To = wall.From };
        for (int trial = 0; trial < 20; trial++)
            Assert.Equal(Ell, OuterBoundary.Of([.. walls.OrderBy(_ => random.NextDouble()).Select(Either)]));
        Assert.Null(OuterBoundary.Of(walls[4..]));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void InitPlacesWhatIsMissingInsideTheWalls(bool hasUsers, bool hasSurfaces)
    {
        string[] users = hasUsers ? ["--users", Repository.Fault("office-desks.csv"), "--rows", "1-3"] : [];
        string[] surfaces = hasSurfaces ? ["--surfaces", Repository.Fault("office-panels.csv")] : [];
        Tool([
                "init",
                folder["room.toml"],
                "--walls",
                folder.Write("walls.csv", Office),
                "--frequency-ghz",
                "28",
                .. users,
                .. surfaces,
            ])
            .Succeeded();

        Scenario room = ScenarioFile.Load(folder["room.toml"]);
        Assert.Equal(Ell, room.Room!.Corners);
        Assert.Equal(Load(Office), room.Obstacles);
        Assert.True(
            ConfigurationSpace.Exists(room with { Propagation = room.Propagation with { DirectPath = false } })
        );
    }

    [Fact]
    public void APanelOnASlantedWallFacesIntoTheRoomAndIsNotLeftBehindIt()
    {
        List<string> warnings = [];
        WallList walls = Load("x1,y1,x2,y2\n0,0,9,0\n9,0,9,2\n9,2,0,5\n0,5,0,0");
        var starter = StarterScenario.Create(
            [new(new(7, 1))],
            [new(new(5, 3.34))],
            new(new(1, 1)),
            warnings.Add,
            new() { Walls = walls }
        );

        Assert.Equal(-108, starter.Scenario.Surfaces[0].FacingDeg);
        Assert.Contains("just behind the wall", Assert.Single(warnings));
        Assert.Equal(starter.Scenario, ScenarioFile.Parse(starter.Toml));
    }

    [Theory]
    [InlineData("0,0,8,0\n8,0,8,6\n8,6,0,6\n0,6,0,1", "the rectangle around them")]
    [InlineData("4,0,4,1", "has no outline")]
    public void WallsThatDoNotCloseAreSaidNotTo(string rows, string outcome)
    {
        List<string> warnings = [];
        var starter = StarterScenario.Create(
            [new(new(6, 3, 1))],
            warn: warnings.Add,
            options: new() { Walls = Load("x1,y1,x2,y2\n" + rows) }
        );
        Assert.Contains(outcome, Assert.Single(warnings));
        Assert.True(ConfigurationSpace.Exists(starter.Scenario));
    }

    private WallList Load(string text) => WallFile.Load(folder.Write("table.csv", text));
}
