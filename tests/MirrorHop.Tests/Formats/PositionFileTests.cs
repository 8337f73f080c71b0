namespace MirrorHop.Tests;

public class PositionFileTests
{
    [Fact]
    public void ARowHoldsItsValuesAndWhereTheyCameFrom()
    {
        using var scratch = new Scratch();
        string file = scratch.Write(
            "panels.csv",
            """
            name;x (cm);y;z;facing;elements per side;phase bits;loss (dB);colour

            North;150;8,5;0;-90;32;2;1,5;grey
            """
        );
        var expected = new PositionRow(new Point(1.5, 8.5))
        {
            HasHeight = true,
            Name = "North",
            FacingDeg = -90,
            ElementsPerSide = 32,
            PhaseBits = 2,
            LossDb = 1.5,
            File = file,
            Line = 3,
        };

        List<string> warnings = [];
        Assert.Equal([expected], PositionFile.Load(file, warnings.Add));
        Assert.Equal([$"{file}:1: not used: column \"colour\""], warnings);
    }

    [Fact]
    public void EmptyCellsAndAbsentColumnsAreNull()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("desks.csv", "x,y,antennas,power_share\n1,2,4,0.5\n3,4,,\n");
        PositionRow[] expected =
        [
            new(new Point(1, 2))
            {
                Antennas = 4,
                PowerShare = 0.5,
                File = file,
                Line = 2,
            },
            new(new Point(3, 4)) { File = file, Line = 3 },
        ];
        Assert.Equal(expected, PositionFile.Load(file));
    }

    [Fact]
    public void RowsBeyondTheMostAreNotJudged()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("desks.csv", "x,y\n1,2\n3,4\n5,oops\n");
        Assert.Equal([new(1, 2), new(3, 4)], PositionFile.Load(file, maxRows: 2).Select(row => row.Position));
        Assert.Equal($"{file}:4: y: expected a finite number, found \"oops\"", Refusal(() => PositionFile.Load(file)));
        Assert.Equal("maxRows", OutOfRange(() => PositionFile.Load(file, maxRows: 0)));
    }
}
