using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>Plane waves are used closer to a surface than its far-field distance.</summary>
internal static class NearFieldWarning
{
    public const string Code = "near-field";

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (channel.Scenario.Propagation.Wavefront == Wavefront.Spherical)
            return null;
        double wavelength = channel.Scenario.Radio.WavelengthM;
        Reflection? worst = Reflection
            .AllIn(channel)
            .Where(path => path.ShorterHopM < path.Elements.FarFieldM(wavelength))
            .MaxBy(path => DefocusDb(path, wavelength));
        if (worst is null)
            return null;

        string distance = NumberText.Fixed(worst.ShorterHopM, 1);
        string farField = NumberText.Fixed(worst.Elements.FarFieldM(wavelength), 1);
        string error = NumberText.Fixed(DefocusDb(worst, wavelength), 1);
        return new(
            Code,
            $"plane waves are used {distance} m from surface {worst.Surface}, inside its far-field distance of "
                + $"{farField} m (about {error} dB off); set propagation.wavefront = \"spherical\""
        )
        {
            Size = DefocusDb(worst, wavelength),
        };
    }

    /// <summary>The gain lost to the wavefronts' curvature, which is a product of one factor for each side.</summary>
    private static double DefocusDb(Reflection path, double wavelength)
    {
        double width = path.Elements.WidthM(wavelength);
        double height = path.Elements.HeightM(wavelength);
        double alongRows = Fresnel.Amplitude(EdgePhase(width, path.Incoming.Axis, path.Outgoing.Axis));
        double alongColumns = Fresnel.Amplitude(EdgePhase(height, path.Incoming.Up, path.Outgoing.Up));
        return -Decibels.OfAmplitude(alongRows * alongColumns);

        // To second order, an element x from the centre lengthens each hop by x² (1 − cosine²) / 2d.
        double EdgePhase(double side, double incomingCosine, double outgoingCosine)
        {
            double curvature =
                (1 - incomingCosine * incomingCosine) / path.Incoming.Distance
                + (1 - outgoingCosine * outgoingCosine) / path.Outgoing.Distance;
            return Math.PI / wavelength * curvature * Math.Pow(side / 2, 2);
        }
    }
}
