using MirrorHop.Cli.Shell;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Cli.Output;

/// <summary>A placement as the terminal shows it.</summary>
internal sealed class PlacementSummary(PlacementResult result)
{
    public void WriteTo(TextWriter output)
    {
        output.WriteLines([
            PlacementProse.Answer(result),
            .. PlacementProse.Cautions(result),
            .. PlacementProse.Context(result),
        ]);
        foreach (ProseTable table in PlacementProse.Tables(result))
        {
            output.WriteHeading(table.Title);
            output.WriteTable(table.Headings, table.Rows);
            output.WriteLines(table.Notes.Select(note => $"  {note}"));
        }
    }
}
