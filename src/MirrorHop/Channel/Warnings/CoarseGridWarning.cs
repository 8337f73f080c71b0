using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.Warnings;

/// <summary>The eavesdropper's positions are further apart than a beam is wide.</summary>
internal static class CoarseGridWarning
{
    public const string Code = "coarse-grid";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Eavesdropper eavesdropper = channel.Scenario.Eavesdropper;
        if (eavesdropper.Whereabouts != Whereabouts.Grid)
            return null;
        double wavelength = channel.Scenario.Radio.WavelengthM;
        Reflection? narrowest = Reflection.AllIn(channel).MinBy(path => BeamWidthM(path, wavelength));
        if (narrowest is null)
            return null;
        double width = BeamWidthM(narrowest, wavelength);
        double step = eavesdropper.SquareSideM / eavesdropper.Grid;
        if (step <= width)
            return null;

        double neededGrid = Math.Ceiling(eavesdropper.SquareSideM / width);
        string remedy =
            neededGrid <= Limits.Grid
                ? $"set eavesdropper.grid = {neededGrid} or more"
                : "set eavesdropper.sampling = \"area\"";
        return new(
            Code,
            $"the eavesdropper's positions are {Centimetres(step)} apart and can miss surface {narrowest.Surface}'s "
                + $"beam, {Centimetres(width)} wide at user {narrowest.User}, which area sampling cannot; {remedy}"
        );
    }

    /// <summary>The half-power width at the user, from the width of the surface as the user sees it.</summary>
    private static double BeamWidthM(Reflection path, double wavelength)
    {
        double apparentSide = path.Elements.SideM(wavelength) * path.Outgoing.RowForeshortening;
        return ElementGrid.HalfPowerWidth * wavelength * path.Outgoing.Distance / apparentSide;
    }

    private static string Centimetres(double metres) => $"{NumberText.Fixed(100 * metres, 1)} cm";
}
