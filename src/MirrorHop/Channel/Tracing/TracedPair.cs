using System.Numerics;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel.Tracing;

/// <summary>A tracer's ray, turned so that it runs from a site.</summary>
/// <param name="Amplitude">α, between isotropic antennas.</param>
/// <param name="LengthM">d.</param>
/// <param name="Departure">u, a unit vector.</param>
/// <param name="Arrival">u′, a unit vector.</param>
/// <param name="IsStraight">Whether it is the line of sight.</param>
internal readonly record struct ImportedRay(
    Complex Amplitude,
    double LengthM,
    Point Departure,
    Point Arrival,
    bool IsStraight
);

/// <summary>The rays between two traced points, one of which is at a site.</summary>
/// <param name="atSite">The end at the site.</param>
/// <param name="atNode">The other end.</param>
/// <param name="isReversed">Whether the file's rows run to the site, and not from it.</param>
internal sealed class TracedPair(Point atSite, Point atNode, bool isReversed)
{
    private const double StraightLengthShare = 0.002;

    private static readonly double StraightCosine = double.CosPi(0.1 / 180);

    public Point AtSite => atSite;

    public Point AtNode => atNode;

    public bool IsReversed => isReversed;

    public double DistanceM => atNode.Minus(atSite).Length;

    public List<ImportedRay> Rays { get; } = [];

    /// <summary>Whether a ray of this length, leaving along this unit vector, is the line between its ends.</summary>
    public static bool IsStraight(Point line, double lengthM, Point departure)
    {
        double distance = line.Length;
        return distance >= Point.SameSpotM
            && Math.Abs(lengthM - distance) <= StraightLengthShare * distance
            && departure.Dot(line) >= StraightCosine * distance;
    }

    public void Add(TracedRay ray)
    {
        // Tracers give a longer path a lower phase, and this model a higher one.
        Complex amplitude = Decibels.ToAmplitude(ray.GainDb) * Trigonometry.Phasor(-ray.PhaseDeg / 360);

        Point departure = (isReversed ? ray.Arrival : ray.Departure).ToUnitVector();
        Point arrival = (isReversed ? ray.Departure : ray.Arrival).ToUnitVector();

        bool isStraight = IsStraight(atNode.Minus(atSite), ray.LengthM, departure);
        Rays.Add(new(amplitude, ray.LengthM, departure, arrival, isStraight));
    }
}
