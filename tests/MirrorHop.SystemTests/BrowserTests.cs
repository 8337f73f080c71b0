using System.Collections.Concurrent;
using PuppeteerSharp;

namespace MirrorHop.SystemTests;

public class BrowserTests(Installation tool)
{
    private const string Hostile = "<script>console.error('ran')</script><img src=x onerror=alert(1)>";
    private const string ShownBeams = """
        [...document.querySelectorAll('.beam')]
            .filter(beam => beam.getBoundingClientRect().width > 0)
            .map(beam => beam.getAttribute('d'))
        """;

    private const string ShownButtons = """
        [...document.querySelectorAll('.picker label')]
            .filter(label => label.offsetWidth > 0)
            .map(label => label.htmlFor)
        """;

    /// <summary>The labels, as the browser sets them, that touch another label or a node of their drawing.</summary>
    private const string CoveringLabels = """
        [...document.querySelectorAll('.label')].filter(label => {
            const own = label.getBoundingClientRect();
            return [...label.closest('svg').querySelectorAll('.label, .node')].some(other => {
                const box = other.getBoundingClientRect();
                return other !== label
                    && own.left < box.right && box.left < own.right && own.top < box.bottom && box.top < own.bottom;
            });
        }).map(label => label.textContent)
        """;

    [Fact]
    public async Task TheReportWorksOfflineAndUsersTextStaysText()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "room.toml",
            File.ReadAllText(Repository.Example("paper-base.toml"))
                .Replace("position = [26.77, 9.6]", $"position = [26.77, 9.6]\nname = \"{Hostile}\"")
        );
        tool.Shell(scratch.Root, "mirrorhop report room.toml --out report.html --time-limit 1").Succeeded();

        await using IBrowser browser = await Chromium.Launch(scratch["profile"]);
        await using IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> complaints = [],
            requests = [];
        page.Console += (_, e) => complaints.Enqueue(e.Message.Text);
        page.PageError += (_, e) => complaints.Enqueue(e.Message);
        page.Request += (_, e) => requests.Enqueue(e.Request.Url);
        string address = new Uri(scratch["report.html"]).AbsoluteUri;
        await page.GoToAsync(address);

        async Task<string[]> Pick(int configuration)
        {
            await page.ClickAsync($"label[for=pick-{configuration}]");
            return await page.EvaluateExpressionAsync<string[]>(ShownBeams);
        }

        string[] all = await page.EvaluateExpressionAsync<string[]>(ShownBeams),
            first = await Pick(1),
            second = await Pick(2);
        Assert.Equal((true, 6, 6), (all.Length > 6, first.Length, second.Length));
        Assert.NotEqual(first, second);
        Assert.StartsWith(
            "Configuration 2,",
            (
                await page.EvaluateExpressionAsync<string>("document.querySelector('.picker figcaption').innerText")
            ).Trim()
        );
        Assert.Equal(
            ["pick-0", "pick-1", "pick-2", "pick-3"],
            await page.EvaluateExpressionAsync<string[]>(ShownButtons)
        );
        await page.Keyboard.PressAsync("ArrowLeft");
        Assert.Equal(first, await page.EvaluateExpressionAsync<string[]>(ShownBeams));
        Assert.Equal(all, await Pick(0));
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(CoveringLabels));

        Assert.Contains($"user 1 ({Hostile})", await page.EvaluateExpressionAsync<string>("document.body.innerText"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img').length"));
        await page.SetViewportAsync(new() { Width = 360, Height = 700 });
        Assert.Equal(
            0,
            await page.EvaluateExpressionAsync<int>(
                "document.documentElement.scrollWidth - document.documentElement.clientWidth"
            )
        );
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(CoveringLabels));
        Assert.Empty(complaints);
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
    }
}
