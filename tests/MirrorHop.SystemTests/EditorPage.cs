using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace MirrorHop.SystemTests;

/// <summary>A running <c>mirrorhop edit</c>, with its page open in a browser.</summary>
internal sealed class EditorPage(Process server, string address, IBrowser browser, IPage page) : IAsyncDisposable
{
    private const int PatienceMilliseconds = 60_000;

    public string Address => address;

    public IPage Page => page;

    /// <summary>
    /// What the page wrote to its console or threw, and what it fetched from anywhere but its server.
    /// </summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <param name="server">It has been started with its output redirected, and is ended with the page.</param>
    /// <param name="profileFolder">For the browser.</param>
    public static async Task<EditorPage> Open(Process server, string profileFolder)
    {
        string address = (await server.StandardOutput.ReadLineAsync())!;
        IBrowser browser = await Chromium.Launch(profileFolder);
        IPage page = await browser.NewPageAsync();
        var editor = new EditorPage(server, address, browser, page);
        page.DefaultTimeout = PatienceMilliseconds;
        page.Console += (_, said) => editor.Complaints.Enqueue(said.Message.Text);
        page.PageError += (_, fault) => editor.Complaints.Enqueue(fault.Message);
        page.Request += (_, sent) =>
        {
            if (
                !((string[])[address, "data:", "blob:"]).Any(start =>
                    sent.Request.Url.StartsWith(start, StringComparison.Ordinal)
                )
            )
                editor.Complaints.Enqueue(sent.Request.Url);
        };
        await page.SetViewportAsync(new() { Width = 1366, Height = 768 });
        await page.GoToAsync(address);
        return editor;
    }

    /// <summary>The value of an expression in which <c>state</c> is the page's own.</summary>
    public Task<T> Read<T>(string expression) =>
        page.EvaluateExpressionAsync<T>($"import('./state.js').then(({{ state }}) => {expression})");

    /// <summary>A part of the scenario on the page, as JSON.</summary>
    public Task<string> Scenario(string path) => Read<string>($"JSON.stringify(state.draft.scenario.{path} ?? null)");

    public Task<string> Text(string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    public async Task Until(string condition)
    {
        var clock = Stopwatch.StartNew();
        while (!await Read<bool>($"Boolean({condition})"))
        {
            if (clock.ElapsedMilliseconds > PatienceMilliseconds)
                throw new TimeoutException($"{condition} never held. {string.Join(' ', Complaints)}");
            await Task.Delay(20);
        }
    }

    public Task UntilShown(string selector, string text = "") =>
        Until(
            $"[...document.querySelectorAll({JsonSerializer.Serialize(selector)})]"
                + $".some(each => each.textContent.includes({JsonSerializer.Serialize(text)}))"
        );

    /// <summary>A change of the canvas's size is seen in one frame, and drawn in the next.</summary>
    public async Task UntilDrawn()
    {
        for (int frame = 0; frame < 2; frame++)
            await page.EvaluateExpressionAsync("new Promise(requestAnimationFrame)");
    }

    public Task UntilStage(string stage) => UntilShown($"#answer[data-stage={stage}]");

    /// <summary>Clicks the button that starts with this text, and prefers one in a dialog.</summary>
    public async Task Push(string text)
    {
        await UntilShown("button", text);
        const string Find = """
            text => [...document.querySelectorAll('dialog button'), ...document.querySelectorAll('button')]
                .find(each => each.textContent.startsWith(text))
            """;
        await ((IElementHandle)await page.EvaluateFunctionHandleAsync(Find, text)).ClickAsync();
    }

    /// <summary>Presses each of these, such as "Control+z".</summary>
    public async Task Press(params string[] chords)
    {
        foreach (string[] keys in chords.Select(chord => chord.Split('+')))
        {
            foreach (string key in keys)
                await page.Keyboard.DownAsync(key);
            foreach (string key in Enumerable.Reverse(keys))
                await page.Keyboard.UpAsync(key);
        }
    }

    /// <summary>Replaces what an input holds, and presses Enter.</summary>
    public async Task Fill(string selector, string text)
    {
        await UntilShown(selector);
        await page.FocusAsync(selector);
        await Press("Control+a", "Delete");
        await page.Keyboard.SendCharacterAsync(text);
        await Press("Enter");
    }

    /// <summary>Moves the mouse to a point of the room, in metres.</summary>
    public async Task PointAt(double x, double y)
    {
        const string Pixel = """
            async (x, y) => {
                const pixel = (await import('./viewport.js')).toScreen({ x, y });
                const box = document.getElementById('canvas').getBoundingClientRect();
                return [box.left + pixel.x, box.top + pixel.y];
            }
            """;
        await UntilDrawn();
        decimal[] pixel = await page.EvaluateFunctionAsync<decimal[]>(Pixel, x, y);
        await page.Mouse.MoveAsync(pixel[0], pixel[1], new MoveOptions { Steps = 1 });
    }

    /// <summary>Clicks each of these points of the room.</summary>
    public async Task Click(params double[][] points)
    {
        foreach (double[] point in points)
        {
            await Grab(point[0], point[1]);
            await LetGo();
        }
    }

    public async Task Grab(double x, double y)
    {
        await PointAt(x, y);
        await page.Mouse.DownAsync();
    }

    public Task LetGo() => page.Mouse.UpAsync();

    public async Task Drag(double[] from, double[] to)
    {
        await Grab(from[0], from[1]);
        await PointAt(to[0], to[1]);
        await LetGo();
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        server.Kill(entireProcessTree: true);
        await server.WaitForExitAsync();
        server.Dispose();
    }
}
