using MirrorHop.Wording;

namespace MirrorHop.Formats.Patterns;

/// <summary>The angles of a pattern's file, in degrees, in forms that can be compared.</summary>
internal static class Angles
{
    /// <summary>A right angle or a whole turn may have been rounded up in radians.</summary>
    public const double SlackDeg = 0.01;

    /// <summary>Angles that agree to this many decimals are one.</summary>
    private const int Decimals = 6;

    public static double Rounded(double angleDeg) => NumberText.Round(angleDeg, Decimals);

    /// <summary>Above −180 and up to 180.</summary>
    public static double Wrapped(double angleDeg)
    {
        double wrapped = Rounded(Math.IEEERemainder(angleDeg, 360));
        return wrapped == -180 ? 180 : wrapped;
    }

    public static string Text(double angleDeg) => $"{NumberText.Exact(NumberText.Round(angleDeg, 2))}°";
}
