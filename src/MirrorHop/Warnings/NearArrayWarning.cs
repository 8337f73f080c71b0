using MirrorHop.Channel;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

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
        ArrayView? worst = ArrayView.AllIn(channel).MaxBy(view => EdgePhases.Of(view, wavelength).Larger);
        if (worst is null)
            return null;
        var edge = EdgePhases.Of(worst, wavelength);
        if (edge.Larger <= FarFieldPhase)
            return null;

        // The phase error falls with the distance, and grows with the square of the length.
        double farField = worst.Bearing.Distance * edge.Larger / FarFieldPhase;
        ElementGrid antennas = worst.Array.Elements;
        double columns = MostInLine(antennas.Columns, edge.OfRow);
        string most = antennas.Rows == 1 ? $"{columns}" : $"[{columns}, {MostInLine(antennas.Rows, edge.OfColumn)}]";
        double strayShare = 1 - Math.Pow(Fresnel.Amplitude(edge.OfRow) * Fresnel.Amplitude(edge.OfColumn), 2);
        return new(
            Code,
            $"the antennas of {worst.Array.Id} see plane waves from {worst.Other}, "
                + $"{NumberText.Fixed(worst.Bearing.Distance, 1)} m away and inside their far-field distance of "
                + $"{NumberText.Fixed(farField, 1)} m (about {NumberText.Percent(strayShare, 0)} of that beam's power "
                + $"would stray, and can interfere); set {worst.Array.Id.Key}.antennas = {most} or fewer"
        )
        {
            Size = edge.Larger,
        };
    }

    private static double MostInLine(int antennas, double edgePhase) =>
        edgePhase <= FarFieldPhase ? antennas : 1 + Math.Floor((antennas - 1) * Math.Sqrt(FarFieldPhase / edgePhase));

    /// <summary>The phase errors at the ends of an array's rows and of its columns.</summary>
    private readonly record struct EdgePhases(double OfRow, double OfColumn)
    {
        public double Larger => Math.Max(OfRow, OfColumn);

        public static EdgePhases Of(ArrayView view, double wavelength)
        {
            ElementGrid antennas = view.Array.Elements;
            return new(
                AtEnd(
                    antennas.ColumnOffset(antennas.Columns - 1) * antennas.SpacingAcross,
                    view.Bearing.RowForeshortening
                ),
                AtEnd(antennas.RowOffset(antennas.Rows - 1) * antennas.SpacingUp, view.Bearing.ColumnForeshortening)
            );

            // To second order, an antenna x from the centre is x² (1 − cosine²) / 2d further away.
            double AtEnd(double wavelengths, double foreshortening)
            {
                double apparent = wavelengths * wavelength * foreshortening;
                return Math.PI / wavelength * apparent * apparent / view.Bearing.Distance;
            }
        }
    }
}
