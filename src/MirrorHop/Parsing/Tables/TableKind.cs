namespace MirrorHop.Parsing.Tables;

/// <summary>How to recognise a table of one kind, such as positions or figures.</summary>
/// <param name="HeaderTests">
/// Whether these could be the reader's columns. A later test is tried only if no row passes the earlier ones.
/// </param>
/// <param name="SheetWords">What a sheet that holds such a table may have in its name.</param>
/// <param name="SheetFlag">The flag that chooses this table's sheet.</param>
internal sealed record TableKind(Func<Column[], bool>[] HeaderTests, string[] SheetWords, string SheetFlag = "--sheet")
{
    /// <summary>The reader takes no more rows of data than this, so a sheet need not be read far beyond them.</summary>
    public int MostRowsTaken { get; init; } = int.MaxValue;

    /// <summary>False for a table that a scenario names, since no flag chooses its sheet or its code page.</summary>
    public bool HasFlags { get; init; } = true;

    /// <summary>Whether its labels often hold a separator without quotes, as "-90° ; -45°" does.</summary>
    public bool HasFreeLabels { get; init; }

    public bool IsNamedIn(string sheetName) =>
        Column.Of(0, sheetName).Words.Any(word => SheetWords.Contains(word) || SheetWords.Contains(word.TrimEnd('s')));
}
