using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.Warnings;

/// <summary>
/// A hop's gain grows without limit as it gets shorter, because the formula takes every element to be as near as the
/// centre, and all of them to form one beam. Here a hop is too short for that.
/// </summary>
internal static class ShortLinkWarning
{
    public const string Code = "short-link";

    private const double NoticeableDb = 3;

    public static ModelWarning? Find(RoomChannel channel)
    {
        double wavelength = channel.Scenario.Radio.WavelengthM;
        Hop? worst = Hop.AllIn(channel)
            .Where(hop => GainDb(hop) > 0 || ExcessDb(hop, wavelength) >= NoticeableDb)
            .MaxBy(hop => ExcessDb(hop, wavelength));
        if (worst is null)
            return null;

        string gain = NumberText.Fixed(GainDb(worst), 1);
        string impossible = GainDb(worst) > 0 ? $", and gains {gain} dB, which no passive link can" : "";
        string sizeKey = worst.Site.Id.Kind == NodeKind.Surface ? "elements_per_side" : "antennas";
        return new(
            Code,
            $"the link of {NumberText.Fixed(worst.DistanceM, 1)} m between {worst.Site.Id} and {worst.Node.Id} is too "
                + $"short for the path-loss formula{impossible} "
                + $"(about {NumberText.Fixed(ExcessDb(worst, wavelength), 0)} dB too strong); "
                + $"lower {worst.Site.Id.Key}.{sizeKey} or {worst.Node.Id.Key}.antennas"
        );
    }

    private static double GainDb(Hop hop) => Decibels.OfAmplitude(hop.Ray.Gain.Magnitude);

    /// <summary>Roughly how far the formula is above the strongest beam that the two ends can really form.</summary>
    private static double ExcessDb(Hop hop, double wavelength)
    {
        // Apertures that appear a and b wide have about ab/λd independent beams, which share the power.
        double widths = ApparentWidthM(hop.Site, hop.Ray.AtSite) * ApparentWidthM(hop.Node, hop.Ray.AtNode);
        double beams = Math.Max(1, widths / (wavelength * hop.DistanceM));

        // The formula takes a square of side a to fill the solid angle (a/d)². Head-on, it fills 4 asin(a²/(a² + 4d²)).
        double assumed = Math.Pow(hop.Site.Elements.SideM(wavelength) / hop.DistanceM, 2);
        double filled = 4 * Math.Asin(assumed / (assumed + 4));
        return Math.Max(GainDb(hop), Decibels.OfPower(beams * assumed / filled));

        double ApparentWidthM(Aperture end, Bearing towardsOther)
        {
            double length = (end.Elements.Columns - 1) * end.Elements.SpacingWavelengths * wavelength;
            return length * towardsOther.RowForeshortening;
        }
    }
}
