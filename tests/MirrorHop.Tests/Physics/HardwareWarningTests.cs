using System.Text.RegularExpressions;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

/// <summary>The warnings in rooms with tilt, rectangles, patterns, reflections and imported rays.</summary>
public sealed class HardwareWarningTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("studio", "diffraction")]
    [InlineData("studio-rays")]
    public void TheStudioOnAFineGridDrawsNoneButForItsScreensEdge(string name, params string[] codes) =>
        Assert.Equal(codes, ModelWarnings.For(CaseWith(name, "eavesdropper.grid=9")).Select(warning => warning.Code));

    [Theory]
    [InlineData("studio", "radio.frequency_ghz=105", "material-range", "concrete (that for 1 to 100 GHz is used)")]
    [InlineData("studio", "users.2.position=[10.5,5,1]", "outside-room", "user 2 is 0.5 m outside", "room.width_m")]
    [InlineData("studio", "room.height_m=2.9", "outside-room", "surface 1 is 0.1 m above the ceiling")]
    [InlineData("studio", "users.1.position=[5,3,-1]", "outside-room", "user 1 is 1 m below the floor")]
    [InlineData("studio", "propagation.reach_m=2", "unused-key", "reach_m has no effect without")]
    [InlineData("studio", "propagation.direct_path=false", "line-of-sight", "2 users", "if only by reflection")]
    [InlineData("studio", "base_station.antennas=[4,64]", "near-array", "base_station.antennas = [4, 48]")]
    [InlineData("studio", "users.1.gain_dbi=40", "short-link", "surfaces[1].elements,", "users[1].gain_dbi")]
    [InlineData("studio-rays", "propagation.absorption_db_per_km=15", "unused-key", "km changes no ray beside")]
    [InlineData(
        "studio-rays",
        "obstacles=[{from=[0,0],to=[1,0],loss_db=3,material='wood'}]",
        "unused-key",
        "obstacles.material and obstacles.loss_db",
        "only bound where people stand"
    )]
    [InlineData(
        "studio-rays",
        "eavesdropper.offsets=[[0,0.5],[0,3],[0.2,0]]",
        "out-of-reach",
        "1 of the eavesdropper's 3 positions"
    )]
    [InlineData("tiny", "room.floor_material=concrete", "unused-key", "every node is at z = 0")]
    public void OneChangeDrawsItsWarning(string room, string setting, string code, params string[] parts)
    {
        Assert.Null(MessageOf(Case(room), code));
        string? message = MessageOf(CaseWith(room, setting), code);
        Each(parts, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("wideband", "radio.subcarriers=1", "wide-band", @"radio\.subcarriers = \d+")]
    [InlineData("wideband", "radio.subcarriers=3", "wide-band", @"radio\.subcarriers = \d+")]
    [InlineData("ceiling", "surfaces.tilt_deg=0", "upright-surface", @"surfaces\[1\]\.tilt_deg = \d+")]
    [InlineData("ceiling", "surfaces.tilt_deg=-90", "upright-surface", @"surfaces\[1\]\.tilt_deg = \d+")]
    [InlineData("near-array", "base_station.antennas=[64,64]", "near-array", @"base_station\.antennas = \[.*\]")]
    public void TheSettingThatItNamesSilencesIt(string fault, string setting, string code, string remedy)
    {
        string advice = Regex.Match(MessageOf(Fault(fault, setting), code)!, remedy).Value;
        Assert.Null(MessageOf(Fault(fault, setting, advice.Replace(" ", "")), code));
    }

    [Fact]
    public void RaysFadeWhereNoBeamSquints()
    {
        // Single antennas and single elements have no beams, so only the reflections can matter.
        string[] bare = ["users=1", "users.antennas=1", "base_station.antennas=1", "surfaces.elements=[1,1]"];
        string[] narrow = [.. bare, "radio.subcarriers=1"];
        Assert.Contains("ns apart fade in and out", MessageOf(CaseWith("studio", narrow), "wide-band"));
        Assert.Null(MessageOf(CaseWith("studio", [.. narrow, "propagation.ray_range_db=0"]), "wide-band"));
        Assert.Null(MessageOf(CaseWith("studio", [.. narrow, "radio.bandwidth_ghz=0.001"]), "wide-band"));
        Assert.Null(MessageOf(CaseWith("studio", [.. bare, "radio.subcarriers=256"]), "wide-band"));
    }

    [Fact]
    public void OnlyAPatternExcusesFacingAway()
    {
        static string? With(params string[] settings) => MessageOf(Fault("facing-away", settings), "facing-away");
        Assert.StartsWith("the base station", With("base_station.gain_dbi=5"));
        Assert.StartsWith("user 1", With("base_station.pattern=tr38901"));
        Assert.Null(With("base_station.pattern=tr38901", "users.pattern=tr38901"));
    }

    [Theory]
    [InlineData("near-field")]
    [InlineData("coarse-grid")]
    public void ACeilingsRectangleDrawsTheSameWhicheverSideIsItsRows(string code)
    {
        // The user is right under it, where both of its sides are seen whole.
        Scenario Turned(int facing, string elements) =>
            Fault(
                "ceiling",
                "propagation.wavefront=plane",
                "eavesdropper.grid=1",
                "surfaces.tilt_deg=90",
                $"surfaces.facing_deg={facing}",
                $"surfaces.elements={elements}"
            );

        string? message = MessageOf(Turned(0, "[64,2]"), code);
        Assert.NotNull(message);
        Assert.Equal(message, MessageOf(Turned(90, "[2,64]"), code));
        Assert.NotEqual(message, MessageOf(Turned(0, "[11,12]"), code));
    }

    [Fact]
    public void TheShareOutOfReachIsWhatACircleLeavesOfTheSquare()
    {
        Scenario room = CaseWith("studio-rays", "users=1", "eavesdropper.sampling=area", "propagation.reach_m=0.4");
        string percent = Regex
            .Match(MessageOf(room, "out-of-reach")!, @"([\d.]+)% of the eavesdropper's area")
            .Groups[1]
            .Value;
        Close(100 * (1 - Math.PI / 4), NumberText.Parse(percent)!.Value, absolute: 0.5);
    }

    [Fact]
    public void ImportedRaysDecideWhoIsInSightWhateverTheWalls()
    {
        const string Screen = "obstacles=[{from=[1,-9],to=[1,9]}]";
        Assert.Contains(
            "user 1 has a clear line",
            MessageOf(CaseWith("studio-rays", "propagation.direct_path=false", "users.1=null", Screen), "line-of-sight")
        );

        Scenario studio = Case("studio-rays");
        bool IsDirect(double?[] row) =>
            studio.Users.Any(user => RayTables.Joins(row, studio.BaseStation.Position, user.Position));
        Scenario untraced = RayTables.Studio(scratch, row => IsDirect(row) ? null : row);
        Assert.Null(
            MessageOf(untraced with { Propagation = untraced.Propagation with { DirectPath = false } }, "line-of-sight")
        );
    }

    [Theory]
    [InlineData(28)]
    [InlineData(60.48)]
    [InlineData(140)]
    public void PhasesNameTheTracedFrequency(double carrierGhz) =>
        Assert.Contains("radio.frequency_ghz = 60,", FrequencyWarning(Case("studio-rays"), carrierGhz));

    [Theory]
    [InlineData("walls", true)]
    [InlineData("one wall for all", true)]
    [InlineData("absorption", true)]
    [InlineData("c = 3e8", true)]
    [InlineData("few digits", true)]
    [InlineData("shifted phases", true)]
    [InlineData("no phases", false)]
    [InlineData("random phases", false)]
    [InlineData("absorption and no phases", false)]
    [InlineData("walls and no phases", false)]
    public void AFilesHabitsNeitherRaiseNorHideAWrongFrequency(string habit, bool phasesTell)
    {
        var random = new SeededRandom(5);
        Scenario room = RayTables.Studio(scratch, row => WithHabit(row, habit, random));
        Assert.Null(FrequencyWarning(room, 60));
        Assert.Contains(phasesTell ? "at 60 GHz" : "stronger than free space", FrequencyWarning(room, 100));
    }

    [Fact]
    public void GainsThatAreAllWeakAlikeTellWithoutPhases()
    {
        Scenario room = RayTables.Studio(scratch, row => WithHabit(row, "no phases", new(5)));
        Assert.Contains("6.6 dB weaker than free space at the scenario's 28 GHz", FrequencyWarning(room, 28));
        Assert.Contains("about 60 GHz", FrequencyWarning(room, 28));
    }

    private static double?[] WithHabit(double?[] row, string habit, SeededRandom random)
    {
        double lengthM = row[RayTables.Delay]!.Value * 0.299792458;
        if (habit.StartsWith("walls", StringComparison.Ordinal))
            row[RayTables.Gain] -= 7 * random.Next(3);
        if (habit.StartsWith("absorption", StringComparison.Ordinal))
            row[RayTables.Gain] -= 0.5 * lengthM;
        if (habit.EndsWith("no phases", StringComparison.Ordinal))
            row[RayTables.Phase] = 0;
        switch (habit)
        {
            case "one wall for all":
                row[RayTables.Gain] -= 12;
                break;
            case "c = 3e8":
                row[RayTables.Delay] = lengthM / 0.3;
                row[RayTables.Phase] = Math.IEEERemainder(-360 * 60 * lengthM / 0.3, 360);
                break;
            case "few digits":
                row[RayTables.Gain] = Math.Round(row[RayTables.Gain]!.Value);
                row[RayTables.Phase] = Math.Round(row[RayTables.Phase]!.Value);
                row[RayTables.Delay] = Math.Round(row[RayTables.Delay]!.Value, 2);
                break;
            case "shifted phases":
                row[RayTables.Phase] += 180;
                break;
            case "random phases":
                row[RayTables.Phase] = 360 * random.NextDouble();
                break;
        }
        return row;
    }

    private static string? FrequencyWarning(Scenario room, double carrierGhz) =>
        MessageOf(room with { Radio = room.Radio with { FrequencyGhz = carrierGhz } }, "ray-frequency");

    private static Scenario Fault(string name, params string[] settings) =>
        ScenarioFile.LoadWith(Repository.Fault(name + ".toml"), settings);

    private static string? MessageOf(Scenario room, string code) =>
        ModelWarnings.For(room).SingleOrDefault(warning => warning.Code == code)?.Message;
}
