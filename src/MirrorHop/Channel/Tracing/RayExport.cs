using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.Tracing;

/// <summary>Our own tracer's rays, as a ray tracer would list them. <see cref="TracedPair"/> turns them back.</summary>
internal static class RayExport
{
    /// <summary>
    /// From the base station and then from each surface, to every receiver that is not the site itself.
    /// </summary>
    public static IEnumerable<RayRow> Rows(Scenario scenario, IReadOnlyList<Point> receivers, Work work)
    {
        var tracer = IRayTracer.For(scenario with { Propagation = scenario.Propagation with { Rays = null } });
        var crowd = Crowd.StandingIn(scenario);
        var station = Aperture.OfBaseStation(scenario);
        Aperture[] sites = [station, .. scenario.Surfaces.Select((_, n) => Aperture.OfSurface(scenario, n))];
        double pairs = (double)sites.Length * receivers.Count;
        RequireWithinLimit(pairs - 1);

        int pairsDone = 0;
        int rows = 0;
        foreach (Aperture site in sites)
        {
            foreach (Point receiver in receivers)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                work.Report("Tracing rays", ++pairsDone / pairs);
                bool isAtSite = receiver.IsAt(site.Position);
                if (isAtSite && site == station)
                    continue;

                // Rays are between isotropic antennas, so any array can stand at the receiver.
                Ray[] traced = isAtSite
                    ? []
                    : crowd.Shadow(tracer.Trace(site, station.At(receiver)), site.Position, receiver);
                Ray[] rays = Array.FindAll(traced, ray => ray.Strength > 0);
                rows += Math.Max(1, rays.Length);
                RequireWithinLimit(rows);
                if (rays is [])
                    yield return new(site.Position, receiver, Ray: null);
                foreach (Ray ray in rays)
                    yield return new(site.Position, receiver, AsTraced(ray, scenario.Radio.WavelengthM));
            }
        }
    }

    private static void RequireWithinLimit(double rows)
    {
        if (rows > Limits.RayRows)
            throw new InvalidInputException(
                $"the rays would pass the limit of {Phrase.Count(Limits.RayRows, "row")}; trace fewer receivers"
            );
    }

    private static TracedRay AsTraced(Ray ray, double wavelengthM) =>
        new(
            GainDb: Decibels.OfAmplitude(ray.Strength * wavelengthM / (4 * Math.PI)),
            PhaseDeg: -double.RadiansToDegrees(ray.Transmission.Phase),
            DelayNs: ray.LengthM / Radio.SpeedOfLight * 1e9,
            Direction.Of(ray.Departure),
            Direction.Of(ray.Arrival)
        );
}
