using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>Collects the values that lie outside their ranges, each under its key. Null passes; NaN never does.</summary>
internal sealed class RangeChecks
{
    /// <summary>Wide enough for map coordinates.</summary>
    public const double FarthestM = 1e7;

    public List<InputProblem> Problems { get; } = [];

    public void Fail(string key, string message) => Problems.Add(new(message, key));

    public void Number(string key, double? value, double least, double most)
    {
        if (value is { } v && !(v >= least && v <= most))
            Fail(
                key,
                $"expected a number from {NumberText.Exact(least)} to {NumberText.Exact(most)}, found {NumberText.Exact(v)}"
            );
    }

    public void Whole(string key, int? value, int least, int most)
    {
        if (value < least || value > most)
            Fail(key, $"expected a whole number from {least} to {most}, found {value}");
    }

    public bool Count(string key, int count, int least, int most)
    {
        bool fits = count >= least && count <= most;
        if (!fits)
            Fail(key, $"expected {least} to {most} entries, found {count}");
        return fits;
    }

    public void Position(string key, Point p)
    {
        if (!(Math.Abs(p.X) <= FarthestM && Math.Abs(p.Y) <= FarthestM && Math.Abs(p.Z) <= FarthestM))
            Fail(
                key,
                $"expected coordinates within {NumberText.Count(FarthestM)} m of 0, found [{NumberText.Exact(p.X)}, {NumberText.Exact(p.Y)}, {NumberText.Exact(p.Z)}]"
            );
    }

    public void Name(string key, string? name)
    {
        if (name?.Length > 200)
            Fail(key, $"expected at most 200 characters, found {name.Length}");
    }

    public void Defined<T>(string key, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            Fail(key, EnumNames.ExpectedOneOf<T>(value.ToString()));
    }
}
