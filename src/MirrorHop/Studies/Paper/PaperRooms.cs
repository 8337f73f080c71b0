namespace MirrorHop.Studies.Paper;

/// <summary>
/// The paper's two rooms with users dropped at random. The radio, arrays and room size are the paper's. The wall, the
/// surfaces' exact places, the users' area and all facings are our assumptions, the same as in examples/.
/// </summary>
internal static class PaperRooms
{
    public const int BaseUsers = 6;
    public const int ExtendedUsers = 8;

    private const double WidthM = 40;
    private const double DepthM = 20;

    private static readonly DropArea Area = new(MinX: 16, MaxX: 36, MinY: 2, MaxY: 10, Z: null);

    public static string NameOf(int users) => users == BaseUsers ? "base" : "extended";

    /// <summary>A room with as many surfaces as users, evenly spaced along its back wall.</summary>
    public static Scenario Drop(int users, long seed, int drop)
    {
        Surface SurfaceAt(int n) =>
            new(new(Math.Round(WidthM * n / (users + 1), 3), DepthM), FacingDeg: -90, ElementsPerSide: 128);
        User UserAt(int k) => new(Area.Draw(seed, drop, k, ownZ: 0), FacingDeg: 90, Antennas: 8);
        return new()
        {
            Room = new(WidthM, DepthM),
            Radio = new(FrequencyGhz: 100, BandwidthGhz: 1, TransmitPowerDbm: 10),
            BaseStation = new(new(0, 10), FacingDeg: 0, Antennas: 32),
            Eavesdropper = new(Antennas: 8),
            Obstacles = [new(From: new(8, 0), To: new(8, 11))],
            Surfaces = [.. Enumerable.Range(1, users).Select(SurfaceAt)],
            Users = [.. Enumerable.Range(0, users).Select(UserAt)],
        };
    }
}
