using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// A grid of values as coloured cells. It is one path for each colour, with one stroke for each run of cells in a row,
/// which is far shorter than a rectangle for each cell.
/// </summary>
/// <param name="values">Along x first, from the bottom left.</param>
/// <param name="columns">The length of a row.</param>
/// <param name="scale">Their colours.</param>
internal sealed class Raster(IReadOnlyList<double> values, int columns, ColourScale scale)
{
    private readonly int rows = values.Count / columns;

    public Markup ToSvg(Box box)
    {
        // The colour with the most runs is painted as the ground, and needs none of them.
        IGrouping<int, Run>[] byLevel = [.. Runs().GroupBy(run => run.Level).OrderByDescending(runs => runs.Count())];
        return $"""
            <svg x="{box.Left}" y="{box.Top}" width="{box.Width}" height="{box.Height}" viewBox="0 0 {columns} {rows}"
              preserveAspectRatio="none" shape-rendering="crispEdges" fill="none">
            <rect width="{columns}" height="{rows}" fill="{scale.ColourOf(byLevel[0].Key)}"/>
            {Markup.Lines(byLevel.Skip(1), Path)}
            </svg>
            """;
    }

    /// <summary>Each stroke is placed from the end of the last, which keeps the numbers short.</summary>
    private Markup Path(IGrouping<int, Run> runs)
    {
        List<Markup> strokes = [];
        var last = new Run(runs.Key, Line: 0, Column: 0, Length: 0);
        foreach (Run run in runs)
        {
            strokes.Add($"m{run.Column - last.End} {run.Line - last.Line}h{run.Length}");
            last = run;
        }
        return $"""<path stroke="{scale.ColourOf(runs.Key)}" d="M0 .5{Markup.Each(strokes, stroke => stroke)}"/>""";
    }

    private IEnumerable<Run> Runs()
    {
        for (int line = 0; line < rows; line++)
        {
            int first = (rows - 1 - line) * columns;
            int start = 0;
            for (int column = 1; column <= columns; column++)
            {
                int level = scale.LevelOf(values[first + start]);
                if (column < columns && scale.LevelOf(values[first + column]) == level)
                    continue;
                yield return new(level, line, start, column - start);
                start = column;
            }
        }
    }

    /// <summary>Neighbouring cells of one colour. Lines count from the top.</summary>
    private readonly record struct Run(int Level, int Line, int Column, int Length)
    {
        public int End => Column + Length;
    }
}
