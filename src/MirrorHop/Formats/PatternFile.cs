using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Formats.Patterns;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// Reads an antenna's pattern from a table of azimuth, elevation and dBi, from an export of HFSS, or from a vendor's
/// MSI file. docs/formats.md gives the rules.
/// </summary>
public static class PatternFile
{
    /// <summary>Reads and checks a pattern.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told about anything that had to be assumed, such as where theta is measured from.</param>
    /// <exception cref="InvalidInputException">The file cannot be read or is not valid.</exception>
    public static AntennaPattern Load(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Of(LinkedFile.In("", path), warn);
    }

    internal static AntennaPattern Of(LinkedFile file, Action<string>? warn)
    {
        PatternReading reading = Read(file.Locate(), warn);
        return new(file, () => reading);
    }

    /// <summary>For a stored plan, whose schedule needs no pattern.</summary>
    internal static AntennaPattern Later(LinkedFile file) => new(file, () => Read(file.Locate(), warn: null));

    private static PatternReading Read(string path, Action<string>? warn)
    {
        RowSource source = TableFile.Open(path, GainColumns.Kind, options: null, warn);
        if (source is not DelimitedText)
            return GainTableReader.Read(source, warn);

        // An MSI file is no table: its comments are free text, in which a lone quotation mark may mean inches.
        string? remarkOnEncoding = null;
        string text = TextFile.Read(path, remark => remarkOnEncoding = remark);
        try
        {
            return MsiReader.Recognises(text) ? MsiReader.Read(text, path, warn) : GainTableReader.Read(source, warn);
        }
        catch (InvalidInputException) when (remarkOnEncoding is not null)
        {
            // A pattern has no names, so its code page matters only if it garbled a heading such as θ.
            warn?.Invoke(remarkOnEncoding);
            throw;
        }
    }
}
