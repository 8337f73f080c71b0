using System.Numerics;

namespace MirrorHop.Numerics;

/// <summary>A plain dense complex matrix, row-major. It starts as zeros.</summary>
internal sealed class ComplexMatrix(int rows, int columns)
{
    private readonly Complex[] entries = new Complex[rows * columns];

    public int Rows => rows;

    public int Columns => columns;

    public ref Complex this[int row, int column] => ref entries[row * columns + column];

    public static ComplexMatrix operator *(ComplexMatrix left, ComplexMatrix right)
    {
        var product = new ComplexMatrix(left.Rows, right.Columns);
        for (int row = 0; row < left.Rows; row++)
        {
            for (int inner = 0; inner < left.Columns; inner++)
                AddScaled(product.Row(row), left[row, inner], right.Row(inner));
        }
        return product;
    }

    public static double SquaredMagnitude(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    /// <summary>sum += scale · values.</summary>
    public static void AddScaled(Span<Complex> sum, Complex scale, ReadOnlySpan<Complex> values)
    {
        for (int i = 0; i < sum.Length; i++)
            sum[i] += scale * values[i];
    }

    public Span<Complex> Row(int row) => entries.AsSpan(row * columns, columns);

    /// <summary>Aᴴ.</summary>
    public ComplexMatrix Adjoint()
    {
        var adjoint = new ComplexMatrix(columns, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                adjoint[column, row] = Complex.Conjugate(this[row, column]);
        }
        return adjoint;
    }

    public void ScaleColumn(int column, double factor)
    {
        for (int row = 0; row < rows; row++)
            this[row, column] *= factor;
    }

    /// <summary>A copy with every entry multiplied by the factor.</summary>
    public Complex[,] ToArray(double factor)
    {
        var copy = new Complex[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                copy[row, column] = factor * this[row, column];
        }
        return copy;
    }
}
