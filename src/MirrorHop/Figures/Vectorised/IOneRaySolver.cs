using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>What <see cref="PositionMeans{T}"/> needs of a precoder and its listeners.</summary>
/// <typeparam name="T">The vector in which one lane is one position of the eavesdropper.</typeparam>
internal unsafe interface IOneRaySolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <inheritdoc cref="ISubcarrierSolver{T}.Solve"/>
    void Solve(ITracedDraw subcarrier, ReadOnlySpan<short> paths);

    /// <inheritdoc cref="ISubcarrierSolver{T}.Sinr"/>
    double Sinr(int user, int configuration);

    /// <inheritdoc cref="ISubcarrierSolver{T}.FindMses"/>
    T* FindMses(int victim, int block, int configuration);

    /// <summary>The MSE at the path that serves the victim alone. Only at the carrier.</summary>
    T MseAtServingPath(int victim, int block, int configuration, int path);
}
