using System.Runtime.InteropServices;

namespace MirrorHop.Numerics;

/// <summary>One entry of a sparse vector.</summary>
internal readonly record struct Term(int Index, double Weight);

/// <summary>Rows or columns of a linear programme, in compressed form, waiting to be added in one call.</summary>
internal sealed class SparseBatch
{
    private readonly List<double> costs = [];
    private readonly List<double> lower = [];
    private readonly List<double> upper = [];
    private readonly List<int> starts = [];
    private readonly List<int> indices = [];
    private readonly List<double> values = [];

    /// <summary>The number of rows or columns.</summary>
    public int Count => starts.Count;

    public ReadOnlySpan<double> Costs => CollectionsMarshal.AsSpan(costs);
    public ReadOnlySpan<double> Lower => CollectionsMarshal.AsSpan(lower);
    public ReadOnlySpan<double> Upper => CollectionsMarshal.AsSpan(upper);

    /// <summary>Where each row or column begins in <see cref="Indices"/> and <see cref="Values"/>.</summary>
    public ReadOnlySpan<int> Starts => CollectionsMarshal.AsSpan(starts);
    public ReadOnlySpan<int> Indices => CollectionsMarshal.AsSpan(indices);
    public ReadOnlySpan<double> Values => CollectionsMarshal.AsSpan(values);

    /// <summary>Begins the next row or column. Only a column has a cost.</summary>
    public SparseBatch Begin(double least, double most, double cost = 0)
    {
        costs.Add(cost);
        lower.Add(least);
        upper.Add(most);
        starts.Add(indices.Count);
        return this;
    }

    /// <summary>Adds a coefficient to the row or column that was begun last.</summary>
    public SparseBatch Put(int index, double value)
    {
        if (value != 0)
        {
            indices.Add(index);
            values.Add(value);
        }
        return this;
    }
}
