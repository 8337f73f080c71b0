using System.Text.RegularExpressions;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Documents;

/// <summary>A line with a syntax error: what its author probably did wrong, and a valid line to replace it.</summary>
internal sealed partial class FaultyTomlLine(string line)
{
    public const string CodeFenceHint = "remove the code fence (```) that came with the copied text";

    /// <summary>No key takes a date, so a date can mark a value whose error has been reported.</summary>
    private const string StandInValue = "1970-01-01";

    /// <summary>Null unless the line starts with a plain key and an equals sign.</summary>
    public string? Key { get; } = PlainKey().Match(line) is { Success: true } match ? match.Groups[1].Value : null;

    public bool IsEmpty => line.Length == 0;

    public string Mended => Key is null ? "" : $"{Key} = {StandInValue}";

    /// <summary>Advice for the common slips, or null.</summary>
    public string? Hint()
    {
        if (line.StartsWith("```", StringComparison.Ordinal))
            return CodeFenceHint;
        if (Key is null)
            return null;

        string afterEquals = line[(line.IndexOf('=') + 1)..];
        string value = afterEquals.Split('#')[0].Trim();
        return value.Length == 0 ? null : HintForValue(value);
    }

    [GeneratedRegex(@"^\s*([A-Za-z0-9_]{1,79})\s*=")]
    private static partial Regex PlainKey();

    private static string? HintForValue(string value)
    {
        string[] parts = value.Split(',');
        bool hasDecimalComma = parts.Length == 2 && parts.All(part => long.TryParse(part, out _));
        if (hasDecimalComma)
            return $"write a decimal point, not a comma: {parts[0]}.{parts[1]}";
        if (value.ToLowerInvariant() is "nan" or "inf" or "infinity" or "-infinity")
            return $"expected a finite number, found {value}";

        bool startsLikeANumber = char.IsAsciiDigit(value.TrimStart('-', '+', '.').FirstOrDefault());
        if (startsLikeANumber)
            return $"expected a plain number such as 0.5, with no unit, found {UserText.Quote(value)}";
        if (char.IsLetter(value[0]))
            return $"{UserText.Quote(value)} is not a number; if this key takes text, the text needs quotes, "
                + "and true and false are in lower case";
        return null;
    }
}
