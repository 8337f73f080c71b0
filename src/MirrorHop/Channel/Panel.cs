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
);
