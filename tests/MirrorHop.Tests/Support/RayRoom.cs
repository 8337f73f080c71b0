namespace MirrorHop.Tests;

/// <summary>
/// A small room with a reflecting floor, and the files of rays and of a pattern that tests link to it.
/// </summary>
internal static class RayRoom
{
    public const string Pattern = """
        azimuth_deg,elevation_deg,gain_dbi
        0,-90,-12
        0,0,6
        0,90,-8
        120,-90,-12
        120,0,-3
        120,90,-8
        -120,-90,-12
        -120,0,-5
        -120,90,-8

        """;

    public static Scenario Own { get; } =
        new()
        {
            Room = new(10, 8) { FloorMaterial = Material.Named("concrete") },
            Radio = new(28, 0.1, 30),
            BaseStation = new(new(0.5, 4, 2.5), 0, 4),
            Surfaces = [new(new(4, 8, 2), -90, 8), new(new(6, 0, 2), 90, 8)],
            Users = [new(new(7, 5, 1), 180, 2), new(new(5, 2.5, 1), 120, 2)],
            Eavesdropper = new(1) { Offsets = [new(0.3, 0.2)] },
            Timing = new() { MaxDwell = 4 },
            Goal = new() { Precision = 0.5 },
        };

    /// <summary>Writes rays.csv, and returns its text.</summary>
    public static string Rays(Scratch scratch, Scenario? room = null, double? spacingM = null)
    {
        RayFile.Save(TracingPoints.Of(room ?? Own, spacingM), scratch["rays.csv"], null, Token);
        return File.ReadAllText(scratch["rays.csv"]);
    }

    /// <summary>Writes traced.toml, which names rays.csv and pattern.csv, and writes those too.</summary>
    public static string Save(Scratch scratch)
    {
        Rays(scratch);
        scratch.Write("pattern.csv", Pattern);
        string toml = ScenarioFile.ToToml(Own).Edited("[propagation]\n", "[propagation]\nrays = \"rays.csv\"\n");
        return scratch.Write(
            "traced.toml",
            toml.Edited("[base_station]\n", "[base_station]\npattern = \"pattern.csv\"\n")
        );
    }
}
