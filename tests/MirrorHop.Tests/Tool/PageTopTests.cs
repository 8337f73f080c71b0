using System.Text.RegularExpressions;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Tests;

/// <summary>
/// Each page opens with three figures, its cautions and one picture, and loses none of its sentences.
/// </summary>
public partial class PageTopTests
{
    [Fact]
    public void AReportOpensWithItsAnswer()
    {
        RoomAnalysis room = new PlanningSession(ReportTests.WithCoarseMaps("tiny")).Analyse(
            new() { MaxDwell = 1 },
            null,
            Token
        );
        Plan plan = room.Plan;
        string page = System.Net.WebUtility.HtmlDecode(Report.ToHtml(room));

        AssertTop(page, plan.SecrecyMbps, plan.NotHoppingSecrecyMbps!.Value, plan.RateMbps);
        string[] cautions = [.. PlanProse.Cautions(plan), .. plan.Notes];
        Assert.NotEmpty(cautions);
        Each(cautions, caution => Assert.Contains(caution, TopOf(page)));
        Each([PlanProse.Answer(plan), .. PlanProse.Context(plan), .. SampleProse.BesideAnswer(plan)], sentence =>
            Assert.Contains(sentence, page)
        );
    }

    [Fact]
    public void SoDoesThePageOfAnAuditAlone()
    {
        using var scratch = new Scratch();
        Plan plan = PlanOf(ReportTests.WithCoarseMaps("tiny"));
        Report.SaveAudit(Auditor.Run(plan, cancellationToken: Token), scratch["page.html"]);
        AssertTop(
            File.ReadAllText(scratch["page.html"]),
            plan.SecrecyMbps,
            plan.NotHoppingSecrecyMbps!.Value,
            plan.RateMbps
        );
    }

    [Fact]
    public void APlacementIsSetBesideTheRoomAsWritten()
    {
        using var scratch = new Scratch();
        PlacementResult result = Placer.Place(CaseWith("place-small", "goal.precision=0.05"), null, null, Token);
        Report.SavePlacement(result, scratch["page.html"], new() { Pixels = 8 }, cancellationToken: Token);
        Plan plan = result.Plan;
        AssertTop(
            File.ReadAllText(scratch["page.html"]),
            plan.SecrecyMbps,
            result.GivenPlan!.SecrecyMbps,
            plan.RateMbps
        );
    }

    [Fact]
    public void AFigureThatWasNotFoundIsNotShownAsZero()
    {
        KeyFigure notHopping = KeyFigures.Of(PlanOf(Case("tiny")) with { BestFixed = null })[1];
        Assert.Equal(new(Mbps: null, "no plan without hopping was found"), notHopping);
    }

    private static string TopOf(string page) =>
        page[page.IndexOf("</h1>", StringComparison.Ordinal)..page.IndexOf("<h2", StringComparison.Ordinal)];

    private static void AssertTop(string page, params double[] figures)
    {
        string top = TopOf(page);
        Close(
            figures,
            Figure().Matches(top).Select(match => Wording.NumberText.Parse(match.Groups[1].Value)!.Value),
            absolute: 1e-3
        );
        Assert.Equal(2, top.Split("<figure>").Length);
        Assert.DoesNotContain("<p>", top);
        Assert.Contains(File.ReadAllText(Repository.File("src/MirrorHop.Reports/Pages/look.css")), page);
    }

    [GeneratedRegex("<dd>([0-9.]+) ")]
    private static partial Regex Figure();
}
