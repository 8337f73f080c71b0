using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>The figures that a study can ask for beside the secrecy and the rate.</summary>
public enum SweepColumnKind
{
    /// <summary>The probability that the secrecy falls below a target.</summary>
    Outage,

    /// <summary>The secrecy of the best way not to hop.</summary>
    NotHopping,

    /// <summary>The secrecy that is left when several eavesdroppers collude.</summary>
    Colluders,
}

/// <summary>One further figure of each plan in a sweep, as the study's [columns] table asks for it.</summary>
public sealed record SweepColumn
{
    internal SweepColumn(SweepColumnKind kind) => Kind = kind;

    /// <summary>What it measures. An outage is a share from 0 to 1, and the others are in Mbit/s.</summary>
    public SweepColumnKind Kind { get; }

    /// <summary>The outage's target. Null for another kind.</summary>
    public double? TargetMbps { get; internal init; }

    /// <summary>The number of colluders. Null for another kind.</summary>
    public int? Colluders { get; internal init; }

    /// <summary>Its heading in the tables, such as outage_500, not_hopping_mbps or colluders_2_mbps.</summary>
    public string Name => Stem + Unit;

    /// <summary>The headings of its mean and of the ends of its interval.</summary>
    internal string[] SummaryHeadings => [Name, $"{Stem}_low{Unit}", $"{Stem}_high{Unit}"];

    private string Stem =>
        Kind switch
        {
            SweepColumnKind.Outage => $"outage_{NumberText.Exact(TargetMbps!.Value)}",
            SweepColumnKind.Colluders => $"colluders_{Colluders}",
            _ => "not_hopping",
        };

    private string Unit => Kind == SweepColumnKind.Outage ? "" : "_mbps";
}
