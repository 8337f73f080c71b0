using MirrorHop.Files;
using MirrorHop.Formats.Positions;
using MirrorHop.Parsing.Tables;

namespace MirrorHop.Tests;

/// <summary>Which column is taken for what, and that each assumption is stated.</summary>
public class PositionReadingTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("ids-with-header.csv", "users: x from \"posX\" in m, y from \"posY\" in m, name from \"node\"")]
    [InlineData("location-header.txt", "x from \"x_location\" in m, y from \"y_location\" in m, name from \"deskid\"")]
    public void InitStatesItsColumnsBesideCleanToml(string name, string statement)
    {
        Outcome init = Tool("init", "--users", Fault(name)).Succeeded();
        Assert.Contains(statement, init.Error);
        Assert.Contains(statement, init.Out.Split('\n')[0]);
        Assert.Equal(
            [new(6, 3), new(9, 4), new(7.5, 5)],
            ScenarioFile.Parse(init.Out).Users.Select(user => user.Position)
        );
    }

    [Theory]
    [InlineData("--users", "ids-with-gap.txt", "column 1 was read as x, but it may be an id", "[1, 6, 3]")]
    [InlineData("--users", "degrees.csv", "look like degrees", "[10.0001, 50.0001]")]
    [InlineData("--users", "semicolon-in-name.csv", "name from \"name\"", "name = \"c;3\"\nposition = [30, 7]")]
    [InlineData("--surfaces", "compass-panels.csv", "clockwise from north, name it bearing", "facing_deg = 180")]
    [InlineData("--surfaces", "panel-antennas.csv", "not used: column \"antennas\"", "elements_per_side = 64 ")]
    public void WhatIsAssumedIsSaid(string flag, string name, string said, string written)
    {
        Outcome init = Tool("init", flag, Fault(name)).Succeeded();
        Assert.Contains(said, init.Error);
        Assert.Contains(written, init.Out);
    }

    [Theory]
    [InlineData("Point No.,Easting,Northing,Elevation\n7,6,3,1")]
    [InlineData("P,N,E,Z\n7,3,6,1")]
    [InlineData("fid,POINT_X,POINT_Y,POINT_Z\n7,6,3,1")]
    [InlineData("Scale X,Scale Y,Center X,Center Y,Center Z\n2,2,6,3,1")]
    [InlineData("tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\n0,0,9,6,3,1")]
    [InlineData("xcoord;ycoord;zcoord;lat;lon\n6;3;1;50;10")]
    [InlineData("locX_mm,locY_mm,locZ_mm\n6000,3000,1000")]
    [InlineData("lat,lon\n50,10\nx,y,z\n6,3,1")]
    [InlineData("name,x,y,z\nM,6.0 m,300cm,1000 mm")]
    [InlineData("x (mm);y;z\n6 m;3,0 m;1")]
    [InlineData("Ann,6 m,3 m,1 m")]
    [InlineData("name x y z\nAnn 6.0 m 300 cm 1 m")]
    [InlineData("5m,6,3,1")]
    [InlineData("x y z\n# metres\n6 3 1\n# moved 3m by 4m")]
    [InlineData("X_Easting,Y_Northing,Altitude\n6,3,1")]
    [InlineData("Easting (X),Northing (Y),Z\n6,3,1")]
    [InlineData("WKT,name\nPOINT Z (6 3 1),Ann")]
    [InlineData("id,position (cm)\n7,\"[600, 300, 100]\"")]
    [InlineData("name x y z\na,b 6 3 1")]
    [InlineData("name\tx\ty\tz\na;b\t6\t3\t1")]
    [InlineData("UE positions id x y z\ncm mm m\n7 600 3000 1")]
    [InlineData("UE positions x y z\n(cm) (mm) (m)\n600 3000 1")]
    [InlineData("UE positions x y z\ngiven as cm mm m\n600 3000 1")]
    [InlineData("name x y z\nunits: cm mm m\nAnn 600 3000 1")]
    public void OtherSpellingsGiveTheSamePosition(string text) =>
        Assert.Equal(new Point(6, 3, 1), Assert.Single(Read(text)).Position);

    [Fact]
    public void FeetAndInchesAreRead()
    {
        Point position = Read("x,y\n\"12'-6 1/2\"\"\",-10'")[0].Position;
        Close(150.5 * 0.0254, position.X);
        Close(-3.048, position.Y);
    }

    [Theory]
    [InlineData("node,a,b\n101,6,3\n102,9,4", "t:1: the header \"node, a, b\" does not name both x and y")]
    [InlineData("start_x,start_y,end_x,end_y\n1,2,3,4", "could be \"start_x, start_y\" or \"end_x, end_y\"")]
    [InlineData("Breite,Länge\n6,3", "t:1: the header \"Breite, Länge\" does not name both x and y")]
    [InlineData("Floor 3\npod;quer;längs\n# moved\n31;4,5;6", "t:2: the header \"pod, quer, längs\"")]
    [InlineData("pod,sideways,lengthways,remark\n31,4.5,6,", "t:1: the header")]
    [InlineData("pod,2024,lengthways\n31,4.5,6", "t:1: the header")]
    [InlineData("# pod sideways lengthways\n31 4.5 6", "t:1: the header")]
    [InlineData("who,sideways,lengthways\nAnn,4.5,6", "t:1: the header")]
    [InlineData("pixel_x,pixel_y\n1,2", "does not name both x and y")]
    [InlineData("x,y\n6 deg,3", "t:2: x: \"deg\" is not a unit of length")]
    [InlineData("WKT,name\nPOINT (6 3),a\nPOINT (6 3 1),b", "found \"POINT (6 3 1)\"")]
    [InlineData("x y\n# in cm\n600 300", "do not line up")]
    [InlineData("x,y\n6 yd,3", "found \"6 yd\"")]
    [InlineData("x,y\n600 cm,3\n700,4", "t:3: x: this number has no unit")]
    [InlineData("x\ty\n1,200 mm\t3", "could be a decimal")]
    [InlineData("x,y,antennas\n6,3,4 m", "not a unit of this column")]
    [InlineData("x y\ncm cm cm\n6 3", "do not line up")]
    [InlineData("lat,lon\n120,10", "expected a latitude from -90 to 90")]
    [InlineData("lat,lon\n50 E,10", "found \"50 E\"")]
    [InlineData("name,x,y\na,1,2\nb,3,5\nSum,4,7", "t:4: this looks like a row of totals")]
    [InlineData("name,x,y\na,1,2\nb,3,5\nMean,2,3.5", "t:4: this looks like a row of totals")]
    public void WhatCannotBeSettledIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Read(text)));

    [Theory]
    [InlineData("Schreibtische\n6,3", "t:1: \"Schreibtische\" could be a header")]
    [InlineData("UE positions (x y z)\n6.5 3 1", "could be a header")]
    [InlineData("Users (y x)\n6 3", "could be a header")]
    [InlineData("6.5 3 1\n9.5 4 2\n7.5 5 3", "column 3 was read as z, but it may be an id")]
    [InlineData("x,y\n8.682127,50.110924", "look like degrees")]
    [InlineData("name,x,y\na,1,2\nSum,3,5", "t:3: \"Sum\" was read as a position")]
    [InlineData("x,y,antennas,elements_per_side\n6,3,4,64", "not used: column \"elements_per_side\"")]
    [InlineData("x,y,azimuth,elevation\n6,3,N,10", "not used: column \"elevation\"")]
    [InlineData("x,y,alt\n6,3,\n9,4,310", "not used: column \"alt\"")]
    [InlineData("x,y,bearing\n6,3,yes", "not used: column \"bearing\"")]
    public void DoubtsAreWarnedOf(string text, string warning)
    {
        Read(text);
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("x,y,bearing", "180", -90, false)]
    [InlineData("x,y,Compass (deg)", "270°", -180, false)]
    [InlineData("x,y,Azimuth (deg from north)", "45", 45, false)]
    [InlineData("x,y,facing", "south-east", -45, false)]
    [InlineData("x,y,facing", "30", 30, false)]
    [InlineData("x,y,azimuth", "30", 30, true)]
    [InlineData("x,y,heading", "30", 60, true)]
    [InlineData("lat,lon,azimuth", "30", 60, true)]
    public void DirectionsFollowTheirHeading(string header, string cell, double facingDeg, bool isAssumed)
    {
        Assert.Equal(facingDeg, Read($"{header}\n6,3,{cell}")[0].FacingDeg);
        Assert.Equal(isAssumed, warnings.Any(warning => warning.Contains("was taken as")));
    }

    [Theory]
    [InlineData("Latitude (°N),Longitude (°E)\n-33.5,-70.25")]
    [InlineData("gps_lng;gps_lat\n70,25° W;33,5 S")]
    [InlineData("lat,long\n\"33°30'00\"\"S\",W 70 15")]
    public void LatitudesComeInSeveralSpellings(string text) =>
        Assert.Equal(new GeoPoint(-33.5, -70.25), Read(text)[0].Geographic);

    [Fact]
    public void GeographicTablesShareOneOrigin()
    {
        using var scratch = new Scratch();
        string[] init =
        [
            "init",
            "--users",
            scratch.Write("u.csv", "lat,lon\n50,10"),
            "--surfaces",
            scratch.Write("s.csv", "longitude,latitude,alt\n10.0001,50.0001,2"),
            "--base-station",
        ];

        // At 50° north, a degree is 71,696 m of longitude and 111,229 m of latitude.
        foreach (string station in (string[])[scratch.Write("b.csv", "lat,lon\n50,9.9999"), "50,9.9999", "-7.17,0"])
        {
            Outcome outcome = Tool([.. init, station]).Succeeded();
            Scenario room = ScenarioFile.Parse(outcome.Out);
            Assert.Equal(new Point(0, 0), room.Users[0].Position);
            Assert.Equal(new Point(7.17, 11.123, 2), room.Surfaces[0].Position);
            Assert.Equal(new Point(-7.17, 0), room.BaseStation.Position);
            Assert.Contains("north of latitude 50, longitude 10", outcome.Out);
            Assert.Contains("north of latitude 50, longitude 10", outcome.Error);
            Assert.Equal(!File.Exists(station), outcome.Error.Contains("position was taken as"));
        }
        Tool([.. init, scratch.Write("b.csv", "x,y\n1,2")]).Refused("b.csv:2:", "share no origin");
        Tool([.. init, scratch.Write("b.csv", "lat,lon\n10,50")]).Refused("b.csv:2:", "not swapped");
    }

    [Theory]
    [InlineData("windows-1251", "Иван")]
    [InlineData("cp932", "ソ表")]
    [InlineData("GBK", "张三")]
    public void ACodePageIsNamedByAFlag(string encoding, string name)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["u.csv"], CodePages.Named(encoding).GetBytes($"name,x,y\n{name},6,3\n"));
        string[] init = ["init", "--users", scratch["u.csv"]];
        Assert.Contains("--encoding", Tool(init).Succeeded().Error);
        Assert.Equal(name, ScenarioFile.Parse(Tool([.. init, "--encoding", encoding]).Succeeded().Out).Users[0].Name);
        Tool([.. init, "--encoding", "utf8"]).Refused("u.csv:2: this is not utf-8 text");
        Tool([.. init, "--encoding", "klingon"]).Refused("--encoding: expected a name such as");
    }

    [Fact]
    public void MillionsOfBlankLinesKeepTheLineNumbers()
    {
        string blank = new('\n', 4_000_000);
        Assert.Contains("the table is empty", Refusal(() => Read(blank)));
        Assert.Equal([4_000_002, 8_000_002], Read($"{blank}x,y\n6,3{blank}9,4").Select(row => row.Line!.Value));
    }

    private static string Fault(string name) => Repository.File("tests/MirrorHop.Tests/Faults/" + name);

    private PositionList Read(string text) =>
        PositionTable.Parse(new DelimitedText(text, "t"), warnings.Add, PositionRole.Users);
}
