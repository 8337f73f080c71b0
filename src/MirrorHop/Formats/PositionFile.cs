using MirrorHop.Formats;
using MirrorHop.Formats.Tables;

namespace MirrorHop;

/// <summary>
/// Reads users' or surfaces' positions from a spreadsheet's export or a plain list of coordinates. docs/formats.md
/// lists the columns.
/// </summary>
public static class PositionFile
{
    /// <summary>
    /// Reads a table whose cells are separated by commas, semicolons, tabs or spaces. A header names x and y, and
    /// perhaps z, name, facing_deg, antennas or elements_per_side, power_share, phase_bits and loss_db. Without one, a
    /// row is x, y and perhaps z, with or without a name. Units in the header are converted to metres and degrees.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed, and about columns that are not used.</param>
    /// <param name="maxRows">Reading stops, without an error, after this many rows of data.</param>
    /// <returns>
    /// The rows in the file's order. Their values are finite; <see cref="StarterScenario.Create"/> checks the ranges.
    /// </returns>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, is not valid, or could be read in two ways. Its problems are listed.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxRows"/> is less than 1.</exception>
    public static IReadOnlyList<PositionRow> Load(string path, Action<string>? warn = null, int maxRows = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxRows);
        return PositionTable.Parse(TextFile.Read(path, warn), path, warn, maxRows);
    }
}
