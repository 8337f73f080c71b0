using System.Numerics;

namespace MirrorHop.Tests;

/// <summary>A ray between isotropic antennas. Each of its two directions is as long as the ray.</summary>
internal sealed record ReferenceRay(Complex Alpha, Displacement Departure, Displacement Arrival);

/// <summary>
/// The rays of the <see cref="ReferenceModel"/>. A path is a surface from 1, or 0 for the base station.
/// </summary>
internal sealed class ReferenceTracer(Scenario room)
{
    private static readonly Displacement Upwards = new(0, 0, 1);

    public double Wavelength { get; } = 299_792_458 / (room.Radio.FrequencyGhz * 1e9);

    public ReferenceRay[] Link(int path, Point node)
    {
        ReferenceRay[] rays = [.. AllRays(SiteOf(path), node).Where(ray => ray.Alpha != 0)];
        if (path > 0)
        {
            Displacement normal = Axes.Of(room.Surfaces[path - 1].FacingDeg, room.Surfaces[path - 1].TiltDeg).Normal;
            rays = Array.FindAll(rays, ray => ray.Departure.Dot(normal) / ray.Departure.Length > 1e-9);
        }
        double strongest = rays.Select(ray => ray.Alpha.Magnitude).DefaultIfEmpty().Max();
        return Array.FindAll(rays, ray =>
            20 * Math.Log10(strongest / ray.Alpha.Magnitude) <= room.Propagation.RayRangeDb
        );
    }

    /// <summary>The straight line, if there is no ray.</summary>
    public ReferenceRay Strongest(int path, Point node) =>
        Link(path, node).MaxBy(ray => ray.Alpha.Magnitude)
        ?? new(0, Displacement.Between(SiteOf(path), node), Displacement.Between(node, SiteOf(path)));

    /// <summary>Whether the wall meets the link seen from above, at or below its top.</summary>
    private static bool Crosses(Obstacle wall, Point from, Point to)
    {
        var link = Displacement.Between(from, to);
        var alongWall = Displacement.Between(wall.From, wall.To);
        var toWall = Displacement.Between(from, wall.From);

        // Parallel lines divide by zero here, and neither an infinity nor a NaN is in range below.
        double shareOfLink = toWall.FloorCross(alongWall) / link.FloorCross(alongWall);
        double shareOfWall = toWall.FloorCross(link) / link.FloorCross(alongWall);

        // The wall's ends count and the link's do not, so that a surface may hang on a wall.
        bool meets = shareOfLink is > 1e-9 and < 1 - 1e-9 && shareOfWall is >= 0 and <= 1;
        double linkHeight = from.Z + shareOfLink * link.Z;
        return meets && linkHeight <= (wall.HeightM ?? double.PositiveInfinity);
    }

    /// <summary>The unit vector of a vertically polarised field: the part of "up" that is across the ray.</summary>
    private static Displacement FieldOf(Displacement ray) => Upwards.Minus(ray.Times(ray.Z / ray.Dot(ray))).Unit;

    /// <summary>
    /// The incoming field is split across and within the plane of incidence. Each part is reflected by its own
    /// coefficient, and the outgoing ray's vertical polarisation is taken from their sum. A ray that keeps its
    /// direction passes through a slab.
    /// </summary>
    private Complex Coefficient(Plane plane, Displacement incoming, Displacement outgoing)
    {
        double cos = Math.Abs(incoming.Unit.Dot(plane.Normal));
        Complex epsilon = plane.Material.Permittivity(room.Radio.FrequencyGhz);
        Complex root = Complex.Sqrt(epsilon - Math.Pow(Math.Sin(Math.Acos(Math.Min(1, cos))), 2));
        Complex electric = (cos - root) / (cos + root);
        Complex magnetic = (epsilon * cos - root) / (epsilon * cos + root);
        if (plane.ThicknessM is { } thickness)
        {
            Complex oneWay = Complex.Exp(Complex.ImaginaryOne * 2 * Math.PI * thickness * root / Wavelength);
            Complex OfSlab(Complex face) =>
                (incoming == outgoing ? (1 - face * face) * oneWay : face * (1 - oneWay * oneWay))
                / (1 - face * face * oneWay * oneWay);
            electric = OfSlab(electric);
            magnetic = OfSlab(magnetic);
        }
        if (cos > 1 - 1e-14)
            return plane.Normal == Upwards ? magnetic : electric;

        Displacement across = incoming.Cross(plane.Normal).Unit;
        double acrossPart = FieldOf(incoming).Dot(across) * FieldOf(outgoing).Dot(across);
        double withinPart =
            FieldOf(incoming).Dot(across.Cross(incoming.Unit)) * FieldOf(outgoing).Dot(across.Cross(outgoing.Unit));
        return acrossPart * electric + withinPart * magnetic;
    }

    private Point SiteOf(int path) => path == 0 ? room.BaseStation.Position : room.Surfaces[path - 1].Position;

    private IEnumerable<ReferenceRay> AllRays(Point site, Point node)
    {
        var straight = Displacement.Between(site, node);
        yield return new(Alpha(straight.Length) * Leg(site, node), straight, straight.Times(-1));

        foreach (Plane plane in Planes())
        {
            double siteSide = Displacement.Between(plane.Through, site).Dot(plane.Normal);
            double nodeSide = Displacement.Between(plane.Through, node).Dot(plane.Normal);
            if (siteSide * nodeSide <= 0 || Math.Min(Math.Abs(siteSide), Math.Abs(nodeSide)) <= 1e-9)
                continue;
            Displacement departure = straight.Minus(plane.Normal.Times(2 * nodeSide));
            Point bounce = departure.Times(siteSide / (siteSide + nodeSide)).From(site);
            if (!plane.Holds(bounce))
                continue;

            var arrival = Displacement.Between(node, bounce);
            Complex coefficient = Coefficient(plane, departure, arrival.Times(-1));
            Complex alpha = coefficient * Alpha(departure.Length) * Leg(site, bounce) * Leg(bounce, node);
            yield return new(alpha, departure, arrival.Times(departure.Length / arrival.Length));
        }
    }

    private static Plane PlaneOf(Obstacle wall)
    {
        var along = Displacement.Between(wall.From, wall.To);
        bool Holds(Point point) =>
            Displacement.Between(wall.From, point).Dot(along) / along.Dot(along) is >= 0 and <= 1
            && !(point.Z > wall.HeightM);
        Displacement normal = new Displacement(-along.Y, along.X, 0).Times(1 / along.Length);
        return new(wall.From, normal, wall.Material!, Holds, wall.ThicknessM);
    }

    private IEnumerable<Obstacle> Edges()
    {
        IReadOnlyList<Point> corners = room.Room?.Corners ?? [];
        return corners.Select((corner, i) => new Obstacle(corner, corners[(i + 1) % corners.Count]));
    }

    private IEnumerable<Plane> Planes()
    {
        IEnumerable<Obstacle> edges = Edges()
            .Select(edge => edge with { Material = room.Room!.WallMaterial, HeightM = room.Room.HeightM });
        foreach (Obstacle wall in room.Obstacles.Concat(edges).Where(wall => wall.Material is not null))
            yield return PlaneOf(wall);
        if (room.Room is not { } box)
            yield break;

        var farCorner = new Point(box.WidthM, box.DepthM, box.HeightM ?? 0);
        foreach (Point corner in box is { WallMaterial: not null, Corners: null } ? (Point[])[default, farCorner] : [])
        {
            yield return new(corner, new(1, 0, 0), box.WallMaterial!, IsInside);
            yield return new(corner, new(0, 1, 0), box.WallMaterial!, IsInside);
        }
        if (box.FloorMaterial is not null)
            yield return new(default, Upwards, box.FloorMaterial, IsInside);
        if (box.CeilingMaterial is not null)
            yield return new(farCorner, Upwards, box.CeilingMaterial, IsInside);
    }

    /// <summary>A line from inside a polygon to far away crosses an odd number of its edges.</summary>
    private bool IsInside(Point point)
    {
        Room box = room.Room!;
        if (box.Corners is not null)
            return Edges().Count(edge => Crosses(edge, point, new(point.X + 997, point.Y + 314.159))) % 2 == 1;
        return Math.Abs(point.X - box.WidthM / 2) <= box.WidthM / 2 + 1e-9
            && Math.Abs(point.Y - box.DepthM / 2) <= box.DepthM / 2 + 1e-9;
    }

    /// <summary>What the walls and the people leave of one straight leg.</summary>
    private Complex Leg(Point from, Point to)
    {
        var leg = Displacement.Between(from, to);
        Complex share = room.People.Aggregate(1.0, (product, person) => product * Shadow(person, from, to));
        foreach (Obstacle wall in room.Obstacles.Concat(Edges()).Where(wall => Crosses(wall, from, to)))
        {
            share *= wall switch
            {
                { LossDb: { } db } => Math.Pow(10, -db / 20),
                { ThicknessM: not null } => Coefficient(PlaneOf(wall), leg, leg),
                _ => 0,
            };
        }
        return share;
    }

    private double Shadow(Person person, Point from, Point to)
    {
        Displacement leg = Displacement.Between(from, to) with { Z = 0 };
        var toPerson = Displacement.Between(from, person.Position);
        double t = toPerson.Dot(leg.Unit);
        double y = leg.Unit.FloorCross(toPerson);
        if (!(t > 0 && t < leg.Length))
            return 1;

        double Edge(double e, double e1, double e2, bool isOnScreensSide)
        {
            double detour =
                double.Hypot(t, e - e1) + double.Hypot(leg.Length - t, e - e2) - double.Hypot(leg.Length, e2 - e1);
            return Math.Atan(
                    (isOnScreensSide ? 1 : -1) * Math.PI / 2 * Math.Sqrt(Math.PI * Math.Max(0, detour) / Wavelength)
                ) / Math.PI;
        }
        double half = person.WidthM / 2;
        double top = Edge(person.HeightM, from.Z, to.Z, double.Lerp(from.Z, to.Z, t / leg.Length) < person.HeightM);
        return 1 - (0.5 + top) * (Edge(y + half, 0, 0, y + half > 0) + Edge(y - half, 0, 0, y - half < 0));
    }

    /// <summary>α = λ/(4πd) · 10^(−absorption/20) · exp(j2πd/λ).</summary>
    private Complex Alpha(double length)
    {
        double lossDb = room.Propagation.AbsorptionDbPerKm * length / 1000;
        double amplitude = Wavelength / (4 * Math.PI * length) * Math.Pow(10, -lossDb / 20);
        return Complex.FromPolarCoordinates(amplitude, 2 * Math.PI * length / Wavelength);
    }

    private sealed record Plane(
        Point Through,
        Displacement Normal,
        Material Material,
        Func<Point, bool> Holds,
        double? ThicknessM = null
    );
}
