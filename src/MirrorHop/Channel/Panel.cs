using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>All that decides a surface's beam.</summary>
/// <param name="Elements">Its elements.</param>
/// <param name="Wavefront">The waves that reach it.</param>
/// <param name="Steering">The waves that it assumes when it chooses its phases.</param>
/// <param name="PhaseBits">Null for continuous phases.</param>
/// <param name="Feed">The main ray from the base station, from which it steers.</param>
/// <param name="WavelengthM">The carrier's.</param>
internal sealed record Panel(
    ElementGrid Elements,
    Wavefront Wavefront,
    Wavefront Steering,
    int? PhaseBits,
    Bearing Feed,
    double WavelengthM
)
{
    /// <summary>[element]: exp(j(e(feed) + e(receiver))) at the carrier, which is all of F but the phases θ.</summary>
    /// <param name="receiver">The ray that leaves.</param>
    /// <param name="leaving">Its wavefront; by default the room's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe Complex[] WaveTo(in Bearing receiver, Wavefront? leaving = null)
    {
        using var memory = new CallMemory();
        int vectors = Batch.CountFor(Elements.Count, Lanes.Count<Lanes2>());
        var tile = new ElementTile<Lanes2>(this, vectors, memory);
        Lanes2* turns = memory.Take<Lanes2>(vectors);
        Lanes2* onwardTurns = memory.Take<Lanes2>(vectors);
        WideComplex<Lanes2>* phasors = memory.Take<WideComplex<Lanes2>>(vectors);
        tile.MoveTo(new(0, Elements.Count));
        tile.FindExcess(Feed, Wavefront, ratio: 1, turns);
        tile.FindExcess(receiver, leaving ?? Wavefront, ratio: 1, onwardTurns);
        for (int i = 0; i < vectors; i++)
            turns[i] += onwardTurns[i];
        Trigonometry.Phasors(turns, vectors, phasors);

        var wave = new Complex[Elements.Count];
        for (int element = 0; element < wave.Length; element++)
        {
            var (vector, lane) = Math.DivRem(element, Lanes.Count<Lanes2>());
            wave[element] = new LaneView<Lanes2>(phasors, lane).Get(vector);
        }
        return wave;
    }
}
