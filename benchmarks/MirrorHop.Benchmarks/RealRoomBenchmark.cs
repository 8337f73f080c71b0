using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Benchmarks;

/// <summary>The three hot paths of real rooms beside the processor's peak, and how they grow with the job.</summary>
internal static class RealRoomBenchmark
{
    private const int Rounds = 5;

    private static readonly Work OneCore = new(Threads: 1);
    private static readonly Work AllCores = new(Environment.ProcessorCount);

    public static void Kernels()
    {
        Job[] jobs = [SampledListening(), NearFieldTables(), ManyRays()];
        foreach (Job job in jobs)
        {
            double[] seconds = Clock.Medians(Rounds, () => job.Run(OneCore), () => job.Run(AllCores), PeakRate.Loop);
            double peak = PeakRate.From(seconds[2]) * (job.IsSingle ? 2 : 1);
            double rate = job.Operations / seconds[0];
            Console.WriteLine(
                $"{job.Name, -40}{rate / 1e9, 6:F1} G multiply-adds/s: {rate / peak:P0} of {peak / 1e9:F0}; "
                    + $"{seconds[0] / seconds[1]:F1} times as fast on all cores"
            );
        }
    }

    public static void Growth()
    {
        using var scratch = new Scratch();
        Scenario sampled = Case("paper-extended-sampled");
        Compare("samples", times => Evaluation(sampled, draws: 32 * times, configurations: 256));
        foreach (string name in (string[])["wideband", "studio"])
        {
            Scenario room = Case(name);
            room = room with { Eavesdropper = room.Eavesdropper with { Grid = 8 } };
            Compare($"subcarriers in {name}", times =>
                Evaluation(room with { Radio = room.Radio with { Subcarriers = 8 * times } })
            );
        }
        Compare("imported receivers", times => FromRays(scratch, receivers: 400 * times));
        Compare("walls", times => Tracing(WithWalls(100 * times, material: null), draws: 512));
        Compare("reflecting walls", times => Tracing(WithWalls(100 * times, Material.Named("wood")), draws: 8));
        Compare("overlapping zones", times => Tracing(WithZones(6 * times), draws: 512));

        static void Compare(string what, Func<int, Action> jobOfSize)
        {
            double[] seconds = Clock.Medians(Rounds, jobOfSize(1), jobOfSize(10));
            Console.WriteLine($"ten times the {what}: {seconds[1] / seconds[0]:F1} times the time");
        }
    }

    private static Scenario Case(string name) => ScenarioFile.Load(Repository.Case(name + ".toml"));

    private static RoomSource OnDraws(Scenario scenario, int draws, int positions)
    {
        RoomSource room = FigureSources.For(scenario);
        return room.On(room.Sampler(seed: 0, SamplePurpose.Evaluating).Take(new(0, draws), positions));
    }

    /// <summary>On links that are traced already.</summary>
    private static Action<Work> Evaluating(RoomSource room, int configurations)
    {
        short[] paths = room.Space.All("")[..(configurations * room.Layout.Users)];
        var table = new FigureTable(room.Layout);
        return work => room.Refill(table, paths, work);
    }

    private static Action Evaluation(Scenario scenario, int draws, int configurations) =>
        () => Evaluating(OnDraws(scenario, draws, positions: 8), configurations)(OneCore);

    private static Action Evaluation(Scenario scenario) => () => Evaluator.Evaluate(scenario, threads: 1);

    /// <summary>The time includes drawing the positions.</summary>
    private static Action Tracing(Scenario scenario, int draws) =>
        () => OnDraws(scenario, draws, positions: 8).Traced(OneCore);

    /// <summary>Two users and two surfaces in 8 m by 6 m, so that the walls or zones take most of the time.</summary>
    private static Scenario SmallRoom() =>
        new()
        {
            Radio = new(28, 0.1, 20),
            Propagation = new() { DirectPath = true },
            BaseStation = new(new(0.7, 2.9, 1.5), 0, 8),
            Surfaces = [new(new(3.1, 0.2, 1.5), 90, 16), new(new(4.3, 5.8, 1.5), -90, 16)],
            Users = [new(new(5.2, 2.1, 1), 180, 4), new(new(6.3, 4.2, 1), 180, 4)],
            Eavesdropper = new(4) { Sampling = Sampling.Area },
        };

    /// <summary>Walls of 30 cm lie at random. They stop next to nothing, so every ray is followed to its end.</summary>
    private static Scenario WithWalls(int count, Material? material)
    {
        var random = new SeededRandom(1);
        Obstacle Wall(int _)
        {
            var from = new Point(8 * random.NextDouble(), 6 * random.NextDouble());
            var (sin, cos) = Math.SinCos(Math.Tau * random.NextDouble());
            return new(from, from.Plus(new(0.3 * cos, 0.3 * sin))) { LossDb = 0.01, Material = material };
        }
        return SmallRoom() with { Obstacles = [.. Enumerable.Range(0, count).Select(Wall)] };
    }

    /// <summary>Each is a disc of 24 corners and 3 m across, which lies 15 mm from the last.</summary>
    private static Scenario WithZones(int count)
    {
        Point Corner(int zone, int corner)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * corner / 24);
            return new(4 + 0.015 * zone + 1.5 * cos, 3 + 1.5 * sin);
        }
        Zone Disc(int zone) => new([.. Enumerable.Range(0, 24).Select(corner => Corner(zone, corner))]);
        return SmallRoom() with { Eavesdropper = new(4) { Zones = [.. Enumerable.Range(0, count).Select(Disc)] } };
    }

    /// <summary>The eavesdropper stands at every receiver, and the time includes reading the file.</summary>
    private static Action FromRays(Scratch scratch, int receivers)
    {
        Scenario studio = Case("studio");
        Point[] spots =
        [
            .. Enumerable.Range(0, receivers).Select(i => new Point(5 + i % 40 / 10.0, 1 + 5.0 * i / receivers, 1)),
        ];
        Scenario room = studio with { Eavesdropper = studio.Eavesdropper with { Positions = spots } };
        string file = scratch[$"{receivers}.csv"];
        RayFile.Save(TracingPoints.Of(room), file);
        return () =>
            Evaluator.Evaluate(
                room with
                {
                    Propagation = room.Propagation with { Rays = RayFile.Open(file) },
                },
                threads: 1
            );
    }

    /// <summary>The count is of the eavesdropper's power sums alone, and the time includes the precoders.</summary>
    private static Job SampledListening()
    {
        const int Draws = 32;
        const int Positions = 16;
        const int Configurations = 1024;
        RoomSource room = OnDraws(Case("paper-extended-cautious"), Draws, Positions);
        double operations = KernelBenchmark.ListeningOperations(room.Layout.Users, room.Layout.Pointings, Positions);
        return new(
            "the eavesdropper in a sampled room",
            Draws * Configurations * operations,
            Evaluating(room, Configurations)
        );
    }

    /// <summary>For each element and receiver: 7 for its distance, 12 for its phasor, and 4 for each aim.</summary>
    private static Job NearFieldTables()
    {
        const int Draws = 32;
        const int Positions = 16;
        Scenario scenario = ScenarioFile.Load(Repository.Example("meeting-room.toml"));
        int users = scenario.Users.Count;
        double elements = scenario.Surfaces.Sum(surface => surface.ElementsPerSide * surface.Rows);
        double operations = Draws * users * (Positions + 1) * elements * (19 + 4 * users);
        return new(
            "near-field link tables",
            operations,
            work => OnDraws(scenario, Draws, Positions).Traced(work),
            IsSingle: true
        );
    }

    /// <summary>For each victim, position and pointing, four for each stream and port.</summary>
    private static Job ManyRays()
    {
        const int Configurations = 2048;
        Scenario paper = ScenarioFile.Load(Repository.Example("paper-extended.toml"));
        RoomSource room = FigureSources.For(
            paper with
            {
                Room = paper.Room! with { WallMaterial = Material.Named("glass") },
            }
        );
        RowLayout layout = room.Layout;
        int ports = room.Channel.Feeds.Sum(feed => feed.Rays.Length);
        double operations = 4.0 * layout.Users * room.Samples.Count * layout.Pointings * layout.Users * ports;
        return new("the general engine", Configurations * operations, Evaluating(room, Configurations));
    }

    private sealed record Job(string Name, double Operations, Action<Work> Run, bool IsSingle = false);
}
