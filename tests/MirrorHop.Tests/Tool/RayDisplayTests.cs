using System.Text.Json;
using System.Xml.Linq;
using MirrorHop.Reports.Prose;
using MirrorHop.Simulation;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

/// <summary>How check, pattern, the drawings, the maps and the audit show hardware and rays.</summary>
public sealed class RayDisplayTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ASurfaceThatFacesTheFloorServesTheUserUnderIt()
    {
        string[] args = ["check", Repository.Fault("ceiling.toml"), "--set", "surfaces.tilt_deg=90"];
        Outcome run = Tool(args).Succeeded();
        Assert.EndsWith(" -72.5\n", run.Out);
        Assert.DoesNotContain("tilt", run.Error);
        Close(-72.5, Tool([.. args, "--json"]).Json.Items("links").Single().Number("gain_db"), absolute: 0.05);
    }

    [Theory]
    [InlineData("studio")]
    [InlineData("studio-rays")]
    public void EachHopsRaysAreThoseOfAnIndependentTracer(string name)
    {
        Scenario room = Case(name);
        string[] lines = File.ReadAllLines(Repository.Case("studio-rays.csv"));
        double?[][] rows = [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), NumberText.Parse))];
        Point Site(int surface) => surface == 0 ? room.BaseStation.Position : room.Surfaces[surface - 1].Position;

        JsonElement check = Tool("check", Repository.Case(name + ".toml"), "--json").Json;
        Each(check.Items("feeds"), feed => Compare(feed, Site(0), Site((int)feed.Number("surface"))));
        Each(check.Items("links"), link =>
            Compare(link, Site((int)link.Number("surface")), room.Users[(int)link.Number("user") - 1].Position)
        );

        void Compare(JsonElement hop, Point from, Point to)
        {
            JsonElement[] rays = hop.Items("rays");
            double strongest = rays.Max(ray => ray.Number("gain_db"));
            Close(
                rays.Select(ray => ray.Number("gain_db") - strongest).OrderDescending(),
                rays.Select(ray => ray.Number("relative_db"))
            );
            Each(rays, ray =>
            {
                double?[] row = rows.Where(each => RayTables.Joins(each, from, to))
                    .MinBy(each => Math.Abs(each[RayTables.Delay]!.Value - ray.Number("delay_ns")))!;
                string[] ends = RayTables.From(row) == from ? ["departure", "arrival"] : ["arrival", "departure"];
                string[] keys =
                [
                    "delay_ns",
                    .. ends.SelectMany(end => new[] { end + "_azimuth_deg", end + "_elevation_deg" }),
                ];
                Close(row[RayTables.Gain]!.Value, ray.Number("gain_db"));
                Close(row[RayTables.Delay..].Select(cell => cell!.Value), keys.Select(key => ray.Number(key)));
            });
        }
    }

    [Fact]
    public void APathRoundAnOpaqueWallServesAndShowsItsAntennasGain()
    {
        PathBudget path = Budget(Case("studio")).Paths[0];
        Assert.Equal((null, "north wall", 0), (path.Blockage, path.Rays[0].Reflector, path.WallsDb));

        // The base station's pattern at the ray's angles; the user is isotropic.
        double offAxis = (Math.Pow(path.SurfaceAngleDeg, 2) + Math.Pow(path.ElevationDeg, 2)) / (65 * 65);
        Close(8 - 12 * offAxis, path.AntennasDb);
        Close(path.Rays[0].GainDb + path.AntennasDb + 10 * Math.Log10(16 * 4), path.HopDb);
    }

    [Fact]
    public void AWallThatAReflectionGetsRoundIsNotBlamed()
    {
        // The first wall hides surface 2 from the base station, but not from the ceiling. The user is behind it.
        Scenario room = CaseWith(
            "studio",
            "obstacles.1.from=[2,4]",
            "obstacles.1.to=[2,5.5]",
            "obstacles.1.height_m=2.5",
            "room.wall_material=null",
            "users.1.position=[5,7.5,1]"
        );
        LinkBudget budget = Budget(room);
        Assert.DoesNotContain(budget.Feeds[1].Rays, ray => ray.IsStraight);
        Assert.Equal(BlockageCause.UserBehindSurface, budget.Paths[2].Blockage!.Cause);
    }

    [Theory]
    [InlineData(true, "the tracer found no ray between the surface and the user")]
    [InlineData(false, "no pair was traced within reach of the surface and the user")]
    public void ALinkWithNoImportedRaysSaysWhy(bool wasTraced, string cause)
    {
        Scenario studio = Case("studio-rays");
        double?[]? Emptied(double?[] row) => wasTraced ? [.. row[..RayTables.Gain], .. new double?[7]] : null;
        Scenario room = RayTables.Studio(scratch, row =>
            RayTables.Joins(row, studio.Surfaces[0].Position, studio.Users[0].Position) ? Emptied(row) : row
        );

        LinkBudget budget = Budget(room with { Obstacles = [new(new(5.5, -9), new(5.5, 9))] });
        PathBudget blocked = Assert.Single(budget.Paths, path => path.Blockage is not null);
        Assert.Equal((BlockageCause.NoRaysAfterSurface, cause), (blocked.Blockage!.Cause, $"{blocked.Blockage}"));
        Each(budget.Paths, path => Assert.Equal(0, path.WallsDb));
    }

    [Fact]
    public void ImportedRaysBehindASurfaceAreSaidToBe()
    {
        Blockage blockage = Budget(CaseWith("studio-rays", "surfaces.1.tilt_deg=-90")).Paths[1].Blockage!;
        Assert.Equal(BlockageCause.NoRaysBeforeSurface, blockage.Cause);
        Assert.Contains("the surface's back", $"{blockage}");
    }

    [Fact]
    public void TheTerminalCutsLongListsOfRaysShort()
    {
        string[] lines = File.ReadAllLines(Repository.Case("studio-rays.csv"));
        string[] cells = lines[2].Split(',');
        string WithPhase(int degrees) =>
            string.Join(',', [.. cells[..RayTables.Phase], $"{degrees}", .. cells[RayTables.Delay..]]);
        string rays = scratch.Write(
            "many.csv",
            string.Join('\n', [.. lines, .. Enumerable.Range(0, 30).Select(WithPhase)])
        );
        string[] args = ["check", Repository.Case("studio-rays.toml"), "--set", $"propagation.rays='{rays}'"];
        Assert.Equal(35, Tool([.. args, "--json"]).Json.Items("feeds")[0].Items("rays").Length);
        Assert.Contains("27 more", Tool(args).Out);
        Assert.Contains("north wall", Tool("check", Repository.Case("studio.toml")).Out);
        Assert.DoesNotContain("rays", Tool("check", Repository.Case("tiny.toml")).Out);
    }

    [Fact]
    public void OnlyTheCutThroughTheBeamFindsItUnderACeiling()
    {
        string[] args = ["pattern", Repository.Case("studio.toml"), "--surface", "1", "--user", "2", "--json"];
        Assert.Contains("53.2° out of the plane, so this cut misses the main beam; --cut beam", Tool(args).Error);

        Outcome through = Tool([.. args, "--cut", "beam"]);
        Assert.Empty(through.Error);
        double[] gains = through.Json.Numbers("gain_db");
        double fromStraightDown = double.RadiansToDegrees(Math.Atan2(double.Hypot(7.66 - 5.92, 5.68 - 2.94), 3 - 0.98));
        Close(fromStraightDown, through.Json.Number("user_angle_deg"));
        Close(fromStraightDown, through.Json.Numbers("angle_deg")[Array.IndexOf(gains, gains.Max())], absolute: 0.25);
        Close(0, gains.Max(), absolute: 0.05);
    }

    [Fact]
    public void TheColumnsOfARectangleAreTheRowsOfTheSameOneTurned()
    {
        static IReadOnlyList<double> Gains(BeamCut cut, params string[] settings) =>
            BeamPattern.Of(CaseWith("studio", settings), 1, 1, stepDeg: 0.5, cut, cancellationToken: Token).GainDb;

        Close(
            Gains(BeamCut.Columns),
            Gains(BeamCut.Rows, "surfaces.1.facing_deg=-51.9", "surfaces.1.elements=[32,48]")
        );
    }

    [Fact]
    public void ABeamIsDrawnByWayOfItsBounce()
    {
        RoomCheck check = RoomCheck.Run(Case("studio"), cancellationToken: Token);
        XElement svg = XDocument.Parse(Drawings.Room(check)).Root!;
        string[] beams =
        [
            .. svg.Descendants()
                .Where(each => (string?)each.Attribute("class") == "beam")
                .Select(beam => (string)beam.Attribute("d")!),
        ];
        string corner = Assert.Single(beams.Select(route => route.Split('L')), points => points.Length == 3)[1];
        Assert.Contains(svg.Descendants(), ring =>
            $"{ring.Attribute("cx")?.Value} {ring.Attribute("cy")?.Value}" == corner
        );
        Each(["wall that reflects", "surface that faces down", "tilted surface", "where a ray bounces"], entry =>
            Assert.Contains(entry, svg.Value)
        );

        Assert.Contains("where a ray bounces", Drawings.Room(PlanOf(Case("studio"))));
        Assert.Contains(
            "an imported ray's two ends",
            XDocument.Parse(Drawings.Room(PlanOf(Case("studio-rays")))).Root!.Value
        );
    }

    [Fact]
    public void TheReportNamesTheHardware()
    {
        string text = string.Join(
            ' ',
            [.. HardwareProse.Nodes(Case("studio")), .. HardwareProse.Channel(Case("studio"))]
        );
        string[] expected =
        [
            "The base station has 8 × 2 antennas with the tr38901 pattern, tilted 6.44° down.",
            "Surface 1 has 48 × 32 elements, facing down.",
            "2 × 2 antennas of 3 dBi in every direction, tilted like its victim",
            "4 subcarriers",
            "the floor (concrete)",
            "wall 2 (glass)",
        ];
        Each(expected, sentence => Assert.Contains(sentence, text));
    }

    [Fact]
    public void AMapIsBlankExactlyWhereRaysDoNotReach()
    {
        Plan plan = PlanOf(CaseWith("studio-rays", "users=1", "radio.subcarriers=1", "room={width_m=10,depth_m=7}"));
        PlanFile.Save(plan, scratch["plan.json"]);
        string[] args = ["map", scratch["plan.json"], "--pixels", "20", "--points", "2"];
        Outcome run = Tool([.. args, "--out", scratch["map.csv"]]).Succeeded();

        // Both users' spots were traced, and a pixel's corners are 0.36 m from its centre.
        double?[][] rows =
        [
            .. File.ReadLines(scratch["map.csv"])
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), NumberText.Parse)),
        ];
        double Distance(double?[] row) =>
            Case("studio-rays")
                .Users.Min(user => user.Position.Minus(new(row[0]!.Value, row[1]!.Value)).HorizontalLength);
        ILookup<int, double?[]> byRing = rows.ToLookup(row =>
            Distance(row) switch
            {
                < 0.63 => 0,
                > 1.36 => 2,
                _ => 1,
            }
        );
        Each(byRing[0], row => AtLeast(0, row[2]!.Value));
        Each(byRing[2], row => Assert.Null(row[2]));
        Assert.DoesNotContain("NaN", File.ReadAllText(scratch["map.csv"]) + run.Out);

        int blank = rows.Count(row => row[2] is null);
        Assert.Contains($"do not reach {blank} of the 280 pixels", run.Out);
        IEnumerable<JsonElement> pixels = Tool([.. args, "--json"])
            .Json.Items("secrecy_mbps")
            .SelectMany(row => row.EnumerateArray());
        Assert.Equal(blank, pixels.Count(pixel => pixel.ValueKind == JsonValueKind.Null));
        Tool([.. args, "--out", scratch["map.svg"]]).Succeeded();
        Assert.Contains("unknown: the imported rays do not reach", File.ReadAllText(scratch["map.svg"]));
    }

    [Fact]
    public void APixelThatIsPartlyReachedIsTheMeanOfThatPart()
    {
        // This eavesdropper hears nothing, so every reached point keeps the whole rate.
        Plan plan = PlanOf(CaseWith("studio-rays", "radio.subcarriers=1", "eavesdropper.gain_dbi=-100"));
        var map = SecrecyMap.Of(plan, new() { Pixels = 6, PointsAPixel = 8 }, null, Token);
        Each(map.SecrecyMbps.Where(mbps => !double.IsNaN(mbps)), mbps => Close(plan.RateMbps, mbps, relative: 1e-5));
    }

    [Theory]
    [InlineData("tiny", "name=a", "4 subcarriers", "plasterboard walls", "the tr38901 pattern on every antenna")]
    [InlineData("tiny", "room=null", "4 subcarriers", "the tr38901 pattern on every antenna")]
    [InlineData("tiny", "radio.bandwidth_ghz=0.1", "plasterboard walls", "the tr38901 pattern on every antenna")]
    [InlineData("studio", "name=a")]
    [InlineData("studio", "radio.subcarriers=1", "4 subcarriers")]
    [InlineData("studio-rays", "room={width_m=10,depth_m=7}")]
    public void TheAuditTriesTheHardwareThatARoomLeavesOff(string room, string setting, params string[] expected) =>
        Assert.Equal(expected, WhatIfs.RealisticHardware(CaseWith(room, setting)).Select(change => change.Words));

    private static LinkBudget Budget(Scenario room) => RoomCheck.Run(room, cancellationToken: Token).LinkBudget;
}
