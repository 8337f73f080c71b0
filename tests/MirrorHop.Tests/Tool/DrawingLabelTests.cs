using System.Globalization;
using System.Xml.Linq;
using MirrorHop.Numerics;
using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Pictures.Labelling;

namespace MirrorHop.Tests;

/// <summary>A drawing names its nodes, and no label covers anything that matters.</summary>
public class DrawingLabelTests
{
    private static readonly Scenario Ell = ScenarioFile.Load(Repository.Fault("l-shaped.toml"));

    public static TheoryData<int> Crowds => Seeds(6);

    [Fact]
    public void NodesGoByTheirNames()
    {
        string[] labels = [.. LabelsIn(new RoomDrawing(Ell)).Select(label => label.Text)];
        string[] names = [.. Ell.Users.Select(user => user.Name!), .. Ell.Surfaces.Select(surface => surface.Name!)];
        Assert.Equal(names.Append("Base station").Order(), labels.Order());
    }

    [Theory]
    [InlineData("")]
    [InlineData("Desk ")]
    [InlineData("The window desk in the north-west corner, number ")]
    [InlineData("会議室の机 ")]
    public void TwentyDesksEachHaveALabelThatIsClear(string name)
    {
        Scenario room = Case("floor-20");
        if (name != "")
            room = room with { Users = [.. room.Users.Select((user, k) => user with { Name = name + (k + 1) })] };
        var drawing = new RoomDrawing(room);
        DrawnLabel[] labels = LabelsIn(drawing);

        Assert.Equal(1 + room.Surfaces.Count + room.Users.Count, labels.Length);
        Assert.Distinct(labels.Select(label => label.Text));
        IEnumerable<Point> nodes = room
            .Users.Select(user => user.Position)
            .Concat(room.Surfaces.Select(s => s.Position));
        Each(labels, label =>
        {
            Assert.Single(labels, other => other.Box.Overlaps(label.Box));
            Assert.DoesNotContain(nodes, node => label.Box.Overlaps(Box.Around(drawing.Floor.PixelOf(node), 20, 20)));
            Each(room.AllWalls, wall =>
                AssertClear(label.Box.Grown(5), drawing.Floor.StrokeBetween(wall.From, wall.To))
            );
        });
    }

    [Theory]
    [MemberData(nameof(Crowds))]
    public void ALabelIsLeftOutRatherThanPutOverAnything(int seed)
    {
        var random = new SeededRandom(seed);
        Pixel Anywhere() => new(300 * random.NextDouble(), 200 * random.NextDouble());
        Label[] labels = [.. Enumerable.Range(1, 60).Select(k => new Label($"U{k}", $"Desk {k}", [Anywhere()]))];
        Box[] marks = Array.ConvertAll(labels, label => Box.Around(label.Anchors[0], 10, 10));
        Stroke[] walls = [.. Enumerable.Range(0, 5).Select(_ => new Stroke(Anywhere(), Anywhere()))];
        var area = new Box(0, 0, 300, 200);

        List<PlacedLabel> placed = LabelLayout.Place(labels, new(area, marks, walls, Beams: []));
        Assert.InRange(placed.Count, 10, labels.Length - 1);
        Each(placed, label =>
        {
            Assert.True(area.Holds(label.Box));
            Assert.Single(placed, other => other.Box.Overlaps(label.Box));
            Assert.DoesNotContain(marks, label.Box.Overlaps);
            Each(walls, wall => AssertClear(label.Box, wall));
        });
    }

    [Fact]
    public void APlanShowsItsBeamsWithoutTheWeakerRays()
    {
        const string DashedRay = "stroke-dasharray=\"4 4\"";
        Scenario studio = Case("studio");
        Assert.Contains(DashedRay, Drawings.Room(RoomCheck.Run(studio, cancellationToken: Token)));
        Assert.DoesNotContain(DashedRay, Drawings.Room(PlanOf(studio)));
    }

    /// <summary>It walks along the wall, and so does not rely on the layout's own test of a crossing.</summary>
    private static void AssertClear(Box label, Stroke wall) =>
        Assert.DoesNotContain(Enumerable.Range(0, 501), step => label.Holds(Box.Around(wall.At(step / 500.0), 0, 0)));

    private static DrawnLabel[] LabelsIn(RoomDrawing drawing)
    {
        static DrawnLabel Read(XElement text)
        {
            double size = double.Parse(
                text.Attribute("style")!.Value.Split(' ')[1][..^2],
                CultureInfo.InvariantCulture
            );
            var centre = new Pixel((double)text.Attribute("x")!, (double)text.Attribute("y")! - size / 3);
            return new(text.Value, Box.Around(centre, size * Label.WidthOf(text.Value), size));
        }
        XElement svg = XElement.Parse(drawing.ToSvg(drawing.AllBeams()).ToString());
        return [.. svg.Descendants().Where(each => (string?)each.Attribute("class") == "label").Select(Read)];
    }

    private sealed record DrawnLabel(string Text, Box Box);
}
