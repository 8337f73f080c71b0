using System.Text.Json;
using PuppeteerSharp;

namespace MirrorHop.SystemTests;

/// <summary>The editor's page, as the installed tool serves it.</summary>
public sealed class EditorBrowserTests(Installation tool) : IAsyncDisposable
{
    private const string Hostile = "<img src=x onerror=console.error(1)>\"</text>";

    /// <summary>It is exact and small, so that it plans in a moment.</summary>
    private const string Room = """
        # Our own words.
        [room]
        corners = [[0, 0], [10, 0], [10, 8], [0, 8]]

        [radio]
        frequency_ghz = 60  # licensed
        bandwidth_ghz = 0.1
        transmit_power_dbm = 20

        [base_station]
        position = [1, 3]
        facing_deg = 45
        antennas = 16

        [eavesdropper]
        antennas = 4
        grid = 2

        [timing]
        max_dwell = 4

        [[obstacles]]
        from = [3.5, 0]
        to = [3.5, 4]

        [[surfaces]]
        position = [2, 8]
        facing_deg = -90
        elements_per_side = 16

        [[surfaces]]
        position = [5, 8]
        facing_deg = -90
        elements_per_side = 16

        [[users]]
        position = [7, 4]  # by the window
        facing_deg = 90
        antennas = 4

        """;

    private readonly Scratch scratch = new();
    private EditorPage editor = null!;

    public async ValueTask DisposeAsync()
    {
        await editor.DisposeAsync();
        scratch.Dispose();
        Assert.Empty(editor.Complaints);
    }

    [Fact]
    public async Task ADragShowsReachThenARoughFigureThenThatOfPlan()
    {
        await Open(Room);
        string before = await editor.Text("#figures dd");
        await editor.Until("!state.isPlanning");
        await editor.Page.EvaluateExpressionAsync(
            """
            import('./state.js').then(({ on }) => {
                window.stages = [];
                on(['check', 'result'], () => stages.push(`${answer.dataset.stage}: ${figures.className}`));
            })
            """
        );

        await editor.Grab(7, 4);
        await editor.PointAt(4, 1);
        await editor.UntilShown(".beam.blocked");
        Assert.Equal("–Mbit/s", await editor.Text("#figures dd"));
        Assert.Equal("none", await editor.Read<string>("document.querySelector('.map').style.display"));
        await editor.PointAt(8, 3);
        Assert.DoesNotContain("Mbit/s", await editor.Text("#readout"));
        await editor.LetGo();
        await editor.UntilStage("final");
        await editor.Until("state.maps?.not_hopping && !state.maps.is_rough");
        await Save();

        string[] stages = await editor.Read<string[]>("[...new Set(stages)]");
        Assert.Equal(["moving: figures", "planning: figures", "rough: figures rough", "final: figures"], stages);
        Assert.Equal(Room.Replace("[7, 4]", "[8, 3]"), File.ReadAllText(scratch["room.toml"]));
        string figure = await editor.Text("#figures dd");
        Assert.NotEqual(before, figure);
        Assert.Contains($"secrecy rate of {figure.Replace("Mbit", " Mbit")}", Run("mirrorhop plan room.toml"));
    }

    [Fact]
    public async Task ARoomIsTracedOverAPictureAndSavedUnderANewName()
    {
        const string Picture = """<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"/>""";
        await Start("");
        await editor.Push("Empty room");
        await editor.UntilShown("#problems", "A plan needs a desk");
        await (await editor.Page.QuerySelectorAsync("#picture-file")).UploadFileAsync(
            scratch.Write("plan.svg", Picture)
        );
        await editor.Until("state.tool === 'scale'");
        double firstWidthM = await editor.Read<double>("state.draft.picture.width_m");
        await editor.Click([2, 3], [6, 3]);
        await editor.Fill("dialog input", "5");
        await editor.UntilShown("#notices", "has its scale");
        Assert.Equal(1.25, await editor.Read<double>("state.draft.picture.width_m") / firstWidthM, 0.01);

        await editor.Push("Outline");
        await editor.Click([0, 0], [0, 6], [5, 6.03], [5.02, 4], [9, 4], [9, 0], [0.02, 0.02]);
        await editor.Push("Wall");
        await editor.Page.SelectAsync("#hint select", "Glass, 10 mm");
        await editor.Click([3, 0.04], [3.03, 2]);
        await editor.Push("Surface");
        await editor.Click([7, 4.2], [2.8, 1]);
        await editor.Push("Desk");
        await editor.Click([7, 2]);
        await editor.Push("Person");
        await editor.Click([1, 5]);
        await editor.Push("Zone");
        await editor.Click([4, 1], [6, 1], [6, 3], [4, 1]);
        await editor.Push("Save");
        await editor.Fill("dialog input", "../ours.toml");
        await editor.UntilShown("dialog .error", "with no folder");
        await editor.Fill("dialog input", "ours.toml");
        await editor.UntilShown("#file-name", "ours.toml · saved");

        JsonElement saved = JsonDocument.Parse(Run("mirrorhop convert ours.toml --json")).RootElement;
        string At(string table, string key, int entry = 0) =>
            JsonSerializer.Serialize(
                saved.GetProperty(table) is { ValueKind: JsonValueKind.Array } list
                    ? list[entry].GetProperty(key)
                    : saved.GetProperty(table).GetProperty(key)
            );
        Assert.Equal("[[0,0],[0,6],[5,6],[5,4],[9,4],[9,0]]", At("room", "corners"));
        Assert.Equal(
            ["[3,0]", "[3,2]", "\"glass\""],
            [At("obstacles", "from"), At("obstacles", "to"), At("obstacles", "material")]
        );
        Assert.Equal(["[7,4,2.3]", "-90"], [At("surfaces", "position"), At("surfaces", "facing_deg")]);
        Assert.Equal(["[3,1,2.3]", "180"], [At("surfaces", "position", 1), At("surfaces", "facing_deg", 1)]);
        Assert.Equal(["[7,2,0.8]", "[1,5]"], [At("users", "position"), At("people", "position")]);
        Assert.Equal("""[{"corners":[[4,1],[6,1],[6,3]]}]""", At("eavesdropper", "zones"));

        await editor.Page.ReloadAsync();
        await editor.Until("state.bitmaps.has('plan.svg')");
    }

    [Fact]
    public async Task TheKeyboardAloneAddsMovesTurnsNamesDeletesAndUndoes()
    {
        await Open(Room);

        await editor.Press("d", "Shift+ArrowRight", "ArrowUp", "Enter", "Escape");
        Assert.Equal("[6,4.1]", await editor.Scenario("users[1].position"));
        await editor.Press("Escape", "n", "ArrowLeft", "ArrowLeft", "r", "Enter");
        await editor.Page.Keyboard.TypeAsync("Ours");
        await editor.Press("Enter", "Escape");
        Assert.Equal(
            """{"position":[6.8,4],"facing_deg":105,"antennas":4,"name":"Ours"}""",
            await editor.Scenario("users[0]")
        );

        await editor.Press("Delete");
        Assert.Equal("1", await editor.Scenario("users.length"));
        await editor.Press("Control+z", "Control+z", "Control+z", "Control+z", "Control+y");
        Assert.Equal("""{"position":[6.8,4],"facing_deg":90,"antennas":4}""", await editor.Scenario("users[0]"));

        const string Desk = "document.querySelector('.desk').getAttribute('transform')";
        await editor.UntilDrawn();
        string shown = await editor.Read<string>(Desk);
        await editor.Press("Escape", "=", "ArrowLeft");
        await editor.Until($"{Desk} !== '{shown}'");
        await editor.Press("0");
        await editor.Until($"{Desk} === '{shown}'");
        await editor.Press("Control+z", "Control+z");
        await editor.UntilShown("#file-name", "· saved");
    }

    [Fact]
    public async Task ThingsAreTurnedAndReshapedByTheirHandles()
    {
        await Open(Room);

        await editor.Drag([5, 8], [9.8, 6]);
        await editor.Click([3.5, 2]);
        await editor.Drag([3.5, 4], [3.54, 3]);
        await editor.Click([7, 4]);
        double knobM = await editor.Read<double>("import('./viewport.js').then(view => view.inMetres(38))");
        await editor.Drag([7, 4 + knobM], [5, 4]);
        await editor.Click([0, 5]);
        await editor.Press("i", "Shift+ArrowDown");

        Assert.Equal(
            """{"position":[10,6],"facing_deg":180,"elements_per_side":16}""",
            await editor.Scenario("surfaces[1]")
        );
        Assert.Equal("[3.5,3]", await editor.Scenario("obstacles[0].to"));
        Assert.Equal("180", await editor.Scenario("users[0].facing_deg"));
        Assert.Equal("[[0,0],[5,-1],[10,0],[10,8],[0,8]]", await editor.Scenario("room.corners"));
    }

    [Fact]
    public async Task EveryKeyHasAFieldAndAnErrorShowsBesideItsCause()
    {
        const string Unformed = """
            import('./form.js').then(({ showKey }) => {
                const leaves = (schema, path) => schema.items?.properties ? leaves(schema.items, [...path, 0])
                    : schema.properties ? Object.entries(schema.properties)
                        .flatMap(([key, inner]) => leaves(inner, [...path, key]))
                    : [path];
                return leaves(state.setup.schema, []).filter(path => {
                    showKey(path);
                    const field = document.activeElement.closest('.field');
                    return !field?.dataset.key.endsWith(path.at(-1)) || !field.querySelector('.aside').textContent;
                }).map(path => path.join('.'));
            })
            """;
        const string More = """
            [[people]]
            position = [9, 1]
            [[eavesdropper.zones]]
            corners = [[8, 6], [9, 6], [9, 7]]
            [[placement.sites]]
            position = [8, 8]
            facing_deg = -90
            """;
        await Open(Room + More);
        Assert.Empty(await editor.Read<string[]>(Unformed));

        await editor.Click([7, 4]);
        await editor.Fill("[data-key='users[1].gain_dbi'] input", "1,5");
        await editor.UntilShown("[data-key='users[1].gain_dbi'] .error", "Expected a number");
        await editor.UntilShown("#canvas .fault", "Expected a number");
        await editor.UntilStage("faulty");
        Assert.EndsWith("dBi", await editor.Text("[data-key='users[1].gain_dbi'] .line"));

        await editor.Fill("[data-key='users[1].gain_dbi'] input", "1.5");
        await editor.Fill("[data-key='users[1].antennas'] input", "2, 2");
        await editor.Fill("[data-key='users[1].name'] input", Hostile);
        await editor.UntilStage("final");
        await editor.UntilShown("#findings", Hostile);
        await editor.UntilShown("#canvas .label", "<img src=x");
        Assert.Equal("[2,2]", await editor.Scenario("users[0].antennas"));
        Assert.Equal(0, await editor.Read<int>("document.querySelectorAll('img').length"));
    }

    [Fact]
    public async Task SavingKeepsUnknownKeysAndNoticesAChangeOnDisk()
    {
        string odd = Room + "bought = 2024-05-01\n";
        await Open(odd, stage: "faulty");
        await editor.Drag([7, 4], [8, 3]);
        await Save();
        Assert.Equal(odd.Replace("[7, 4]", "[8, 3]"), File.ReadAllText(scratch["room.toml"]));

        scratch.Write("room.toml", Room);
        await editor.UntilShown("#notices", "has been loaded again");
        await editor.UntilStage("final");

        await editor.Drag([7, 4], [6, 3]);
        scratch.Write("room.toml", Room + "# theirs\n");
        await editor.Push("Save");
        await editor.Push("Cancel");
        Assert.EndsWith("# theirs\n", File.ReadAllText(scratch["room.toml"]));
        await editor.Until("!document.querySelector('dialog')");
        await editor.Push("Save");
        await editor.Push("Overwrite it");
        await editor.UntilShown("#file-name", "· saved");
        Assert.Equal(Room.Replace("[7, 4]", "[6, 3]"), File.ReadAllText(scratch["room.toml"]));
    }

    [Fact]
    public async Task LeavingAsksFirstOnlyWithUnsavedWork()
    {
        await Open(Room);
        List<DialogType> asked = [];
        editor.Page.Dialog += async (_, shown) =>
        {
            asked.Add(shown.Dialog.DialogType);
            await shown.Dialog.Accept();
        };

        await editor.Click([7, 4]);
        await editor.Page.ReloadAsync();
        await editor.UntilStage("final");
        Assert.Empty(asked);

        await editor.Drag([7, 4], [8, 3]);
        await editor.Page.ReloadAsync();
        Assert.Equal([DialogType.BeforeUnload], asked);
    }

    [Fact]
    public async Task ProposedPlacesCanBeUndoneOrAccepted()
    {
        await Open(Room + "[placement]\nspacing_m = 4\n");
        string written = await editor.Scenario("surfaces");

        await editor.Push("Propose places");
        await editor.UntilShown("#accept");
        string proposed = await editor.Scenario("surfaces");
        await editor.Page.ClickAsync("#reject");
        Assert.NotEqual(written, proposed);
        Assert.Equal(written, await editor.Scenario("surfaces"));

        await editor.UntilStage("final");
        await editor.Push("Propose places");
        await editor.Push("Accept");
        await editor.UntilStage("final");
        Assert.Equal(proposed, await editor.Scenario("surfaces"));
        string figure = (await editor.Text("#figures dd")).Replace("Mbit", " Mbit");
        Assert.Contains($"keeps {figure} secret", Run("mirrorhop place room.toml"));
    }

    [Fact]
    public async Task ThePlanAndTheReportCanBeDownloaded()
    {
        await Open(Room);
        var behaviour = new { behavior = "allow", downloadPath = scratch.Root };
        await editor.Page.Client.SendAsync("Page.setDownloadBehavior", behaviour);

        foreach (string what in (string[])["The plan", "The report"])
        {
            await editor.Push("Download…");
            await editor.Push(what);
            await editor.Until("!document.querySelector('dialog')");
        }

        Installation.Until(
            () => File.Exists(scratch["room.html"]) && File.Exists(scratch["room.plan.json"]),
            "both are there"
        );
        Assert.Equal(Run("mirrorhop plan room.toml --json"), File.ReadAllText(scratch["room.plan.json"]));
        Assert.Contains("<svg", File.ReadAllText(scratch["room.html"]));
    }

    [Fact]
    public async Task AnotherPageCannotUseTheServerEvenWithItsAddress()
    {
        const string Save = """
            (address, body) => fetch(address + 'save', { method: 'POST', mode: 'no-cors', body }).then(() => 0, () => 0)
            """;
        await Open(Room);
        string body = await editor.Read<string>(
            """
            import('./server.js').then(server => server.ask('open'))
                .then(({ text, version }) => JSON.stringify({ text, version, scenario: { name: 'theirs' } }))
            """
        );
        IPage stranger = await editor.Page.Browser.NewPageAsync();
        await stranger.GoToAsync(new Uri(scratch.Write("other.html", "<p>Another page</p>")).AbsoluteUri);

        await stranger.EvaluateFunctionAsync<int>(Save, editor.Address, body);
        IResponse withNoToken = await stranger.GoToAsync(new Uri(editor.Address).GetLeftPart(UriPartial.Authority));

        Assert.Equal(Room, File.ReadAllText(scratch["room.toml"]));
        Assert.Equal(System.Net.HttpStatusCode.Forbidden, withNoToken.Status);
    }

    private async Task Open(string text, string stage = "final")
    {
        scratch.Write("room.toml", text);
        await Start("room.toml");
        await editor.UntilStage(stage);
    }

    private async Task Start(string file) =>
        editor = await EditorPage.Open(
            tool.Start(scratch.Root, $"exec mirrorhop edit {file} --no-open"),
            scratch["profile"]
        );

    private async Task Save()
    {
        await editor.Press("Control+s");
        await editor.UntilShown("#file-name", "· saved");
    }

    private string Run(string command) => tool.Shell(scratch.Root, command).Succeeded();
}
