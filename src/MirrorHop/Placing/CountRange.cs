using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Placing;

/// <summary>The numbers of surfaces to place, with the pinned ones.</summary>
internal sealed record CountRange(int Least, int Most)
{
    /// <summary>A search for a target goes up to this many surfaces, or three for each user if that is more.</summary>
    private const int UsualMostForTarget = 12;

    /// <exception cref="InvalidInputException">There are too few sites, or too many pinned surfaces.</exception>
    public static CountRange Of(PlacementProblem problem, PlaceOptions options)
    {
        Scenario room = problem.Written;
        int pinned = problem.Staying.Length;
        int places = pinned + problem.Candidates.Length;
        string key = options.Count is null ? "placement.count" : "count";
        int mostForTarget = Math.Min(
            Math.Min(places, Limits.Surfaces),
            Math.Max(UsualMostForTarget, Math.Max(pinned, 3 * room.Users.Count))
        );
        int most = options.Count
            ?? (options.TargetMbps is null ? room.Placement?.Count ?? room.Surfaces.Count : mostForTarget);
        if (most == 0)
            throw new InvalidInputException(
                "the room has no surfaces, so say how many to place, or give a target",
                key
            );
        if (most < pinned)
            throw new InvalidInputException(
                $"it includes the pinned surfaces, so expected at least {pinned}, found {most}",
                key
            );
        if (most > places)
            throw new InvalidInputException(
                $"there are fewer sites than surfaces: {Phrase.Count(problem.Candidates.Length, "site")} for "
                    + $"{most - pinned} to place; lower it, or lower placement.spacing_m or clearance_m",
                key
            );

        // With the direct path, a target may need no surface at all.
        int fewest = Math.Max(pinned, room.Propagation.DirectPath ? 0 : 1);
        return new(Math.Max(fewest, options.FromCount ?? (options.TargetMbps is null ? most : 0)), most);
    }
}
