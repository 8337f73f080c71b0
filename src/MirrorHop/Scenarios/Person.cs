namespace MirrorHop;

/// <summary>Someone who stands still, and shadows the rays that pass by.</summary>
/// <param name="Position">Where the person stands on the floor. Its z is not used.</param>
public sealed record Person(Point Position)
{
    /// <summary>A label for messages and drawings.</summary>
    public string? Name { get; init; }

    /// <summary>The width of the body, from whichever side a ray comes; 0.3 by default.</summary>
    public double WidthM { get; init; } = 0.3;

    /// <summary>The z of the top of the head; 1.7 by default.</summary>
    public double HeightM { get; init; } = 1.7;
}
