namespace MirrorHop;

/// <summary>
/// One ray of a hop, in the direction that the signal takes. Its angles are the room's, as in a table of rays: azimuths
/// counter-clockwise from +x, and elevations up from the horizon.
/// </summary>
public sealed record RayBudget
{
    internal RayBudget() { }

    /// <summary>Whether it runs straight between the hop's ends.</summary>
    public bool IsStraight { get; internal init; }

    /// <summary>What it bounces off, such as "wall 2" or "floor". Null if it is straight or imported.</summary>
    public string? Reflector { get; internal init; }

    /// <summary>Where it bounces. Null if it is straight or imported.</summary>
    public Point? Bounce { get; internal init; }

    /// <summary>Its whole length.</summary>
    public double LengthM { get; internal init; }

    /// <summary>Its time of flight.</summary>
    public double DelayNs => 1e9 * LengthM / Radio.SpeedOfLight;

    /// <summary>Its gain between isotropic antennas.</summary>
    public double GainDb { get; internal init; }

    /// <summary>That gain, less the gain of the hop's strongest ray.</summary>
    public double RelativeDb { get; internal init; }

    /// <summary>
    /// The gain along it of one antenna at each end, from their patterns and gains. A surface adds 0.
    /// </summary>
    public double AntennasDb { get; internal init; }

    /// <summary>The azimuth in which it leaves.</summary>
    public double DepartureAzimuthDeg { get; internal init; }

    /// <summary>The elevation in which it leaves.</summary>
    public double DepartureElevationDeg { get; internal init; }

    /// <summary>The azimuth that points back along it from where it arrives.</summary>
    public double ArrivalAzimuthDeg { get; internal init; }

    /// <summary>The elevation that points back along it.</summary>
    public double ArrivalElevationDeg { get; internal init; }
}
