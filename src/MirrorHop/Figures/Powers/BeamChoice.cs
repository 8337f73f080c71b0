using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Figures.Powers;

/// <summary>Finds the users in a table of powers, and gives each surface its beam for each of them.</summary>
internal static class BeamChoice
{
    private const int MostPositionsListed = 8;

    /// <exception cref="InvalidInputException">
    /// The options are not valid, a user is not in the table, or a measurement that the figures need is missing.
    /// </exception>
    public static PowerOrigin Make(PowerTable table, PowerOptions options)
    {
        var check = new RangeChecks();
        options.Check(check);
        InvalidInputException.ThrowIfAny(check.Problems);
        int[] places = PlacesOf(options.Users, table);
        RequireRoomInPlan(table, places.Length);

        var gaps = new MissingPowers(table);
        gaps.RequireAllBeamsAt(places);
        MeasuredBeam[][] beams = [.. table.Measured.Select(surface => BestBeams(surface, places))];
        gaps.RequireWhole(beams);

        MeasuredUser AsInTable(MeasuredUser user, int place) => user with { Position = table.Positions[place] };
        var origin = new PowerOrigin(options with { Users = [.. options.Users.Zip(places, AsInTable)] })
        {
            Positions = table.Positions,
            Surfaces = table.Surfaces,
            Beams = beams,
            QuietestBeams = [.. table.Measured.Select(QuietestBeam)],
        };
        ModelWarning?[] warnings = [gaps.Warning(), .. NoiseFloor.Warnings(table, origin)];
        return origin with { Warnings = [.. warnings.OfType<ModelWarning>()] };
    }

    /// <summary>MaxBy keeps the first of equal beams.</summary>
    private static MeasuredBeam[] BestBeams(MeasuredSurface surface, int[] places) =>
        Array.ConvertAll(places, place => surface.Beams.MaxBy(beam => beam.PowerDbm[place])!);

    /// <summary>A beam with a gap might be loud there, so it does not count.</summary>
    private static string QuietestBeam(MeasuredSurface surface) =>
        surface.Beams.Where(beam => !beam.PowerDbm.Any(double.IsNaN)).MinBy(beam => beam.PowerDbm.Max())!.Label;

    private static int[] PlacesOf(IReadOnlyList<MeasuredUser> users, PowerTable table)
    {
        List<string> positions = [.. table.Positions];
        List<int> places = [];
        List<InputProblem> problems = [];
        foreach (string label in users.Select(user => user.Position.Trim()))
        {
            int place = positions.FindIndex(each => each.Equals(label, StringComparison.OrdinalIgnoreCase));
            if (place < 0)
                problems.Add(new(WhyUnknown(label, table), "users"));
            else if (places.Contains(place))
                problems.Add(new($"{UserText.Quote(label)} is given twice, and a position holds one user", "users"));
            places.Add(place);
        }
        InvalidInputException.ThrowIfAny(problems);
        return [.. places];
    }

    private static string WhyUnknown(string label, PowerTable table)
    {
        string cause = $"the table has no position {UserText.Quote(label)}";
        IEnumerable<MeasuredBeam> beams = table.Measured.SelectMany(surface => surface.Beams);
        IEnumerable<string> listed = table.Positions.Take(MostPositionsListed).Select(UserText.Quote);
        if (table.Positions.Count > MostPositionsListed)
            listed = listed.Append($"{table.Positions.Count - MostPositionsListed} more");
        string known = $"its positions are {Phrase.List(listed)}";
        if (beams.Any(beam => beam.Label.Equals(label, StringComparison.OrdinalIgnoreCase)))
            return $"{cause}, but it has such a beam; {known}, since a wide table has a position in each column";

        // A label such as "angle=30" is often given by its number alone.
        string? meant = table.Positions.FirstOrDefault(each => each.EndsWith($"={label}", StringComparison.Ordinal));
        return meant is null ? $"{cause}; {known}" : $"{cause}; did you mean {UserText.Quote(meant)}?";
    }

    private static void RequireRoomInPlan(PowerTable table, int users)
    {
        double powers = (double)table.Measured.Count * users * table.Positions.Count;
        if (powers <= PowerOrigin.MostPowers)
            return;
        throw new InvalidInputException(
            $"surfaces × users × positions is {NumberText.Count(powers)}, and the limit is "
                + $"{NumberText.Count(PowerOrigin.MostPowers)}; use fewer positions"
        );
    }
}
