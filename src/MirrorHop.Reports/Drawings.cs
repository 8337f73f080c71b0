using MirrorHop.Common;
using MirrorHop.Reports.Pictures;
using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Pictures, each as the text of an SVG file.</summary>
public static class Drawings
{
    /// <summary>The least that a colour scale may end at.</summary>
    internal const double LowestScaleMbps = ColourScale.LowestTopMbps;

    /// <summary>Every usable beam is drawn as thin as one that serves in this share of the slots.</summary>
    private const double UsableBeamShare = 0.08;

    /// <summary>
    /// The room from above with a plan's beams, the thicker the more often they are used, and its best spots.
    /// </summary>
    /// <exception cref="InvalidInputException">The plan was made from a table of figures.</exception>
    public static string Room(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.Scenario is null)
            throw new InvalidInputException(
                "a drawing needs the room, and a plan made from a table of figures, channels or powers has none"
            );

        return AsFile(RoomMarkup(plan));
    }

    /// <summary>The room from above, with every beam that can serve its user, and the rays beside it.</summary>
    public static string Room(RoomCheck check)
    {
        ArgumentNullException.ThrowIfNull(check);
        double[,] usable = new double[check.Scenario.Users.Count, check.Scenario.Surfaces.Count + 1];
        foreach (PathBudget path in check.LinkBudget.Paths.Where(path => path.Blockage is null))
            usable[path.User - 1, path.Surface] = UsableBeamShare;
        var drawing = new RoomDrawing(check.Scenario)
        {
            Links = check.LinkBudget,
            Usage = usable,
            ShowsWeakerRays = true,
        };
        return AsFile(drawing.ToSvg(drawing.AllBeams()));
    }

    /// <summary>The room from above, coloured by secrecy: the darker, the less.</summary>
    /// <param name="map">From <see cref="SecrecyMap.Of"/>, or from an analysis.</param>
    /// <param name="user">The victim, from 1. By default each pixel shows the worst.</param>
    /// <exception cref="InvalidInputException">The room has no such user.</exception>
    public static string Map(SecrecyMap map, int? user = null) => MapFile(map, user, scaleMaxMbps: null);

    /// <summary>The same with a colour scale of your choice, so that several maps can be compared by eye.</summary>
    /// <param name="map">From <see cref="SecrecyMap.Of"/>, or from an analysis.</param>
    /// <param name="scaleMaxMbps">
    /// The top of the scale, which starts at 0. Higher rates get the colour of the top.
    /// </param>
    /// <param name="user">The victim, from 1. By default each pixel shows the worst.</param>
    /// <exception cref="InvalidInputException">The top is out of range, or the room has no such user.</exception>
    public static string MapOnScale(SecrecyMap map, double scaleMaxMbps, int? user = null)
    {
        if (scaleMaxMbps is >= LowestScaleMbps and <= Limits.RateMbps)
            return MapFile(map, user, scaleMaxMbps);
        string range = $"{NumberText.Exact(LowestScaleMbps)} to {NumberText.Exact(Limits.RateMbps)}";
        string message = $"expected a number from {range}, found {NumberText.Exact(scaleMaxMbps)}";
        throw new InvalidInputException(message, "scale_max_mbps");
    }

    /// <summary>Secrecy against rate: the optimal frontier, and where the other methods land.</summary>
    public static string Frontier(RoomAnalysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return AsFile(RoomCharts.Frontier(analysis).ToSvg());
    }

    /// <summary>
    /// Secrecy against the dwell, for the plan against each attacker and for the best plan at each dwell.
    /// </summary>
    public static string ByDwell(RoomAnalysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return AsFile(RoomCharts.ByDwell(analysis).ToSvg());
    }

    /// <summary>A surface's gain against the angle.</summary>
    public static string Beam(BeamPattern pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return AsFile(RoomCharts.Beam(pattern).ToSvg());
    }

    /// <summary>For a plan that has a room.</summary>
    internal static Markup RoomMarkup(Plan plan)
    {
        // Straight beams can be drawn from the positions alone.
        Scenario room = plan.Scenario!;
        bool isMultipath = room.Propagation.Rays is not null || Reflectors.In(room).Any();
        var drawing = RoomDrawing.Of(plan, isMultipath ? RoomCheck.Run(room).LinkBudget : null);
        return drawing.ToSvg(drawing.AllBeams());
    }

    private static string MapFile(SecrecyMap map, int? user, double? scaleMaxMbps)
    {
        ArgumentNullException.ThrowIfNull(map);
        int users = map.SecrecyByUserMbps.Count;
        if (user < 1 || user > users)
            throw new InvalidInputException($"expected a whole number from 1 to {users}, found {user}", "user");
        var scale = ColourScale.ForSecrecy(map.SecrecyOf(user), scaleMaxMbps);
        return AsFile(new MapDrawing(map, user, scale).ToCaptionedSvg());
    }

    private static string AsFile(Markup svg) => svg + "\n";
}
