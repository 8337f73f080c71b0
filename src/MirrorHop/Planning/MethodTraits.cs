namespace MirrorHop.Planning;

/// <summary>What the planner must know of a method besides its proposals. The defaults suit a user's own.</summary>
internal sealed record MethodTraits
{
    /// <summary>
    /// False if it finds its configurations through the pricing oracle, without the table of all figures.
    /// </summary>
    public bool NeedsTable { get; init; } = true;

    /// <summary>False if its plans stay in one configuration, and so never pause.</summary>
    public bool Hops { get; init; } = true;

    /// <summary>True if it chooses only among the configurations in which nobody waits.</summary>
    public bool ServesEveryone { get; init; }

    /// <summary>The time limit, unless the user sets one, of a method that could otherwise run for hours.</summary>
    public double? DefaultSeconds { get; init; }
}
