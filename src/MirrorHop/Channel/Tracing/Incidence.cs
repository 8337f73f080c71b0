using System.Numerics;

namespace MirrorHop.Channel.Tracing;

/// <summary>
/// How a vertically polarised ray meets a smooth plane, and Fresnel's coefficients for it (ITU-R P.2040). With the
/// angle ψ from the plane's normal, and r = √(ε − sin²ψ):
/// <code>
/// R_TE = (cos ψ − r) / (cos ψ + r)        R_TM = (ε cos ψ − r) / (ε cos ψ + r)
/// </code>
/// </summary>
/// <param name="Cosine">cos ψ.</param>
/// <param name="AcrossShare">χ: the share of the field that lies across the plane of incidence, and so is TE.</param>
/// <param name="IsOnWall">False on the floor and the ceiling.</param>
internal readonly record struct Incidence(double Cosine, double AcrossShare, bool IsOnWall)
{
    /// <summary>On the floor and the ceiling, the whole field lies in the plane of incidence.</summary>
    public static Incidence OnLevel(Point direction) =>
        new(Math.Abs(direction.Z) / direction.Length, AcrossShare: 0, IsOnWall: false);

    /// <summary>
    /// χ = sin²φ / sin²ψ, where φ is the angle from the wall's normal as seen from above. It is 1 for a level ray, and
    /// 0 for one that comes straight down on the wall from the front.
    /// </summary>
    /// <param name="along">A unit vector along the wall's foot.</param>
    /// <param name="direction">The ray's, of any length.</param>
    public static Incidence OnWall(Point along, Point direction)
    {
        Point ray = direction.Times(1 / direction.Length);
        double cosine = Math.Abs(along.HorizontalCross(ray));
        double alongWall = along.HorizontalDot(ray);
        double sideways = alongWall * alongWall;
        double upwards = ray.Z * ray.Z;
        double share = upwards == 0 ? 1 : sideways / (sideways + cosine * cosine) / (sideways + upwards);
        return new(cosine, share, IsOnWall: true);
    }

    /// <summary>The vertically polarised part of what a half-space reflects.</summary>
    public Complex Reflection(Complex permittivity)
    {
        Complex root = Complex.Sqrt(permittivity - (1 - Cosine * Cosine));
        Complex electric = (Cosine - root) / (Cosine + root);
        Complex magnetic = (permittivity * Cosine - root) / (permittivity * Cosine + root);
        return Reflected(electric, magnetic);
    }

    /// <summary>
    /// The vertically polarised part, from R_TE and R_TM. The latter counts the magnetic field's sign. Off a wall the
    /// upright electric field takes the opposite one, so that both terms agree head-on.
    /// </summary>
    public Complex Reflected(Complex electric, Complex magnetic) =>
        IsOnWall ? AcrossShare * electric - (1 - AcrossShare) * magnetic : magnetic;
}
