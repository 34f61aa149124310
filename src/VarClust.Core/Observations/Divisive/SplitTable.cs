using System.Runtime.Intrinsics.X86;

namespace VarClust.Observations.Divisive;

/// <summary>The coded rows, and each numeric column's order, kept so that every leaf is one stretch of every list.</summary>
internal sealed class SplitTable
{
    private const int Stretch = 1024;
    private const int RowsAhead = 20;

    private readonly byte[] _answers;

    public SplitTable(ObservationSubject subject, int minimumSize, Work work)
    {
        (Data, Coding, MinimumSize) = (subject.Data!, subject.Coding, minimumSize);
        int rows = Data.RowCount;
        MemoryBudget.Require(
            rows * ((8.0 * Coding.Width) + (4.0 * Data.Columns.Count) + (48.0 * work.Threads)),
            $"A divisive tree of {rows:N0} rows in {Coding.Width:N0} coded columns",
            "Leave out columns with very many categories, or grow the tree on a sample and assign the rest."
        );
        (Points, Members, Orders, _answers) = (
            Matrix<double>.Compact(rows, Coding.Width),
            Vectors.Sequence(rows),
            new int[]?[Data.Columns.Count],
            new byte[rows]
        );
        TotalWeight = Data.Weights?.Sum() ?? rows;
        work.Begin("Sorting the columns", Orders.Length);
        work.ForRanges(rows, 16 * Stretch, Code);
        work.For(
            Orders.Length,
            variable =>
            {
                Column column = Data.Columns[variable];
                if (column.IsNumeric)
                    Orders[variable] = SortedOrder.Of(
                        column.MissingCount == 0
                            ? column.Values
                            : Array.ConvertAll(Members, row => ValueOf(variable, row))
                    );
                work.Advance();
            },
            rows > 500
        );
    }

    public Dataset Data { get; }

    public Coding Coding { get; }

    public int MinimumSize { get; }

    public double TotalWeight { get; }

    /// <summary>A row for each row of the table.</summary>
    public Matrix<double> Points { get; }

    /// <summary>The rows, in input order within each leaf.</summary>
    public int[] Members { get; }

    /// <summary>For each numeric variable, the rows in its order within each leaf.</summary>
    public int[]?[] Orders { get; }

    /// <summary>Starts loading the row that a loop over these rows will want soon.</summary>
    [MethodImpl(Compile.Inline)]
    public static unsafe void PrefetchAhead(Matrix<double> points, ReadOnlySpan<int> rows, int position)
    {
        if (!Sse.IsSupported || position + RowsAhead >= rows.Length)
            return;
        double* point = (double*)Unsafe.AsPointer(ref points[rows[position + RowsAhead], 0]);
        Sse.Prefetch0(point);
        Sse.Prefetch0(point + 8);
        Sse.Prefetch0(point + 15);
    }

    /// <summary>In the data's own units; a missing value is at the mean.</summary>
    [MethodImpl(Compile.Inline)]
    public double ValueOf(int variable, int row) =>
        Data.Columns[variable].Values[row] is var value && double.IsNaN(value)
            ? Coding.Variables[variable].Mean
            : value;

    /// <summary>Moves the leaf's yes rows to the front of its stretch, and returns where the no rows start.</summary>
    public int Divide(Leaf leaf, Question question, bool keepOrders, Work work)
    {
        Answer(leaf, question);
        work.For(
            keepOrders ? Orders.Length : 0,
            variable => Partition(Orders[variable] is { } order ? order.AsSpan(leaf.Start, leaf.Count) : []),
            leaf.Count > 2000
        );
        return leaf.Start + Partition(Members.AsSpan(leaf.Start, leaf.Count));
    }

    [MethodImpl(Compile.Hot)]
    private void Answer(Leaf leaf, Question question)
    {
        Column column = Data.Columns[question.Variable];
        foreach (int row in Members.AsSpan(leaf.Start, leaf.Count))
            _answers[row] = Unsafe.BitCast<bool, byte>(question.Answer(column, row));
    }

    [MethodImpl(Compile.Hot)]
    private int Partition(Span<int> rows)
    {
        int[] others = System.Buffers.ArrayPool<int>.Shared.Rent(rows.Length);
        int yes = 0,
            no = 0;
        foreach (int row in rows)
        {
            // Writing to both sides and advancing one avoids an unpredictable branch.
            rows[yes] = others[no] = row;
            (yes, no) = (yes + _answers[row], no + 1 - _answers[row]);
        }

        others.AsSpan(0, no).CopyTo(rows[yes..]);
        System.Buffers.ArrayPool<int>.Shared.Return(others);
        return yes;
    }

    [MethodImpl(Compile.Hot)]
    private void Code(int start, int end)
    {
        Span<double> buffer = stackalloc double[Stretch];
        for (; start < end; start += Stretch)
        {
            Span<double> values = buffer[..Math.Min(Stretch, end - start)];
            for (int column = 0; column < Coding.Width; column++)
            {
                Coding.Read(Data, column, start, values);
                for (int i = 0; i < values.Length; i++)
                    Points[start + i, column] = values[i];
            }
        }
    }
}
