namespace MirrorHop.Numerics;

/// <summary>
/// The assignment problem by the Hungarian method, in O(rows² · columns). Rows enter one at a time, each along the
/// shortest augmenting path, which Dijkstra's search finds under the reduced costs cost − row price − column price.
/// </summary>
internal sealed class Assignment
{
    private const int Free = -1;

    private readonly double[,] cost;
    private readonly int columns;
    private readonly double[] rowPrice;
    private readonly double[] columnPrice;

    /// <summary>[column]: the row that has it.</summary>
    private readonly int[] owner;

    // The state of one search: how far each column is, the column before it on that path, and whether that is final.
    private readonly double[] distance;
    private readonly int[] previous;
    private readonly bool[] reached;

    private Assignment(double[,] cost)
    {
        this.cost = cost;
        columns = cost.GetLength(1);
        rowPrice = new double[cost.GetLength(0)];
        columnPrice = new double[columns + 1];
        owner = new int[columns + 1];
        distance = new double[columns];
        previous = new int[columns];
        reached = new bool[columns + 1];
        Array.Fill(owner, Free);
    }

    /// <summary>An extra column, where the entering row waits.</summary>
    private int Entrance => columns;

    /// <summary>
    /// A column of its own for each row, at the least total cost. An infinite cost forbids a pair; some assignment
    /// must exist.
    /// </summary>
    public static int[] Cheapest(double[,] cost)
    {
        var assignment = new Assignment(cost);
        int[] columnOf = new int[cost.GetLength(0)];
        for (int row = 0; row < columnOf.Length; row++)
            assignment.Insert(row);
        for (int column = 0; column < assignment.columns; column++)
        {
            if (assignment.owner[column] != Free)
                columnOf[assignment.owner[column]] = column;
        }
        return columnOf;
    }

    private void Insert(int row)
    {
        Array.Fill(distance, double.PositiveInfinity);
        Array.Clear(reached);
        owner[Entrance] = row;

        int column = Entrance;
        while (owner[column] != Free)
        {
            reached[column] = true;
            column = RelaxFrom(column);
            ShiftPrices(distance[column]);
        }

        // A free column is reached, so every row on the path to it moves along by one.
        for (; column != Entrance; column = previous[column])
            owner[column] = owner[previous[column]];
    }

    /// <summary>
    /// Shortens the distances by way of this column's row, and returns the nearest column still open.
    /// </summary>
    private int RelaxFrom(int via)
    {
        int row = owner[via];
        int nearest = -1;
        for (int column = 0; column < columns; column++)
        {
            if (reached[column])
                continue;
            double reducedCost = cost[row, column] - rowPrice[row] - columnPrice[column];
            if (reducedCost < distance[column])
            {
                distance[column] = reducedCost;
                previous[column] = via;
            }
            if (nearest < 0 || distance[column] < distance[nearest])
                nearest = column;
        }
        return nearest;
    }

    /// <summary>
    /// Brings the nearest column to distance 0, and keeps the reduced costs of the reached pairs at 0.
    /// </summary>
    private void ShiftPrices(double step)
    {
        for (int column = 0; column <= columns; column++)
        {
            if (reached[column])
            {
                rowPrice[owner[column]] += step;
                columnPrice[column] -= step;
            }
            else
            {
                distance[column] -= step;
            }
        }
    }
}
