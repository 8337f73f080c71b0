namespace MirrorHop;

/// <summary>A vertical wall. The heights of its two ends are not used.</summary>
/// <param name="From">One end.</param>
/// <param name="To">The other end.</param>
public sealed record Obstacle(Point From, Point To)
{
    /// <summary>The loss of a link that crosses it; opaque by default.</summary>
    public double? LossDb { get; init; }

    /// <summary>Links above this height pass freely; unlimited by default.</summary>
    public double? HeightM { get; init; }

    /// <summary>Makes both of its sides reflect. What passes through is still up to <see cref="LossDb"/>.</summary>
    public Material? Material { get; init; }

    /// <summary>The loss of a ray that crosses it; infinite if it is opaque.</summary>
    internal double ThroughDb => LossDb ?? double.PositiveInfinity;

    internal double LengthM => To.Minus(From).HorizontalLength;

    /// <summary>The level unit vector from one end towards the other.</summary>
    internal Point Along => (To.Minus(From) with { Z = 0 }).Times(1 / LengthM);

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
