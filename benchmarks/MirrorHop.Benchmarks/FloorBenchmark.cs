using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>How the time of a plan grows with the desks on a floor whose users take turns.</summary>
internal static class FloorBenchmark
{
    private const double WidthM = 32;
    private const double DepthM = 18;

    public static void Run()
    {
        using var scratch = new Scratch();
        double? first = null;
        foreach (int desks in (int[])[8, 16, 32, 64])
        {
            Scenario floor = Floor(desks, surfaces: Math.Max(4, desks / 4));
            string room = scratch.Write("floor.toml", ScenarioFile.ToToml(floor));
            Usage usage = ToolProcess.Ours.Run("plan", room, "--out", scratch["plan.json"]);
            Plan plan = PlanFile.Load(scratch["plan.json"]);
            first ??= usage.Seconds;
            Console.WriteLine(
                $"{desks, 2} desks, {floor.Surfaces.Count, 2} surfaces{usage}   "
                    + $"{usage.Seconds / first:F1} times the first, "
                    + $"{plan.SecrecyMbps:F1} Mbit/s, {plan.Configurations.Count} configurations"
            );
        }
    }

    /// <summary>
    /// The radio, walls and eavesdropper of floor-8, on a larger floor with the surfaces along its back wall.
    /// </summary>
    private static Scenario Floor(int desks, int surfaces)
    {
        Scenario like = ScenarioFile.Load(Repository.Case("floor-8.toml"));
        var random = new SeededRandom(desks);
        User Desk() =>
            like.Users[0] with
            {
                Position = new(6 + (WidthM - 8) * random.NextDouble(), 6 + (DepthM - 8) * random.NextDouble(), 0.8),
                FacingDeg = 360 * random.NextDouble(),
            };
        Surface Panel(int n) =>
            like.Surfaces[0] with
            {
                Position = new(2 + (WidthM - 4) * (n + 0.5) / surfaces, DepthM, 2.3),
                FacingDeg = -90,
            };
        return like with
        {
            Room = new(WidthM, DepthM) { HeightM = like.Room!.HeightM },
            BaseStation = like.BaseStation with { MaxStreams = Math.Min(8, surfaces) },
            Users = [.. Enumerable.Range(0, desks).Select(_ => Desk())],
            Surfaces = [.. Enumerable.Range(0, surfaces).Select(Panel)],
        };
    }
}
