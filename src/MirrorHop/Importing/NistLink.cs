namespace MirrorHop.Importing;

/// <summary>The rays between two of NIST's nodes at one time step, from its JSON or its text.</summary>
/// <param name="From">The transmitting node's number.</param>
/// <param name="To">The receiving node's.</param>
/// <param name="JoinsFirstArrays">A node can have several phased arrays, each with links of its own.</param>
/// <param name="TimeSteps">How many the file has for this link.</param>
/// <param name="Rays">With the file's phases, and with angles in each array's own frame.</param>
/// <param name="Refuse">Adds the place in the file to a cause.</param>
internal sealed record NistLink(
    int From,
    int To,
    bool JoinsFirstArrays,
    int TimeSteps,
    List<RawRay> Rays,
    Func<string, InvalidInputException> Refuse
);
