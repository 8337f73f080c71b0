using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>One frequency of the band, as the multiple ρ of the carrier.</summary>
/// <remarks>
/// Every path's phase grows by the factor ρ, across arrays and surfaces too. Phase shifters are set for the carrier and
/// do not follow, so their beams squint.
/// </remarks>
/// <param name="Ratio">ρ.</param>
/// <param name="ExtraTurnsAMetre">(ρ − 1)/λ.</param>
internal readonly record struct Subcarrier(double Ratio, double ExtraTurnsAMetre)
{
    public static Subcarrier Carrier => new(1, 0);

    public bool IsCarrier => Ratio == 1;

    /// <summary>The midpoints of Q equal parts of the band: ρ = 1 + (B/f)·((q + ½)/Q − ½).</summary>
    public static Subcarrier[] AllOf(Radio radio)
    {
        var band = new Subcarrier[radio.Subcarriers];
        for (int q = 0; q < band.Length; q++)
        {
            double offset = radio.BandwidthGhz / radio.FrequencyGhz * ((q + 0.5) / band.Length - 0.5);
            band[q] = new(1 + offset, offset / radio.WavelengthM);
        }
        return band;
    }

    /// <summary>A ray's gain here: that at the carrier, times exp(j2πd(ρ − 1)/λ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex GainOf(in LinkRay ray) =>
        IsCarrier ? ray.Gain : ray.Gain * Trigonometry.Phasor(ray.AtSite.Distance * ExtraTurnsAMetre);

    /// <summary>Writes the same for one ray a lane. It may be written over the ray's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void FindGain<T>(WideRay<T>* ray, WideComplex<T>* gain)
        where T : unmanaged, ILanes<T>
    {
        T turns = ray->AtSite.Distance * T.Broadcast(ExtraTurnsAMetre);
        WideComplex<T> shift = default;
        Trigonometry.Phasors(&turns, 1, &shift);
        WideRows<T>.Multiply(gain, &shift, &ray->Gain, 1);
    }

    /// <summary>The direction whose signature at the carrier is this direction's signature here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bearing Apparent(in Bearing direction) =>
        direction with
        {
            Axis = Ratio * direction.Axis,
            Up = Ratio * direction.Up,
        };
}
