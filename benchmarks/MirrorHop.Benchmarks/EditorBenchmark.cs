using System.Diagnostics;
using System.Text.Json;
using MirrorHop.SystemTests;

namespace MirrorHop.Benchmarks;

/// <summary>
/// How soon the editor's page answers a drag in the meeting room, in a real browser. Each time runs from the pointer's
/// event to the frame that shows the answer.
/// </summary>
internal static class EditorBenchmark
{
    private const int Drags = 7;
    private const int StepsADrag = 10;

    private const string Stopwatches = """
        import('./state.js').then(({ state, on }) => {
            window.times = { reach: [], rough: [], map: [], full: [] };
            let since, pending = new Set();
            const stop = name => pending.delete(name)
                && requestAnimationFrame(() => times[name].push(performance.now() - since));
            const start = (event, ...names) => { since = event.timeStamp; pending = new Set(names); };
            addEventListener('pointermove', event => event.buttons && start(event, 'reach'), true);
            addEventListener('pointerup', event => start(event, 'rough', 'map', 'full'), true);
            on(['check'], () => stop('reach'));
            on(['result'], () => state.result && stop(state.result.is_rough ? 'rough' : 'full'));
            on(['result'], () => state.maps && stop('map'));
        })
        """;

    /// <param name="yardstick">Another implementation. Its time to plan the extended room is then the unit.</param>
    public static void Run(ToolProcess? yardstick) => Measure(yardstick).GetAwaiter().GetResult();

    private static async Task Measure(ToolProcess? yardstick)
    {
        double? unit = yardstick?.Run("plan", Repository.Example("paper-extended.toml")).Seconds;
        using var scratch = new Scratch();
        string room = scratch.Write("room.toml", File.ReadAllText(Repository.Example("meeting-room.toml")));
        Process server = ToolProcess.Ours.Start("edit", room, "--no-open");
        await using EditorPage editor = await EditorPage.Open(server, scratch["profile"]);
        await editor.Until("state.maps && !state.isPlanning");
        await editor.Page.EvaluateExpressionAsync(Stopwatches);

        List<double> planSeconds = [];
        int equal = 0;
        for (int drag = 0; drag < Drags; drag++)
        {
            await DragADesk(editor, drag);
            await editor.Press("Control+s");
            await editor.UntilShown("#file-name", "· saved");
            planSeconds.Add(ToolProcess.Ours.Run("plan", room, "--out", scratch["plan.json"]).Seconds);
            equal += await editor.Read<string>("state.planFile") == File.ReadAllText(scratch["plan.json"]) ? 1 : 0;
        }

        var times = JsonSerializer.Deserialize<Dictionary<string, double[]>>(
            await editor.Read<string>("JSON.stringify(times)")
        )!;
        void Show(string what, double[] milliseconds)
        {
            double median = Clock.Median(milliseconds);
            string ratio = unit is null ? "" : $", {median / 1000 / unit:F3} yardsticks";
            Console.WriteLine($"{what, -14}median {median, 6:F0} ms, longest {milliseconds.Max(), 6:F0} ms{ratio}");
        }
        Show("reach", times["reach"]);
        Show("rough figure", times["rough"]);
        Show("rough map", times["map"]);
        Show("final figure", times["full"]);
        double ofPlan = Clock.Median(times["full"].Zip(planSeconds, (page, plan) => page / 1000 / plan));
        Console.WriteLine(
            $"The final figure takes {ofPlan:F2} of the time of plan. {equal} of {Drags} plans are the same."
        );
    }

    /// <summary>The second desk goes to and fro, and never ends where it has been.</summary>
    private static async Task DragADesk(EditorPage editor, int drag)
    {
        double[] from = await editor.Read<double[]>("state.draft.scenario.users[1].position");
        double stepM = drag % 2 == 0 ? 0.1 : -0.1;
        await editor.Grab(from[0], from[1]);
        for (int step = 1; step <= StepsADrag; step++)
        {
            int seen = await editor.Read<int>("times.reach.length");
            await editor.PointAt(from[0] + step * stepM, from[1] + 0.02 * step);
            await editor.Until($"times.reach.length > {seen}");
        }
        await editor.LetGo();
        await editor.Until("state.maps && !state.isPlanning");
    }
}
