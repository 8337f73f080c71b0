using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>The people in a room, and the shadows that they cast.</summary>
/// <remarks>
/// Each is an upright screen that stands on the floor and faces the ray, after blockage model B of 3GPP TR 38.901. Take
/// a leg of length L seen from above, and a person t along it, with 0 &lt; t &lt; L. An edge of the screen at e, with
/// the leg's ends at e₁ and e₂, has
/// <code>
/// detour = √(t² + (e − e₁)²) + √((L − t)² + (e − e₂)²) − √(L² + (e₂ − e₁)²)
/// F      = atan(±(π/2)·√(π·detour/λ)) / π          with + if the leg passes on the screen's side of the edge
/// </code>
/// The person leaves 1 − (½ + F_top)·(F_left + F_right) of the leg's amplitude.
/// </remarks>
internal sealed unsafe class Crowd
{
    /// <summary>One person's shadow on one leg, in multiply-adds.</summary>
    private const double CostOfPerson = 400;

    private readonly Person[] people;
    private readonly double wavelengthM;

    private Crowd(Person[] people, double wavelengthM)
    {
        this.people = people;
        this.wavelengthM = wavelengthM;
    }

    public IReadOnlyList<Person> People => people;

    public bool IsEmpty => people.Length == 0;

    /// <summary>Those who stand still.</summary>
    public static Crowd StandingIn(Scenario scenario) => new([.. scenario.People], scenario.Radio.WavelengthM);

    /// <summary>Roughly the multiply-adds of all the shadows on one leg, in a draw.</summary>
    public static double CostOfALeg(Scenario scenario) =>
        CostOfPerson * (scenario.People.Count + scenario.Uncertainty.People);

    /// <summary>The same people, and one more of the usual size at each of these spots.</summary>
    public Crowd With(Point[] spots) => new([.. people, .. spots.Select(spot => new Person(spot))], wavelengthM);

    /// <summary>A link's rays after the shadows.</summary>
    public Ray[] Shadow(Ray[] rays, Point site, Point node) => IsEmpty ? rays : Shadowed(rays, site, node);

    /// <summary>The share of a ray's amplitude that the people leave.</summary>
    /// <param name="site">Where it starts.</param>
    /// <param name="bounce">Null for a straight ray.</param>
    /// <param name="node">Where it ends.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Amplitude(Point site, Point? bounce, Point node)
    {
        // A shadow is the same both ways, so the two legs take a lane each, from the bounce outwards. A straight ray
        // has a first leg of no length.
        Lanes2* ends = stackalloc Lanes2[3];
        PutInLane(site, ends, lane: 0);
        PutInLane(node, ends, lane: 1);
        Lanes2 shares = Lanes2.Broadcast(1);
        Shadow(bounce ?? site, ends, &shares);
        return Lanes.Get(&shares, 0) * Lanes.Get(&shares, 1);
    }

    /// <summary>Multiplies the amplitudes of legs from one point, one leg a lane, by what the people leave.</summary>
    /// <param name="start">That point.</param>
    /// <param name="ends">x, y and z of the legs' other ends.</param>
    /// <param name="amplitudes">One vector.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Shadow<T>(Point start, T* ends, T* amplitudes)
        where T : unmanaged, ILanes<T>
    {
        T x = ends[0] - T.Broadcast(start.X);
        T y = ends[1] - T.Broadcast(start.Y);
        T rise = ends[2] - T.Broadcast(start.Z);
        T length = T.Sqrt(x * x + y * y);
        T slantLength = T.Sqrt(length * length + rise * rise);
        T overLength = T.Broadcast(1) / T.Max(length, T.Broadcast(Point.SameSpotM));
        foreach (Person person in people)
        {
            T personX = T.Broadcast(person.Position.X - start.X);
            T personY = T.Broadcast(person.Position.Y - start.Y);
            T before = (x * personX + y * personY) * overLength;
            T after = length - before;

            // Someone who stands at an end of the leg casts no shadow on it, however the end is rounded.
            T isAlongside = T.WhereGreater(T.Min(before, after), T.Broadcast(WallCrossing.TouchM), T.Broadcast(1));
            if (T.Sum(isAlongside) == 0)
                continue;

            T aside = (x * personY - y * personX) * overLength;
            T left = T.Broadcast(person.WidthM / 2) + aside;
            T right = T.Broadcast(person.WidthM / 2) - aside;
            T overStart = T.Broadcast(person.HeightM - start.Z);
            T overLeg = overStart - rise * before * overLength;
            T sides = EdgeTerm(Way(before, left, after, left) - length, left);
            sides += EdgeTerm(Way(before, right, after, right) - length, right);
            T top = EdgeTerm(Way(before, overStart, after, overStart - rise) - slantLength, overLeg);
            *amplitudes *= T.Broadcast(1) - isAlongside * (T.Broadcast(0.5) + top) * sides;
        }
    }

    private static void PutInLane(Point point, Lanes2* coordinates, int lane)
    {
        Lanes.Set(coordinates, lane, point.X);
        Lanes.Set(coordinates + 1, lane, point.Y);
        Lanes.Set(coordinates + 2, lane, point.Z);
    }

    /// <summary>The length of the way by an edge, from how far along and across the leg it is from each end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Way<T>(T before, T acrossFromStart, T after, T acrossFromEnd)
        where T : unmanaged, ILanes<T> =>
        T.Sqrt(before * before + acrossFromStart * acrossFromStart)
        + T.Sqrt(after * after + acrossFromEnd * acrossFromEnd);

    /// <summary>
    /// F, for an edge that reaches this far past the leg. It falls short of the leg if that is below 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T EdgeTerm<T>(T detour, T reach)
        where T : unmanaged, ILanes<T>
    {
        T tangent = T.Broadcast(Math.PI / 2) * T.Sqrt(T.Broadcast(Math.PI / wavelengthM) * T.Max(detour, default));
        T sign = T.WhereGreater(reach, default, T.Broadcast(2)) - T.Broadcast(1);
        return sign * Trigonometry.AtanPi(tangent);
    }

    private Ray[] Shadowed(Ray[] rays, Point site, Point node) =>
        Array.ConvertAll(rays, ray =>
            ray with
            {
                Transmission = ray.Transmission * Amplitude(site, ray.Bounce?.At, node),
            }
        );
}
