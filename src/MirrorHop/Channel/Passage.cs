using System.Numerics;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>What one wall, or several, do to a ray that crosses them.</summary>
/// <param name="LossDb">The loss of the walls that have a fixed one; infinite if one is opaque.</param>
/// <param name="Slabs">The product of the other walls' transmission coefficients.</param>
internal readonly record struct Passage(double LossDb, Complex Slabs)
{
    public static Passage Clear => new(LossDb: 0, Complex.One);

    /// <summary>
    /// True behind an opaque wall, and behind a slab of metal, which leaves less than a number can hold.
    /// </summary>
    public bool IsBlocked => double.IsPositiveInfinity(LossDb) || Slabs == Complex.Zero;

    public double TotalDb => Slabs == Complex.One ? LossDb : LossDb - Decibels.OfAmplitude(Slabs.Magnitude);

    public Passage Then(Passage next) => new(LossDb + next.LossDb, Slabs * next.Slabs);
}
