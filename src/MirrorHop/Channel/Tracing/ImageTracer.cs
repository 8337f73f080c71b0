using System.Numerics;
using System.Runtime.CompilerServices;

namespace MirrorHop.Channel.Tracing;

/// <summary>The line of sight, then one reflection from each mirror, by the method of images.</summary>
internal sealed class ImageTracer(Scenario scenario, Mirror[] mirrors) : IRayTracer
{
    /// <summary>Finding whether a ray meets one mirror, in multiply-adds.</summary>
    private const double CostOfMirror = 300;

    // Working space for this thread, since every position of the eavesdropper has its own rays.
    [ThreadStatic]
    private static List<Ray>? foundRays;

    [ThreadStatic]
    private static List<Bounce>? foundBounces;

    private readonly StraightLineTracer straight = new(scenario);

    public bool HasOneRayALink => false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ray[] Trace(Aperture site, Aperture node)
    {
        List<Ray> rays = foundRays ??= [];
        rays.Clear();
        if (straight.TraceOnly(site, node) is { } lineOfSight)
            rays.Add(lineOfSight);
        List<Bounce> bounces = Bounces(site.Position, node.Position, into: foundBounces ??= []);
        foreach (Bounce bounce in bounces)
        {
            if (Counts(bounce, bounces) && ByWayOf(bounce, site, node) is { } reflected)
                rays.Add(reflected);
        }
        return [.. rays];
    }

    public double CostOfSearch(Point site, Point node)
    {
        double cost = straight.CostOfSearch(site, node) + CostOfMirror * mirrors.Length;
        foreach (Bounce bounce in Bounces(site, node, into: []))
            cost += straight.CostOfSearch(site, bounce.At) + straight.CostOfSearch(bounce.At, node);
        return cost;
    }

    /// <summary>Where a link's rays would bounce if no wall were in their way.</summary>
    public IEnumerable<Bounce> BouncesBetween(Point site, Point node)
    {
        List<Bounce> bounces = Bounces(site, node, into: []);
        return bounces.Where(bounce => Counts(bounce, bounces));
    }

    /// <summary>Of walls that reflect a link at one spot, the shortest counts, and of equal ones the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Counts(Bounce bounce, List<Bounce> all)
    {
        bool isEarlier = true;
        foreach (Bounce other in all)
        {
            if (ReferenceEquals(other, bounce))
                isEarlier = false;
            else if (bounce.CoincidesWith(other) && TakesItsPlace(other.Mirror, isEarlier))
                return false;
        }
        return true;

        bool TakesItsPlace(Mirror other, bool winsTie) =>
            CoincidentWalls.IsShorter(other.LengthM, bounce.Mirror.LengthM)
            || (winsTie && !CoincidentWalls.IsShorter(bounce.Mirror.LengthM, other.LengthM));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Bounce> Bounces(Point site, Point node, List<Bounce> into)
    {
        into.Clear();
        foreach (Mirror mirror in mirrors)
        {
            if (mirror.BounceBetween(site, node) is { } point)
                into.Add(new(mirror, point));
        }
        return into;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ray? ByWayOf(Bounce bounce, Aperture site, Aperture node)
    {
        Mirror mirror = bounce.Mirror;
        Passage passage = straight.Walls.Through(site.Position, bounce.At, node.Position);
        if (passage.IsBlocked)
            return null;

        // Each end looks at the other's image. The bounce itself could be too near to give a direction.
        Point departure = mirror.ImageOf(node.Position).Minus(site.Position);
        Point arrival = mirror.ImageOf(site.Position).Minus(node.Position);
        double length = departure.Length;
        Complex transmission = straight.Transmission(site, node, length, passage) * mirror.Coefficient(departure);
        return new(length, transmission, departure, arrival) { Bounce = bounce };
    }
}
