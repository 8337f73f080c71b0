using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>A place on the WGS 84 ellipsoid, as GPS gives it.</summary>
/// <param name="LatitudeDeg">North is positive.</param>
/// <param name="LongitudeDeg">East is positive.</param>
public readonly record struct GeoPoint(double LatitudeDeg, double LongitudeDeg)
{
    private const double EquatorialRadiusM = 6_378_137;
    private const double EccentricitySquared = 6.69437999014e-3;
    private const int MillimetreDecimals = 3;

    /// <summary>Such as "latitude 50.1, longitude 8.7".</summary>
    public override string ToString() =>
        $"latitude {NumberText.Exact(LatitudeDeg)}, longitude {NumberText.Exact(LongitudeDeg)}";

    /// <summary>Metres east and north of the origin, on the plane that touches the Earth there.</summary>
    internal Point MetresFrom(GeoPoint origin, double heightM)
    {
        Point offset = OffsetFrom(origin);
        var (sinLatitude, cosLatitude) = double.SinCosPi(origin.LatitudeDeg / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(origin.LongitudeDeg / 180);
        var east = new Point(-sinLongitude, cosLongitude, 0);
        var north = new Point(-sinLatitude * cosLongitude, -sinLatitude * sinLongitude, cosLatitude);
        double eastM = NumberText.Round(offset.Dot(east), MillimetreDecimals);
        double northM = NumberText.Round(offset.Dot(north), MillimetreDecimals);
        return new Point(eastM, northM, heightM);
    }

    /// <summary>In a straight line.</summary>
    internal double DistanceM(GeoPoint other) => OffsetFrom(other).Length;

    private Point OffsetFrom(GeoPoint origin) => FromEarthsCentre().Minus(origin.FromEarthsCentre());

    private Point FromEarthsCentre()
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(LatitudeDeg / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(LongitudeDeg / 180);
        double normalM = EquatorialRadiusM / Math.Sqrt(1 - EccentricitySquared * sinLatitude * sinLatitude);
        double fromAxisM = normalM * cosLatitude;
        double aboveEquatorM = normalM * (1 - EccentricitySquared) * sinLatitude;
        return new Point(fromAxisM * cosLongitude, fromAxisM * sinLongitude, aboveEquatorM);
    }
}
