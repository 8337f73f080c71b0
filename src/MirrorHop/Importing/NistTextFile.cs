using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// One link in NIST's text output, such as Tx0Rx1.txt. Each time step has a block for each pair of the two nodes'
/// arrays, starting with their first ones. A block is a count of rays and, unless that is 0, seven lines of so many
/// numbers. Nothing marks where a step ends.
/// </summary>
internal static class NistTextFile
{
    private const string ExpectedCount = "the number of rays";

    private static readonly string[] Lines =
    [
        "delay",
        "gain",
        "phase",
        "departure zenith",
        "departure azimuth",
        "arrival zenith",
        "arrival azimuth",
    ];

    public static NistLink Read(TracerFile file, NistNodes nodes, int timeStep, double? statedSteps)
    {
        InvalidInputException Refusal(string cause) => new(cause, file: file.Path);
        int from = file.Number("tx");
        int to = file.Number("rx");
        long pairs = (long)nodes.ArraysOf(from) * nodes.ArraysOf(to);
        List<int> counts = CountsOf(file.Path);

        // The tracer writes a single 0 for a step in which no array has a ray. A 0 for each pair is understood too.
        List<int>? starts = StartsOfSteps(counts, pairs, blocksOfAnEmptyStep: 1);
        if (starts is null || starts.Count > statedSteps)
            starts = StartsOfSteps(counts, pairs, blocksOfAnEmptyStep: pairs) ?? starts;
        if (starts is null)
        {
            throw Refusal(
                $"the NodePaa files give the two nodes {Phrase.Count(pairs, "pair")} of arrays, but the file's "
                    + $"{Phrase.Count(counts.Count, "block")} of rays do not make whole time steps of so many"
            );
        }
        List<RawRay> rays = timeStep <= starts.Count ? RaysOf(file.Path, starts[timeStep - 1]) : [];
        return new(from, to, JoinsFirstArrays: true, starts.Count, rays, Refusal);
    }

    /// <summary>The first block of each time step, or null if the last step is not whole.</summary>
    private static List<int>? StartsOfSteps(List<int> counts, long pairs, long blocksOfAnEmptyStep)
    {
        List<int> starts = [];
        long block = 0;
        while (block < counts.Count)
        {
            starts.Add((int)block);
            block += counts[(int)block] == 0 ? blocksOfAnEmptyStep : pairs;
        }
        return block == counts.Count ? starts : null;
    }

    /// <summary>Arrays with fewer rays than the node's others are padded with NaN.</summary>
    private static NumberLines Open(string path) => new(path, Limits.RaysALink) { AllowsNaN = true };

    private static List<int> CountsOf(string path)
    {
        using NumberLines lines = Open(path);
        lines.Require(ExpectedCount);
        List<int> counts = [];
        do counts.Add(SkipBlock(lines));
        while (lines.MoveNext());
        return counts;
    }

    private static int ReadCount(NumberLines lines)
    {
        if (lines.Numbers() is not [>= 0 and var count] || !double.IsInteger(count))
            throw lines.Unexpected(ExpectedCount);
        LinkRegister.RequireFewRays(count, lines.Refusal);
        return (int)count;
    }

    /// <summary>Passes over the block that starts in this line, and returns its count.</summary>
    private static int SkipBlock(NumberLines lines)
    {
        int count = ReadCount(lines);
        foreach (string quantity in count == 0 ? [] : Lines)
            lines.Require($"the line of each ray's {quantity}");
        return count;
    }

    private static List<RawRay> RaysOf(string path, int block)
    {
        using NumberLines lines = Open(path);
        lines.Require(ExpectedCount);
        for (int passed = 0; passed < block; passed++)
        {
            SkipBlock(lines);
            lines.Require(ExpectedCount);
        }
        int count = ReadCount(lines);
        if (count == 0)
            return [];
        double[][] values = Array.ConvertAll(Lines, quantity =>
            lines.Next(count, Phrase.Count(count, quantity)).ToArray()
        );
        return [.. Enumerable.Range(0, count).Where(i => !values.All(line => double.IsNaN(line[i]))).Select(RayAt)];

        RawRay RayAt(int i) =>
            new(
                DelayS: values[0][i],
                LevelDb: values[1][i],
                PhaseDeg: double.RadiansToDegrees(values[2][i]),
                DepartureZenithDeg: values[3][i],
                DepartureAzimuthDeg: values[4][i],
                ArrivalZenithDeg: values[5][i],
                ArrivalAzimuthDeg: values[6][i]
            );
    }
}
