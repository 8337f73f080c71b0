using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>
/// Collects the values that lie outside their ranges, each under its key. Null passes; NaN never does.
/// </summary>
internal sealed class RangeChecks
{
    /// <summary>Wide enough for map coordinates.</summary>
    public const double FarthestM = 1e7;

    private const int LongestName = 200;

    public List<InputProblem> Problems { get; } = [];

    public void Fail(string key, string message) => Problems.Add(new(message, key));

    public void Number(string key, double? value, double least, double most)
    {
        if (value is not { } number || (number >= least && number <= most))
            return;
        string range = $"from {NumberText.Exact(least)} to {NumberText.Exact(most)}";
        Fail(key, $"expected a number {range}, found {NumberText.Exact(number)}");
    }

    public void Whole(string key, int? value, int least, int most)
    {
        if (value < least || value > most)
            Fail(key, $"expected a whole number from {least} to {most}, found {value}");
    }

    public void Count(string key, int count, int least, int most)
    {
        if (count < least || count > most)
            Fail(key, $"expected {least} to {most} entries, found {count}");
    }

    public void Position(string key, Point point)
    {
        double[] coordinates = [point.X, point.Y, point.Z];
        if (Array.TrueForAll(coordinates, coordinate => Math.Abs(coordinate) <= FarthestM))
            return;
        string found = string.Join(", ", coordinates.Select(NumberText.Exact));
        Fail(key, $"expected coordinates within {NumberText.Count(FarthestM)} m of 0, found [{found}]");
    }

    public void Name(string key, string? name)
    {
        if (name?.Length > LongestName)
            Fail(key, $"expected at most {LongestName} characters, found {name.Length}");
    }

    public void Defined<T>(string key, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            Fail(key, EnumNames.ExpectedOneOf<T>(value.ToString()));
    }
}
