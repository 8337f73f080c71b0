using System.Runtime.CompilerServices;

namespace MirrorHop.Channel;

/// <summary>Which walls a ray crosses, and what they cost it.</summary>
internal static class Walls
{
    /// <summary>Up to this many walls are all tested, which is faster than searching a tree.</summary>
    private const int Few = 16;

    /// <summary>Finding one wall in a tree and testing it, in multiply-adds.</summary>
    private const double CostOfWall = 3000;

    private static readonly int[] FirstFew = [.. Enumerable.Range(0, Few)];

    /// <summary>A scenario's list of walls never changes, so its tree is built once and kept with it.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<Obstacle>, WallTree> Trees = [];

    /// <summary>Working space for this thread, since every position of the eavesdropper has its own rays.</summary>
    [ThreadStatic]
    private static WallCrossing[]? scratch;

    /// <summary>The loss of the walls between two points: infinite behind an opaque one.</summary>
    public static double LossDb(IReadOnlyList<Obstacle> walls, Point start, Point end) =>
        walls.Count == 0 ? 0 : LossDb(walls, Counted(walls, start, end));

    /// <summary>The loss of the walls on a ray that turns at one point, on both legs and at that point.</summary>
    public static double LossDb(IReadOnlyList<Obstacle> walls, Point start, Point bounce, Point end) =>
        walls.Count == 0 ? 0 : LossDb(walls, Counted(walls, start, bounce, end));

    public static bool AnyBetween(IReadOnlyList<Obstacle> walls, Point start, Point end) =>
        !Counted(walls, start, end).IsEmpty;

    /// <summary>The lowest number, from 1, of the opaque walls that count between two points.</summary>
    public static int? FirstOpaque(IReadOnlyList<Obstacle> walls, Point start, Point end)
    {
        int? first = null;
        foreach (WallCrossing crossing in Counted(walls, start, end))
        {
            if (walls[crossing.Wall].LossDb is null)
                first = Math.Min(first ?? int.MaxValue, crossing.Wall + 1);
        }
        return first;
    }

    /// <summary>
    /// Roughly the multiply-adds of finding the walls between two points; 0 if they are too few to matter. Going down
    /// a tree takes about as long as two walls do, even if it finds none.
    /// </summary>
    public static double CostOfSearch(IReadOnlyList<Obstacle> walls, Point start, Point end) =>
        walls.Count <= Few ? 0 : CostOfWall * (Near(walls, start, end).Length + 2);

    private static double LossDb(IReadOnlyList<Obstacle> walls, ReadOnlySpan<WallCrossing> crossings)
    {
        double loss = 0;
        foreach (WallCrossing crossing in crossings)
            loss += walls[crossing.Wall].ThroughDb;
        return loss;
    }

    /// <summary>The result lies in this thread's working space, and lasts until the next search.</summary>
    private static Span<WallCrossing> Counted(IReadOnlyList<Obstacle> walls, Point start, Point end)
    {
        int count = 0;
        foreach (int i in Near(walls, start, end))
        {
            if (WallCrossing.OnLeg(walls[i], i, start, end) is { } crossing)
                Add(crossing, ref count);
        }
        return count == 0 ? [] : CoincidentWalls.KeepOneAtEachSpot(walls, scratch.AsSpan(0, count));
    }

    private static Span<WallCrossing> Counted(IReadOnlyList<Obstacle> walls, Point start, Point bounce, Point end)
    {
        int count = 0;
        foreach (int i in Near(walls, start, bounce))
        {
            WallCrossing? found = WallCrossing.OnLeg(walls[i], i, start, bounce)
                ?? WallCrossing.AtBounce(walls[i], i, start, bounce, end);
            if (found is { } crossing && !IsPartOfReflector(crossing))
                Add(crossing, ref count);
        }
        double firstLegM = bounce.Minus(start).HorizontalLength;
        foreach (int i in Near(walls, bounce, end))
        {
            if (WallCrossing.OnLeg(walls[i], i, bounce, end) is { } crossing && !IsPartOfReflector(crossing))
                Add(crossing.After(firstLegM), ref count);
        }
        return CoincidentWalls.KeepOneAtEachSpot(walls, scratch.AsSpan(0, count));

        // A window may be drawn a hair behind its wall. The ray off it does not then go through that wall and back.
        bool IsPartOfReflector(WallCrossing crossing) =>
            !crossing.RunsAlong
            && walls[crossing.Wall].IsWithin(CoincidentWalls.WithinM, bounce)
            && !WallCrossing.Parts(walls[crossing.Wall], start, end);
    }

    private static void Add(WallCrossing crossing, ref int count)
    {
        if (scratch is null || count == scratch.Length)
            Array.Resize(ref scratch, Math.Max(Few, 2 * count));
        scratch[count++] = crossing;
    }

    /// <summary>The places in the list of all the walls that the line might cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> Near(IReadOnlyList<Obstacle> walls, Point start, Point end) =>
        walls.Count <= Few ? FirstFew.AsSpan(0, walls.Count) : Trees.GetValue(walls, all => new(all)).Near(start, end);
}
