using MirrorHop.Wording;

namespace MirrorHop.Common;

/// <summary>The sizes past which input is refused.</summary>
internal static class Limits
{
    public const int FileBytes = 16 << 20;
    public const int Nesting = 32;
    public const int Users = 64;
    public const int Surfaces = 256;
    public const int Sites = 5000;
    public const int Obstacles = 10_000;
    public const int People = 1000;
    public const int Antennas = 4096;
    public const int ElementsPerSide = 2048;
    public const int Subcarriers = 256;
    public const int RayRows = 20_000_000;
    public const int RaysALink = 2000;
    public const int ScatteredRays = 64;
    public const int Grid = 128;
    public const int Positions = Grid * Grid;
    public const int Colluders = 16;
    public const int Zones = 64;
    public const int Corners = 256;
    public const int MaxDwell = 10_000;
    public const int Threads = 1024;
    public const long Slot = 1L << 40;
    public const double RateMbps = 1e12;

    /// <summary>The most configurations that a search goes through one by one.</summary>
    public const int Exhaustive = 5_000_000;

    /// <summary>The most samples from which one figure is estimated.</summary>
    public const int Samples = 50_000_000;

    /// <summary>The longest dwell, scan time or cycle time, in time units.</summary>
    public const double TimeUnits = 1e6;

    // A map: the pixels along its longer side, the points in each, and the eavesdropper's height either side of 0.
    public const int MapPixels = 1000;
    public const int PointsAPixel = 4096;
    public const double HeightM = 1e7;

    // The spacing of a lattice of points to trace.
    public const double LeastSpacingM = 0.001;
    public const double MostSpacingM = 10_000;

    // The range of a carrier.
    public const double LeastGhz = 0.001;
    public const double MostGhz = 100_000;

    // Measured powers: the narrowest band, and how far from 0 dBm a power or the noise may be.
    public const double LeastBandGhz = 1e-9;
    public const double Dbm = 250;

    // The range of a time unit.
    public const double LeastTimeUnitUs = 1e-6;
    public const double MostTimeUnitUs = 1e9;

    // The range of a time limit.
    public const double LeastSeconds = 0.001;
    public const double MostSeconds = 1e7;

    /// <summary>Larger seeds would not survive as numbers in JSON.</summary>
    public const long Seed = 1_000_000_000_000_000;

    /// <summary>Smaller jobs always fit, so they are spared the cost of asking the runtime.</summary>
    private const double TrivialBytes = 16e6;

    /// <summary>What a job may plan to use: most of what the machine, container or heap limit allows.</summary>
    public static double MemoryBytes => 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses, before anything is allocated, a job that would not fit.</summary>
    public static void RequireMemory(double bytes, string what, string remedy)
    {
        if (bytes <= TrivialBytes || bytes <= MemoryBytes)
            return;
        throw new InvalidInputException(
            $"{what} would need about {NumberText.Bytes(bytes)} of memory, "
                + $"and {NumberText.Bytes(MemoryBytes)} can be used here; {remedy}"
        );
    }
}
