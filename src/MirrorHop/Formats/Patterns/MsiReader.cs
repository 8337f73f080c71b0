using System.Text.RegularExpressions;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Patterns;

/// <summary>
/// Reads a vendor's pattern in the MSI Planet format: lines of keywords, of which only GAIN is needed, and then a
/// horizontal and a vertical cut. Each line of a cut is an angle, and an attenuation in dB below that gain.
/// </summary>
internal sealed partial class MsiReader(string file)
{
    /// <summary>The gain of a half-wave dipole, to which dBd refers.</summary>
    private const double DipoleDbi = 2.15;

    /// <summary>A measured cut may rise a little above the gain that the vendor states.</summary>
    private const double LeastAttenuationDb = -0.5;

    private readonly Cut horizontal = new("HORIZONTAL");
    private readonly Cut vertical = new("VERTICAL");
    private Cut? current;
    private Peak? peak;

    /// <summary>
    /// By the headings of its cuts, since vendors give these files many endings. One word alone may be a table's title.
    /// </summary>
    public static bool Recognises(string text) =>
        CutHeading().Match(text) is { Success: true } first
        && (first.Groups["count"].Success || first.NextMatch().Success);

    public static PatternReading Read(string text, string file, Action<string>? warn)
    {
        var reader = new MsiReader(file);
        int line = 0;
        foreach (Range range in text.AsSpan().Split('\n'))
            reader.ReadLine(text[range], ++line);
        return reader.Assemble(warn);
    }

    private static double? NumberIn(string word) => NumberText.Parse(word.Replace(',', '.').Replace('\u2212', '-'));

    /// <summary>A comma is a decimal mark, unless it ends a word or nothing else separates the words.</summary>
    private static string[] WordsOf(string text)
    {
        string[] words = [.. Gap().Split(text).Select(word => word.TrimEnd(',')).Where(word => word.Length > 0)];
        return words is [var only] ? only.Split(',') : words;
    }

    private void ReadLine(string text, int line)
    {
        string[] words = WordsOf(text);
        if (words is [] || words[0].StartsWith('#'))
            return;
        if (CutHeading().Match(text) is { Success: true } heading)
            Begin(heading, line);
        else if (GainKeyword().IsMatch(text))
            ReadPeak(text, line);
        else if (current is not null && !IsKeyword(words))
            AddTo(current, words, text, line);
    }

    /// <summary>Keywords may follow a cut too. Any other word there is a faulty angle.</summary>
    private static bool IsKeyword(string[] words) =>
        words[0].Length > 1 && words[0].All(letter => char.IsAsciiLetter(letter) || letter is '_' or ':');

    private void Begin(Match heading, int line)
    {
        current = heading.Groups["horizontal"].Success ? horizontal : vertical;
        if (current.Line is { } earlier)
            throw Refusal(line, $"line {earlier} began a {current.Name} cut too; keep one pattern in a file");
        current.Line = line;
        current.StatedCount = NumberText.Parse(heading.Groups["count"].Value) ?? 0;
    }

    private void ReadPeak(string text, int line)
    {
        if (peak is not null)
            throw Refusal(line, "GAIN is given twice; keep one pattern in a file");
        Match match = GainLine().Match(text);
        if (NumberIn(match.Groups["gain"].Value) is not { } gain || Math.Abs(gain) > GainTableReader.MostDbi)
            throw Refusal(line, $"expected a line such as GAIN 17 dBi or GAIN 15 dBd, found {Quoted(text)}");
        string unit = match.Groups["unit"].Value;
        bool isInDbi = unit.Equals("dBi", StringComparison.OrdinalIgnoreCase);
        peak = new Peak(isInDbi ? gain : gain + DipoleDbi, HasUnit: unit.Length > 0);
    }

    private void AddTo(Cut cut, string[] words, string text, int line)
    {
        if (Array.ConvertAll(words, NumberIn) is not [{ } angle, { } attenuation])
            throw Refusal(line, $"expected an angle and an attenuation in dB, found {Quoted(text)}");
        if (Math.Abs(angle) > 360)
            throw Refusal(line, $"expected an angle from 0 to 360 degrees, found {UserText.Quote(words[0])}");
        if (attenuation is < LeastAttenuationDb or > -GainTableReader.LeastDbi)
        {
            string hint = attenuation < 0 ? "; if these are gains relative to the peak, remove the minus signs" : "";
            throw Refusal(line, $"expected 0 to 1000 dB below the peak, found {UserText.Quote(words[1])}{hint}");
        }

        // A cut may end at 360°, and a measured one need not close exactly.
        double wrapped = Angles.Wrapped(angle);
        double earlier = cut.Attenuations.GetValueOrDefault(wrapped, attenuation);
        if (Math.Abs(earlier - attenuation) > GainRow.NoiseDb)
            throw Refusal(line, $"the {cut.Name} cut already has {NumberText.Exact(earlier)} dB at this angle");
        cut.Attenuations[wrapped] = Math.Min(earlier, attenuation);
    }

    /// <summary>
    /// The usual sum of the two cuts. The back half of the vertical cut is left out, since the horizontal cut already
    /// holds the front-to-back ratio.
    /// </summary>
    private PatternReading Assemble(Action<string>? warn)
    {
        if (peak is not var (peakDbi, hasUnit))
            throw Refusal(line: null, "this MSI file states no gain; add a line such as GAIN 17 dBi");
        GainTable around = TableOf(horizontal, warn);
        GainTable downwards = TableOf(vertical, warn);

        string unit = hasUnit ? "" : " (GAIN has no unit, so it was taken as dBd)";
        warn?.Invoke(
            $"{file}: this MSI file was read as a gain of {NumberText.Exact(NumberText.Round(peakDbi, 2))} dBi{unit}, "
                + "less the sum of its two cuts; horizontal angles were taken to run clockwise seen from above, "
                + "towards the antenna's right, and vertical ones downwards"
        );
        return new((azimuthDeg, elevationDeg) => peakDbi - around.At(-azimuthDeg, 0) - downwards.At(-elevationDeg, 0));
    }

    private GainTable TableOf(Cut cut, Action<string>? warn)
    {
        if (cut.Attenuations.Count == 0)
            throw Refusal(cut.Line, $"this MSI file has no angles in a {cut.Name} cut, so it may be cut short");
        double[] angles = [.. cut.Attenuations.Keys];
        if (SphereCoverage.AroundTheTurn(angles, "angle") is { } assumed)
        {
            if (angles.Length < cut.StatedCount)
            {
                string counts = $"{Phrase.Count(angles.Length, "angle")} of {NumberText.Count(cut.StatedCount)}";
                throw Refusal(cut.Line, $"the {cut.Name} cut has only {counts}, so the file may be cut short");
            }
            warn?.Invoke($"{file}:{cut.Line}: the {cut.Name} cut leaves out part of the turn: {assumed}");
        }
        return GainTable.OfCut(angles, [.. cut.Attenuations.Values]);
    }

    private static string Quoted(string text) => UserText.Quote(text.Trim());

    private InvalidInputException Refusal(int? line, string cause) => new(cause, file: file, line: line);

    /// <summary>A spreadsheet may have put quotes round the words, and its own separator between them.</summary>
    [GeneratedRegex("""[\s;"]+""")]
    private static partial Regex Gap();

    [GeneratedRegex(
        """^[ \t"]*((?<horizontal>HORIZONTAL)|VERTICAL)[\p{Zs}\t;,:"]*((?<count>[0-9]+)([.,]0+)?[\p{Zs}\t;,"]*)?$""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex CutHeading();

    [GeneratedRegex("""^[\s"]*GAIN\b""", RegexOptions.IgnoreCase)]
    private static partial Regex GainKeyword();

    /// <summary>The unit may come before the number or after it.</summary>
    [GeneratedRegex(
        """
            ^[\s"]*GAIN(?>[\s;,:="(\[]*)((?<unit>dB[id])(?>[\s;,:=")\]]*))?
            (?<gain>[-+\u2212]?[0-9]+([.,][0-9]+)?)
            (?>[\s;,"(\[]*)(?<unit>dB[id])?[\s;,")\]]*$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GainLine();

    private sealed record Peak(double Dbi, bool HasUnit);

    private sealed class Cut(string name)
    {
        public string Name => name;

        /// <summary>The line of its heading, or null until that is met.</summary>
        public int? Line { get; set; }

        /// <summary>The number of angles that its heading promises.</summary>
        public double StatedCount { get; set; }

        /// <summary>In dB, by angle.</summary>
        public SortedDictionary<double, double> Attenuations { get; } = [];
    }
}
