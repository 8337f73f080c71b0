using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>How the base station turns the channel H of the S users that it serves into antenna weights W.</summary>
public enum PrecoderKind
{
    /// <summary>W = H⁺. No user hears another's stream. It carries nothing if H is rank-deficient.</summary>
    ZeroForcing,

    /// <summary>
    /// W = Hᴴ (H Hᴴ + (S σ²/Pt) I)⁻¹. It allows some interference, to gain signal where that is weak.
    /// </summary>
    Regularised,

    /// <summary>W = Hᴴ, also called maximum-ratio transmission. It takes no heed of interference.</summary>
    Matched,
}

/// <summary>How the weights are scaled to the transmit power.</summary>
public enum Normalisation
{
    /// <summary>
    /// All streams by one factor. Under zero-forcing, the users' shares are then of the received power.
    /// </summary>
    Together,

    /// <summary>Each stream to length 1 first. The users' shares are then of the transmitted power.</summary>
    EachStream,
}

/// <summary>The base station's precoder, and its artificial noise. By default it is the paper's.</summary>
public sealed record Precoding
{
    /// <summary>Zero-forcing by default.</summary>
    public PrecoderKind Kind { get; init; }

    /// <summary>Together by default.</summary>
    public Normalisation Normalise { get; init; }

    /// <summary>
    /// The share of the power that is sent as noise, spread evenly over the directions that no served user hears. It is
    /// at least 0 and below 1, and 0 by default.
    /// </summary>
    public double NoiseShare { get; init; }

    internal void Check(RangeChecks check, string prefix)
    {
        check.Defined(prefix + "kind", Kind);
        check.Defined(prefix + "normalise", Normalise);
        if (NoiseShare is not (>= 0 and < 1))
        {
            string found = NumberText.Exact(NoiseShare);
            check.Fail(prefix + "noise_share", $"expected a share of at least 0 and below 1, found {found}");
        }
    }
}
