using System.Text.RegularExpressions;
using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Patterns;

/// <summary>
/// The heading of a total gain as HFSS writes it, such as <c>dB(GainTotal) [] - Freq='28GHz' Phi='90deg'</c>.
/// </summary>
/// <param name="Column">The column, with no unit left for the table to convert.</param>
/// <param name="Quantity">The solver's name for what it holds, such as GainTotal.</param>
/// <param name="IsLinear">Whether the gains are ratios of powers, which they are unless the heading says dB.</param>
/// <param name="Variables">The values that hold for the whole column, by name.</param>
internal sealed partial record SolverHeading(
    Column Column,
    string Quantity,
    bool IsLinear,
    IReadOnlyList<SolverVariable> Variables
)
{
    /// <summary>Each variable of a heading is repeated in every row, so their number must be bounded.</summary>
    private const int LongestHeading = 2000;

    /// <summary>Realised gain counts every loss and directivity counts none, so this is the order of choice.</summary>
    private static readonly string[] Preferred = ["realizedgaintotal", "gaintotal", "dirtotal"];

    public bool IsDirectivity => Rank == Preferred.Length - 1;

    private int Rank => Array.IndexOf(Preferred, Quantity.ToLowerInvariant());

    /// <summary>Null for any other heading, such as that of one polarisation.</summary>
    public static SolverHeading? Of(Column column)
    {
        if (column.Heading.Length > LongestHeading || TotalGain().Match(column.Heading) is not { Success: true } match)
            return null;
        SolverVariable[] variables =
        [
            .. Variable()
                .Matches(column.Heading)
                .Select(found => new SolverVariable(found.Groups["name"].Value, found.Groups["value"].Value)),
        ];
        bool saysDecibels = match.Groups["decibels"].Success || column.Unit is "db" or "dbi";
        return new(column with { Unit = "" }, match.Groups["quantity"].Value, !saysDecibels, variables);
    }

    /// <summary>The columns of the best quantity that a header has, in dB if it has both forms.</summary>
    public static SolverHeading[] BestIn(Column[] header)
    {
        SolverHeading[] all = [.. header.Select(Of).OfType<SolverHeading>()];
        SolverHeading? best = all.OrderBy(heading => heading.Rank).ThenBy(heading => heading.IsLinear).FirstOrDefault();
        return Array.FindAll(all, heading => heading.Rank == best!.Rank && heading.IsLinear == best.IsLinear);
    }

    [GeneratedRegex(
        """
            ^((?<decibels>dB(10)?)\s*\(|(mag|abs)\s*\()?
            (?<quantity>(RealizedGain|Gain|Dir)Total)\)?
            \s*([(\[](dBi?)?[)\]])?\s*($|-)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalGain();

    [GeneratedRegex(@"\b(?<name>\w+)='(?<value>[^']*)'")]
    private static partial Regex Variable();
}

/// <summary>Such as Phi and 90deg.</summary>
internal sealed record SolverVariable(string Name, string Value);
