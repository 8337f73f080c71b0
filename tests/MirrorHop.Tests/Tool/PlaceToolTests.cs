using System.Text.Json;

namespace MirrorHop.Tests;

/// <summary>The place command, its files and its refusals.</summary>
public sealed class PlaceToolTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheWrittenRoomKeepsItsCommentsAndPlansToTheSameFigure()
    {
        JsonElement placed = Place("--count", "2-3", "--out", scratch["placed.toml"], "--json").Json;

        string text = File.ReadAllText(scratch["placed.toml"]);
        Assert.Contains("# <b>ours</b>", text);
        Assert.Contains("loss_db = 3  # measured", text);
        Assert.Equal([2, 3], placed.Items("by_count").Select(each => each.Number("count")));
        Close(placed.Number("secrecy_mbps"), PlanOf(ScenarioFile.Load(scratch["placed.toml"])).SecrecyMbps);
    }

    [Fact]
    public void TheReportShowsBeforeAndAfterAndKeepsNamesAsText()
    {
        string[] flags = ["--count", "2-3", "--set", "users.1.name=<i>Eve", "--set", "goal.precision=0.5"];
        string summary = Place([.. flags, "--report", scratch["page.html"]]).Succeeded().Out;

        string page = File.ReadAllText(scratch["page.html"]);
        Assert.Contains("Proven optimal", summary);
        Assert.Contains("What each further surface adds", page);
        AtLeast(5, page.Split("<svg").Length - 1);
        Assert.DoesNotContain("<i>Eve", page);
    }

    [Theory]
    [InlineData("there is no site: all 12 lie within clearance_m = 50 m", "--set", "placement.clearance_m=50")]
    [InlineData("there are no [[placement.sites]]", "--set", "placement.on=[]")]
    [InlineData("fewer sites than surfaces: 11 sites for 30", "--count", "30")]
    [InlineData("no wall is called \"nroth\"", "--set", "placement.avoid=[nroth]")]
    [InlineData("need a [room] with a height_m", "--set", "placement.on=[ceiling]")]
    [InlineData("a rising range such as 1-6", "--count", "4-2")]
    [InlineData("includes the pinned surfaces", "--count", "1", "--set", "surfaces.pinned=true")]
    [InlineData("cannot be searched in full", "--search", "exhaustive", "--set", "eavesdropper.sampling=area")]
    [InlineData(
        "no site can see user 1",
        "--set",
        "obstacles=[{from=[5,3],to=[6,3]},{from=[6,3],to=[5.5,4.2]},{from=[5.5,4.2],to=[5,3]}]"
    )]
    public void WhatCannotBePlacedIsRefusedWithItsCause(string cause, params string[] flags) =>
        Place(flags).Refused(cause);

    [Fact]
    public void AMissedTargetShowsTheBestAndWritesNoRoom()
    {
        Outcome missed = Place("--target", "90000", "--out", scratch["placed.toml"]);

        missed.Ended(3, "No placement was found that keeps 90000 Mbit/s", "was not written");
        Assert.Contains("Where they hang", missed.Out);
        Assert.False(File.Exists(scratch["placed.toml"]));
    }

    [Fact]
    public void AFloorThatNoPlacementKeepsIsExplained() =>
        Place("--min-rate", "90000").Ended(3, "No placement of 2 surfaces on these sites has a plan");

    [Fact]
    public void ARoomWithNoSurfacesYetCanBePlacedButNotPlanned()
    {
        string[] bare = ["--set", "surfaces=null", "--set", "placement.surface={elements_per_side=32}"];
        Place([.. bare, "--count", "2", "--out", scratch["placed.toml"]]).Succeeded();

        Assert.Equal([32, 32], ScenarioFile.Load(scratch["placed.toml"]).Surfaces.Select(each => each.ElementsPerSide));
        Tool(["plan", scratch["room.toml"], .. bare]).Refused("surface");
    }

    private Outcome Place(params string[] flags)
    {
        string text = "# <b>ours</b>\n" + CaseText("place-small").Edited("loss_db = 3\n", "loss_db = 3  # measured\n");
        string[] few =
        [
            "--set",
            "users=2",
            "--set",
            "surfaces=2",
            "--set",
            "placement.spacing_m=4",
            "--set",
            "timing.max_dwell=8",
        ];
        return Tool(["place", scratch.Write("room.toml", text), .. few, .. flags]);
    }
}
