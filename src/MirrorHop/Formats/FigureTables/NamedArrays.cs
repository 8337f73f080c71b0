using MirrorHop.Common;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Wording;

namespace MirrorHop.Formats.FigureTables;

/// <summary>
/// A user's arrays whose first axis is the configuration, with the problems found in them. An element is named as its
/// own language would: from 0 in square brackets for NumPy, and from 1 in round ones for MATLAB.
/// </summary>
internal sealed class NamedArrays(ArrayFile file)
{
    public const string Surfaces = "surfaces";

    private const int MostProblems = 20;

    private readonly List<InputProblem> problems = [];

    public string Path => file.Path;

    public bool Has(string name) => file.Names.Contains(name);

    public StoredArray this[string name] => file.Numbers(name);

    /// <summary>Refuses a missing or misspelt array, and warns of any other that is not known.</summary>
    public void CheckNames(string[] required, string[] optional, Action<string>? warn)
    {
        string[] absent = [.. required.Concat(optional).Where(name => !Has(name))];
        string[] unknown = [.. file.Names.Except(required).Except(optional)];
        foreach (string name in unknown.Where(name => Spelling.Nearest(name, absent) is not null))
            Fail(key: null, $"unknown array {UserText.Quote(name)}{Spelling.DidYouMean(name, absent)}");
        ThrowIfAny();
        if (required.FirstOrDefault(name => !Has(name)) is { } missing)
            throw file.Missing(missing);
        if (unknown.Length == 0)
            return;
        string message =
            $"passed over {ArrayFile.Listed(unknown)}; only {Phrase.List([.. required, .. optional])} are read";
        warn?.Invoke(new InputProblem(message, File: Path).ToString());
    }

    /// <summary>
    /// The array as a matrix with one row a configuration. Axes of size 1 may be missing or extra: MATLAB drops
    /// trailing ones, SciPy makes a vector a row, and neither changes the order of the values.
    /// </summary>
    public StoredArray Matrix(string name, int[] shape, string expected)
    {
        StoredArray array = this[name];
        if (
            array.Shape.Count == 0
            || !array.Shape.Sizes.Where(size => size != 1).SequenceEqual(shape.Where(size => size != 1))
        )
            throw array.WrongShape(expected);
        return array with { Shape = ArrayShape.Of([shape[0], array.Shape.Count / shape[0]], Path) };
    }

    /// <summary>One row of <see cref="Surfaces"/>, or null once its problem is noted.</summary>
    public Configuration? ConfigurationOf(double[] paths, int row)
    {
        int bad = Array.FindIndex(paths, path =>
            !double.IsInteger(path) || path is < Configuration.Waits or > Limits.Surfaces
        );
        if (bad >= 0)
        {
            Fail(Element(Surfaces, row, bad), $"{Configuration.ExpectedPath}, found {NumberText.Exact(paths[bad])}");
            return null;
        }
        int[] surfaces = Array.ConvertAll(paths, path => (int)path);
        if (Configuration.Problem(surfaces) is not { } problem)
            return new(surfaces);
        FailRow(row, problem);
        return null;
    }

    /// <summary>From indices that count from 0, with null for a whole axis.</summary>
    public string Element(string name, params int?[] indices)
    {
        bool isMatlab = file is MatFile;
        string list = string.Join(", ", indices.Select(index => index is null ? ":" : $"{index + (isMatlab ? 1 : 0)}"));
        return isMatlab ? $"{name}({list})" : $"{name}[{list}]";
    }

    public void FailRow(int row, string message) => Fail(Element(Surfaces, row, null), message);

    /// <summary>Notes a problem. Reading stops once there are many, since a whole array may be wrong.</summary>
    public void Fail(string? key, string message)
    {
        problems.Add(new(message, key, Path));
        if (problems.Count < MostProblems)
            return;
        problems.Add(new($"reading stopped after {MostProblems} problems", File: Path));
        ThrowIfAny();
    }

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(problems);
}
