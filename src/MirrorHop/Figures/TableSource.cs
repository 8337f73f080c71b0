using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>Someone's own table of figures. Its configurations are its rows.</summary>
internal sealed class TableSource(FigureTable table) : FigureSource(table.Layout, table.HasPointed)
{
    public override Scenario? Scenario => null;

    public override ConfigurationCount Count => new(table.Count, IsExact: true);

    private Dictionary<Configuration, int> RowOf => field ??= IndexRows();

    public override string? WhyNot(Configuration configuration) =>
        RowOf.ContainsKey(configuration) ? null : "it is not in the table of figures";

    public override FigureTable Of(IReadOnlyList<Configuration> configurations, Work work) =>
        table.Subset(configurations.Select(configuration => RowOf[configuration]));

    public override FigureTable All(string remedy, Work work) => table;

    /// <summary>A table that was evaluated for a list with repeats has them too, with equal figures.</summary>
    private Dictionary<Configuration, int> IndexRows()
    {
        Dictionary<Configuration, int> rowOf = [];
        for (int row = 0; row < table.Count; row++)
            rowOf.TryAdd(table.ConfigurationAt(row), row);
        return rowOf;
    }
}
