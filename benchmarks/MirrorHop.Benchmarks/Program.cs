using BenchmarkDotNet.Detectors;
using MirrorHop.Benchmarks;
using MirrorHop.Numerics;

var benchmarks = new Dictionary<string, Action>
{
    ["kernel"] = KernelBenchmark.Run,
    ["schedule"] = ScheduleBenchmark.Run,
    ["rays"] = RayReadingBenchmark.Run,
    ["import"] = ImportBenchmark.Run,
    ["replan"] = PlanningBenchmark.Replan,
    ["local"] = PlanningBenchmark.LocalSearch,
    ["gap"] = PlanningBenchmark.Gap,
    ["spots"] = SpotBenchmark.Run,
    ["real"] = RealRoomBenchmark.Kernels,
    ["growth"] = RealRoomBenchmark.Growth,
    ["scale"] = ProcessBenchmark.Scale,
    ["desks"] = FloorBenchmark.Run,
    ["precoders"] = PrecoderBenchmark.Run,
    ["placements"] = PlacementBenchmark.AgainstOptimum,
};

// These also take another program: another build of the tool for the first, and a yardstick for the rest.
var besideAProgram = new Dictionary<string, Action<ToolProcess?>>
{
    ["commands"] = ProcessBenchmark.Commands,
    ["plans"] = ProcessBenchmark.Plans,
    ["powers"] = PowerBenchmark.Run,
    ["place"] = PlacementBenchmark.Run,
    ["reports"] = ReportBenchmark.Run,
    ["editor"] = EditorBenchmark.Run,
};

string? processor = CpuDetector.Cpu?.ProcessorName;
Console.WriteLine($"{processor}, {Environment.ProcessorCount} cores, {Lanes.Widest} lanes, .NET {Environment.Version}");
if (args is ["versus", _, ..])
    ProcessBenchmark.Versus(new(args[1..]));
else if (args is [var paired, .. var program] && besideAProgram.TryGetValue(paired, out Action<ToolProcess?>? compare))
    compare(program is [] ? null : new(program));
else if (args is [var name] && benchmarks.TryGetValue(name, out Action? run))
    run();
else
    Console.WriteLine(
        $"Name one of: {string.Join(", ", benchmarks.Keys)}; or, with a PROGRAM if you like, "
            + $"{string.Join(", ", besideAProgram.Keys)}; or versus with a PROGRAM."
    );
