namespace EdgeEstimator.Estimation.Sparse;

/// <summary>
/// Where the triangular factor of a sparse least-squares problem has entries, and which pivots each row meets.
/// Worked out once, for every row present, so that a scan only changes numbers.
/// </summary>
internal sealed class FactorPattern
{
    private const double MostWork = 1e9;

    public FactorPattern(int variables, IReadOnlyList<int[]> rows)
    {
        VariableAt = new int[variables];
        PivotOf = new int[variables];
        int[][] neighbours = EliminateByLeastDegree(rows);

        Start = new int[variables + 1];
        for (int pivot = 0; pivot < variables; pivot++)
            Start[pivot + 1] = Start[pivot] + neighbours[pivot].Length;
        Column = [.. neighbours.SelectMany(later => later.Select(variable => PivotOf[variable]).Order())];

        RowPivots = [.. rows.Select(row => row.Select(variable => PivotOf[variable]).ToArray())];
        RowOrder = OrderRows();
        Rotations = TraceRotations();
    }

    public int Size => VariableAt.Length;

    public int[] VariableAt { get; }

    public int[] PivotOf { get; }

    /// <summary>Pivot k's entries right of the diagonal are <c>Column[Start[k]..Start[k + 1]]</c>, ascending.</summary>
    public int[] Start { get; }

    public int[] Column { get; }

    public int[][] RowPivots { get; }

    /// <summary>The order in which rows must be added.</summary>
    public int[] RowOrder { get; }

    public int[][] Rotations { get; }

    private int[][] EliminateByLeastDegree(IReadOnlyList<int[]> rows)
    {
        int clique = Size;
        var graph = new BitRows(Size + 1, Size);
        foreach (int[] row in rows)
        {
            graph.Clear(clique);
            foreach (int variable in row)
                graph.Set(clique, variable);
            foreach (int variable in row)
                graph.Merge(variable, clique);
        }

        int[] degree = [.. Enumerable.Range(0, Size).Select(graph.Count)];
        var neighbours = new int[Size][];
        double work = 0;
        for (int pivot = 0; pivot < Size; pivot++)
        {
            int chosen = Array.IndexOf(degree, degree.Min());
            (VariableAt[pivot], PivotOf[chosen], degree[chosen]) = (chosen, pivot, int.MaxValue);
            graph.Clear(chosen, chosen);
            neighbours[pivot] = graph.Columns(chosen);
            if ((work += Square(neighbours[pivot].Length)) > MostWork)
                throw new ModelTooLargeException("its equations tie more than about 1,400 values directly to each other");
            foreach (int other in neighbours[pivot])
            {
                graph.Merge(other, chosen);
                graph.Clear(other, chosen);
                degree[other] = graph.Count(other);
            }
        }

        return neighbours;
    }

    // Rows go by their last pivot, then the one before: a row then seldom runs past its own end, so a long plant costs linear time.
    private int[] OrderRows()
    {
        int[][] descending = [.. RowPivots.Select(pivots => pivots.OrderDescending().ToArray())];
        var comparer = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        return [.. Enumerable.Range(0, descending.Length).OrderBy(row => descending[row], comparer)];
    }

    private int[][] TraceRotations()
    {
        int incoming = Size;
        var filled = new BitRows(Size + 1, Size);
        var rotations = new int[RowPivots.Length][];
        foreach (int row in RowOrder)
        {
            foreach (int pivot in RowPivots[row])
                filled.Set(incoming, pivot);
            var met = new List<int>();
            for (int pivot; (pivot = filled.First(incoming)) >= 0;)
            {
                met.Add(pivot);
                filled.Clear(incoming, pivot);
                filled.Merge(incoming, pivot);
                filled.Merge(pivot, incoming);
            }

            rotations[row] = [.. met];
        }

        return rotations;
    }
}
