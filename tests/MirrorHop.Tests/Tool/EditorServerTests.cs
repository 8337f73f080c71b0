using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using MirrorHop.Cli.Editing;

namespace MirrorHop.Tests;

/// <summary>The editor's server: its guards, its file and its jobs. Each test starts one of its own.</summary>
public sealed class EditorServerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly CancellationTokenSource stop = new();
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly LocalServer server;
    private readonly Task serving;
    private readonly string file;

    public EditorServerTests()
    {
        Directory.CreateDirectory(scratch["ours"]);
        file = scratch.Write("ours/room.toml", CaseText("tiny"));
        server = new(port: 0, new EditorRoutes(new(file), new(new(), stop.Token)).Answer);
        serving = Task.Factory.StartNew(() => server.Serve(stop.Token), TaskCreationOptions.LongRunning);
    }

    private Uri Address => new(server.Address);

    public void Dispose()
    {
        stop.Cancel();
        serving.Wait();
        server.Dispose();
        client.Dispose();
        stop.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData(200, "GET /TOKEN/", "Host: HOST")]
    [InlineData(200, "GET /TOKEN/main.js", "Host: HOST", "Origin: http://HOST")]
    [InlineData(403, "GET /", "Host: HOST")]
    [InlineData(403, "GET /main.js", "Host: HOST")]
    [InlineData(403, "GET /TOKEN0/", "Host: HOST")]
    [InlineData(403, "GET /TOKEN/", "Host: 127.0.0.1")]
    [InlineData(404, "GET /TOKEN/", "Host: rebound.invalid")]
    [InlineData(403, "POST /TOKEN/open", "Host: HOST", "Origin: http://other.invalid", "Content-Length: 0")]
    [InlineData(403, "POST /TOKEN/open", "Host: HOST", "Origin: null", "Content-Length: 0")]
    [InlineData(404, "GET /TOKEN/open", "Host: HOST")]
    [InlineData(404, "GET /TOKEN/../examples/office.toml", "Host: HOST")]
    [InlineData(404, "GET /TOKEN/room.toml", "Host: HOST")]
    [InlineData(405, "DELETE /TOKEN/", "Host: HOST")]
    [InlineData(411, "POST /TOKEN/open", "Host: HOST", "Transfer-Encoding: chunked")]
    [InlineData(413, "POST /TOKEN/open", "Host: HOST", "Content-Length: 9000000")]
    [InlineData(415, "POST /TOKEN/open", "Host: HOST", "Content-Type: text/plain", "Content-Length: 0")]
    public async Task OnlyItsOwnPageIsAnswered(int status, string start, params string[] headers)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows' own HTTP service answers some of these first.");
        string request = string.Join("\r\n", [$"{start} HTTP/1.1", .. headers, "", ""])
            .Replace("TOKEN", Address.AbsolutePath.Trim('/'))
            .Replace("HOST", Address.Authority);
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, Address.Port, Token);
        await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request), Token);

        using var answer = new StreamReader(socket.GetStream());
        Assert.StartsWith($"HTTP/1.1 {status} ", await answer.ReadLineAsync(Token));
    }

    [Fact]
    public async Task ItListensOnLoopbackAloneAndAllowsNoForeignScript()
    {
        using HttpResponseMessage page = await client.GetAsync(Address, Token);

        Assert.StartsWith(
            "default-src 'none'; script-src 'self';",
            page.Headers.GetValues("Content-Security-Policy").Single()
        );
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows' own HTTP service holds the socket.");
        IPEndPoint[] listeners = System
            .Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties()
            .GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, listeners.Single(each => each.Port == Address.Port).Address);
    }

    [Fact]
    public async Task ADocumentReachesOnlyFilesInItsFolderOrThatItsFileNames()
    {
        scratch.Write("outside.csv", RayRoom.Pattern);
        scratch.Write("ours/inside.csv", RayRoom.Pattern);
        JsonNode opened = await Ask("open");
        async Task<string> Answer(string route, string pattern)
        {
            opened["scenario"]!["base_station"]!["pattern"] = pattern;
            return (await Ask(route, opened)).ToJsonString();
        }
        List<string> strangers = ["../outside.csv", scratch["outside.csv"], "none/../../outside.csv", "a\0b"];
        if (!OperatingSystem.IsWindows())
            strangers.Add(File.CreateSymbolicLink(scratch["ours/link.csv"], scratch["outside.csv"]).Name);

        Assert.DoesNotContain("failure", await Answer("check", "inside.csv"));
        foreach (string route in (string[])["check", "plan", "place", "report", "save"])
        {
            foreach (string name in strangers)
                Assert.Contains("reads only files within", await Answer(route, name));
        }

        File.WriteAllText(
            file,
            CaseText("tiny").Edited("[base_station]\n", "[base_station]\npattern = \"../outside.csv\"\n")
        );
        await Ask("open");
        Assert.DoesNotContain("failure", await Answer("check", "../outside.csv"));
    }

    [Theory]
    [InlineData("named.png", true)]
    [InlineData("other.png", false)]
    [InlineData("named.key", false)]
    [InlineData("../named.png", false)]
    public async Task APictureIsServedOnlyIfTheFileNamesItAndItLiesBesideIt(string name, bool isServed)
    {
        File.AppendAllText(file, "# \"named.png\" \"named.key\" \"../named.png\"\n");
        scratch.Write($"ours/{name}", "x");

        JsonNode answer = await Ask("picture", new JsonObject { ["name"] = name });

        Assert.Equal(isServed ? "data:image/png;base64,eA==" : null, (string?)answer["text"]);
    }

    [Fact]
    public async Task ASaveGoesOnlyToItsOwnFileAndNotOverAChangeFromElsewhere()
    {
        File.WriteAllText(file, CaseText("tiny").Replace("\n", "\r\n"));
        JsonNode opened = await Ask("open");
        opened["name"] = "other.toml";
        opened["scenario"]!["radio"]!["a key of ours"] = "# \"kept\"";

        JsonNode saved = await Ask("save", opened);
        string text = File.ReadAllText(file);
        JsonNode again = await Ask("save", opened);

        Assert.Equal([false, true], [(bool)saved["has_conflict"]!, (bool)again["has_conflict"]!]);
        Assert.Equal([file], Directory.GetFiles(scratch["ours"]));
        Assert.Equal(
            CaseText("tiny").Replace("\n", "\r\n"),
            text.Edited("\"a key of ours\" = \"# \\\"kept\\\"\"\r\n", "")
        );
    }

    [Fact]
    public async Task APlanSharpensToThatOfTheCommand()
    {
        JsonNode[] news = await Lines("plan", await Ask("open"));

        Assert.Equal([true, false], news.Select(each => (bool?)each["result"]?["is_rough"]).OfType<bool>());
        Assert.False((bool)news[^1]["maps"]!["is_rough"]!);
        Assert.Equal(
            Tool("plan", file, "--json").Out,
            news.Select(each => (string?)each["file"]).OfType<string>().Single()
        );
    }

    [Fact]
    public async Task AChangeCancelsThePlanInHand()
    {
        JsonNode small = await Ask("open");
        File.WriteAllText(file, CaseText("meeting").Edited("[goal]\n", "[goal]\nprecision = 0.0001\n"));
        using HttpResponseMessage slow = await Post("plan", await Ask("open"));

        await Ask("check", small);

        Assert.DoesNotContain("\"file\"", await slow.Content.ReadAsStringAsync(Token));
    }

    [Theory]
    [InlineData("check", "{", "truncated")]
    [InlineData("check", "[]", "lacks its scenario")]
    [InlineData("plan", """{"scenario": {"radio": 3}}""", "expected a table")]
    [InlineData("save", """{"scenario": {}, "text": 1}""", "lacks its text")]
    public async Task ABadRequestIsToldItsCause(string route, string body, string cause)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using HttpResponseMessage answer = await client.PostAsync(new Uri(Address, route), content, Token);

        Assert.Contains(cause, await answer.Content.ReadAsStringAsync(Token));
    }

    [Fact]
    public void EveryExampleButTheEmptyRoomIsValidAndThatLacksOnlyItsDesks()
    {
        ExampleJson[] examples = [.. PageFiles.Setup().Examples];

        Each(examples[1..], example => Assert.NotEmpty(ScenarioFile.Parse(example.Text).Users));
        InputProblem lack = Assert.Single(
            Assert.Throws<InvalidInputException>(() => ScenarioFile.Parse(examples[0].Text)).Problems
        );
        Assert.Equal("users", lack.Key);
    }

    [Fact]
    public void TheCommandRefusesWhatItCannotServe()
    {
        Tool("edit", scratch.Write("broken.toml", "[radio]\nfrequency_ghz = = 3\n"), "--no-open")
            .Refused("broken.toml:2");
        Tool("edit", scratch.Root, "--no-open").Refused("needs a plain file");
        Tool("edit", scratch["none/room.toml"], "--no-open").Refused("cannot write it");
        Tool("edit", file, "--no-open", "--port", $"{Address.Port}").Refused("--port: cannot listen there");
    }

    private async Task<HttpResponseMessage> Post(string route, JsonNode? body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Address, route));
        request.Content = new StringContent(body?.ToJsonString() ?? "{}", Encoding.UTF8, "application/json");
        return await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Token);
    }

    private async Task<JsonNode[]> Lines(string route, JsonNode? body)
    {
        using HttpResponseMessage answer = await Post(route, body);
        string text = await answer.Content.ReadAsStringAsync(Token);
        return [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }

    private async Task<JsonNode> Ask(string route, JsonNode? body = null) => (await Lines(route, body)).Single();
}
