using MirrorHop.Formats.Tables;
using MirrorHop.Scenarios;

namespace MirrorHop.Formats.Import;

/// <summary>Writes a table of rays, with numbers that read back exactly.</summary>
internal static class RayCsvWriter
{
    private const string Header =
        "from_x,from_y,from_z,to_x,to_y,to_z,gain_db,phase_deg,delay_ns,"
        + "departure_azimuth_deg,departure_elevation_deg,arrival_azimuth_deg,arrival_elevation_deg\n";

    private const string NoRay = ",,,,,,,";

    internal static void WriteHeader(TextWriter csv) => csv.Write(Header);

    internal static void Write(TextWriter csv, in RayRow row)
    {
        WritePoint(csv, row.From, first: true);
        WritePoint(csv, row.To, first: false);
        if (row.Ray is { } ray)
            WriteRay(csv, ray);
        else
            csv.Write(NoRay);
        csv.Write('\n');
    }

    private static void WritePoint(TextWriter csv, Point point, bool first)
    {
        csv.WriteCell(point.X, first);
        csv.WriteCell(point.Y);
        csv.WriteCell(point.Z);
    }

    private static void WriteRay(TextWriter csv, in TracedRay ray)
    {
        csv.WriteCell(ray.GainDb);
        csv.WriteCell(ray.PhaseDeg);
        csv.WriteCell(ray.DelayNs);
        csv.WriteCell(ray.Departure.AzimuthDeg);
        csv.WriteCell(ray.Departure.ElevationDeg);
        csv.WriteCell(ray.Arrival.AzimuthDeg);
        csv.WriteCell(ray.Arrival.ElevationDeg);
    }
}
