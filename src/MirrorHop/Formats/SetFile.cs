using MirrorHop.Figures;
using MirrorHop.Formats;
using MirrorHop.Formats.Tables;

namespace MirrorHop;

/// <summary>
/// Reads a set of your own as CSV, one row a configuration: surface_1 … surface_K, and perhaps a weight.
/// </summary>
public static class SetFile
{
    /// <summary>Reads a set, and checks each row against the room or table that it is for.</summary>
    /// <param name="path">The file.</param>
    /// <param name="session">Says how many users there are, and which configurations are allowed.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read or is not valid. Its problems are listed.
    /// </exception>
    public static IReadOnlyList<WeightedConfiguration> Load(
        string path,
        PlanningSession session,
        Action<string>? warn = null
    )
    {
        ArgumentNullException.ThrowIfNull(session);
        FigureSource source = session.Source;
        return SetTable.Parse(TextFile.Read(path, warn), path, source.Layout.Users, source.WhyNot, warn);
    }
}
