using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel;

/// <summary>The error for a user that no path reaches: what stops each path, and the keys that would help.</summary>
internal static class UnreachedUser
{
    private const int MostWallsNamed = 3;

    /// <param name="k">The user, from 0.</param>
    /// <param name="surfaces">Their number.</param>
    /// <param name="labels">What users are called. If they belong to a room, remedies are worked out from it.</param>
    /// <param name="whyBlocked">Says why a path cannot serve a user.</param>
    public static InputProblem Problem(int k, int surfaces, Labels labels, Func<int, int, string> whyBlocked)
    {
        IEnumerable<string> causes = Enumerable
            .Range(1, surfaces)
            .GroupBy(path => whyBlocked(k, path))
            .Select(paths => $"{Phrase.Plural(paths.Count(), "surface")} {Phrase.List(paths)}: {paths.Key}")
            .Append($"direct path: {whyBlocked(k, 0)}");
        string message =
            $"no path reaches {labels.User(k)}, so the room has no configuration ({string.Join("; ", causes)})";
        string remedies = labels.Scenario is { } room ? "; " + string.Join("; or ", Remedies(new(room), k)) : "";
        return new(message + remedies, $"users[{k + 1}].position");
    }

    private static IEnumerable<string> Remedies(RoomChannel channel, int k)
    {
        Blockage[] blockages =
        [
            .. Enumerable
                .Range(0, channel.Surfaces.Count + 1)
                .Select(path => Reachability.BlockageOf(channel, k, path))
                .OfType<Blockage>(),
        ];
        if (ForWalls(channel.Walls, blockages) is { } forWalls)
            yield return forWalls;
        if (!channel.Scenario.Propagation.DirectPath && channel.ToUser(k, 0).Main.Gain != 0)
            yield return "set propagation.direct_path = true";
        if (
            blockages.Any(each =>
                each.Cause is BlockageCause.UserBehindSurface or BlockageCause.BaseStationBehindSurface
            )
        )
            yield return "turn a surface with its facing_deg or tilt_deg";
        yield return channel.Scenario.Propagation.Rays is null
            ? "move the user, or add a surface that sees both it and the base station"
            : "move the user, or trace more rays to it";
    }

    /// <summary>Null if no obstacle is in the way for want of a key. The outline's walls are always opaque.</summary>
    private static string? ForWalls(Walls walls, Blockage[] blockages)
    {
        IEnumerable<int> onStraightRays = blockages.Select(each => each.Wall - 1).OfType<int>();
        IEnumerable<int> onReflections = blockages.SelectMany(each => each.Reflections).Select(each => each.Wall);
        int[] opaque =
        [
            .. onStraightRays
                .Concat(onReflections)
                .Distinct()
                .Where(place => !walls.IsOfOutline(place) && walls.All[place].IsOpaque)
                .Take(MostWallsNamed),
        ];
        if (opaque is [])
            return null;
        string thickness = opaque.All(place => walls.All[place].Material is not null)
            ? "a thickness_m"
            : "a material and a thickness_m";
        return $"a wall is opaque unless it is told otherwise, "
            + $"so give {Phrase.List(opaque.Select(walls.KeyOf), "or")} a loss_db, or {thickness}";
    }
}
