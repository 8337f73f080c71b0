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
    ["commands"] = () => ProcessBenchmark.Commands(otherBuild: null),
    ["scale"] = ProcessBenchmark.Scale,
};

string? processor = CpuDetector.Cpu?.ProcessorName;
Console.WriteLine($"{processor}, {Environment.ProcessorCount} cores, {Lanes.Widest} lanes, .NET {Environment.Version}");
if (args is ["versus", _, ..])
    ProcessBenchmark.Versus(new(args[1..]));
else if (args is ["commands", _, ..])
    ProcessBenchmark.Commands(otherBuild: new(args[1..]));
else if (args is [var name] && benchmarks.TryGetValue(name, out Action? run))
    run();
else
    Console.WriteLine($"Name one of: {string.Join(", ", benchmarks.Keys)}, commands PROGRAM, or versus PROGRAM.");
