using MirrorHop.Channel.RayChecks;
using MirrorHop.Channel.Tracing;
using MirrorHop.Scenarios;

namespace MirrorHop.Importing;

/// <summary>
/// How a DeepMIMO scenario departs from the documented angles and phases. Its converters keep some habits of their
/// tracers, which have changed between releases, and the files do not state them.
/// </summary>
internal readonly record struct DeepMimoConvention(bool IsFromHorizon, bool ArrivesForwards, bool HasOppositePhase)
{
    /// <summary>
    /// The first links that have a ray of the straight line's length, with those rays alone. It stops at a number of
    /// links that keeps this first pass short.
    /// </summary>
    public static List<RawLink> Sample(IEnumerable<RawLink> links, ImportJob job)
    {
        const int EnoughLinks = 200;
        const int MostRows = 500_000;
        List<RawLink> sample = [];
        int rows = 0;
        foreach (RawLink link in links)
        {
            job.Advance(0);
            var line = new SightLine(link.From, link.To);
            if (link.Rays.FindAll(ray => line.HasLengthOf(ray.OnTrial())) is [_, ..] shortest)
                sample.Add(link with { Rays = shortest });
            rows += 1 + link.Rays.Count;
            if (sample.Count == EnoughLinks || rows > MostRows)
                break;
        }
        return sample;
    }

    /// <summary>This convention, with whatever the straight rays show to be otherwise. The job is told of it.</summary>
    public DeepMimoConvention CorrectedBy(List<RawLink> sample, ImportJob job)
    {
        // The first of equals wins, so angles that show nothing stay as they were presumed.
        DeepMimoConvention[] choices =
        [
            this,
            this with
            {
                IsFromHorizon = !IsFromHorizon,
            },
            this with
            {
                ArrivesForwards = !ArrivesForwards,
            },
            this with
            {
                IsFromHorizon = !IsFromHorizon,
                ArrivesForwards = !ArrivesForwards,
            },
        ];
        DeepMimoConvention found = choices.MaxBy(choice => choice.StraightRaysOf(sample).Count);

        StraightRays straight = found.StraightRaysOf(sample);
        double? carrierGhz = job.FrequencyGhz ?? straight.Gains.ExactGhz;
        PhaseReading phases = carrierGhz is { } ghz ? straight.Phases.At(ghz) : new(PhaseKind.Unknown);
        if (phases.Kind == PhaseKind.Opposite)
            found = found with { HasOppositePhase = !HasOppositePhase };
        job.Assumptions.AddRange(found.Describe(anglesShow: straight.Count > 0, phases.ShowsFrequency));
        return found;
    }

    /// <summary>The sample as this convention reads it. Its levels are those of the files.</summary>
    public StraightRays StraightRaysOf(List<RawLink> sample)
    {
        Func<RawRay, RawRay> toUsual = ToUsual;
        return StraightRays.Of(
            sample.SelectMany(link => link.Rays.Select(ray => new RayRow(link.From, link.To, toUsual(ray).OnTrial())))
        );
    }

    /// <summary>
    /// With angles from the zenith, an arrival that points back, and a phase that falls with the delay.
    /// </summary>
    public RawRay ToUsual(RawRay ray)
    {
        if (IsFromHorizon)
            ray = ray with
            {
                DepartureZenithDeg = 90 - ray.DepartureZenithDeg,
                ArrivalZenithDeg = 90 - ray.ArrivalZenithDeg,
            };
        if (ArrivesForwards)
            ray = ray with
            {
                ArrivalAzimuthDeg = ray.ArrivalAzimuthDeg + 180,
                ArrivalZenithDeg = 180 - ray.ArrivalZenithDeg,
            };
        return HasOppositePhase ? ray.WithOppositePhase() : ray;
    }

    private IEnumerable<string> Describe(bool anglesShow, bool phasesShow)
    {
        static string Source(bool raysShow) => raysShow ? "The straight rays show" : "The tracer's name implies";
        if (IsFromHorizon)
            yield return $"{Source(anglesShow)} that the elevations are from the horizon, not the zenith.";
        if (ArrivesForwards)
            yield return $"{Source(anglesShow)} that the arrivals point forwards, so they were turned round.";
        if (HasOppositePhase)
            yield return $"{Source(phasesShow)} that the phases have the opposite sign, so it was changed.";
    }
}
