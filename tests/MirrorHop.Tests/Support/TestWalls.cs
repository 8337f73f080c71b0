using MirrorHop.Channel;

namespace MirrorHop.Tests;

internal static class TestWalls
{
    private static readonly Scenario Bare = Case("tiny") with { Room = null, Radio = new(28, 0.1, 20) };

    /// <summary>These walls alone, at 28 GHz.</summary>
    public static Walls Of(params IReadOnlyList<Obstacle> walls) => Walls.Of(Bare with { Obstacles = walls });
}
