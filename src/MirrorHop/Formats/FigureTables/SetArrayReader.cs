using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Planning;
using MirrorHop.Wording;

namespace MirrorHop.Formats.FigureTables;

/// <summary>Reads someone's own set from surfaces[configuration, user], and perhaps weights[configuration].</summary>
internal static class SetArrayReader
{
    private const string Weights = "weights";

    /// <summary>What a configuration takes in memory, beside its paths.</summary>
    private const int SpareBytesARow = 100;

    public static List<WeightedConfiguration> Read(ArrayFile file, FigureSource source, Action<string>? warn)
    {
        var arrays = new NamedArrays(file);
        arrays.CheckNames([NamedArrays.Surfaces], [Weights], warn);
        int users = source.Layout.Users;
        int count = Math.Max(1, arrays[NamedArrays.Surfaces].Shape.Count / users);
        string expected = $"one row a configuration, and {Phrase.Count(users, "column")}: one a user";
        StoredArray surfaces = arrays.Matrix(NamedArrays.Surfaces, [count, users], expected);
        double bytes = (double)count * (SpareBytesARow + sizeof(short) * users);
        Limits.RequireMemory(bytes, $"the set in {file.Path}", "keep fewer rows");
        double[]? weights = arrays.Has(Weights) ? ReadWeights(arrays, count) : null;

        List<WeightedConfiguration> set = [];
        foreach (var (row, paths) in surfaces.Rows().Index())
        {
            if (arrays.ConfigurationOf(paths, row) is not { } configuration)
                continue;
            if (source.WhyNot(configuration) is { } problem)
                arrays.FailRow(row, problem);
            set.Add(new(configuration, weights?[row] ?? 1));
        }
        arrays.ThrowIfAny();
        return set;
    }

    private static double[] ReadWeights(NamedArrays arrays, int count)
    {
        string expected = $"{Phrase.Count(count, "weight")}: one a configuration";
        double[] weights = arrays.Matrix(Weights, [count], expected).Read().Values;
        foreach (var (row, weight) in weights.Index())
        {
            if (weight is not (>= 0 and <= OwnSet.LargestWeight))
                arrays.Fail(
                    arrays.Element(Weights, row),
                    $"expected a weight from 0 to 1e100, found {NumberText.Exact(weight)}"
                );
        }
        if (weights.All(weight => weight == 0))
            arrays.Fail(Weights, "every weight is 0");
        return weights;
    }
}
