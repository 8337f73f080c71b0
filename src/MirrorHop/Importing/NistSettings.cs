using System.Text.RegularExpressions;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// NIST's paraCfgCurrent.txt, in which each line is a name, a tab and a value. A setting that is absent has a default,
/// so one that was saved with another separator or letter case must still be found.
/// </summary>
internal sealed partial class NistSettings
{
    public const string Name = "paraCfgCurrent.txt";
    public const string CarrierKey = "carrierFrequency";

    private const string PhaseKey = "enablePhaseOutput";

    private readonly string[] lines;

    private NistSettings(string path)
    {
        Path = path;
        lines = TextFile.Read(path, warn: null).ReplaceLineEndings("\n").Split('\n');
        CarrierHz = Number(CarrierKey);
        TimeSteps = Number("numberOfTimeDivisions");
        HasWholePhases = Number(PhaseKey) switch
        {
            null or 0 => false,
            1 => true,
            _ => throw new InvalidInputException("expected 0 or 1", PhaseKey, path),
        };
    }

    public string Path { get; }

    public double? CarrierHz { get; }

    public double? TimeSteps { get; }

    /// <summary>Whether a phase holds +2πd/λ, as well as π for each bounce.</summary>
    public bool HasWholePhases { get; }

    /// <summary>Null if the folder has none.</summary>
    public static NistSettings? In(TracerFiles inputs) =>
        inputs.All(FileName()) is [var file, ..] ? new(file.Path) : null;

    [GeneratedRegex(@"^paraCfgCurrent\.txt$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    private double? Number(string key)
    {
        double? found = null;
        foreach (var (index, line) in lines.Index())
        {
            int start = line.IndexOf(key, StringComparison.OrdinalIgnoreCase);
            if (start < 0 || line.TrimStart() is ['%' or '#', ..])
                continue;
            string text = line[(start + key.Length)..].Trim().Trim(" \t,;:=|\"'".ToCharArray());
            if (NumberText.Parse(text) is not { } value)
                throw new InvalidInputException(
                    $"expected a number, found {UserText.Quote(text)}",
                    key,
                    Path,
                    index + 1
                );
            if (found is not null && found != value)
                throw new InvalidInputException("it is given twice, with different values", key, Path, index + 1);
            found = value;
        }
        return found;
    }
}
