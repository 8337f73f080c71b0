using MirrorHop.Numerics;

namespace MirrorHop;

/// <summary>
/// Every link's geometry and gain, and the surfaces that the base station cannot tell apart. Users and surfaces count
/// from 1, and angles are in each node's own frame, from its normal. A hop's figures are those of its strongest ray.
/// </summary>
public sealed class LinkBudget
{
    internal LinkBudget() { }

    /// <summary>The carrier's wavelength.</summary>
    public double WavelengthM { get; internal init; }

    /// <summary>Each receiver's noise power over the band.</summary>
    public double NoiseDbm { get; internal init; }

    /// <summary>False if the surfaces are so large that their beams were taken as perfect, to save time.</summary>
    public bool BeamsAreTraced { get; internal init; }

    /// <summary>One for each surface, in order.</summary>
    public IReadOnlyList<FeedBudget> Feeds { get; internal init; } = [];

    /// <summary>By user, then by path. The direct path comes first, if it is on.</summary>
    public IReadOnlyList<PathBudget> Paths { get; internal init; } = [];

    /// <summary>The pairs of surfaces that cost 3 dB or more to use at once, the worst first.</summary>
    public IReadOnlyList<ConfusableSurfaces> Confusable { get; internal init; } = [];
}

/// <summary>The hop from the base station to one surface.</summary>
public sealed record FeedBudget
{
    internal FeedBudget() { }

    /// <summary>The surface, from 1.</summary>
    public int Surface { get; internal init; }

    /// <summary>The hop's length.</summary>
    public double DistanceM { get; internal init; }

    /// <summary>The azimuth at which it leaves the base station.</summary>
    public double BaseStationAngleDeg { get; internal init; }

    /// <summary>The azimuth at which it reaches the surface.</summary>
    public double SurfaceAngleDeg { get; internal init; }

    /// <summary>The elevation at which it reaches the surface.</summary>
    public double ElevationDeg { get; internal init; }

    /// <summary>
    /// The loss of the walls on the way, which is part of the hop's gain. Infinite for an opaque one.
    /// </summary>
    public double WallsDb { get; internal init; }

    /// <summary>The loss of the people who stand still, which is part of the hop's gain.</summary>
    public double PeopleDb { get; internal init; }

    /// <summary>The hop's gain; −∞ if it is blocked.</summary>
    public double HopDb { get; internal init; }

    /// <summary>The distance beyond which waves reach this surface as planes.</summary>
    public double FarFieldM { get; internal init; }

    /// <summary>The antennas' own gains along the strongest ray, which are part of the hop's gain.</summary>
    public double AntennasDb => Rays is [var strongest, ..] ? strongest.AntennasDb : 0;

    /// <summary>The hop's rays, the strongest first. Both ends point along that one.</summary>
    public IReadOnlyList<RayBudget> Rays { get; internal init; } = [];
}

/// <summary>One path to one user. Its geometry is that of its last hop.</summary>
public sealed record PathBudget
{
    internal PathBudget() { }

    /// <summary>The user, from 1.</summary>
    public int User { get; internal init; }

    /// <summary>The surface, from 1, or 0 for the direct path.</summary>
    public int Surface { get; internal init; }

    /// <summary>Why the path cannot serve the user; null if it can.</summary>
    public Blockage? Blockage { get; internal init; }

    /// <summary>The hop's length.</summary>
    public double DistanceM { get; internal init; }

    /// <summary>The azimuth at which it leaves the surface, or the base station.</summary>
    public double SurfaceAngleDeg { get; internal init; }

    /// <summary>The elevation at which it leaves.</summary>
    public double ElevationDeg { get; internal init; }

    /// <summary>The azimuth at which it reaches the user.</summary>
    public double UserAngleDeg { get; internal init; }

    /// <summary>The loss of the walls on this hop, which is part of its gain. Infinite for an opaque one.</summary>
    public double WallsDb { get; internal init; }

    /// <summary>The loss of the people who stand still, which is part of the hop's gain.</summary>
    public double PeopleDb { get; internal init; }

    /// <summary>The hop's gain; −∞ if it is blocked.</summary>
    public double HopDb { get; internal init; }

    /// <summary>
    /// The surface's own loss, and what phase bits, a codebook and defocus cost. NaN if it cannot serve the user.
    /// </summary>
    public double BeamDb { get; internal init; }

    /// <summary>The whole gain from the base station to the user; −∞ if the path is blocked.</summary>
    public double GainDb { get; internal init; }

    /// <summary>The signal-to-noise ratio if this user had all the power and no other path interfered.</summary>
    public double SnrDb { get; internal init; }

    /// <summary>The antennas' own gains along the strongest ray, which are part of the hop's gain.</summary>
    public double AntennasDb => Rays is [var strongest, ..] ? strongest.AntennasDb : 0;

    /// <summary>The hop's rays, the strongest first. Both ends point along that one.</summary>
    public IReadOnlyList<RayBudget> Rays { get; internal init; } = [];
}

/// <summary>Two surfaces that lie in nearly the same direction from the base station.</summary>
/// <param name="First">One surface, from 1.</param>
/// <param name="Second">The other, with the higher number.</param>
/// <param name="Overlap">The magnitude of the inner product of their signatures, from 0 to 1.</param>
public sealed record ConfusableSurfaces(int First, int Second, double Overlap)
{
    /// <summary>The power that zero-forcing loses when both serve at once.</summary>
    public double SeparationLossDb => -Decibels.OfPower(Math.Max(0, 1 - Overlap * Overlap));
}
