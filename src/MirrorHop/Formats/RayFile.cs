using MirrorHop.Formats;
using MirrorHop.Formats.Rays;

namespace MirrorHop;

/// <summary>Tables of rays, one row a ray. docs/formats.md gives the columns.</summary>
public static class RayFile
{
    /// <summary>
    /// Names a table of rays for <see cref="Propagation.Rays"/>. It is read when a room first needs it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">The file cannot be opened.</exception>
    public static TracedRays Open(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Of(LinkedFile.In("", path), warn);
    }

    internal static TracedRays Of(LinkedFile file, Action<string>? warn) =>
        new(file, work => RayTableReader.Rows(file.Locate(), warn, work));
}
