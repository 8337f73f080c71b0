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
    ["commands"] = () => ProcessBenchmark.Commands(otherBuild: null),
    ["plans"] = () => ProcessBenchmark.Plans(yardstick: null),
    ["real"] = RealRoomBenchmark.Kernels,
    ["growth"] = RealRoomBenchmark.Growth,
    ["scale"] = ProcessBenchmark.Scale,
    ["desks"] = FloorBenchmark.Run,
    ["precoders"] = PrecoderBenchmark.Run,
    ["place"] = () => PlacementBenchmark.Run(yardstick: null),
    ["reports"] = () => ReportBenchmark.Run(yardstick: null),
    ["placements"] = PlacementBenchmark.AgainstOptimum,
    ["powers"] = () => PowerBenchmark.Run(yardstick: null),
};

string? processor = CpuDetector.Cpu?.ProcessorName;
Console.WriteLine($"{processor}, {Environment.ProcessorCount} cores, {Lanes.Widest} lanes, .NET {Environment.Version}");
if (args is ["versus", _, ..])
    ProcessBenchmark.Versus(new(args[1..]));
else if (args is ["plans", _, ..])
    ProcessBenchmark.Plans(yardstick: new(args[1..]));
else if (args is ["powers", _, ..])
    PowerBenchmark.Run(yardstick: new(args[1..]));
else if (args is ["place", _, ..])
    PlacementBenchmark.Run(yardstick: new(args[1..]));
else if (args is ["reports", _, ..])
    ReportBenchmark.Run(yardstick: new(args[1..]));
else if (args is ["commands", _, ..])
    ProcessBenchmark.Commands(otherBuild: new(args[1..]));
else if (args is [var name] && benchmarks.TryGetValue(name, out Action? run))
    run();
else
    Console.WriteLine(
        $"Name one of: {string.Join(", ", benchmarks.Keys)}, or commands, plans, powers, place, reports "
            + "or versus with a PROGRAM."
    );
