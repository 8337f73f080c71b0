using System.Text;

namespace MirrorHop.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Styles = """
        <numFmts><numFmt numFmtId='164' formatCode='0.0\ "mm"'/><numFmt numFmtId='165' formatCode='dd\.mmm'/></numFmts>
        <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='16'/></cellXfs>
        """;

    private static readonly string Desks = Xlsx.Rows("x,y\n6,3\n9,4");

    private readonly Scratch scratch = new();

    /// <summary>Its name does not say that it is a workbook.</summary>
    private string Book => scratch["book.csv"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryKindOfCellIsRead()
    {
        const string Strings = """
            <si><t>name</t></si><si><t>x</t></si><si/>
            <si><r><t>山</t></r><r><rPr><b/></rPr><t xml:space='preserve'> 田</t></r><rPh><t>ヤマダ</t></rPh></si>
            """;
        const string Rows = """
            <row r='2'/>
            <row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c>
              <c r='E3' t='inlineStr'><is><t>y</t></is></c><c r='XFD3' s='1'/></row>
            <row r='4'><c r='B4' t='s'><v>3</v></c><c r='C4'><f>1+0.234</f><v>1.234</v></c>
              <c r='E4' s='1'><v>5100</v></c></row>
            <row r='7'><c r='B7' t='str'><f>""</f><v></v></c><c r='C7' t='str'><v>2,5</v></c>
              <c r='E7' t='inlineStr'><is><t>3 m</t></is></c></row>
            """;
        PositionList rows = PositionFile.Load(
            new Xlsx().Sheet("S", Rows).Strings(Strings).Styles(Styles).Save(Book),
            Assert.Fail
        );
        Assert.Equal([new(1.234, 5100 * 0.001), new(2.5, 3)], rows.Select(row => row.Position));
        Assert.Equal([("山 田", 4), (null, 7)], rows.Select(row => (row.Name, row.Line!.Value)));
        Assert.StartsWith("sheet \"S\": x from \"x\" in m", rows.Reading);
    }

    [Theory]
    [InlineData(
        "<c><f>A1*2</f><v/></c>",
        ":2: y: expected a finite number, found \"=A1*2\"; this formula has no saved"
    )]
    [InlineData("<c t='e'><v>#DIV/0!</v></c>", "found \"#DIV/0!\"")]
    [InlineData("<c t='b'><v>1</v></c>", "found \"TRUE\"")]
    [InlineData("<c s='2'><v>45413</v></c>", "a date or time (45413)")]
    [InlineData("<c s='3'><v>45413</v></c>", "a date or time (45413)")]
    [InlineData("<c t='s'><v>9</v></c>", "damaged")]
    [InlineData("<c r='ZZZZZZZZZZ2'><v>1</v></c>", "damaged")]
    [InlineData("<c>", "damaged")]
    public void ACellThatHoldsNoNumberIsRefused(string cell, string cause)
    {
        new Xlsx().Sheet("S", Xlsx.Rows("x,y") + $"<row><c><v>1</v></c>{cell}</row>").Styles(Styles).Save(Book);
        Assert.Contains(cause, Refusal(() => PositionFile.Load(Book)));
    }

    [Theory]
    [InlineData("fullCalcOnLoad='1'", "", "<c><f>A2+2</f><v>0</v></c>")]
    [InlineData("fullCalcOnLoad='true'", "", "<c><f t='shared' si='0'/><v>0.0</v></c>")]
    [InlineData("fullCalcOnLoad='1'", "", "<c t='str'><f>A2+2</f><v></v></c>")]
    [InlineData("calcMode='manual' calcOnSave='0'", "", "<c><f>A2+2</f><v>0</v></c>")]
    [InlineData("calcCompleted='0'", "", "<c><f>A2+2</f><v>0</v></c>")]
    [InlineData("", "<sheetCalcPr fullCalcOnLoad='true'/>", "<c><f>A2+2</f><v>0</v></c>")]
    [InlineData("", "", "<c><f t='shared' si='0'/></c>")]
    public void AFormulaThatWasNeverWorkedOutIsRefusedWhereItIsNeeded(string calculation, string ending, string cell)
    {
        string Under(string header) =>
            new Xlsx { Calculation = calculation }
                .Sheet("S", Xlsx.Rows(header) + $"<row><c><v>6</v></c><c><v>3</v></c>{cell}</row>", ending: ending)
                .Save(Book);

        Assert.Contains("this formula has no saved value", Refusal(() => PositionFile.Load(Under("x,y,z"))));
        Assert.Contains(":1: a formula in this row was never worked out", Refusal(() => PositionFile.Load(Under(""))));
        List<string> warnings = [];
        Assert.Equal(new Point(6, 3), PositionFile.Load(Under("x,y,remark"), warnings.Add)[0].Position);
        Assert.Contains(warnings, warning => warning.Contains(":2: a formula in this row was never worked out"));
    }

    [Theory]
    [InlineData("", 0, false)]
    [InlineData("fullCalcOnLoad='0'", 0, false)]
    [InlineData("fullCalcOnLoad='1'", 8, true)]
    public void ASavedValueIsReadAndAnyDoubtIsSaid(string calculation, double saved, bool isInDoubt)
    {
        string rows = Xlsx.Rows("x,y") + $"<row><c><v>0</v></c><c><f>A2*2</f><v>{saved}</v></c></row>";
        new Xlsx { Calculation = calculation }
            .Sheet("S", rows)
            .Save(Book);
        List<string> warnings = [];
        Assert.Equal(new Point(0, saved), PositionFile.Load(Book, warnings.Add)[0].Position);
        Assert.Equal(isInDoubt, warnings.Any(warning => warning.Contains("may be out of date")));
    }

    [Theory]
    [InlineData("./")]
    [InlineData("../xl/")]
    [InlineData("/xl/./")]
    [InlineData("worksheets/..//")]
    [InlineData("..\\XL\\")]
    [InlineData("/%78l/")]
    public void ALinkIsFollowedHoweverItIsSpelt(string start)
    {
        const string Row = "<row><c t='s'><v>0</v></c><c s='1'><v>3000</v></c></row>";
        new Xlsx { Target = name => start + name }
            .Sheet("S", Xlsx.Rows("x,y") + Row)
            .Strings("<si><t>6</t></si>")
            .Styles(Styles)
            .Save(Book);
        Assert.Equal(new Point(6, 3), PositionFile.Load(Book)[0].Position);
    }

    [Fact]
    public void WorkbooksThatScriptsWroteAreReadOrRefused()
    {
        Assert.Equal(
            [new(2, 1, 1.2), new(4, 2, 1.2), new(6, 3, 1.2)],
            PositionFile.Load(Repository.Fault("relative-links.xlsx"), Assert.Fail).Select(row => row.Position)
        );
        Tool("init", "--users", Repository.Fault("unsaved-formulas.xlsx")).Refused(":3: x: ", ":4: x: ", "recalculate");
    }

    [Fact]
    public void TheSheetIsStatedAndCanBeChosen()
    {
        new Xlsx()
            .Sheet("Old", Xlsx.Rows("x,y\n1,1"), state: "hidden")
            .Sheet("Notes", Xlsx.Rows("Surveyed in May"))
            .Sheet("Floor 1", Desks)
            .Sheet("Panels", Xlsx.Rows("x,y\n2,8\n5,8"))
            .Save(Book);
        Outcome both = Tool("init", "--users", Book, "--surfaces", Book).Succeeded();
        Assert.Contains(
            "read the sheet \"Floor 1\", of \"Old\", \"Notes\", \"Floor 1\" and \"Panels\"; --sheet",
            both.Error
        );
        Scenario room = ScenarioFile.Parse(both.Out);
        Assert.Equal((new Point(6, 3), new Point(2, 8)), (room.Users[0].Position, room.Surfaces[0].Position));

        Assert.Contains("position = [1, 1]", Tool("init", "--users", Book, "--sheet", "old").Succeeded().Out);
        Assert.Equal(new Point(2, 8), PositionFile.Load(Book, options: new() { Sheet = "4" })[0].Position);
        Tool("init", "--surfaces", Book, "--surface-sheet", "Roof").Refused("no sheet \"Roof\"", "\"Panels\"");
        Tool("init", "--users", Repository.Example("desks.csv"), "--sheet", "1").Refused("this is text");
        Tool("plan", Repository.Case("tiny.toml"), "--sheet", "1").Refused("--sheet", "add --figures");
    }

    [Fact]
    public void SetsAndFiguresAreReadFromWorkbooks()
    {
        new Xlsx()
            .Sheet("A", Xlsx.Rows("surface_1,rate_mbps_1,tracked_mbps_1\n1,10.125,5\n2,20,4"))
            .Sheet("B", Xlsx.Rows("surface_1,weight\n2,1"))
            .Save(Book);
        Assert.Equal(10.125, FigureTableFile.Load(Book).WorstRateMbps(0));
        Outcome score = Tool("score", "--figures", Book, "--sheet", "A", Book, "--set-sheet", "B", "--json");
        Assert.Equal([2], score.Json.Items("configurations")[0].Items("surfaces").Select(path => path.GetInt32()));
    }

    [Fact]
    public void WhatUnpacksToTooMuchIsRefused()
    {
        const string Cause = "unpacks to more than the limit of 16 MB";
        new Xlsx().Sheet("Padded", Desks + new string(' ', 17 << 20)).Save(Book);
        Assert.Contains(Cause, Refusal(() => PositionFile.Load(Book)));
        Assert.Contains(Cause, Refusal(() => FigureTableFile.Load(Book)));

        new Xlsx()
            .Sheet("Wide", string.Concat(Enumerable.Repeat("<row><c r='XFD1'><v>1</v></c></row>", 200)))
            .Save(Book);
        Assert.Contains(Cause, Refusal(() => PositionFile.Load(Book)));

        string repeats = string.Concat(Enumerable.Repeat("<row><c t='s'><v>0</v></c></row>", 200));
        new Xlsx().Sheet("Long", repeats).Strings($"<si><t>{new string('a', 100_000)}</t></si>").Save(Book);
        Assert.Contains(Cause, Refusal(() => PositionFile.Load(Book)));
    }

    [Fact]
    public void ReadingStopsAtAnEndlessTagAndAfterEnoughRows()
    {
        string attributes = string.Concat(Enumerable.Range(0, 40_000).Select(i => $" a{i}=''"));
        string rows = Desks + string.Concat(Enumerable.Repeat(Xlsx.Rows("1,2"), 400));
        new Xlsx().Sheet("S", $"{rows}<row{attributes}/>").Save(Book);
        Assert.Contains("damaged", Refusal(() => PositionFile.Load(Book)));
        Assert.Equal(2, PositionFile.Load(Book, maxRows: 2).Count);
    }

    [Fact]
    public void OtherContainersAreRefusedByName()
    {
        string RefusalOf(byte[] bytes)
        {
            File.WriteAllBytes(Book, bytes);
            return Refusal(() => PositionFile.Load(Book));
        }

        new Xlsx().Sheet("S", Desks, prologue: "<!DOCTYPE worksheet [<!ENTITY a '1'>]>").Save(Book);
        Assert.Contains("DTD", Refusal(() => PositionFile.Load(Book)));
        Assert.Contains("cut short", RefusalOf(File.ReadAllBytes(Book)[..200]));
        byte[] compound = [0xD0, 0xCF, 0x11, 0xE0];
        Assert.Contains("(.xls)", RefusalOf(compound));
        Assert.Contains(
            "without a password",
            RefusalOf([.. compound, .. Encoding.Unicode.GetBytes("EncryptedPackage")])
        );
        Assert.Contains("(.ods)", Refusal(() => PositionFile.Load(Xlsx.Zip(Book, new() { ["content.xml"] = "" }))));
        Assert.Contains("no workbook", Refusal(() => PositionFile.Load(Xlsx.Zip(Book, new() { ["a.csv"] = "" }))));
    }
}
