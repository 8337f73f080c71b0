using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Studies;

/// <summary>The rectangle in which users are dropped. Without a height they keep their own.</summary>
internal sealed record DropArea(double MinX, double MaxX, double MinY, double MaxY, double? Z)
{
    /// <summary>
    /// With a share of the area of <see cref="LeastShareInside"/>, all of these miss once in 10⁴³ times.
    /// </summary>
    private const int MostTries = 100_000;

    private const double LeastShareInside = 0.001;
    private const int ProbesASide = 64;

    /// <summary>Whether enough of it lies inside an outline for users to be dropped there.</summary>
    public bool Overlaps(Outline outline)
    {
        Point Probe(int i) => At((i % ProbesASide + 0.5) / ProbesASide, (i / ProbesASide + 0.5) / ProbesASide, ownZ: 0);
        const int Probes = ProbesASide * ProbesASide;
        return Enumerable.Range(0, Probes).Count(i => outline.Holds(Probe(i))) >= LeastShareInside * Probes;
    }

    /// <summary>
    /// Depends on the seed, the drop and the user alone, so that every point of a study sees the same users. A user who
    /// falls outside an outline with corners is dropped again.
    /// </summary>
    public Point Draw(long seed, int drop, int user, double ownZ, Outline? outline = null)
    {
        var random = new SeededRandom(seed, drop, user);
        for (int tries = 0; tries < MostTries; tries++)
        {
            Point spot = At(random.NextDouble(), random.NextDouble(), ownZ);
            if (outline?.Holds(spot) ?? true)
                return spot;
        }
        throw new InvalidInputException(OutsideOutline, "area");
    }

    public static string OutsideOutline =>
        "next to none of the [area] lies inside room.corners, so users cannot be dropped there";

    private Point At(double u, double v, double ownZ) =>
        new(double.Lerp(MinX, MaxX, u), double.Lerp(MinY, MaxY, v), Z ?? ownZ);
}
