namespace MirrorHop.Scenarios;

/// <summary>An antenna's gain on a grid of directions, bilinear in dB between them.</summary>
/// <param name="azimuthsDeg">Rising, and within one turn of the first.</param>
/// <param name="elevationsDeg">Rising.</param>
/// <param name="gainsDbi">[azimuth, elevation].</param>
/// <remarks>Azimuths wrap around from the last to the first. Beyond the last elevation, its gain holds.</remarks>
internal sealed class GainTable(double[] azimuthsDeg, double[] elevationsDeg, double[,] gainsDbi)
{
    private readonly double[] closedCircle = [.. azimuthsDeg, azimuthsDeg[0] + 360];

    /// <summary>A table that is the same at every elevation.</summary>
    public static GainTable OfCut(double[] anglesDeg, double[] gainsDbi)
    {
        double[,] column = new double[gainsDbi.Length, 1];
        for (int i = 0; i < gainsDbi.Length; i++)
            column[i, 0] = gainsDbi[i];
        return new GainTable(anglesDeg, [0], column);
    }

    public double At(double azimuthDeg, double elevationDeg)
    {
        double wrapped = azimuthDeg - 360 * Math.Floor((azimuthDeg - azimuthsDeg[0]) / 360);
        Between azimuth = Between.In(closedCircle, wrapped);
        Between elevation = Between.In(elevationsDeg, elevationDeg);
        return double.Lerp(AtAzimuth(azimuth.Below), AtAzimuth(azimuth.Above % azimuthsDeg.Length), azimuth.Share);

        double AtAzimuth(int index) =>
            double.Lerp(
                gainsDbi[index % azimuthsDeg.Length, elevation.Below],
                gainsDbi[index % azimuthsDeg.Length, elevation.Above],
                elevation.Share
            );
    }

    /// <summary>A value's two neighbours in a rising list, and how far it is from the lower to the upper.</summary>
    private readonly record struct Between(int Below, int Above, double Share)
    {
        public static Between In(double[] rising, double value)
        {
            int found = Array.BinarySearch(rising, value);
            if (found >= 0)
                return new(found, found, 0);
            int below = Math.Max(~found - 1, 0);
            int above = Math.Min(~found, rising.Length - 1);
            return new(below, above, below == above ? 0 : (value - rising[below]) / (rising[above] - rising[below]));
        }
    }
}
