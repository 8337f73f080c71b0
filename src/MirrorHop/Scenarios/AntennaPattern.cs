using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// How one antenna's gain varies with the direction. <see cref="PatternFile.Load"/> reads one from a file. Two are
/// equal if they have the same name.
/// </summary>
public sealed class AntennaPattern : IEquatable<AntennaPattern>
{
    private readonly Lazy<PatternReading> reading;

    internal AntennaPattern(ILinkedFile file, Func<PatternReading> read)
    {
        // A failure is not kept, so a file that was missing can still be put back.
        reading = new(read, LazyThreadSafetyMode.PublicationOnly);
        File = file;
        Name = file.Path;
    }

    private AntennaPattern(string name, Func<double, double, double> gainDbi)
    {
        Name = name;
        reading = new(new PatternReading(gainDbi));
    }

    /// <summary>0 dBi in every direction.</summary>
    public static AntennaPattern Isotropic { get; } = new("isotropic", (_, _) => 0);

    /// <summary>The element of 3GPP TR 38.901: 8 dBi ahead, 65° wide, and at worst 30 dB lower.</summary>
    public static AntennaPattern Tr38901 { get; } = new("tr38901", Tr38901Dbi);

    /// <summary>"isotropic", "tr38901", or the full path of its file.</summary>
    public string Name { get; }

    internal static IReadOnlyList<AntennaPattern> BuiltIn => [Isotropic, Tr38901];

    /// <summary>Null for one that is built in.</summary>
    internal ILinkedFile? File { get; }

    /// <inheritdoc cref="PatternReading.CorrectsOlderReleases"/>
    internal bool CorrectsOlderReleases => reading.Value.CorrectsOlderReleases;

    /// <summary>The gain in one direction of the antenna's own frame.</summary>
    /// <param name="azimuthDeg">φ, from the normal towards the antenna's left, from −180 to 180.</param>
    /// <param name="elevationDeg">θ, towards its top, from −90 to 90.</param>
    public double GainDbi(double azimuthDeg, double elevationDeg) => reading.Value.GainDbi(azimuthDeg, elevationDeg);

    /// <inheritdoc/>
    public bool Equals(AntennaPattern? other) => Name == other?.Name;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as AntennaPattern);

    /// <inheritdoc/>
    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    private static double Tr38901Dbi(double azimuthDeg, double elevationDeg)
    {
        const double BeamWidthDeg = 65;
        double offAxis = (azimuthDeg * azimuthDeg + elevationDeg * elevationDeg) / (BeamWidthDeg * BeamWidthDeg);
        return 8 - Math.Min(30, 12 * offAxis);
    }
}
