using System.Numerics;
using MirrorHop.Scenarios;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MirrorHop.Tests;

internal readonly record struct Displacement(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Displacement Unit => Times(1 / Length);

    public static Displacement Between(Point from, Point to) => new(to.X - from.X, to.Y - from.Y, to.Z - from.Z);

    public Displacement Minus(Displacement other) => new(X - other.X, Y - other.Y, Z - other.Z);

    public Displacement Times(double factor) => new(factor * X, factor * Y, factor * Z);

    public Displacement Cross(Displacement other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public Point From(Point start) => new(start.X + X, start.Y + Y, start.Z + Z);

    public double Dot(Displacement other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The cross product of the two as seen from above.</summary>
    public double FloorCross(Displacement other) => X * other.Y - Y * other.X;
}

/// <summary>A node's n, t and v = n × t.</summary>
internal readonly record struct Axes(Displacement Normal, Displacement Along, Displacement Up)
{
    public static Axes Of(double facingDeg, double tiltDeg)
    {
        double a = facingDeg * Math.PI / 180;
        double e = tiltDeg * Math.PI / 180;
        var n = new Displacement(Math.Cos(e) * Math.Cos(a), Math.Cos(e) * Math.Sin(a), -Math.Sin(e));
        var t = new Displacement(-Math.Sin(a), Math.Cos(a), 0);
        return new(n, t, new(n.Y * t.Z - n.Z * t.Y, n.Z * t.X - n.X * t.Z, n.FloorCross(t)));
    }

    /// <summary>i·t + j·v, in pitches from the centre. Elements run along t first.</summary>
    public Displacement Element(int index, int columns, int rows) =>
        Along.Times(index % columns - (columns - 1) / 2.0).Minus(Up.Times((rows - 1) / 2.0 - index / columns));
}

/// <summary>A rectangle of antennas, half a wavelength apart.</summary>
internal sealed record ReferenceArray(Point Position, Axes Axes, int Columns, int Rows, double GainDbi, bool IsTr38901)
{
    public int Count => Columns * Rows;

    public static ReferenceArray Of(BaseStation station) =>
        Of(station, station.Position, Axes.Of(station.FacingDeg, station.TiltDeg));

    public static ReferenceArray Of(User user) => Of(user, user.Position, Axes.Of(user.FacingDeg, user.TiltDeg));

    public static ReferenceArray Of(Eavesdropper eavesdropper, User victim, Point position) =>
        Of(
            eavesdropper,
            position,
            Axes.Of(eavesdropper.FacingDeg ?? victim.FacingDeg, eavesdropper.TiltDeg ?? victim.TiltDeg)
        );

    /// <summary>s = exp(−jπρ (i u·t + j u·v)) / √M.</summary>
    public ComplexVector Signature(Displacement towards, double ratio)
    {
        double Phase(int m) => -Math.PI * ratio * Axes.Element(m, Columns, Rows).Dot(towards) / towards.Length;
        return ComplexVector.Build.Dense(Count, m => Complex.FromPolarCoordinates(1 / Math.Sqrt(Count), Phase(m)));
    }

    /// <summary>√(M·G)·s.</summary>
    public ComplexVector Response(Displacement towards, double ratio)
    {
        double phi = Math.Atan2(towards.Dot(Axes.Along), towards.Dot(Axes.Normal)) * 180 / Math.PI;
        double theta = Math.Asin(towards.Dot(Axes.Up) / towards.Length) * 180 / Math.PI;
        double pattern = IsTr38901 ? 8 - Math.Min(30, 12 * Math.Pow(phi / 65, 2) + 12 * Math.Pow(theta / 65, 2)) : 0;
        return Signature(towards, ratio) * Math.Sqrt(Count * Math.Pow(10, (GainDbi + pattern) / 10));
    }

    private static ReferenceArray Of(IAntennaArray array, Point position, Axes axes) =>
        new(position, axes, array.Antennas, array.AntennaRows, array.GainDbi, array.Pattern.Name == "tr38901");
}
