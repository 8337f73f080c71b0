using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>
/// The figures kernel on one core: beside the plain reference, beside the processor's peak, and as the job grows.
/// </summary>
internal static unsafe class KernelBenchmark
{
    private const int Configurations = 4032;
    private const int ReferenceConfigurations = 8;
    private const int PeakSteps = 20_000_000;

    // The extended room's users, pointings and positions.
    private const double K = 8;
    private const double J = 8;
    private const int Positions = 64;

    /// <summary>
    /// The kernel's multiply-adds for one configuration. For each victim and position, they are the quadratic form, its
    /// diagonal, and the victim's own stream.
    /// </summary>
    private const double KernelOperations =
        K * Positions * (K * (K - 1) / 2 * (6 + J) + K * (3 + 2 * J) + K * (4 + 2 * J));

    /// <summary>The same for the plain algorithm, which takes 35 billion for the room's 8! configurations.</summary>
    private const double PlainOperations = 35e9 / 40320;

    public static void Run()
    {
        Scenario room = ScenarioFile.Load(Repository.Example("paper-extended.toml"));
        double[] seconds = Clock.Medians(
            9,
            Evaluate(room, Configurations),
            EvaluateReference(room),
            Peak,
            Evaluate(room, 10 * Configurations),
            Evaluate(WithPositions(room, Positions), Configurations),
            Evaluate(WithPositions(room, 10 * Positions), Configurations)
        );
        double kernel = seconds[0] / Configurations;
        double reference = seconds[1] / ReferenceConfigurations;
        double peak = 8.0 * Lanes.Widest * PeakSteps / seconds[2];
        double byConfigurations = seconds[3] / seconds[0];
        double byPositions = seconds[5] / seconds[4];

        string Throughput(double operations) => $"{operations / kernel / 1e9:F1} ({operations / kernel / peak:P0})";
        Console.WriteLine(
            $"""
            kernel {kernel * 1e6:F1} µs a configuration
            MathNet reference {reference * 1e6:F0} µs: {reference / kernel:F0} times
            peak {peak / 1e9:F1} G multiply-adds/s
            the kernel does {Throughput(KernelOperations)}, worth {Throughput(PlainOperations)} of the plain algorithm's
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
        ushort[] paths = FigureSources.For(room).Space.All("");
        var table = new FigureTable(RowLayout.Of(room));
        return () =>
            FigureSources.For(room).Refill(table, paths.AsMemory(0, count * room.Users.Count), new Work(Threads: 1));
    }

    private static void Peak()
    {
        var memory = new AlignedBuffer(128);
        if (Lanes.Widest == 8)
            Peak((Lanes8*)memory.Start);
        else if (Lanes.Widest == 4)
            Peak((Lanes4*)memory.Start);
        else
            Peak((Lanes2*)memory.Start);
        GC.KeepAlive(memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Peak<T>(T* memory)
        where T : unmanaged, ILanes<T>
    {
        RegisterSums<T, Eight> sums = default;
        T factor = T.Broadcast(0.5);
        for (int i = 0; i < PeakSteps; i++)
            sums.Add(factor, memory);
        sums.Store(memory + 8);
    }
}
