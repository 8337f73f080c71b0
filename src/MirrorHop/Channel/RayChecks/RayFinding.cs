namespace MirrorHop.Channel.RayChecks;

/// <summary>What the straight rays show to be wrong with a file.</summary>
internal enum RayProblem
{
    /// <summary>The angles, or the positions, are not those of the room.</summary>
    Direction,

    /// <summary>The phases are those of another frequency.</summary>
    Frequency,

    /// <summary>The gains are not those of free space, though the phases confirm the frequency.</summary>
    Gain,

    /// <summary>
    /// The gains are not those of free space, and the phases do not tell whether the frequency is why.
    /// </summary>
    GainOrFrequency,

    /// <summary>The phases do not follow the delays.</summary>
    Phase,
}

/// <summary>One result of <see cref="StraightRays.Check"/>.</summary>
/// <param name="Problem">Its kind.</param>
/// <param name="Message">
/// What was found. It ends with the remedy, unless that is a frequency or a power, which a scenario and an import are
/// given in different ways.
/// </param>
/// <param name="ShownGhz">The frequency that the rays suggest, as it is written in the message.</param>
internal sealed record RayFinding(RayProblem Problem, string Message, string? ShownGhz = null);
