namespace MirrorHop.Benchmarks;

/// <summary>Each format at two sizes, from its files to the finished table.</summary>
internal static class ImportBenchmark
{
    private const int Points = 10_000;
    private const int Rounds = 5;

    private static readonly string[] Formats =
    [
        "nist-qd",
        "insite",
        "deepmimo-v3",
        "deepmimo-v4 npz",
        "deepmimo-v4 mat",
    ];

    public static void Run()
    {
        foreach (string format in Formats)
        {
            using var scratch = new Scratch();
            // A NIST node is a file of its own, so its scenes are smaller.
            int points = format == "nist-qd" ? Points / 4 : Points;
            var small = new TracerScene(seed: 1, points);
            var large = new TracerScene(seed: 2, 10 * points);
            small.Write(format, scratch["small"]);
            large.Write(format, scratch["large"]);

            double[] seconds = Clock.Medians(Rounds, () => Import("small"), () => Import("large"));
            double rows = large.Rows.Count();
            Console.WriteLine(
                $"{format}: {rows / small.Rows.Count():F1} times the rows take {seconds[1] / seconds[0]:F1} times "
                    + $"the time; {rows:N0} rows at {rows / seconds[1]:N0} a second"
            );

            void Import(string folder) => RayImport.Convert(scratch[folder], scratch[$"{folder}.csv"]);
        }
    }
}
