using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>A draw's links on each subcarrier.</summary>
/// <param name="Subcarriers">In the form that the engine's solver reads.</param>
/// <param name="Positions">[victim]: the eavesdropper's positions.</param>
internal sealed record BandDraw(ITracedDraw[] Subcarriers, int[] Positions) : ITracedDraw;

/// <summary>What is sent and heard on one subcarrier, in as many configurations as there are lanes.</summary>
internal unsafe interface ISubcarrierSolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The part of <see cref="Solve"/> that gives the users' SINR.</summary>
    void FindSinr(ITracedDraw subcarrier, ReadOnlySpan<short> paths);

    /// <summary>Finds the precoders.</summary>
    void Solve(ITracedDraw subcarrier, ReadOnlySpan<short> paths);

    /// <summary>0 if the user waits, or the configuration's H is rank-deficient.</summary>
    double Sinr(int user, int configuration);

    /// <summary>
    /// The eavesdropper's MSE = 1 / (1 + SINR) at a block of its positions, one a lane: at each pointing, and then as a
    /// digital array if the layout has one. They are valid until the next call. The victim must not be waiting.
    /// </summary>
    T* FindMses(int victim, int block, int configuration);
}
