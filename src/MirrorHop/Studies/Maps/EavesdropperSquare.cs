using MirrorHop.Scenarios;

namespace MirrorHop.Studies.Maps;

/// <summary>The square around a victim in which an eavesdropper does harm. It sets the scale of every map.</summary>
internal static class EavesdropperSquare
{
    private const double LargestSideM = 10_000;

    /// <summary>A square that is not the eavesdropper's own is at least this many keep-out radii across.</summary>
    private const double RadiiAcross = 4;

    /// <summary>
    /// The eavesdropper's own square, or the one that holds its offsets. One with zones or positions has neither, and
    /// gets a square that reaches well past its keep-out radius. A square that would be a point is a metre across.
    /// </summary>
    public static double SideM(Eavesdropper eavesdropper)
    {
        static double Reach(Point offset) => Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y));
        double side = eavesdropper.Whereabouts switch
        {
            Whereabouts.Grid or Whereabouts.Square => eavesdropper.SquareSideM,
            Whereabouts.Offsets => 2 * eavesdropper.Offsets!.Max(Reach),
            _ => Math.Max(eavesdropper.SquareSideM, RadiiAcross * eavesdropper.KeepOutM),
        };
        return side > 0 ? Math.Min(side, LargestSideM) : 1;
    }
}
