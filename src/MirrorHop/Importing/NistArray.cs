using MirrorHop.Scenarios;

namespace MirrorHop.Importing;

/// <summary>One of NIST's phased arrays, placed in the room. The tracer gives angles in its frame.</summary>
/// <param name="Node">Where its node stands.</param>
/// <param name="NodeTurn">How the node is turned in the room.</param>
/// <param name="Offset">From the node, in the node's frame.</param>
/// <param name="Turn">How it is turned on the node.</param>
/// <param name="IsAlone">Whether the node has no other array.</param>
internal sealed record NistArray(Point Node, EulerAngles NodeTurn, Point Offset, EulerAngles Turn, bool IsAlone)
{
    public bool IsTurned => NodeTurn != default || Turn != default;

    public bool IsOffset => Offset != default;

    public Point Position
    {
        get
        {
            if (!IsOffset)
                return Node;
            Point at = Node.Plus(NodeTurn.Apply(Offset));
            return new(RawRay.Rounded(at.X), RawRay.Rounded(at.Y), RawRay.Rounded(at.Z));
        }
    }

    /// <summary>Without its offset, if it is the only array of its node.</summary>
    public NistArray CentredIfAlone() => IsAlone ? this with { Offset = default } : this;

    public Direction InRoom(Direction own)
    {
        if (!IsTurned)
            return own;
        var turned = Direction.Of(NodeTurn.Apply(Turn.Apply(own.ToUnitVector())));
        return new(RawRay.Rounded(turned.AzimuthDeg), RawRay.Rounded(turned.ElevationDeg));
    }
}

/// <summary>
/// Intrinsic Euler angles ZXY in radians: a turn about z, then about the new x, then about the new y.
/// </summary>
internal readonly record struct EulerAngles(double AboutZ, double AboutX, double AboutY)
{
    /// <summary>Takes a vector from the turned frame to the outer one: Rz · Rx · Ry · v.</summary>
    public Point Apply(Point vector)
    {
        Point afterY = Turned(vector, new(0, 1, 0), AboutY);
        Point afterX = Turned(afterY, new(1, 0, 0), AboutX);
        return Turned(afterX, new(0, 0, 1), AboutZ);
    }

    /// <summary>Rodrigues' rotation formula.</summary>
    private static Point Turned(Point vector, Point axis, double radians)
    {
        var (sin, cos) = Math.SinCos(radians);
        Point along = axis.Times(axis.Dot(vector));
        return along.Plus(vector.Minus(along).Times(cos)).Plus(axis.Cross(vector).Times(sin));
    }
}
