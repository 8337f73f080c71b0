namespace MirrorHop.Channel.Tracing;

/// <summary>
/// How far a number in a table of rays may be from the one that was traced. It is told from the number itself: 19.3
/// may have been rounded to a tenth, and 19.2847 was not. That serves fixed decimals, significant digits, and tables
/// that were joined from several, all alike. A number that is round by chance only gets more slack than it needs.
/// </summary>
internal static class Rounding
{
    /// <summary>A rounded number may have passed through single precision since.</summary>
    private const double NoiseShare = 1e-7;

    private static readonly double[] Steps = [5, 2, 1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.001, 0.0001];
    private static readonly double[] RadianSteps = [0.1, 0.05, 0.01, 0.001];

    /// <summary>Rounder coordinates are far more often exact than rounded.</summary>
    private static readonly double[] MetreSteps = [0.1, 0.05, 0.01, 0.001];

    public static double OfDelayNs(double delayNs) => ErrorOf(StepOf(delayNs, Steps));

    /// <summary>The table may have given the angle in degrees or in radians.</summary>
    public static double OfAngleDeg(double degrees)
    {
        double inDegrees = ErrorOf(StepOf(degrees, Steps));
        double inRadians = StepOf(double.DegreesToRadians(degrees), RadianSteps) / 2;
        return Math.Max(inDegrees, double.RadiansToDegrees(inRadians));
    }

    public static double OfPositionM(Point at) =>
        new Point(StepOf(at.X, MetreSteps), StepOf(at.Y, MetreSteps), StepOf(at.Z, MetreSteps)).Length / 2;

    /// <summary>Decimals may have been cut off, which loses a whole step. Coarser steps come from rounding.</summary>
    private static double ErrorOf(double step) => step <= 1 ? step : step / 2;

    /// <summary>The coarsest step of which the value is a multiple, or 0 if there is none.</summary>
    private static double StepOf(double value, double[] steps)
    {
        foreach (double step in steps)
        {
            if (Math.Abs(value - step * Math.Round(value / step)) <= NoiseShare * Math.Abs(value))
                return step;
        }
        return 0;
    }
}
