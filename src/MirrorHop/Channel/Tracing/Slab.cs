using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Channel.Tracing;

/// <summary>
/// A wall with a thickness, in which the wave bounces to and fro (ITU-R P.2040, a single-layer slab). With R′ each of
/// the two Fresnel coefficients of <see cref="Incidence"/>, and q = 2π·thickness·r/λ:
/// <code>
/// T = (1 − R′²) e^{jq} / (1 − R′² e^{2jq})        R = R′ (1 − e^{2jq}) / (1 − R′² e^{2jq})
/// </code>
/// </summary>
/// <remarks>
/// Both Fresnel coefficients are R′ = (a − r) / (a + r), where a is cos ψ for TE and ε cos ψ for TM. Multiplying
/// through by (a + r)² leaves one division each:
/// <code>
/// T = 4 a r e^{jq} / D        R = (a² − r²)(1 − e^{2jq}) / D        D = (a + r)² − (a − r)² e^{2jq}
/// </code>
/// </remarks>
/// <param name="permittivity">ε.</param>
/// <param name="wavelengths">The thickness over λ.</param>
internal sealed class Slab(Complex permittivity, double wavelengths)
{
    /// <summary>A ray along a slab of air would give 0/0, so none is taken to be flatter than this.</summary>
    private const double LeastCosine = 1e-9;

    /// <summary>Null for a wall with no thickness.</summary>
    public static Slab? Of(Obstacle wall, Radio radio) =>
        wall is { Material: { } material, ThicknessM: { } metres }
            ? new(material.Permittivity(radio.FrequencyGhz), metres / radio.WavelengthM)
            : null;

    /// <summary>χ·T_TE + (1 − χ)·T_TM.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Transmission(Incidence incidence)
    {
        Wave wave = WaveAt(incidence);
        Complex electric = wave.Through(wave.Cosine);
        Complex magnetic = wave.Through(permittivity * wave.Cosine);
        return incidence.AcrossShare * electric + (1 - incidence.AcrossShare) * magnetic;
    }

    /// <summary>χ·R_TE − (1 − χ)·R_TM.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Reflection(Incidence incidence)
    {
        Wave wave = WaveAt(incidence);
        return incidence.Reflected(wave.Off(wave.Cosine), wave.Off(permittivity * wave.Cosine));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wave WaveAt(Incidence incidence)
    {
        double cosine = Math.Max(incidence.Cosine, LeastCosine);

        // The real part of r² is above 0, since ε is at least 1. So the root needs none of the general case's care.
        Complex square = permittivity - 1 + cosine * cosine;
        double real = Math.Sqrt((Math.Sqrt(ComplexMatrix.SquaredMagnitude(square)) + square.Real) / 2);
        var root = new Complex(real, square.Imaginary / (2 * real));

        double decay = Math.Exp(-Math.Tau * wavelengths * root.Imaginary);
        return new(cosine, root, decay * Trigonometry.Phasor(wavelengths * root.Real));
    }

    /// <summary>cos ψ, r, and e^{jq}, which is what one way across the slab does to the wave.</summary>
    private readonly record struct Wave(double Cosine, Complex Root, Complex OneWay)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complex Through(Complex a) => 4 * a * Root * OneWay * OneOverD(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complex Off(Complex a) => (a * a - Root * Root) * (1 - OneWay * OneWay) * OneOverD(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Complex OneOverD(Complex a)
        {
            Complex sum = a + Root;
            Complex echo = (a - Root) * OneWay;
            Complex d = sum * sum - echo * echo;
            return Complex.Conjugate(d) * (1 / ComplexMatrix.SquaredMagnitude(d));
        }
    }
}
