using MirrorHop.Formats.FigureTables;
using MirrorHop.Formats.Positions;
using MirrorHop.Parsing.Tables;

namespace MirrorHop.Tests;

public class TableTests
{
    [Theory]
    [InlineData("x,y,z\n1.5,-2,3\n4,5.25,6\n")]
    [InlineData("1.5,-2,3\n4,5.25,6")]
    [InlineData("1.5, -2, 3\n4, 5.25, 6\n")]
    [InlineData("UE positions (x y z)\n1.5 -2 3\n4 5.25 6\n")]
    [InlineData("Floor 3 users\n\n  1.5   -2   3\n  4   5.25   6\n")]
    [InlineData("UE positions y x z\n-2 1.5 3\n5.25 4 6\n")]
    [InlineData("# y x z\n-2 1.5 3\n# moved\n5.25 4 6\n")]
    [InlineData("X (m) Y (m) Z (m)\n1,5 -2 3\n4 5,25 6\n")]
    [InlineData("Desks, floor 2;;\n;;\nX [m];Y [m];Z [m]\n1,5;−2;3\n;;\n4;5,250;6\n;;\n")]
    [InlineData("sep=;\nx;y;z\n1.5;-2;3\n4;5.25;6\n")]
    [InlineData("Z\tY\tX\tnote\n3\t-2\t1,5\ta, b\n6\t5,25\t4\t\n")]
    [InlineData("\"x\",\"y\",\"z\",\n\"1,5\",\"-2\",\"3\",\n\"4\",\"5,25\",\"6\",\n")]
    [InlineData("x_cm,y (mm),height in m\n150,-2000,3.0\n400,5250,6e0\n")]
    [InlineData("x,y,z\ncm,m,m\n150,-2,3\n400,5.25,6\n")]
    [InlineData("```\nx,y,z\n１.５,-2,3\n4,5.25,6\n```\n")]
    [InlineData("Desk 1,1.5,-2,3\nDesk 2,4,5.25,6\n")]
    public void PositionTablesAsPeopleSaveThemGiveTheCleanResult(string text) =>
        Assert.Equal(
            [new(1.5, -2, 3), new(4, 5.25, 6)],
            PositionTable.Parse(new DelimitedText(text, "t"), null).Select(row => row.Position)
        );

    [Theory]
    [InlineData("x,y\n1,5,2,5\n", "t:2: expected 2 cells, found 4; a decimal comma")]
    [InlineData("1,5,2,5\n", "t:1: expected two or three numbers a row, found 4")]
    [InlineData("x\ty\n1,234\t2\n", "t:2: x: \"1,234\" could be a decimal")]
    [InlineData("x;y\n1.234;2,5\n", "t:2: x: \"1.234\" could be a decimal")]
    [InlineData("x;y\n1.234,5;2\n", "thousands separators")]
    [InlineData(
        "x,y\n1,NaN\n2,\n3,n/a\n",
        "t:2: y: expected a finite number, found \"NaN\"\nt:3: y: expected a number, found an empty cell\nt:4: y:"
    )]
    [InlineData("1.5,n/a\n2,3\n", "t:1: column 2")]
    [InlineData("1.5x,2.5x\n2,3\n", "t:1: column 1")]
    [InlineData("1,5,6\n2,7,8\n3,9,4\n", "counts the rows")]
    [InlineData("lat,z\n45.1,7.6\n", "does not name both x and y")]
    [InlineData("x,z\n1,2\n", "does not name both x and y")]
    [InlineData("x (yd),y\n1,2\n", "\"yd\" is not a unit of length")]
    [InlineData("x_yd,y_yd\n1,2\n", "does not name both x and y")]
    [InlineData("x,y,z_yd\n1,2,3\n", "\"yd\" is not a unit of length")]
    [InlineData("x,y,X\n1,2,3\n", "mean the same")]
    [InlineData("name,x,y\na,1,2\nTotal,1,2\n", "t:3: this looks like a row of totals")]
    [InlineData("name,x,y\n12\" desk,1,2\nb,3,4\n", "t:2: a quotation mark")]
    [InlineData("x,y\n", "no row of numbers")]
    [InlineData("\n\n", "empty")]
    public void AmbiguousTablesAreRefusedWithTheCause(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => PositionTable.Parse(new DelimitedText(text, "t"), null)));

    [Fact]
    public void TheToolRefusesAHeaderOfUnknownWords()
    {
        Tool("init", "--users", Repository.Fault("unknown-header.csv")).Refused(":1: the header", "name, x, y, z");
        Tool("score", Repository.Fault("set-room.json"), Repository.Fault("set-header.csv"), "--dwell", "5")
            .Refused(":1: the header", "surface_1");
    }

    [Fact]
    public void OptionalColumnsAreRead()
    {
        PositionRow row = Assert.Single(
            PositionTable.Parse(
                new DelimitedText(
                    "Name,X,Y,Facing (rad),Antennas,Power share\n\"A, \"\"b\"\"\",1,2,3.141592653589793,32.0,2\n",
                    "t"
                ),
                null
            )
        );
        Assert.Equal(("A, \"b\"", 180, 32, 2), (row.Name, row.FacingDeg, row.Antennas, row.PowerShare));
    }

    [Theory]
    [InlineData("surface_1,surface_2,surface_3,weight\n3,1,2,0.5\n1,2,4,1.5\n")]
    [InlineData("3,1,2,0.5\n1,2,4,1.5\n")]
    [InlineData("Weight;User 3;User 2;User 1\n0,5;2;1;3\n1,5;4.0;2;1\n")]
    [InlineData("surfaces,weight\n\"3,1,2\",0.5\n1-2-4,1.5\n")]
    [InlineData("surfaces,weight\n3 1 2,0.5\n1 2 4,1.5\n")]
    [InlineData("Ann,Bo,Cy,probability\n3,1,2,0.5\n1,2,4,1.5\n")]
    public void SetsComeInSeveralShapes(string text) =>
        Assert.Equal(
            [new(new(3, 1, 2), 0.5), new(new(1, 2, 4), 1.5)],
            SetTable.Parse(new DelimitedText(text, "t"), 3, _ => null, null)
        );

    [Theory]
    [InlineData("3,1\n", "a column for each of the 3 users")]
    [InlineData(
        "1,1,2\n3,1,2.5\n",
        "t:1: surface 1 is given to two users, and a surface serves one at a time\n"
            + "t:2: column 3: expected a whole number"
    )]
    [InlineData("count,Ann,Bo,Cy\n4,3,1,2\n", "t:1: the header \"count, Ann, Bo, Cy\" does not name the columns")]
    [InlineData("Cy Bo Ann\n3 1 2\n", "t:1: the header")]
    [InlineData("1,2,3,-1\n", "expected a weight")]
    [InlineData("1,2,3,0\n", "every weight is 0")]
    [InlineData("surface_1,surface_2,surface_3,wieght\n1,2,3,4\n", "did you mean weight?")]
    public void BadSetsAreRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => SetTable.Parse(new DelimitedText(text, "t"), 3, _ => null, null)));

    [Theory]
    [InlineData("tiny")]
    [InlineData("office")]
    public void PlanningFromEvaluatesTableEqualsPlanningFromTheRoom(string name)
    {
        using var scratch = new Scratch();
        Tool("evaluate", Repository.Case(name + ".toml"), "--out", scratch["t.csv"]).Succeeded();
        string text = File.ReadAllText(scratch["t.csv"]);
        Assert.Equal(
            FiguresOf(Case(name)).SelectMany(Check.Flat),
            FigureTableFile.Load(scratch["t.csv"]).SelectMany(Check.Flat)
        );
        foreach (
            string saved in (string[])
                [
                    text,
                    "My figures\n\n" + text.Replace(',', ';').Replace('.', ',').ToUpperInvariant(),
                    text.Replace(',', ' '),
                ]
        )
            Assert.Equal(
                PlanOf(Case(name)).SecrecyMbps,
                Tool("plan", "--figures", scratch.Write("saved.csv", saved), "--json").Json.Number("secrecy_mbps")
            );
    }

    [Fact]
    public void ATableWithoutPointingsSupportsFullScanAndSaysSo()
    {
        using var scratch = new Scratch();
        FigureTableFile.Save(FiguresOf(Case("tiny")), scratch["all.csv"]);
        string table = scratch.Write(
            "t.csv",
            string.Join('\n', File.ReadLines(scratch["all.csv"]).Select(line => string.Join(',', line.Split(',')[..9])))
        );
        Outcome plan = Tool("plan", "--figures", table, "--out", scratch["p.json"]).Succeeded();
        Assert.Contains("full-scan alone", plan.Out);
        Close(
            PlanOf(Case("tiny"), new() { Attackers = [Attacker.FullScan] }).SecrecyMbps,
            PlanFile.Load(scratch["p.json"]).SecrecyMbps
        );
        Tool("plan", "--figures", table, "--attackers", "static").Refused("per-pointing");
        Tool("audit", scratch["p.json"]).Refused("needs the room");
        Assert.Contains("only full-scan", Tool("simulate", scratch["p.json"], "--slots", "10").Succeeded().Out);
        Assert.Equal(9, Tool("compare", "--figures", table, "--json").Json.Items("methods").Length);
        Assert.Equal(
            2,
            Tool("score", "--figures", table, scratch.Write("s.csv", "1,2,3\n3,1,2\n"), "--json")
                .Json.Items("configurations")
                .Length
        );
    }

    [Theory]
    [InlineData(
        "surface_1,rate_mbps_1,tracked_mbps_1\n1,10,11\n",
        "t:2: user 1: a secrecy of 11 exceeds the rate of 10"
    )]
    [InlineData("surface_1,rate_mbps_1,tracked_mbps_1\n1,10,5\n1,10,5\n", "t:3: the configuration 1 is listed twice")]
    [InlineData("surface_1,rate_mbps_1\n1,10\n", "tracked_mbps_1 is missing")]
    [InlineData("surface_1,rate_mbps_1,tracked_mbps_1,pointed_mbps_1_2\n1,10,5,6\n", "pointed_mbps_1_1 is missing")]
    [InlineData(
        "surface_1,rate_mbps_1,tracked_mbps_1,pointed_mbps_1_1\n2,10,5,6\n",
        "surface 2, which has no pointed figures"
    )]
    [InlineData("surface_1,rate_1 (MB/s),tracked_1\n1,10,5\n", "not a unit of rate")]
    public void BadFiguresAreRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => FigureTableReader.Parse(new DelimitedText(text, "t"), null)));

    [Fact]
    public void RateUnitsAreConverted() =>
        Assert.Equal(
            1500,
            FigureTableReader
                .Parse(new DelimitedText("Surface 1,Rate 1 (Gbit/s),tracked_kbps_1\n1,1.5,20\n", "t"), null)
                .WorstRateMbps(0)
        );

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void TextStaysTextInACell(string text, string cell) => Assert.Equal(cell, Csv.Text(text));
}
