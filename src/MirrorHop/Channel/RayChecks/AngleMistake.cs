using MirrorHop.Scenarios;

namespace MirrorHop.Channel.RayChecks;

/// <summary>A wrong convention for a table's angles that can leave each of them in range.</summary>
/// <param name="Cause">The convention and its remedy, for a message.</param>
/// <param name="Mend">Gives a ray as it was meant.</param>
internal sealed record AngleMistake(string Cause, Func<TracedRay, TracedRay> Mend)
{
    public const string ZenithRemedy = "for an angle from the zenith, write 90 degrees minus it";

    public static IReadOnlyList<AngleMistake> All { get; } =
    [
        AtBothEnds("the angles are in radians; say so in their headings, as in arrival_azimuth_rad", way =>
            new(double.RadiansToDegrees(way.AzimuthDeg), double.RadiansToDegrees(way.ElevationDeg))
        ),
        AtBothEnds($"the elevations run from the zenith; {ZenithRemedy}", way =>
            new(way.AzimuthDeg, 90 - way.ElevationDeg)
        ),
        AtBothEnds("the azimuths are compass bearings; write 90 degrees minus each, to count from +x towards +y", way =>
            new(90 - way.AzimuthDeg, way.ElevationDeg)
        ),
        new("the departure and the arrival are swapped; swap their headings", ray => ray.Reversed()),
        new("the arrival points onwards; make it point back along the ray", ray =>
            ray with
            {
                Arrival = ray.Arrival.Reversed(),
            }
        ),
    ];

    private static AngleMistake AtBothEnds(string cause, Func<Direction, Direction> mend) =>
        new(cause, ray => ray with { Departure = mend(ray.Departure), Arrival = mend(ray.Arrival) });
}
