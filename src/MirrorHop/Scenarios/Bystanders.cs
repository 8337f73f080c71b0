namespace MirrorHop.Scenarios;

/// <summary>Where the people of <see cref="Uncertainty.People"/> may stand.</summary>
internal static class Bystanders
{
    /// <summary>They keep this far from every user, seen from above.</summary>
    public const double ClearanceM = 0.5;

    /// <summary>The floor that each needs: a square as wide as the clearance, which makes a tight crowd.</summary>
    public const double AreaEachM2 = ClearanceM * ClearanceM;

    private const int ProbesASide = 64;

    public static bool MayStandAt(Point spot, ReadOnlySpan<Point> users)
    {
        foreach (Point user in users)
        {
            if (spot.Minus(user).HorizontalLength < ClearanceM)
                return false;
        }
        return true;
    }

    /// <summary>The area of the floor that is clear of the users, by the midpoint rule.</summary>
    public static double FreeAreaM2(Scenario scenario)
    {
        var floor = new RoomFloor(scenario);
        Point[] users = [.. scenario.Users.Select(user => user.Position)];
        int free = 0;
        for (int probe = 0; probe < ProbesASide * ProbesASide; probe++)
        {
            var (row, column) = Math.DivRem(probe, ProbesASide);
            if (MayStandAt(floor.At((column + 0.5) / ProbesASide, (row + 0.5) / ProbesASide), users))
                free++;
        }
        return floor.AreaM2 * free / (ProbesASide * ProbesASide);
    }
}
