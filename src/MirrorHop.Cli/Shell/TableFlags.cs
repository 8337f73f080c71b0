using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>Reads the flags that say how to open a table.</summary>
internal static class TableFlags
{
    /// <param name="given">The command line.</param>
    /// <param name="sheet">The flag that names this table's sheet.</param>
    public static TableOptions Read(CommandLineValues given, Option sheet) =>
        new() { Encoding = given.Text(Flags.Encoding), Sheet = given.Text(sheet) };

    /// <summary>For a command whose only tables are those that these flags name.</summary>
    public static void RequireAmong(CommandLineValues given, params Option[] tables)
    {
        RequireTable(given, Flags.Encoding, tables);
        RequireTable(given, Flags.Sheet, tables);
    }

    /// <summary>A flag that would change nothing is refused, so that no one believes that it did.</summary>
    public static void RequireTable(CommandLineValues given, Option flag, params Option[] tables)
    {
        if (!given.Has(flag) || tables.Any(given.Has))
            return;
        string flags = Phrase.List(tables.Select(table => table.Name), "or");
        throw new InvalidInputException($"there is no table to apply it to; add {flags}", flag.Name);
    }
}
