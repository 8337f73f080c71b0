using MirrorHop.Wording;

namespace MirrorHop.Channel;

/// <summary>Says in words why a path cannot serve a user.</summary>
internal static class Reachability
{
    /// <summary>For user k and a path whose gain is zero.</summary>
    public static string WhyNot(Scenario s, int k, int path)
    {
        Point user = s.Users[k].Position,
            station = s.BaseStation.Position;
        string? cause;
        if (path == 0)
        {
            cause =
                !s.Propagation.DirectPath ? "direct_path is off"
                : OpaqueWall(s, station, user) is { } wall ? $"wall {wall} blocks it"
                : null;
        }
        else
        {
            Surface surface = s.Surfaces[path - 1];
            cause =
                !Bearing.From(surface, station).InFront ? "the base station is behind the surface"
                : OpaqueWall(s, surface.Position, station) is { } first
                    ? $"wall {first} hides the surface from the base station"
                : !Bearing.From(surface, user).InFront ? "the user is behind the surface"
                : OpaqueWall(s, surface.Position, user) is { } second ? $"wall {second} hides the user from the surface"
                : null;
        }
        return cause ?? "its losses leave no signal";
    }

    /// <summary>The causes for every path at once, grouped: "surfaces 1 and 2: the user is behind the surface; …".</summary>
    public static string WhyNone(Scenario s, int k) =>
        string.Join(
            "; ",
            Enumerable
                .Range(1, s.Surfaces.Count)
                .GroupBy(path => WhyNot(s, k, path))
                .Select(group => $"surface{(group.Count() > 1 ? "s" : "")} {Phrase.List(group)}: {group.Key}")
                .Append($"direct path: {WhyNot(s, k, 0)}")
        );

    /// <summary>The number, from 1, of the first opaque wall between two points.</summary>
    private static int? OpaqueWall(Scenario s, Point a, Point b)
    {
        for (int i = 0; i < s.Obstacles.Count; i++)
            if (s.Obstacles[i].LossDb is null && Walls.Crosses(s.Obstacles[i], a, b))
                return i + 1;
        return null;
    }
}
