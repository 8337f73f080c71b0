using System.Globalization;
using MirrorHop.Formats.Rays;

namespace MirrorHop.Benchmarks;

/// <summary>Reading a table of rays, beside splitting its lines and parsing them with no checks.</summary>
internal static class RayReadingBenchmark
{
    public static void Run()
    {
        // The lattice covers only the square around each user, so that its spacing can set the size of the table.
        Scenario room = StarterScenario.Create().Scenario with
        {
            Eavesdropper = new(Antennas: 8) { Sampling = Sampling.Area },
            Room = new(12, 8.5) { WallMaterial = Material.Named("brick"), FloorMaterial = Material.Named("wood") },
        };
        string path = Path.GetTempFileName();
        try
        {
            foreach (double spacingM in (double[])[0.03, 0.0095])
                Measure(path, RayFile.Save(TracingPoints.Of(room, spacingM), path));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Measure(string path, int rows)
    {
        double[] seconds = Clock.Medians(
            rounds: 3,
            () => _ = RayTableReader.Rows(path, warn: null, new(Threads: 1)).Count(),
            () => SplitAndParse(path)
        );
        Console.WriteLine(
            $"{rows:N0} rows: {rows / seconds[0]:N0} a second, "
                + $"{seconds[1] / seconds[0]:F1} times as fast as Split and Parse"
        );
    }

    private static void SplitAndParse(string path)
    {
        foreach (string line in File.ReadLines(path))
        {
            foreach (string cell in line.Split(','))
                _ = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        }
    }
}
