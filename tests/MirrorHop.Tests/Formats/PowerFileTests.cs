using System.Text;

namespace MirrorHop.Tests;

/// <summary>Tables of measured powers, as labs and spreadsheets save them.</summary>
public sealed class PowerFileTests : IDisposable
{
    private const string Long =
        "surface,beam,position,power_dbm\nwall,b1,é,-60.5\nwall,b1,q,-70\nwall,b2,é,-80\nwall,b2,q,-50";
    private const string Wide = "beam,é,q\nb1,-60.5,-70\nb2,-80,-50";
    private static readonly double[] Powers = [-60.5, -70, -80, -50];

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Long)]
    [InlineData(Wide)]
    [InlineData("Power (dBm)\tPOSITION\tBeam ID\n-60.5\tÉ\tB1\n-70\tq\tb1\n-80\té\tb2\n-50\tQ\tb2")]
    [InlineData("RIS;beam;position;powerDbm\nwall;b1;é;-60,5\nwall;b1;q;-70\nwall;b2;é;-80\nwall;b2;q;-50")]
    [InlineData("Lab 2\n\n;é;q\nb1;-60,5;-70\nb2;\u221280;-50\n;;")]
    [InlineData("é,q,Beam\n(dBW),(dBW)\n-90.5,-100,b1\n-110,-80,b2")]
    [InlineData("beam é q\nb1 -60.5 -70\nb2 -80 -50")]
    [InlineData("beam,é,q\nb1,-60.5 dBm,-100dBW\nb2,1e-8 mW,0.01 \u03BCW")]
    public void EverySpellingGivesTheSameTable(string text)
    {
        PowerTable table = Read(text);
        Assert.Equal(["wall"], table.Surfaces);
        Assert.Equal(["é", "q"], table.Positions, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(
            ["b1", "b2"],
            table.Measured[0].Beams.Select(beam => beam.Label),
            StringComparer.OrdinalIgnoreCase
        );
        Close(Powers, PowersIn(table), absolute: 1e-12);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void OtherEncodingsGiveTheSameLabels(string name)
    {
        File.WriteAllText(scratch["wall.csv"], Long, Encoding.GetEncoding(name));
        Assert.Equal(["é", "q"], Load(scratch["wall.csv"]).Positions);
    }

    [Theory]
    [InlineData("Conf. θ ; Φ,θ=-90,θ=90\n-90° ; -45°,-60.5,-70\n-90° ; 45°,-80,-50")]
    [InlineData("beam,position,power_dbm\n-90° ; -45°,θ=-90,-60.5\n-90° ; -45°,θ=90,-70")]
    public void ALabelMayHoldAnotherSeparator(string text)
    {
        PowerTable table = Read(text);
        Assert.Equal(["θ=-90", "θ=90"], table.Positions);
        Assert.Equal(new MeasuredBeam("-90° ; -45°", [-60.5, -70]), table.Measured[0].Beams[0]);
    }

    [Fact]
    public void WideTablesAreMatchedByTheirHeadings()
    {
        PowerTable table = Load(
            scratch.Write("a.csv", ",-30,30\n1,-60.5,-70"),
            scratch.Write("b.csv", ",30,-30\n1,-50,-80")
        );
        Assert.Equal(["a", "b"], table.Surfaces);
        Assert.Equal(Powers, PowersIn(table));
    }

    [Fact]
    public void FilesOfOneNameAreToldApartByTheirFolders()
    {
        string[] folders = ["east", "west"];
        Array.ForEach(folders, folder => Directory.CreateDirectory(scratch[folder]));
        PowerTable table = Load([.. folders.Select(folder => scratch.Write($"{folder}/p.csv", Wide))]);
        Assert.Equal(["east/p.csv", "west/p.csv"], table.Surfaces);
    }

    [Fact]
    public void AWorkbookMayHaveASheetForEachSurface()
    {
        Xlsx book = new Xlsx()
            .Sheet("notes", Xlsx.Rows("by the window"))
            .Sheet("east", Xlsx.Rows(Wide))
            .Sheet("west", Xlsx.Rows(Wide));
        PowerTable table = Load(book.Save(scratch["lab.xlsx"]));
        Assert.Equal(["east", "west"], table.Surfaces);
        Assert.Equal([.. Powers, .. Powers], PowersIn(table));
        Assert.Contains("passed over \"notes\"", Assert.Single(warnings));

        Assert.Equal(["wall"], Load(book.Sheet("all", Xlsx.Rows(Long)).Save(scratch["more.xlsx"])).Surfaces);
    }

    [Theory]
    [InlineData("power_w", "1e-9", -60)]
    [InlineData("Power (mW)", "1e-9", -90)]
    [InlineData("rx_power_dbw", "-90", -60)]
    public void AUnitInTheHeadingIsConverted(string heading, string cell, double dbm) =>
        Close([dbm, dbm], PowersIn(Read($"beam,position,{heading}\n1,a,{cell}\n1,b,{cell}")));

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("n/a")]
    public void AGapIsNoPower(string cell) =>
        Assert.Equal([-60.5, double.NaN, -80, -50], PowersIn(Read(Wide.Edited("-70", cell))));

    [Fact]
    public void AColumnOfRemarksIsPassedOverWithAWarning()
    {
        Assert.Equal(Powers, PowersIn(Read("beam,é,q,remarks\nb1,-60.5,-70,door open\nb2,-80,-50")));
        Assert.Contains("column \"remarks\"", Assert.Single(warnings));
    }

    [Fact]
    public void PowersThatAreAllPositiveDrawAWarning()
    {
        Read(Wide.Replace("-", ""));
        Assert.Contains("no power is below 0 dBm", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(
        Long + "\nWALL,b1,q,-71",
        "wall.csv:6: surface \"WALL\", beam \"b1\" is measured twice at position \"q\", here and at line 3"
    )]
    [InlineData(Wide + "\nb1,-1,-2", "measured twice")]
    [InlineData("beam,a,A\n1,-1,-2", "two columns are headed")]
    [InlineData("beam,a,b\n1,1e-9,2e-10", "look like watts")]
    [InlineData("beam,position,power_dbm\n1,a,1e-9\n1,b,0", "look like watts")]
    [InlineData("beam,position,power_w\n1,a,1e-9\n1,b,0", "above 0")]
    [InlineData("beam,position,power (V)\n1,a,-1\n1,b,-2", "\"v\" is not a unit of power")]
    [InlineData("surface,beam,position\nS,1,a", "there is no column power_dbm")]
    [InlineData("beam,position,power\n1,a,-1", "at least two positions")]
    [InlineData("beam,position,power\n1,a,-1\n,b,-2", "expected the label of a beam")]
    [InlineData(Wide + "\nb3,-999,-1", "leave a gap's cell empty")]
    [InlineData(Wide + "\nb3,loud,-1", "wall.csv:4: é: expected a finite number")]
    [InlineData(Wide + "\nb3,-3 m,-1", "expected a power in dBm")]
    [InlineData("a,b,c\n1,-1,-2,-3\n2,-1,-2,-3", "a cell above the beams")]
    [InlineData("nothing here", "or else a wide table")]
    [InlineData("", "empty")]
    public void ABadTableIsRefused(string text, string cause) => Assert.Contains(cause, Refusal(() => Read(text)));

    [Fact]
    public void ATableGivenTwiceIsRefused()
    {
        string file = scratch.Write("wall.csv", Wide);
        Assert.Contains("this table is given twice", Refusal(() => Load(file, file)));
    }

    private static double[] PowersIn(PowerTable table) =>
        [.. table.Measured.SelectMany(surface => surface.Beams).SelectMany(beam => beam.PowerDbm)];

    private PowerTable Read(string text) => Load(scratch.Write("wall.csv", text));

    private PowerTable Load(params string[] files) => PowerFile.Load(files, warnings.Add, cancellationToken: Token);
}
