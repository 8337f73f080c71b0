using System.Text.RegularExpressions;

namespace MirrorHop.Importing;

/// <summary>
/// Where NIST's nodes are at one time step. NodePosition0.dat places node 0, NodeRotation0.dat turns it, and
/// NodePaa0.dat has a row for each phased array on it. The last two may be absent.
/// </summary>
internal sealed partial class NistNodes
{
    private readonly int timeStep;
    private readonly Dictionary<int, string> positionFiles;
    private readonly Dictionary<int, string> rotationFiles;
    private readonly Dictionary<int, string> arrayFiles;
    private readonly Dictionary<int, NistArray> placed = [];

    public NistNodes(TracerFiles inputs, int timeStep)
    {
        this.timeStep = timeStep;
        positionFiles = ByNode(inputs.All(PositionName()));
        rotationFiles = ByNode(inputs.All(RotationName()));
        arrayFiles = ByNode(inputs.All(ArraysName()));
    }

    /// <summary>The first array of each node that has been asked for, by the node's number.</summary>
    public IReadOnlyDictionary<int, NistArray> Placed => placed;

    /// <summary>Whether any node has a single array, and that away from its centre.</summary>
    public bool HasLoneOffset => arrayFiles.Keys.Any(node => ReadArrays(node) is [not [0, 0, 0, ..]]);

    public static bool AreIn(TracerFiles files) => files.All(PositionName()).Length > 0;

    public int ArraysOf(int node) => Math.Max(1, ReadArrays(node).Count);

    public NistArray FirstArrayOf(int node, Func<string, InvalidInputException> refuse)
    {
        if (placed.TryGetValue(node, out NistArray? known))
            return known;
        if (!positionFiles.TryGetValue(node, out string? positions))
            throw refuse($"found no NodePosition{node}.dat, which says where node {node} stood");
        double[] at = RowOfStep(positions, "a position, as x,y,z");
        double[] turn = rotationFiles.TryGetValue(node, out string? rotations)
            ? RowOfStep(rotations, "a rotation, as three angles in radians")
            : [0, 0, 0];
        List<double[]> arrays = ReadArrays(node);
        double[] array = arrays.FirstOrDefault() ?? new double[6];
        return placed[node] = new(
            Node: new(at[0], at[1], at[2]),
            NodeTurn: new(turn[0], turn[1], turn[2]),
            Offset: new(array[0], array[1], array[2]),
            Turn: new(array[3], array[4], array[5]),
            IsAlone: arrays.Count <= 1
        );
    }

    private static Dictionary<int, string> ByNode(TracerFile[] files)
    {
        Dictionary<int, string> paths = [];
        foreach (TracerFile file in files)
        {
            int node = file.Number("node");
            if (!paths.TryAdd(node, file.Path))
                throw new InvalidInputException($"{paths[node]} is for node {node} too; keep one", file: file.Path);
        }
        return paths;
    }

    [GeneratedRegex(@"^NodePosition(?<node>[0-9]{1,7})\.dat$", RegexOptions.IgnoreCase)]
    private static partial Regex PositionName();

    [GeneratedRegex(@"^NodeRotation(?<node>[0-9]{1,7})\.dat$", RegexOptions.IgnoreCase)]
    private static partial Regex RotationName();

    [GeneratedRegex(@"^NodePaa(?<node>[0-9]{1,7})\.dat$", RegexOptions.IgnoreCase)]
    private static partial Regex ArraysName();

    /// <summary>Six numbers for each array: its offset, and its turn, which the file may leave out.</summary>
    private List<double[]> ReadArrays(int node)
    {
        if (!arrayFiles.TryGetValue(node, out string? file))
            return [];
        using var lines = new NumberLines(file);
        List<double[]> arrays = [];
        while (lines.MoveNext())
        {
            ReadOnlySpan<double> row = lines.Numbers();
            if (row.Length is not (3 or 6))
                throw lines.Unexpected("an array's offset as x,y,z, with or without three angles in radians");
            arrays.Add(row.Length == 6 ? [.. row] : [.. row, 0, 0, 0]);
        }
        return arrays;
    }

    /// <summary>A file has a row of three numbers for each time step, or one row if they never change.</summary>
    private double[] RowOfStep(string file, string expected)
    {
        using var lines = new NumberLines(file);
        ReadOnlySpan<double> row = lines.Next(3, expected);
        for (int step = 2; step <= timeStep; step++)
        {
            if (!lines.MoveNext())
            {
                if (step == 2)
                    break;
                throw lines.Refusal($"the file ends before time step {timeStep}, so it is truncated");
            }
            row = lines.Numbers();
            if (row.Length != 3)
                throw lines.Unexpected(expected);
        }
        return [.. row];
    }
}
