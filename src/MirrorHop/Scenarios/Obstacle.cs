namespace MirrorHop;

/// <summary>A vertical wall. The heights of its two ends are not used.</summary>
/// <param name="From">One end.</param>
/// <param name="To">The other end.</param>
public sealed record Obstacle(Point From, Point To)
{
    /// <summary>The loss of a link that crosses it. Without this or a thickness, it is opaque.</summary>
    public double? LossDb { get; init; }

    /// <summary>Links above this height pass freely; unlimited by default.</summary>
    public double? HeightM { get; init; }

    /// <summary>Makes both of its sides reflect.</summary>
    public Material? Material { get; init; }

    /// <summary>
    /// Makes it a slab of its <see cref="Material"/>, which sets what it reflects and what it lets through at each
    /// angle. <see cref="LossDb"/> replaces the latter if it is given too.
    /// </summary>
    public double? ThicknessM { get; init; }

    /// <summary>A label for messages and drawings.</summary>
    public string? Name { get; init; }

    internal bool IsOpaque => LossDb is null && ThicknessM is null;

    internal double LengthM => To.Minus(From).HorizontalLength;

    /// <summary>The level unit vector from one end towards the other.</summary>
    internal Point Along => (To.Minus(From) with { Z = 0 }).Times(1 / LengthM);

    /// <summary>The level unit vector at right angles to that, on its left.</summary>
    internal Point Leftwards => new(-Along.Y, Along.X);

    /// <summary>Whether a point is this near to it as seen from above, and no further above its top.</summary>
    internal bool IsWithin(double distanceM, Point point)
    {
        if (point.Z > HeightM + distanceM)
            return false;
        Point span = To.Minus(From);
        double share = Math.Clamp(point.Minus(From).HorizontalDot(span) / span.HorizontalDot(span), 0, 1);
        return point.Minus(From.Towards(To, share)).HorizontalLength <= distanceM;
    }
}
