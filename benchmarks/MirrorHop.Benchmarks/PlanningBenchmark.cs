using MirrorHop.Numerics;
using MirrorHop.Studies;

namespace MirrorHop.Benchmarks;

/// <summary>The planner inside one process.</summary>
internal static class PlanningBenchmark
{
    private const int Moves = 60,
        Rooms = 20;

    public static void Replan() =>
        Console.WriteLine(
            $"re-planning the base room after one user moves: median {ReplanSeconds() * 1e3:F1} ms over {Moves} moves"
        );

    /// <summary>Each time, one user moves by up to a metre in x and in y, and the room is planned from scratch.</summary>
    public static double ReplanSeconds()
    {
        Scenario room = ScenarioFile.Load(Repository.Example("paper-base.toml"));
        var random = new SeededRandom(0);
        return Clock.Median(
            Enumerable
                .Range(0, 2 * Moves)
                .Select(move =>
                {
                    var step = new Point(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
                    Scenario moved = room with
                    {
                        Users =
                        [
                            .. room.Users.Select(
                                (user, k) => k == move % 6 ? user with { Position = user.Position.Plus(step) } : user
                            ),
                        ],
                    };
                    return Clock.Seconds(() => Planner.Plan(moved));
                })
                .ToArray()[Moves..]
        );
    }

    public static void LocalSearch()
    {
        double[] gaps =
        [
            .. Enumerable
                .Range(0, Rooms)
                .Select(drop => PaperRooms.Drop(8, 0, drop))
                .Select(room =>
                    1 - Planner.Plan(room, new() { Search = Search.Local }).SecrecyMbps / Planner.Plan(room).SecrecyMbps
                ),
        ];
        Console.WriteLine(
            $"the local search is within 0.1% of the optimum in {gaps.Count(gap => gap <= 0.001)} of {Rooms} eight-user rooms; the largest gap is {gaps.Max():P3}"
        );
    }
}
