using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel.Tracing;

/// <summary>The line of sight alone: one ray a link, or none behind an opaque wall.</summary>
internal sealed class StraightLineTracer(Scenario scenario) : IRayTracer
{
    public Walls Walls { get; } = Walls.Of(scenario);

    public bool HasOneRayALink => true;

    public Ray[] Trace(Aperture site, Aperture node) => TraceOnly(site, node) is { } ray ? [ray] : [];

    public double CostOfSearch(Point site, Point node) => Walls.CostOfSearch(site, node) + Crowd.CostOfALeg(scenario);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ray? TraceOnly(Aperture site, Aperture node)
    {
        Passage passage = Walls.Through(site.Position, node.Position);
        if (passage.IsBlocked)
            return null;
        double length = node.Position.Minus(site.Position).Length;
        return Ray.Straight(site.Position, node.Position, Transmission(site, node, length, passage));
    }

    /// <summary>
    /// w = 10^(−loss/20) · exp(j2πd/λ), with the losses of the air, the walls and any shadowing, times what the slabs
    /// let through.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Transmission(Aperture site, Aperture node, double lengthM, Passage passage)
    {
        Complex phase = Trigonometry.Phasor(lengthM / scenario.Radio.WavelengthM);
        Complex transmission = Amplitude(site.Id, node.Id, lengthM, passage.LossDb) * phase;
        return Walls.HasSlabs ? transmission * passage.Slabs : transmission;
    }

    /// <summary>10^(−loss/20); 0 behind an opaque wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Amplitude(NodeId site, NodeId node, double lengthM, double wallsDb)
    {
        double airDb = scenario.Propagation.AbsorptionDbPerKm * lengthM / 1000;
        double shadowingDb = scenario.ShadowingDb?.Invoke(site, node) ?? 0;
        return Decibels.ToAmplitude(-(airDb + wallsDb + shadowingDb));
    }
}
