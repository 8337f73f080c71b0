namespace MirrorHop;

/// <summary>How a wave arrives across a surface.</summary>
public enum Wavefront
{
    /// <summary>Plane waves, as in the paper: right beyond the far-field distance.</summary>
    Plane,

    /// <summary>The true distance to every element.</summary>
    Spherical,
}

/// <summary>The channel model. The defaults are the paper's.</summary>
public sealed record Propagation
{
    /// <summary>Plane by default.</summary>
    public Wavefront Wavefront { get; init; }

    /// <summary>Whether a surface seen at an angle looks smaller.</summary>
    public bool ProjectedArea { get; init; }

    /// <summary>Whether the base station also reaches receivers without a surface.</summary>
    public bool DirectPath { get; init; }

    /// <summary>Absorption by the air; 0 by default.</summary>
    public double AbsorptionDbPerKm { get; init; }

    /// <summary>A ray tracer's rays, which then replace the walls, the reflections and the absorption.</summary>
    public TracedRays? Rays { get; init; }

    /// <summary>How far a node may be from the traced point whose rays it takes; 1 by default.</summary>
    public double ReachM { get; init; } = 1;

    /// <summary>Rays more than this far below their link's strongest are left out; 40 by default.</summary>
    public double RayRangeDb { get; init; } = 40;
}
