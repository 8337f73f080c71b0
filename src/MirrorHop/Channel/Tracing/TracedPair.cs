using System.Numerics;
using MirrorHop.Channel.RayChecks;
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
    private static readonly double StraightCosine = double.CosPi(SightLine.AlongDeg / 180);

    /// <summary>The file's rays, until <see cref="Complete"/> has converted them.</summary>
    private List<TracedRay> rows = [];

    public Point AtSite => atSite;

    public Point AtNode => atNode;

    public bool IsReversed => isReversed;

    public double DistanceM => atNode.Minus(atSite).Length;

    public ImportedRay[] Rays { get; private set; } = [];

    /// <summary>The ray on which the file's conventions can be checked, as the file has it.</summary>
    public StraightCandidate? Candidate { get; private set; }

    /// <summary>The number of rows that were left out as copies of others.</summary>
    public int Repeats { get; private set; }

    /// <summary>Whether its straight ray passes as one only because the table's rounding is allowed for.</summary>
    public bool NeedsRounding { get; private set; }

    /// <summary>
    /// Whether a ray of this length, leaving along this unit vector, is the line between its ends, with no allowance
    /// for rounding.
    /// </summary>
    public static bool IsStraight(Point line, double lengthM, Point departure)
    {
        double distance = line.Length;
        return distance >= Point.SameSpotM
            && Math.Abs(lengthM - distance) <= SightLine.LengthShare * distance
            && departure.Dot(line) >= StraightCosine * distance;
    }

    /// <summary>Takes one row of the file, and returns the number taken so far.</summary>
    public int Add(TracedRay ray)
    {
        rows.Add(ray);
        return rows.Count;
    }

    /// <summary>
    /// Makes the <see cref="Rays"/>, once the whole file is read. A pair's rows can lie anywhere in it.
    /// </summary>
    public void Complete()
    {
        List<TracedRay> distinct = RepeatedRays.Without(rows);
        Repeats = rows.Count - distinct.Count;
        rows = [];

        ImportedRay[] rays = [.. distinct.Select(Converted)];
        Candidate = StraightCandidate.Of(isReversed ? new(atNode, atSite) : new(atSite, atNode), distinct);
        if (Candidate is { IsStraight: true })
        {
            int straight = distinct.IndexOf(Candidate.Ray);
            NeedsRounding = !rays[straight].IsStraight;
            rays[straight] = rays[straight] with { IsStraight = true };
        }
        Rays = rays;
    }

    private ImportedRay Converted(TracedRay row)
    {
        // Tracers give a longer path a lower phase, and this model a higher one.
        Complex amplitude = Decibels.ToAmplitude(row.GainDb) * Trigonometry.Phasor(-row.PhaseDeg / 360);

        TracedRay outwards = isReversed ? row.Reversed() : row;
        Point departure = outwards.Departure.ToUnitVector();
        bool isStraight = IsStraight(atNode.Minus(atSite), row.LengthM, departure);
        return new(amplitude, row.LengthM, departure, outwards.Arrival.ToUnitVector(), isStraight);
    }
}
