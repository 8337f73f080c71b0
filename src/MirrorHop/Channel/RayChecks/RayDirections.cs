using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.RayChecks;

/// <summary>The part of <see cref="StraightRays"/> that judges the angles and the positions.</summary>
internal sealed class RayDirections(StraightCandidate[] candidates)
{
    /// <summary>A wrong convention turns most rays by far more than this, and rounding by less.</summary>
    private const double RoughlyAlongDeg = 5;

    private readonly StraightCandidate[] shortest = Array.FindAll(candidates, each => each.Line.HasLengthOf(each.Ray));

    /// <summary>A ray that has its line's length and points elsewhere, if there is one.</summary>
    public StraightCandidate? FirstAstray => Array.Find(shortest, each => !IsRoughlyAlong(each, each.Ray));

    /// <summary>The number of links whose ray of the line's length points roughly along it.</summary>
    public int CountAlong() => CountAlong(ray => ray);

    /// <summary>
    /// The wrong convention that the angles have, if it is a known one. A bounce close to one end can turn a short ray,
    /// so only one that explains most of them counts.
    /// </summary>
    public AngleMistake? FindMistake()
    {
        AngleMistake likeliest = AngleMistake.All.MaxBy(mistake => CountAlong(mistake.Mend))!;
        int mended = CountAlong(likeliest.Mend);
        return 2 * mended > shortest.Length && mended > 2 * CountAlong() ? likeliest : null;
    }

    /// <summary>A ray that has lost nothing met nothing, so it must follow its line.</summary>
    /// <param name="freeSpaceGhz">
    /// The frequency at which free space has the gains of the file's unhindered rays.
    /// </param>
    public RayFinding? Check(double freeSpaceGhz)
    {
        // A grazing bounce, or one off metal, loses next to nothing too, and may be all that a link has.
        double mostGhz = freeSpaceGhz * Decibels.ToAmplitude(StraightRays.NoticeableDb);
        StraightCandidate[] suspects = Array.FindAll(candidates, each =>
            !each.IsStraight && each.FreeSpaceGhz <= mostGhz && !each.Line.HasOneBendIn(each.Ray)
        );

        // Several such bounces can still explain one link, but hardly all the links of one antenna.
        HashSet<Point> wrongEnds = EndsWithOnly(suspects);
        StraightCandidate[] astray = Array.FindAll(suspects, each =>
            EndsOf(each).Any(wrongEnds.Contains) || (each.Line.HasLengthOf(each.Ray) && !IsRoughlyAlong(each, each.Ray))
        );
        StraightCandidate[] turned = Array.FindAll(astray, each => each.Line.HasLengthOf(each.Ray));
        if (2 * turned.Length > astray.Length)
            return new(RayProblem.Direction, DescribeTurned(turned));
        return astray is [] ? null : new(RayProblem.Direction, DescribeMoved(astray));
    }

    private static Point[] EndsOf(StraightCandidate link) => [link.Line.From, link.Line.To];

    private static bool IsRoughlyAlong(StraightCandidate link, TracedRay ray) =>
        link.Line.DegreesOff(ray) <= RoughlyAlongDeg;

    private static string Ends(StraightCandidate link) =>
        $"from {link.Line.From.InBrackets()} to {link.Line.To.InBrackets()}";

    private static string DescribeMoved(StraightCandidate[] astray)
    {
        static double ExcessM(StraightCandidate link) => link.Ray.LengthM - link.Line.LengthM;
        StraightCandidate worst = astray.MaxBy(each => Math.Abs(ExcessM(each)))!;
        string excess =
            $"{NumberText.Fixed(Math.Abs(ExcessM(worst)), 2)} m {(ExcessM(worst) > 0 ? "longer" : "shorter")}";
        return $"on {Phrase.Count(astray.Length, "link")}, a ray has the gain of free space but does not follow the "
            + $"straight line, and the one {Ends(worst)} is {excess}; the positions must be those of the antennas, "
            + "and the angles must be in the room's frame";
    }

    /// <summary>The places that have several of these suspects, and no straight ray at all.</summary>
    private HashSet<Point> EndsWithOnly(StraightCandidate[] suspects)
    {
        HashSet<Point> sound = [.. candidates.Where(each => each.IsStraight).SelectMany(EndsOf)];
        IEnumerable<Point> unsound = suspects.SelectMany(EndsOf).Where(end => !sound.Contains(end));
        return [.. unsound.CountBy(end => end).Where(end => end.Value > 1).Select(end => end.Key)];
    }

    private string DescribeTurned(StraightCandidate[] turned)
    {
        StraightCandidate worst = turned.MaxBy(each => each.Line.DegreesOff(each.Ray))!;
        string off = NumberText.Fixed(worst.Line.DegreesOff(worst.Ray), 1);
        string remedy = FindMistake() is { } mistake
            ? $"they would lie along it if {mistake.Cause}"
            : "the angles must be in the room's frame, and not in that of a turned antenna";
        return $"on {Phrase.Count(turned.Length, "link")}, a ray has the length and the gain of the straight line but "
            + $"does not lie along it, and the one {Ends(worst)} is {off} degrees off; {remedy}";
    }

    private int CountAlong(Func<TracedRay, TracedRay> reading) =>
        shortest.Count(each => IsRoughlyAlong(each, reading(each.Ray)));
}
