using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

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
        Reflection? narrowest = Reflection
            .AllIn(channel)
            .Where(path => channel.Scenario.Users[path.User - 1].Protected && CanBeMissed(channel, path))
            .MinBy(path => BeamWidthM(path, wavelength));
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
        )
        {
            Size = step / width,
        };
    }

    /// <summary>An imported reflection keeps its directions, so its beam follows the eavesdropper.</summary>
    private static bool CanBeMissed(RoomChannel channel, Reflection path) =>
        channel.ToUser(path.User - 1, path.Surface).MainTraced is { IsStraight: true } or { Bounce: not null };

    /// <summary>
    /// The half-power width at the user, from the longer of the surface's sides as the user sees them.
    /// </summary>
    private static double BeamWidthM(Reflection path, double wavelength)
    {
        Bearing aim = path.Outgoing;
        double apparentWidth = path.Elements.WidthM(wavelength) * aim.RowForeshortening;

        // The grid is level, so of a column as the user sees it, v − (u·v) u, only the level part counts.
        Frame frame = path.Panel.Frame;
        Point column = frame.Up.Minus(frame.DirectionOf(aim).Times(aim.Up));
        double apparentHeight = path.Elements.HeightM(wavelength) * column.HorizontalLength;
        return ElementGrid.HalfPowerWidth * wavelength * aim.Distance / Math.Max(apparentWidth, apparentHeight);
    }

    private static string Centimetres(double metres) => $"{NumberText.Fixed(100 * metres, 1)} cm";
}
