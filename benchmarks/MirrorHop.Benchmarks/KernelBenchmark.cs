using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop.Benchmarks;

/// <summary>
/// The figures kernel on one core: beside the plain reference, beside the processor's peak, and as the job grows.
/// </summary>
internal static class KernelBenchmark
{
    private const int Configurations = 4032;
    private const int ReferenceConfigurations = 8;
    private const int Positions = 64;

    /// <summary>
    /// One configuration's multiply-adds in the plain algorithm, which takes 35 billion for the room's 8!
    /// configurations.
    /// </summary>
    private const double PlainOperations = 35e9 / 40320;

    /// <summary>For each victim and position: the quadratic form, its diagonal, and the victim's own stream.</summary>
    public static double ListeningOperations(double k, double j, int positions) =>
        k * positions * (k * (k - 1) / 2 * (6 + j) + k * (3 + 2 * j) + k * (4 + 2 * j));

    public static void Run()
    {
        Scenario room = ScenarioFile.Load(Repository.Example("paper-extended.toml"));
        double[] seconds = Clock.Medians(
            9,
            Evaluate(room, Configurations),
            EvaluateReference(room),
            PeakRate.Loop,
            Evaluate(room, 10 * Configurations),
            Evaluate(WithPositions(room, Positions), Configurations),
            Evaluate(WithPositions(room, 10 * Positions), Configurations)
        );
        double kernel = seconds[0] / Configurations;
        double reference = seconds[1] / ReferenceConfigurations;
        double peak = PeakRate.From(seconds[2]);
        double byConfigurations = seconds[3] / seconds[0];
        double byPositions = seconds[5] / seconds[4];

        double operations = ListeningOperations(room.Users.Count, room.Surfaces.Count, Positions);
        string Throughput(double count) => $"{count / kernel / 1e9:F1} ({count / kernel / peak:P0})";
        Console.WriteLine(
            $"""
            kernel {kernel * 1e6:F1} µs a configuration
            MathNet reference {reference * 1e6:F0} µs: {reference / kernel:F0} times
            peak {peak / 1e9:F1} G multiply-adds/s
            the kernel does {Throughput(operations)}, worth {Throughput(PlainOperations)} of the plain algorithm's
            ten times the configurations: {byConfigurations:F1} times; ten times the positions: {byPositions:F1} times
            """
        );
    }

    private static Scenario WithPositions(Scenario room, int count)
    {
        Point[] offsets = [.. Enumerable.Range(0, count).Select(p => new Point(p % 8 / 8.0, p / (double)count))];
        return room with { Eavesdropper = room.Eavesdropper with { Offsets = offsets } };
    }

    private static Action EvaluateReference(Scenario room)
    {
        var reference = new ReferenceModel(room);
        IEnumerable<int[]> bySurfaces = ReferenceModel.Assignments(8, 8).Where(paths => !paths.Contains(0));
        int[][] few = [.. bySurfaces.Take(ReferenceConfigurations)];
        return () => Array.ForEach(few, paths => reference.Figures(paths));
    }

    /// <summary>The time includes building the link tables.</summary>
    private static Action Evaluate(Scenario room, int count)
    {
        short[] paths = FigureSources.For(room).Space.All("");
        var table = new FigureTable(RowLayout.Of(room));
        return () =>
            FigureSources.For(room).Refill(table, paths.AsMemory(0, count * room.Users.Count), new Work(Threads: 1));
    }
}
