using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>Someone's own table of figures. Its configurations are its rows.</summary>
internal sealed class TableSource(FigureTable table) : FigureSource(table.Layout, table.HasPointed)
{
    public override Scenario? Scenario => null;

    public override ConfigurationCount Count => new(table.Count, IsExact: true);

    /// <summary>A table that was evaluated for a list with repeats has them too, with equal figures.</summary>
    private ILookup<Configuration, int> RowsOf =>
        field ??= Enumerable.Range(0, table.Count).ToLookup(table.ConfigurationAt);

    public override bool TakesTurns { get; } = !Enumerable.Range(0, table.Count).All(table.ServesEveryone);

    public override TableSource? WithoutTurns()
    {
        FigureTable rest = table.Subset(Enumerable.Range(0, table.Count).Where(table.ServesEveryone));
        return rest.Count > 0 ? new(rest) : null;
    }

    public override string? WhyNot(Configuration configuration) =>
        RowsOf.Contains(configuration) ? null : "it is not in the table of figures";

    public override FigureTable Of(IReadOnlyList<Configuration> configurations, Work work) =>
        table.Subset(configurations.Select(configuration => RowsOf[configuration].First()));

    public override FigureTable All(string remedy, Work work) => table;
}
