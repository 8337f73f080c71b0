namespace MirrorHop.Studies;

/// <summary>
/// The paper's two rooms with users dropped at random. The radio, arrays and room size are the paper's. The wall, the
/// surfaces' exact places, the users' area and all facings are our assumptions, the same as in examples/.
/// </summary>
internal static class PaperRooms
{
    public static DropArea Area { get; } = new(16, 36, 2, 10, null);

    public static string NameOf(int users) => users == 6 ? "base" : "extended";

    public static Scenario Drop(int users, long seed, int drop) =>
        new()
        {
            Room = new(40, 20),
            Radio = new(100, 1, 10),
            BaseStation = new(new(0, 10), 0, 32),
            Eavesdropper = new(8),
            Obstacles = [new(new(8, 0), new(8, 11))],
            Surfaces =
            [
                .. Enumerable
                    .Range(1, users)
                    .Select(n => new Surface(new(Math.Round(40.0 * n / (users + 1), 3), 20), -90, 128)),
            ],
            Users = [.. Enumerable.Range(0, users).Select(k => new User(Area.Draw(seed, drop, k, 0), 90, 8))],
        };
}
