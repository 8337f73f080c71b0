using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Patterns;

/// <summary>
/// A solver's export with a column for each cut, seen with one row a direction. Each variable in the gains' headings,
/// such as Phi='90deg', becomes a column, and each row is given once for each cut.
/// </summary>
internal sealed class WideExport : RowSource
{
    private readonly RowSource source;
    private readonly TextTable table;
    private readonly SolverHeading[] cuts;

    /// <summary>The angle that runs down the rows, and perhaps the frequency.</summary>
    private readonly Column[] shared;

    private WideExport(RowSource source, TextTable table, SolverHeading[] cuts)
        : base(source.File)
    {
        this.source = source;
        this.table = table;
        this.cuts = cuts;
        shared = Array.FindAll(table.Header!, GainColumns.IsAngleOrFrequency);
    }

    public override char? Separator => source.IsSpaced ? '\t' : source.Separator;

    public override double MostRows => source.MostRows * cuts.Length;

    public override double Bytes => source.Bytes;

    /// <summary>The same source, unless the headings of its gains have variables.</summary>
    public static RowSource Unpivot(RowSource source)
    {
        var table = new TextTable(source, GainColumns.Kind, warn: null);
        SolverHeading[] cuts = SolverHeading.BestIn(table.Header ?? []);
        if (cuts.All(cut => cut.Variables.Count == 0))
            return source;
        if (Array.Find(cuts, cut => !NamesOf(cut).SequenceEqual(NamesOf(cuts[0]))) is { } odd)
            throw table.Refusal(table.HeaderLine, odd.Column, "the other gains' headings name other variables");
        return new WideExport(source, table, cuts);
    }

    public override IEnumerable<TableRow> Rows()
    {
        string gain = cuts[0].IsLinear ? cuts[0].Quantity : $"dB({cuts[0].Quantity})";
        IEnumerable<string> headings = shared.Select(HeadingWithUnit);
        yield return new TableRow(table.HeaderLine!.Value, [.. headings, .. NamesOf(cuts[0]), gain]);

        foreach (TableRow row in table.Rows())
        {
            string[] start = Array.ConvertAll(shared, column => row[column.Index]);
            foreach (SolverHeading cut in cuts)
                yield return row with
                {
                    Cells = [.. start, .. cut.Variables.Select(CellOf), row[cut.Column.Index]],
                };
        }
        table.ThrowIfAny();
    }

    private static IEnumerable<string> NamesOf(SolverHeading cut) => cut.Variables.Select(variable => variable.Name);

    /// <summary>The unit may have come from a row of units, which is not passed on.</summary>
    private static string HeadingWithUnit(Column column) =>
        column.Unit.Length == 0 ? column.Name : $"{column.Name} [{column.Unit}]";

    /// <summary>
    /// A heading's decimal mark need not be that of the cells, so it must not be taken for thousands.
    /// </summary>
    private static string CellOf(SolverVariable variable) =>
        CellUnits.Split(variable.Value) is { } measure
            ? CellNumbers.Unambiguous(measure.Number) + measure.Unit
            : variable.Value;
}
