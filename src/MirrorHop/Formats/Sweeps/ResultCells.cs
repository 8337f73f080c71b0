using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A drop's result as cells of CSV. They are a row of a part, and they end a row of results.csv.</summary>
internal sealed class ResultCells(IReadOnlyList<SweepColumn> columns)
{
    private static readonly string[] UsualHeadings =
    [
        "method",
        "status",
        "secrecy_mbps",
        "rate_mbps",
        "upper_bound_mbps",
        "dwell",
        "configurations",
    ];

    public string[] Headings { get; } = [.. UsualHeadings, .. columns.Select(column => column.Name)];

    /// <summary>One cell for each heading. The cause, if there is one, goes after them.</summary>
    public object?[] Of(DropResult result) =>
        [
            result.Method,
            result.Status,
            result.SecrecyMbps,
            result.RateMbps,
            result.UpperBoundMbps,
            result.Dwell,
            result.Size,
            .. columns.Select((_, index) => result.Columns.ElementAtOrDefault(index)),
        ];

    /// <summary>Null if the line has too few cells. Only its cause may hold a comma.</summary>
    public DropResult? Parse(string line)
    {
        string[] cells = line.Split(',', Headings.Length + 1);
        if (cells.Length < Headings.Length)
            return null;
        return new(Method: cells[0], Status: cells[1])
        {
            SecrecyMbps = NumberText.Parse(cells[2]),
            RateMbps = NumberText.Parse(cells[3]),
            UpperBoundMbps = NumberText.Parse(cells[4]),
            Dwell = NumberText.Parse(cells[5]),
            Size = NumberText.Parse(cells[6]),
            Columns = Array.ConvertAll(cells[UsualHeadings.Length..Headings.Length], NumberText.Parse),
            Cause = cells.Length > Headings.Length ? Unquoted(cells[^1]) : null,
        };
    }

    private static string Unquoted(string cell) => cell is ['"', .. var text, '"'] ? text.Replace("\"\"", "\"") : cell;
}
