namespace MirrorHop.Channel;

/// <summary>
/// Walls that a ray meets at one spot count once. So the joint of two pieces costs what the whole wall does, and a door
/// or a window can be drawn over a wall.
/// </summary>
internal static class CoincidentWalls
{
    /// <summary>Walls this near to each other are at one spot.</summary>
    public const double WithinM = 1e-3;

    /// <summary>Walls lie along each other if the sine of the angle between them is below this.</summary>
    public const double ParallelSine = 0.01;

    /// <summary>Whether the first length is the shorter by more than rounding.</summary>
    public static bool IsShorter(double firstM, double secondM) => firstM < secondM - WallCrossing.TouchM;

    /// <summary>Moves the one crossing that counts at each spot to the front, and returns those.</summary>
    public static Span<WallCrossing> KeepOneAtEachSpot(IReadOnlyList<Obstacle> walls, Span<WallCrossing> crossings)
    {
        if (crossings.Length < 2)
            return crossings;
        crossings.Sort(InOrderOfSpots);
        int kept = 0;
        Span<WallCrossing> rest = crossings;
        while (!rest.IsEmpty)
        {
            int count = CountAtFirstSpot(rest);
            crossings[kept++] = count == 1 ? rest[0] : OneThatCounts(walls, rest[..count]);
            rest = rest[count..];
        }
        return crossings[..kept];
    }

    /// <summary>Walls along the ray come last and apart, so that one of them cannot join two spots into one.</summary>
    private static int InOrderOfSpots(WallCrossing first, WallCrossing second)
    {
        if (first.RunsAlong != second.RunsAlong)
            return first.RunsAlong ? 1 : -1;
        return first.FirstM != second.FirstM ? first.FirstM.CompareTo(second.FirstM) : first.Wall - second.Wall;
    }

    private static int CountAtFirstSpot(ReadOnlySpan<WallCrossing> sorted)
    {
        double reachM = sorted[0].LastM;
        int count = 1;
        while (count < sorted.Length && sorted[count].RunsAlong == sorted[0].RunsAlong)
        {
            if (sorted[count].FirstM > reachM + WithinM)
                break;
            reachM = Math.Max(reachM, sorted[count].LastM);
            count++;
        }
        return count;
    }

    /// <summary>The shortest wall counts, and of equal ones that which lets least through.</summary>
    private static WallCrossing OneThatCounts(IReadOnlyList<Obstacle> walls, ReadOnlySpan<WallCrossing> spot)
    {
        WallCrossing shortest = spot[0];
        foreach (WallCrossing other in spot[1..])
        {
            if (TakesPlaceOf(walls, other, shortest))
                shortest = other;
        }

        // A short partition that ends on a wall is no door in it. So the ray loses no less than it would by passing
        // just beside the spot, on the easier side.
        if (WorstOn(Sides.Left, walls, spot) is not { } left || WorstOn(Sides.Right, walls, spot) is not { } right)
            return shortest;
        WallCrossing easier = LossDb(left) <= LossDb(right) ? left : right;
        return LossDb(easier) > LossDb(shortest) ? easier : shortest;
    }

    /// <summary>A slab's loss depends on the ray's angle, so walls are compared for this very ray.</summary>
    private static double LossDb(WallCrossing crossing) => crossing.Passage.TotalDb;

    private static bool TakesPlaceOf(IReadOnlyList<Obstacle> walls, WallCrossing crossing, WallCrossing other)
    {
        double lengthM = walls[crossing.Wall].LengthM;
        double otherM = walls[other.Wall].LengthM;
        return IsShorter(lengthM, otherM) || (!IsShorter(otherM, lengthM) && LossDb(crossing) > LossDb(other));
    }

    /// <summary>Of the walls on one side that nothing is drawn over, that which lets least through.</summary>
    private static WallCrossing? WorstOn(Sides side, IReadOnlyList<Obstacle> walls, ReadOnlySpan<WallCrossing> spot)
    {
        WallCrossing? worst = null;
        foreach (WallCrossing crossing in spot)
        {
            Obstacle wall = walls[crossing.Wall];
            if (!crossing.Sides.HasFlag(side) || IsDrawnOver(wall, side, walls, spot))
                continue;
            if (worst is not { } known || LossDb(crossing) > LossDb(known))
                worst = crossing;
        }
        return worst;
    }

    private static bool IsDrawnOver(
        Obstacle wall,
        Sides side,
        IReadOnlyList<Obstacle> walls,
        ReadOnlySpan<WallCrossing> spot
    )
    {
        foreach (WallCrossing crossing in spot)
        {
            Obstacle other = walls[crossing.Wall];
            bool isParallel = Math.Abs(wall.Along.HorizontalCross(other.Along)) < ParallelSine;
            if (crossing.Sides.HasFlag(side) && isParallel && IsShorter(other.LengthM, wall.LengthM))
                return true;
        }
        return false;
    }
}
