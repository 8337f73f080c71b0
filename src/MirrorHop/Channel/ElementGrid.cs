using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>
/// A rectangle of elements: an antenna array or a surface. Element (i, j) lies at λ (p i t + q j v) from the
/// centre, with i and j counted from the middle. Only this type computes a signature.
/// </summary>
/// <param name="Columns">C, along the frame's axis t.</param>
/// <param name="Rows">R, along its axis v.</param>
/// <param name="SpacingAcross">The pitch p along t, in wavelengths.</param>
/// <param name="SpacingUp">The pitch q along v.</param>
internal readonly record struct ElementGrid(int Columns, int Rows, double SpacingAcross, double SpacingUp)
{
    /// <summary>A uniform aperture of side D has a half-power beam width of this many λ/D radians.</summary>
    public const double HalfPowerWidth = 0.886;

    public int Count => Columns * Rows;

    /// <summary>i, for a column counted from 0.</summary>
    public double ColumnOffset(int column) => column - (Columns - 1) / 2.0;

    /// <summary>j, for a row counted from 0.</summary>
    public double RowOffset(int row) => row - (Rows - 1) / 2.0;

    /// <summary>√A: the side of a square of the same area.</summary>
    public double SideM(double wavelengthM) => Math.Sqrt(Count) * Math.Sqrt(SpacingAcross * SpacingUp) * wavelengthM;

    /// <summary>Its extent along t.</summary>
    public double WidthM(double wavelengthM) => Columns * SpacingAcross * wavelengthM;

    /// <summary>Its extent along v.</summary>
    public double HeightM(double wavelengthM) => Rows * SpacingUp * wavelengthM;

    /// <summary>Its extent in wavelengths along the vector axis·t + up·v, times that vector's length.</summary>
    public double ExtentAlong(double axis, double up) =>
        Columns * SpacingAcross * Math.Abs(axis) + Rows * SpacingUp * Math.Abs(up);

    /// <summary>2·side²/λ for its longer side, beyond which a wave arrives as a plane.</summary>
    public double FarFieldM(double wavelengthM) =>
        2 * Math.Pow(Math.Max(WidthM(wavelengthM), HeightM(wavelengthM)), 2) / wavelengthM;

    /// <summary>s(u) = exp(−j2π (p i u·t + q j u·v)) / √(CR), with the entries running along t first.</summary>
    public Complex[] Signature(Bearing direction)
    {
        var signature = new Complex[Count];
        double amplitude = 1 / Math.Sqrt(Count);
        for (int element = 0; element < Count; element++)
        {
            var (row, column) = Math.DivRem(element, Columns);
            double turns =
                SpacingAcross * ColumnOffset(column) * direction.Axis + SpacingUp * RowOffset(row) * direction.Up;
            signature[element] = Complex.FromPolarCoordinates(amplitude, -2 * Math.PI * turns);
        }
        return signature;
    }

    /// <summary>Writes the same for one direction a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public unsafe void Signature<T>(T axis, T up, WideComplex<T>* signature)
        where T : unmanaged, ILanes<T>
    {
        T amplitude = T.Broadcast(1 / Math.Sqrt(Count));
        for (int row = 0; row < Rows; row++)
        {
            T rowTurns = T.Broadcast(-SpacingUp * RowOffset(row)) * up;
            for (int column = 0; column < Columns; column++, signature++)
            {
                T turns = T.AddProduct(rowTurns, T.Broadcast(-SpacingAcross * ColumnOffset(column)), axis);
                Trigonometry.Phasors(&turns, 1, signature);
                signature->Re *= amplitude;
                signature->Im *= amplitude;
            }
        }
    }

    /// <summary>s(a)ᴴ·s(b), which is real: how well the grid, pointed along one direction, hears the other.</summary>
    public double Overlap(Bearing a, Bearing b) => ArrayFactor(a.Axis - b.Axis, a.Up - b.Up);

    /// <summary>
    /// The mean over the elements of exp(j2π (p i Δt + q j Δv)), for direction cosines that differ by Δ.
    /// </summary>
    public double ArrayFactor(double axisDifference, double upDifference) =>
        Dirichlet(2 * SpacingAcross * axisDifference, Columns) * Dirichlet(2 * SpacingUp * upDifference, Rows);

    /// <summary>The same for one pair of directions a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ArrayFactor<T>(T axisDifference, T upDifference)
        where T : unmanaged, ILanes<T>
    {
        T alongRows = Dirichlet(T.Broadcast(SpacingAcross) * axisDifference, Columns);
        return Rows == 1 ? alongRows : alongRows * Dirichlet(T.Broadcast(SpacingUp) * upDifference, Rows);
    }

    /// <summary>sin(Mπh) / (M sin(πh)), which is the kernel below at x = 2h.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T Dirichlet<T>(T h, int count)
        where T : unmanaged, ILanes<T>
    {
        // The tiny offset turns 0/0 at the middle of a lobe into its limit.
        T lobe = T.Round(h);
        T offLobe = h - lobe + T.Broadcast(1e-30);
        T value =
            Trigonometry.SinPi(T.Broadcast(count) * offLobe)
            / (T.Broadcast(count) * Trigonometry.SinPiNearZero(offLobe));
        return int.IsEvenInteger(count) ? value * Trigonometry.MinusOneToThe(lobe) : value;
    }

    /// <summary>The mean of exp(jπ (m − (M−1)/2) x) over m = 0 … M−1, which is sin(Mπx/2) / (M sin(πx/2)).</summary>
    private static double Dirichlet(double x, int count)
    {
        if (count == 1)
            return 1;

        // Reducing to the nearest lobe keeps the quotient accurate where both sines vanish.
        double lobe = Math.Round(x / 2);
        double angle = Math.PI * (x / 2 - lobe);
        double value = Math.Abs(angle) < 1e-13 ? 1 : Math.Sin(count * angle) / (count * Math.Sin(angle));
        bool isInverted = long.IsOddInteger((long)lobe) && int.IsEvenInteger(count);
        return isInverted ? -value : value;
    }
}
