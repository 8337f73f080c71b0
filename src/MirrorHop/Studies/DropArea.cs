using MirrorHop.Numerics;

namespace MirrorHop.Studies;

/// <summary>The rectangle in which users are dropped. Without a height they keep their own.</summary>
internal sealed record DropArea(double MinX, double MaxX, double MinY, double MaxY, double? Z)
{
    /// <summary>
    /// Depends on the seed, the drop and the user alone, so that every point of a study sees the same users.
    /// </summary>
    public Point Draw(long seed, int drop, int user, double ownZ)
    {
        var random = new SeededRandom(seed, drop, user);
        double x = double.Lerp(MinX, MaxX, random.NextDouble());
        double y = double.Lerp(MinY, MaxY, random.NextDouble());
        return new(x, y, Z ?? ownZ);
    }
}
