using System.Runtime.CompilerServices;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>The figures kernel on one core: beside the plain reference, beside the processor's peak, and as the job grows.</summary>
internal static unsafe class KernelBenchmark
{
    private const int Configurations = 4032,
        ReferenceConfigurations = 8,
        PeakSteps = 20_000_000;

    public static void Run()
    {
        Scenario room = ScenarioFile.Load(Repository.Example("paper-extended.toml"));
        var reference = new ReferenceModel(room);
        int[][] few =
        [
            .. ReferenceModel.Assignments(8, 8).Where(paths => !paths.Contains(0)).Take(ReferenceConfigurations),
        ];
        Scenario WithPositions(int count) =>
            room with
            {
                Eavesdropper = room.Eavesdropper with
                {
                    Offsets = [.. Enumerable.Range(0, count).Select(p => new Point(p % 8 / 8.0, p / (double)count))],
                },
            };

        double[] seconds = Clock.Medians(
            9,
            Evaluate(room, Configurations),
            () => Array.ForEach(few, paths => reference.Figures(paths)),
            Peak,
            Evaluate(room, 10 * Configurations),
            Evaluate(WithPositions(64), Configurations),
            Evaluate(WithPositions(640), Configurations)
        );

        // For each victim and position: the quadratic form, its diagonal, and the victim's own stream.
        const double K = 8,
            J = 8,
            Positions = 64,
            Done = K * Positions * (K * (K - 1) / 2 * (6 + J) + K * (3 + 2 * J) + K * (4 + 2 * J)),
            Plain = 35e9 / 40320;
        double each = seconds[0] / Configurations,
            plain = seconds[1] / ReferenceConfigurations,
            peak = 8.0 * Lanes.Widest * PeakSteps / seconds[2];
        Console.WriteLine(
            $"kernel {each * 1e6:F1} µs a configuration; MathNet reference {plain * 1e6:F0} µs: {plain / each:F0} times"
        );
        Console.WriteLine(
            $"peak {peak / 1e9:F1} G multiply-adds/s; the kernel does {Done / each / 1e9:F1} ({Done / each / peak:P0}), worth {Plain / each / 1e9:F1} of the plain algorithm's ({Plain / each / peak:P0})"
        );
        Console.WriteLine(
            $"ten times the configurations: {seconds[3] / seconds[0]:F1} times; ten times the positions: {seconds[5] / seconds[4]:F1} times"
        );
    }

    /// <summary>The time includes building the link tables.</summary>
    private static Action Evaluate(Scenario room, int count)
    {
        ushort[] paths = new ConfigurationSpace(room).All("");
        FigureTable table = new RoomEvaluator(room, new(1)).NewTable();
        return () => new RoomEvaluator(room, new(1)).Evaluate(paths.AsMemory(0, count * room.Users.Count), table, null);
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
        Sums<T, Eight> sums = default;
        T factor = T.All(0.5);
        for (int i = 0; i < PeakSteps; i++)
            sums.Add(factor, memory);
        sums.Store(memory + 8);
    }
}
