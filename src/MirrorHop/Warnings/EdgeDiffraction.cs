using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;

namespace MirrorHop.Warnings;

/// <summary>What the edges near one ray would make of it. Amplitudes are shares of the unhindered ray's.</summary>
/// <param name="Edge">The nearest of those edges.</param>
/// <param name="Modelled">The amplitude that the model gives it.</param>
/// <param name="Diffracted">The amplitude with diffraction.</param>
internal sealed record EdgeCut(WallEdge Edge, double Modelled, double Diffracted);

/// <summary>
/// Estimates the knife-edge diffraction of one ray (ITU-R P.526), which the model leaves out. An edge matters while it
/// is in the ray's first Fresnel zone: while the way by it is less than half a wavelength longer. If the model lets
/// a through on the ray's side of the edge and b on the other, the edge adds (b − a)·K(ν), with ν = √(4·detour/λ).
/// Trying the model on both sides means that a joint, where the wall goes on, adds nothing.
/// </summary>
/// <param name="scenario">The room.</param>
/// <param name="mirrors">All that reflects in it.</param>
/// <param name="site">Where the ray starts.</param>
/// <param name="bounce">Null for the straight ray. If it lies beside its mirror, the model has no such ray.</param>
/// <param name="node">Where the ray ends.</param>
internal sealed class EdgeDiffraction(Scenario scenario, Mirror[] mirrors, Point site, Bounce? bounce, Point node)
{
    /// <summary>How far on each side of an edge the model is tried: just too far for walls to coincide.</summary>
    private const double StepM = 2 * CoincidentWalls.WithinM;

    private readonly Walls allWalls = Walls.Of(scenario);
    private readonly IReadOnlyList<Obstacle> walls = Walls.Of(scenario).All;

    /// <summary>Points along the ray as it leaves the site, and is as long as the whole ray.</summary>
    public Point Departure { get; } = (bounce?.Mirror.ImageOf(node) ?? node).Minus(site);

    public Bounce? Bounce => bounce;

    /// <summary>The ray's amplitude with nothing in its way, but for the factor λ/4π that all rays share.</summary>
    public double ClearStrength => (bounce?.Mirror.Coefficient(Departure).Magnitude ?? 1) / Departure.Length;

    /// <summary>The share of that which the model gives it.</summary>
    public double Modelled =>
        bounce is null ? Through(site, node) : Reflected(bounce.At) * Through(site, bounce.At, node);

    /// <summary>One for the ends of walls and one for their tops, on each leg and at the bounce.</summary>
    public IEnumerable<EdgeCut> Cuts()
    {
        IEnumerable<IEnumerable<Step>> groups = bounce is null
            ? [StepsOnLeg(new(site, node, Target: node), rest: 1)]
            : StepsOfReflection(bounce);
        foreach (IEnumerable<Step> group in groups)
        {
            foreach (IGrouping<bool, Step> alike in group.GroupBy(step => step.Edge.IsTop))
                yield return Combine([.. alike.OrderBy(step => step.Nu)]);
        }
    }

    /// <summary>Walls that coincide have the same edges, and each edge counts once.</summary>
    private EdgeCut Combine(Step[] steps)
    {
        Complex amplitude = Modelled;
        foreach (var (i, step) in steps.Index())
        {
            if (!steps[..i].Any(earlier => earlier.At.Minus(step.At).Length <= CoincidentWalls.WithinM))
                amplitude += step.Rise * Fresnel.BeyondEdge(step.Nu);
        }
        return new(steps[0].Edge, Modelled, amplitude.Magnitude);
    }

    private IEnumerable<IEnumerable<Step>> StepsOfReflection(Bounce turn)
    {
        Mirror mirror = turn.Mirror;
        double throughWalls = Through(site, turn.At, node);
        IEnumerable<int> inPlane = Enumerable.Range(0, walls.Count).Where(i => mirror.IsInPlaneOf(walls[i]));
        var outward = new Leg(site, turn.At, mirror.ImageOf(node));
        yield return inPlane.SelectMany(i => Steps(i, outward, turn.At, point => throughWalls * Reflected(point)));

        double reflected = Reflected(turn.At);
        yield return StepsOnLeg(outward, reflected * Through(turn.At, node));
        yield return StepsOnLeg(new(node, turn.At, mirror.ImageOf(site)), reflected * Through(site, turn.At));
    }

    /// <param name="leg">One straight part of the ray.</param>
    /// <param name="rest">The share that the rest of the ray leaves.</param>
    private IEnumerable<Step> StepsOnLeg(Leg leg, double rest)
    {
        IEnumerable<int> across = Enumerable
            .Range(0, walls.Count)
            .Where(i => WallCrossing.Parts(walls[i], leg.Start, leg.End));
        return across.SelectMany(i =>
            Steps(i, leg, leg.OnPlaneOf(walls[i]), point => rest * Through(leg.Start, point, leg.End))
        );
    }

    /// <param name="place">Which wall's edges to try.</param>
    /// <param name="leg">The ray.</param>
    /// <param name="onPlane">Where it meets that wall's plane.</param>
    /// <param name="amplitudeBy">What the model would give a ray that met the plane at another point.</param>
    private IEnumerable<Step> Steps(int place, Leg leg, Point onPlane, Func<Point, double> amplitudeBy)
    {
        foreach (WallEdge edge in WallEdge.Of(walls[place], place))
        {
            Point at = edge.NearestBetween(leg.Start, leg.Target);
            double detourM = leg.DetourM(at);
            Point inner = at.Minus(edge.Outward.Times(StepM));
            Point outer = at.Plus(edge.Outward.Times(StepM));
            if (
                detourM >= scenario.Radio.WavelengthM / 2
                || !walls[place].IsWithin(StepM / 2, inner)
                || !IsInRoom(outer)
            )
                continue;
            double outwardRise = amplitudeBy(outer) - amplitudeBy(inner);
            bool isRayOnWall = onPlane.Minus(at).Dot(edge.Outward) <= WallCrossing.TouchM;
            double nu = Math.Sqrt(4 * Math.Max(0, detourM) / scenario.Radio.WavelengthM);
            if (outwardRise != 0)
                yield return new(edge, at, nu, isRayOnWall ? outwardRise : -outwardRise);
        }
    }

    /// <summary>A wall that reaches the outline or the ceiling has no edge there.</summary>
    private bool IsInRoom(Point point) => scenario.Room?.Holds(point) ?? true;

    private double Through(Point start, Point end) => Decibels.ToAmplitude(-allWalls.LossDb(start, end));

    private double Through(Point start, Point by, Point end) =>
        Decibels.ToAmplitude(-allWalls.Through(start, by, end).TotalDb);

    /// <summary>What reflects at a point of the mirror's plane, as a share of what that mirror would.</summary>
    private double Reflected(Point point)
    {
        Mirror own = bounce!.Mirror;
        Mirror? there = mirrors
            .Where(other =>
                other.IsParallelTo(own) && other.DistanceTo(point) <= CoincidentWalls.WithinM && other.Holds(point)
            )
            .MinBy(other => other.LengthM);
        return there is null ? 0 : there.Coefficient(Departure).Magnitude / own.Coefficient(Departure).Magnitude;
    }

    /// <summary>A straight part of the ray, from one of the ray's ends.</summary>
    /// <param name="Start">That end.</param>
    /// <param name="End">The bounce, or the other end.</param>
    /// <param name="Target">Where the other end seems to be, straight ahead.</param>
    private sealed record Leg(Point Start, Point End, Point Target)
    {
        public double DetourM(Point by) =>
            by.Minus(Start).Length + Target.Minus(by).Length - Target.Minus(Start).Length;

        public Point OnPlaneOf(Obstacle wall) =>
            Start.Towards(
                End,
                wall.Along.HorizontalCross(wall.From.Minus(Start)) / wall.Along.HorizontalCross(End.Minus(Start))
            );
    }

    /// <summary>An edge in the zone, beyond which the amplitude is higher by <paramref name="Rise"/>.</summary>
    private sealed record Step(WallEdge Edge, Point At, double Nu, double Rise);
}
