namespace MirrorHop.Channel;

/// <summary>Which walls a link crosses.</summary>
internal static class Walls
{
    /// <summary>Closer than this counts as touching, so that rounding in a turned room changes nothing.</summary>
    private const double TouchM = 1e-8;

    /// <summary>The loss of the walls between two points: infinite behind an opaque one.</summary>
    public static double LossDb(IReadOnlyList<Obstacle> walls, Point a, Point b)
    {
        double loss = 0;
        for (int i = 0; i < walls.Count; i++)
            if (Crosses(walls[i], a, b))
                loss += walls[i].LossDb ?? double.PositiveInfinity;
        return loss;
    }

    /// <summary>True if the two meet in plan view, the wall's ends included and the link's excluded, not above the wall's top.</summary>
    public static bool Crosses(Obstacle wall, Point a, Point b)
    {
        double dx = b.X - a.X,
            dy = b.Y - a.Y,
            length = Math.Sqrt(dx * dx + dy * dy);
        if (length <= TouchM)
            return false;

        (double Along, double Aside) InLinkFrame(Point p) =>
            (((p.X - a.X) * dx + (p.Y - a.Y) * dy) / length, ((p.Y - a.Y) * dx - (p.X - a.X) * dy) / length);

        var (from, to) = (InLinkFrame(wall.From), InLinkFrame(wall.To));
        bool fromOnLine = Math.Abs(from.Aside) <= TouchM,
            toOnLine = Math.Abs(to.Aside) <= TouchM;
        double first,
            last;
        if (fromOnLine && toOnLine)
            (first, last) = (Math.Min(from.Along, to.Along), Math.Max(from.Along, to.Along));
        else if (fromOnLine || toOnLine)
            first = last = fromOnLine ? from.Along : to.Along;
        else if (from.Aside * to.Aside < 0)
            first = last = double.Lerp(from.Along, to.Along, from.Aside / (from.Aside - to.Aside));
        else
            return false;

        if (last <= TouchM || first >= length - TouchM)
            return false;
        double lowest = Math.Min(
            double.Lerp(a.Z, b.Z, Math.Max(first, 0) / length),
            double.Lerp(a.Z, b.Z, Math.Min(last, length) / length)
        );
        return wall.HeightM is not { } top || lowest <= top + TouchM;
    }
}
