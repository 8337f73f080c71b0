namespace MirrorHop.Channel.Tracing;

/// <summary>The parts of the floor in which traced points are kept, as boxes seen from above.</summary>
internal sealed class Cover
{
    /// <summary>The audit moves users with this standard deviation, whatever the scenario's.</summary>
    private const double AuditedMovementM = 0.25;

    private const double StandardDeviations = 6;

    private readonly Box[] boxes;

    private Cover(Box[] boxes) => this.boxes = boxes;

    public static Cover Everywhere { get; } = new([Box.Around([default], double.PositiveInfinity)]);

    /// <summary>
    /// Within reach of the base station, and of wherever a user or the eavesdropper is likely to stand.
    /// </summary>
    public static Cover NeededBy(Scenario scenario)
    {
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        double reach = scenario.Propagation.ReachM + Point.SameSpotM;
        double movement = Math.Max(scenario.Uncertainty.PositionM, AuditedMovementM) + scenario.Uncertainty.AimM;
        double farthestOffset = eavesdropper.Offsets?.Max(offset => offset.HorizontalLength) ?? 0;
        double around = Math.Max(eavesdropper.SquareSideM / 2, farthestOffset) + StandardDeviations * movement;

        List<Box> boxes = [Box.Around([scenario.BaseStation.Position], reach)];
        boxes.AddRange(scenario.Users.Select(user => Box.Around([user.Position], reach + around)));
        boxes.AddRange(eavesdropper.Zones?.Select(zone => Box.Around(zone.Corners, reach)) ?? []);
        if (eavesdropper.Positions is { } positions)
            boxes.Add(Box.Around(positions, reach));
        return new([.. boxes]);
    }

    /// <summary>Whether it holds all within this distance of a point.</summary>
    public bool Holds(Point point, double marginM = 0) =>
        Holds(new Box(point.X - marginM, point.X + marginM, point.Y - marginM, point.Y + marginM));

    public bool Holds(Cover other) => other.boxes.All(Holds);

    private bool Holds(Box inner)
    {
        foreach (Box box in boxes)
        {
            if (
                box.West <= inner.West
                && box.East >= inner.East
                && box.South <= inner.South
                && box.North >= inner.North
            )
                return true;
        }
        return false;
    }

    private readonly record struct Box(double West, double East, double South, double North)
    {
        public static Box Around(IReadOnlyList<Point> points, double marginM) =>
            new(
                points.Min(point => point.X) - marginM,
                points.Max(point => point.X) + marginM,
                points.Min(point => point.Y) - marginM,
                points.Max(point => point.Y) + marginM
            );
    }
}
