using System.Numerics;

namespace MirrorHop.Numerics;

/// <summary>Inverts a Hermitian, positive semi-definite matrix by way of its factor G = L·Lᴴ.</summary>
internal static class Cholesky
{
    /// <summary>A pivot at or below this share of its diagonal entry counts as zero.</summary>
    public const double RankTolerance = 1e-12;

    /// <summary>A pivot this small has an inverse that could overflow, and carries no rate.</summary>
    public const double SmallestPivot = 1e-200;

    /// <summary>G⁻¹ = L⁻ᴴ·L⁻¹, or null if G is rank-deficient.</summary>
    public static ComplexMatrix? Inverse(ComplexMatrix g)
    {
        if (Factor(g) is not { } lower)
            return null;
        ComplexMatrix inverseLower = InvertLower(lower);
        return inverseLower.Adjoint() * inverseLower;
    }

    private static ComplexMatrix? Factor(ComplexMatrix g)
    {
        var lower = new ComplexMatrix(g.Rows, g.Rows);
        for (int i = 0; i < g.Rows; i++)
        {
            for (int j = 0; j < i; j++)
                lower[i, j] = Remainder(i, j) / lower[j, j].Real;
            double pivot = Remainder(i, i).Real;
            if (pivot <= Math.Max(RankTolerance * g[i, i].Real, SmallestPivot))
                return null;
            lower[i, i] = Math.Sqrt(pivot);
        }
        return lower;

        Complex Remainder(int i, int j)
        {
            Complex remainder = g[i, j];
            for (int t = 0; t < j; t++)
                remainder -= lower[i, t] * Complex.Conjugate(lower[j, t]);
            return remainder;
        }
    }

    /// <summary>Solves L·X = I by forward substitution.</summary>
    private static ComplexMatrix InvertLower(ComplexMatrix lower)
    {
        var inverse = new ComplexMatrix(lower.Rows, lower.Rows);
        for (int column = 0; column < lower.Rows; column++)
        {
            for (int row = column; row < lower.Rows; row++)
            {
                Complex remainder = row == column ? 1 : 0;
                for (int t = column; t < row; t++)
                    remainder -= lower[row, t] * inverse[t, column];
                inverse[row, column] = remainder / lower[row, row].Real;
            }
        }
        return inverse;
    }
}
