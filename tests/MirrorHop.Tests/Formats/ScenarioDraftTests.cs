using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>A changed scenario is saved in the user's own words.</summary>
public sealed class ScenarioDraftTests : IDisposable
{
    /// <summary>It spells tables in each of TOML's ways.</summary>
    private const string Text = """
        # one
        radio = { frequency_ghz = 28, bandwidth_ghz = 0.1, transmit_power_dbm = 20 } # two
        eavesdropper.antennas = 2
        obstacles = [
            { from = [1, 1], to = [1, 2] }, # three
        ]

        [[surfaces]] # four
        name = "# no comment"
        position = [4, 8]   # five
        facing_deg = -90
        elements_per_side = 8

        [base_station]
        position = [
            0.5, # six
            4,
        ]
        facing_deg = 0
        antennas = 4

        # seven
        [[surfaces]]
        position = [6, 0]
        facing_deg = 90
        elements = [8, 8]

        [[users]]
        position = [7, 5]
        facing_deg = 180
        antennas = 2
        # eight
        """;

    private static readonly string[] Comments = ["one", "two", "three", "four", "five", "six", "seven", "eight"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void OnlyWhatChangedIsRewritten(string lineEnd)
    {
        string text = (Text + "\n").ReplaceLineEndings(lineEnd);
        var draft = ScenarioDraft.Load(scratch.Write("room.toml", text));

        string[] changes = ["surfaces.1.position=[5,8]", "obstacles.1.to=[1,3]", "base_station.position=[0.6,4]"];
        draft.Save(ScenarioFile.Change(draft.Scenario, changes), scratch["new.toml"]);

        string expected = text.Edited("[4, 8]", "[5, 8]").Edited("[1, 2]", "[1, 3]").Edited("0.5,", "0.6,");
        Assert.Equal(expected, File.ReadAllText(scratch["new.toml"]));
    }

    [Theory]
    [MemberData(nameof(Seeds), 30, MemberType = typeof(Check))]
    public void AnyChangesAreSavedWithEveryComment(int seed)
    {
        var random = new SeededRandom(seed);
        string path = scratch.Write("0.toml", Text);
        for (int round = 1; round <= 3; round++)
        {
            var draft = ScenarioDraft.Load(path);
            Scenario changed = Changed(Changed(draft.Scenario, random), random);
            path = scratch[$"{round}.toml"];

            draft.Save(changed, path);

            Assert.Equal(changed, ScenarioFile.Load(path));
            Each(Comments, comment => Assert.Equal(2, File.ReadAllText(path).Split($"# {comment}").Length));
        }
    }

    [Fact]
    public void NamedFilesAreStillFoundFromAnotherFolder()
    {
        var draft = ScenarioDraft.Load(RayRoom.Save(scratch));
        Directory.CreateDirectory(scratch["deeper"]);

        draft.Save(draft.Scenario, scratch["deeper/room.toml"]);

        Assert.Equal(draft.Scenario, ScenarioFile.Load(scratch["deeper/room.toml"]));
        Assert.DoesNotContain(scratch.Root, File.ReadAllText(scratch["deeper/room.toml"]));
    }

    private static Scenario Changed(Scenario room, SeededRandom random)
    {
        Point Anywhere() => new(2 + random.NextDouble(), 2 + random.NextDouble(), random.Next(2));
        var added = new Surface(Anywhere(), 45, 4 + random.Next(4));
        return random.Next(10) switch
        {
            0 => room with { Surfaces = [added, .. room.Surfaces] },
            1 => room with { Surfaces = [.. room.Surfaces, added] },
            2 => room with { Surfaces = [.. room.Surfaces.Skip(1), added with { Name = "\"new\" # \\" }] },
            3 => room with { Surfaces = [.. room.Surfaces.Reverse()] },
            4 => room with { Obstacles = random.Next(2) == 0 ? [] : [.. room.Obstacles, new(new(9, 1), new(9, 2))] },
            5 => room with { Radio = room.Radio with { NoiseFigureDb = random.Next(3) } },
            6 => room with { Eavesdropper = room.Eavesdropper with { Grid = 2 + 2 * random.Next(3) } },
            7 => room with { BaseStation = room.BaseStation with { Position = Anywhere() } },
            8 => room with { Room = room.Room is null ? new(10, 8) : null },
            _ => room with
            {
                Placement = new() { Count = 1 + random.Next(3), Sites = [new(Anywhere(), 0)] },
            },
        };
    }
}
