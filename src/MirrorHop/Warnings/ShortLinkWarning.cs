using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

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
        Aperture[] ends = [worst.Site, worst.Node];
        string[] keys = [.. ends.SelectMany(KeysOf)];
        return new(
            Code,
            $"the link of {NumberText.Fixed(worst.DistanceM, 1)} m between {worst.Site.Id} and {worst.Node.Id} is too "
                + $"short for the path-loss formula{impossible} "
                + $"(about {NumberText.Fixed(ExcessDb(worst, wavelength), 0)} dB too strong); "
                + $"lower {Phrase.List(keys, "or")}"
        )
        {
            Size = ExcessDb(worst, wavelength),
        };
    }

    /// <summary>The keys that make one end gather more.</summary>
    private static IEnumerable<string> KeysOf(Aperture end)
    {
        string surfaceSize = end.Elements.Columns == end.Elements.Rows ? "elements_per_side" : "elements";
        yield return $"{end.Id.Key}.{(end.Id.Kind == NodeKind.Surface ? surfaceSize : "antennas")}";
        if (end.Gain is { GainDbi: > 0 })
            yield return $"{end.Id.Key}.gain_dbi";
    }

    private static double GainDb(Hop hop) => Decibels.OfAmplitude(hop.Ray.Gain.Magnitude);

    /// <summary>Roughly how far the formula is above the strongest beam that the two ends can really form.</summary>
    private static double ExcessDb(Hop hop, double wavelength)
    {
        var (site, node, ray) = hop;

        // Apertures that appear a and b wide have about ab/λd independent beams, which share the power. So it is with
        // their heights.
        double widths = Width(site.Elements) * ray.AtSite.RowForeshortening;
        widths *= Width(node.Elements) * ray.AtNode.RowForeshortening;
        double heights = Height(site.Elements) * ray.AtSite.ColumnForeshortening;
        heights *= Height(node.Elements) * ray.AtNode.ColumnForeshortening;
        return Math.Max(GainDb(hop), Decibels.OfPower(Beams(widths) * Beams(heights) * Overfill(hop, wavelength)));

        double Width(ElementGrid end) => (end.Columns - 1) * end.SpacingAcross * wavelength;

        double Height(ElementGrid end) => (end.Rows - 1) * end.SpacingUp * wavelength;

        double Beams(double product) => Math.Max(1, product / (wavelength * hop.DistanceM));
    }

    /// <summary>
    /// The formula takes a rectangle whose sides are a and b times the distance to fill the solid angle ab. Head-on, it
    /// fills 4 asin(ab / √((a² + 4)(b² + 4))). This is the one over the other.
    /// </summary>
    private static double Overfill(Hop hop, double wavelength)
    {
        // The base station counts as a square of its area, since a long row is near-array's business.
        ElementGrid elements = hop.Site.Elements;
        bool isSurface = hop.Site.Id.Kind == NodeKind.Surface;
        double a = (isSurface ? elements.WidthM(wavelength) : elements.SideM(wavelength)) / hop.DistanceM;
        double b = (isSurface ? elements.HeightM(wavelength) : elements.SideM(wavelength)) / hop.DistanceM;
        return a * b / (4 * Math.Asin(Math.Min(1, a * b / Math.Sqrt((a * a + 4) * (b * b + 4)))));
    }
}
