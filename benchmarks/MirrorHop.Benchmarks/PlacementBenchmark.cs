using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>How long a placement takes, and how near the heuristic comes to the optimum.</summary>
internal static class PlacementBenchmark
{
    /// <param name="yardstick">Another implementation. Its time to plan the extended room is then the unit.</param>
    public static void Run(ToolProcess? yardstick)
    {
        using var scratch = new Scratch();
        double? unit = yardstick?.Run("plan", Repository.Example("paper-extended.toml")).Seconds;
        foreach (string room in (string[])["place-small.toml", "meeting-place.toml", "floor-8.toml"])
        {
            Usage usage = ToolProcess.Ours.Run("place", Repository.Case(room), "--out", scratch[room]);
            double before = Planner.Plan(ScenarioFile.Load(Repository.Case(room))).SecrecyMbps;
            double after = Planner.Plan(ScenarioFile.Load(scratch[room])).SecrecyMbps;
            string ratio = unit is null ? "" : $"{usage.Seconds / unit, 7:F2} yardsticks";
            Console.WriteLine($"{room, -20}{usage}{ratio}   from {before:F1} to {after:F1} Mbit/s");
        }
    }

    /// <summary>Each room is searched in full, and then by annealing.</summary>
    public static void AgainstOptimum()
    {
        const int Rooms = 20;
        int near = 0;
        foreach (int seed in Enumerable.Range(0, Rooms))
        {
            Scenario room = RandomRoom(seed);
            PlacementResult best = Placer.Place(room, new() { Search = Search.Exhaustive });
            PlacementResult found = Placer.Place(room, new() { Search = Search.Local });
            double share = found.Plan.SecrecyMbps / best.Plan.SecrecyMbps;
            near += share >= 0.99 ? 1 : 0;
            Console.WriteLine(
                $"room {seed, 3}: {room.Users.Count} users, {room.Placement!.Count} of {best.SiteCount} sites, "
                    + $"optimum {best.Plan.SecrecyMbps, 7:F1} Mbit/s, heuristic {share:P2}"
            );
        }
        Console.WriteLine($"{near} of {Rooms} are within 1%");
    }

    /// <summary>It has no surfaces of its own, so the search gets no hint from them.</summary>
    private static Scenario RandomRoom(int seed)
    {
        var random = new SeededRandom(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var outline = new Room(Between(8, 14), Between(6, 10));
        Point Inside(double z) => new(Between(1, outline.WidthM - 1), Between(1, outline.DepthM - 1), z);

        Scenario small = ScenarioFile.Load(Repository.Case("place-small.toml"));
        int users = 2 + random.Next(2);
        Point wall = Inside(z: 0);
        return small with
        {
            Room = outline,
            BaseStation = small.BaseStation with { Position = Inside(z: 2.6), FacingDeg = Between(-180, 180) },
            Obstacles = [small.Obstacles[0] with { From = wall, To = wall with { Y = wall.Y / 3 } }],
            Surfaces = [],
            Users = [.. Enumerable.Range(0, users).Select(_ => new User(Inside(z: 0.8), Between(-180, 180), 8))],
            Placement = new()
            {
                Count = 3 + random.Next(2),
                SpacingM = 1.8,
                HeightM = 2.3,
                Surface = small.Surfaces[0],
            },
        };
    }
}
