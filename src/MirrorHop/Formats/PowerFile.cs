using MirrorHop.Formats.Powers;
using MirrorHop.Parsing.Tables;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Reads measured powers from CSV files or workbooks.</summary>
public static class PowerFile
{
    private const int MostBytes = 128 << 20;

    /// <summary>
    /// Reads one or more tables. A long table has the columns surface, beam, position and power_dbm. A wide one is for
    /// one surface, which is named after its file or sheet, and has a beam in each row and a position in each column.
    /// </summary>
    /// <param name="paths">The files. Together they must hold each measurement no more than once.</param>
    /// <param name="warn">Told of whatever is passed over or doubtful.</param>
    /// <param name="options">The code page of text, and the only sheet of a workbook to read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InvalidInputException">A file cannot be read, or is not such a table.</exception>
    public static PowerTable Load(
        IEnumerable<string> paths,
        Action<string>? warn = null,
        TableOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        string[] files = [.. paths];
        if (files is [])
            throw new InvalidInputException("expected at least one table of powers");

        var measurements = new Measurements(cancellationToken);
        foreach (string file in files)
        {
            RowSource[] all = TableFile.OpenEach(file, LongPowerTable.Kind, options, warn, MostBytes);
            RowSource[] tables = TablesAmong(all, warn);
            foreach (RowSource table in tables)
            {
                string surface = tables.Length > 1 ? table.SheetName! : SurfaceNamedBy(file, files);
                if (LongPowerTable.IsLong(table))
                    LongPowerTable.Read(table, surface, measurements, warn);
                else
                    new WidePowerTable(table, warn).Read(surface, measurements);
            }
        }
        return measurements.ToTable();
    }

    /// <summary>
    /// A workbook may have a sheet for each surface. Beside a long table, other sheets of numbers are likely to be
    /// views of it.
    /// </summary>
    private static RowSource[] TablesAmong(RowSource[] sheets, Action<string>? warn)
    {
        if (sheets.Length == 1)
            return sheets;
        RowSource[] tables = Array.FindAll(sheets, LongPowerTable.IsLong);
        if (tables is [])
            tables = Array.FindAll(sheets, WidePowerTable.HasPowers);
        if (tables is [])
            throw new InvalidInputException("no sheet holds a table of powers", file: sheets[0].File);
        if (tables.Length < sheets.Length)
        {
            string Names(IEnumerable<RowSource> some) => Phrase.List(some.Select(s => UserText.Quote(s.SheetName!)));
            warn?.Invoke($"{sheets[0].File}: read {Names(tables)}, and passed over {Names(sheets.Except(tables))}");
        }
        return tables;
    }

    /// <summary>A file's name without its ending. Where another file has that name too, the folder is added.</summary>
    private static string SurfaceNamedBy(string file, string[] files)
    {
        string name = Path.GetFileNameWithoutExtension(file);
        bool IsNamesake(string other) =>
            Path.GetFullPath(other) != Path.GetFullPath(file)
            && Path.GetFileNameWithoutExtension(other).Equals(name, StringComparison.OrdinalIgnoreCase);
        if (!files.Any(IsNamesake))
            return name;
        return $"{Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file)))}/{Path.GetFileName(file)}";
    }
}
