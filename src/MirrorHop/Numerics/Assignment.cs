namespace MirrorHop.Numerics;

/// <summary>The assignment problem, by shortest augmenting paths in O(rows² · columns).</summary>
internal static class Assignment
{
    /// <summary>A column of its own for each row, at the least total cost. An infinite cost forbids a pair; some assignment must exist.</summary>
    public static int[] Cheapest(double[,] cost)
    {
        int rows = cost.GetLength(0),
            columns = cost.GetLength(1),
            entry = columns;
        double[] rowPrice = new double[rows],
            columnPrice = new double[columns + 1],
            distance = new double[columns];
        int[] owner = new int[columns + 1],
            previous = new int[columns];
        bool[] reached = new bool[columns + 1];
        Array.Fill(owner, -1);

        for (int row = 0; row < rows; row++)
        {
            Array.Fill(distance, double.PositiveInfinity);
            Array.Clear(reached);
            int at = entry;
            owner[entry] = row;
            while (owner[at] >= 0)
            {
                reached[at] = true;
                int nearest = -1,
                    from = owner[at];
                for (int j = 0; j < columns; j++)
                {
                    if (reached[j])
                        continue;
                    double through = cost[from, j] - rowPrice[from] - columnPrice[j];
                    if (through < distance[j])
                        (distance[j], previous[j]) = (through, at);
                    if (nearest < 0 || distance[j] < distance[nearest])
                        nearest = j;
                }
                double step = distance[nearest];
                for (int j = 0; j <= columns; j++)
                {
                    if (reached[j])
                        (rowPrice[owner[j]], columnPrice[j]) = (rowPrice[owner[j]] + step, columnPrice[j] - step);
                    else
                        distance[j] -= step;
                }
                at = nearest;
            }
            for (; at != entry; at = previous[at])
                owner[at] = owner[previous[at]];
        }

        int[] columnOf = new int[rows];
        for (int j = 0; j < columns; j++)
            if (owner[j] >= 0)
                columnOf[owner[j]] = j;
        return columnOf;
    }
}
