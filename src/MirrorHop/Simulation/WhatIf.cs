namespace MirrorHop;

/// <summary>A plan as it stands, in a room or against an eavesdropper that it was not made for.</summary>
public sealed record WhatIf
{
    internal WhatIf() { }

    /// <summary>What differs, in a few words, such as "users 2 cm off".</summary>
    public string Change { get; internal init; } = "";

    /// <summary>The plan's secrecy then, pauses included. Null if it could not be computed.</summary>
    public double? SecrecyMbps { get; internal init; }

    /// <summary>The worst user's rate then. Null if it could not be computed.</summary>
    public double? RateMbps { get; internal init; }

    /// <summary>The 95% interval of the secrecy, if that is an estimate.</summary>
    public Interval? SecrecyIntervalMbps { get; internal init; }

    /// <summary>The 95% interval of the rate, if that is an estimate.</summary>
    public Interval? RateIntervalMbps { get; internal init; }

    /// <summary>Whether the plan was made for this very case, so that the figures are its own.</summary>
    public bool IsAsPlanned { get; internal init; }

    /// <summary>Why there are no figures, if there are none.</summary>
    public string? WhyNot { get; internal init; }
}
