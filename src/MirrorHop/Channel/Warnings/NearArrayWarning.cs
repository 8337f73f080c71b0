using MirrorHop.Wording;

namespace MirrorHop.Channel.Warnings;

/// <summary>
/// Antenna arrays see plane waves whatever the wavefront, and one is too long for that at its distance.
/// </summary>
internal static class NearArrayWarning
{
    public const string Code = "near-array";

    /// <summary>The phase error at an array's ends, at its far-field distance.</summary>
    private const double FarFieldPhase = Math.PI / 8;

    public static ModelWarning? Find(RoomChannel channel)
    {
        double wavelength = channel.Scenario.Radio.WavelengthM;
        ArrayView? worst = ArrayView.AllIn(channel).MaxBy(view => EdgePhase(view, wavelength));
        if (worst is null || EdgePhase(worst, wavelength) <= FarFieldPhase)
            return null;

        // The phase error falls with the distance, and grows with the square of the length.
        double edgePhase = EdgePhase(worst, wavelength);
        double farField = worst.Bearing.Distance * edgePhase / FarFieldPhase;
        double mostAntennas = 1 + Math.Floor((worst.Array.Elements.Columns - 1) * Math.Sqrt(FarFieldPhase / edgePhase));
        double strayShare = 1 - Math.Pow(Fresnel.Amplitude(edgePhase), 2);
        return new(
            Code,
            $"the antennas of {worst.Array.Id} see plane waves from {worst.Other}, "
                + $"{NumberText.Fixed(worst.Bearing.Distance, 1)} m away and inside their far-field distance of "
                + $"{NumberText.Fixed(farField, 1)} m (about {NumberText.Percent(strayShare, 0)} of that beam's power "
                + $"would stray, and can interfere); set {worst.Array.Id.Key}.antennas = {mostAntennas} or fewer"
        );
    }

    /// <summary>To second order, an antenna x from the centre is x² (1 − cosine²) / 2d further away.</summary>
    private static double EdgePhase(ArrayView view, double wavelength)
    {
        ElementGrid antennas = view.Array.Elements;
        double halfLength = antennas.ColumnOffset(antennas.Columns - 1) * antennas.SpacingWavelengths * wavelength;
        double curvature = Math.Pow(view.Bearing.RowForeshortening, 2) / view.Bearing.Distance;
        return Math.PI / wavelength * curvature * halfLength * halfLength;
    }
}
