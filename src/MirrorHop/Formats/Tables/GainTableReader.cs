using MirrorHop.Scenarios;

namespace MirrorHop.Formats.Tables;

/// <summary>Reads a table of an antenna's gain.</summary>
internal static class GainTableReader
{
    public static GainTable Read(string path, Action<string>? warn) =>
        throw new InvalidInputException(TextFile.Read(path, warn), file: path);
}
