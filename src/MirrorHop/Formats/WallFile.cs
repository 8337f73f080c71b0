using MirrorHop.Formats;
using MirrorHop.Parsing.Tables;

namespace MirrorHop;

/// <summary>Reads walls from a spreadsheet or its export. docs/formats.md lists the columns.</summary>
public static class WallFile
{
    /// <summary>
    /// Reads a workbook, or text with commas, semicolons, tabs or spaces between its cells. A header names x1, y1, x2
    /// and y2, and perhaps name, material, thickness, loss and height. Units are converted to metres.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed, and about columns that are not used.</param>
    /// <param name="options">The encoding or the sheet.</param>
    /// <returns>Valid walls, in the file's order.</returns>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, is not valid, or could be read in two ways. Its problems are listed.
    /// </exception>
    public static WallList Load(string path, Action<string>? warn = null, TableOptions? options = null) =>
        WallTable.Parse(TableFile.Open(path, WallTable.Kind, options, warn), warn);
}
