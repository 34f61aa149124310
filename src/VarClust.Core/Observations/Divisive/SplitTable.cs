using System.Buffers;
using System.Runtime.Intrinsics.X86;
using VarClust.Groupings;

namespace VarClust.Observations.Divisive;

/// <summary>
/// The coded rows, and each numeric column's order, kept so that every leaf is one range of every list.
/// </summary>
internal sealed class SplitTable
{
    private const int BlockRows = 1024;
    private const int RowsPerTask = 16 * BlockRows;
    private const int RowsAhead = 20;
    private const int DoublesPerCacheLine = 8;
    private const int SortedRowsWorthThreads = 500;

    // What each thread needs beside the table while it sorts a column or searches a leaf.
    private const double ScratchBytesPerRow = 48;

    // Beside segments, the coded columns are so small that they only break ties. A power of two loses no digit.
    private const double TieBreaker = 1.0 / 1024;

    private readonly byte[] _answers;
    private readonly Grouping? _segments;

    /// <param name="subject">The rows.</param>
    /// <param name="minimumSize">The fewest rows in a leaf.</param>
    /// <param name="work">Gives the threads.</param>
    /// <param name="segments">What the questions are to tell apart, in place of the coded columns.</param>
    public SplitTable(ObservationSubject subject, int minimumSize, Work work, Grouping? segments = null)
    {
        _segments = segments;
        Data = subject.Data!;
        Coding = subject.Coding;
        MinimumSize = minimumSize;

        int rows = Data.RowCount;
        double pointBytes = (double)sizeof(double) * Width;
        double orderBytes = (double)sizeof(int) * Data.Columns.Count;
        MemoryBudget.Require(
            rows * (pointBytes + orderBytes + (ScratchBytesPerRow * work.Threads)),
            $"A divisive tree of {rows:N0} rows in {Coding.Width:N0} coded columns",
            "Leave out columns with very many categories, or grow the tree on a sample and assign the rest."
        );

        Points = Matrix<double>.Compact(rows, Width);
        Members = Vectors.Sequence(rows);
        Orders = new int[]?[Data.Columns.Count];
        _answers = new byte[rows];
        TotalWeight = Data.Weights?.Sum() ?? rows;

        work.Begin("Sorting the columns", Orders.Length);
        work.ForRanges(rows, RowsPerTask, Code);
        work.For(
            Orders.Length,
            variable =>
            {
                Orders[variable] = OrderOf(variable);
                work.Advance();
            },
            worthThreads: rows > SortedRowsWorthThreads
        );
    }

    public Dataset Data { get; }

    public Coding Coding { get; }

    /// <summary>The coded columns, and then an indicator for each segment.</summary>
    public int Width => Coding.Width + (_segments?.Count ?? 0);

    /// <summary>What the coded columns are multiplied by.</summary>
    public double CodedFactor => _segments is null ? 1 : TieBreaker;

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

        // A row may start anywhere in a cache line, so two lines' worth of values can lie in three.
        double* point = (double*)Unsafe.AsPointer(ref points[rows[position + RowsAhead], 0]);
        Sse.Prefetch0(point);
        Sse.Prefetch0(point + DoublesPerCacheLine);
        Sse.Prefetch0(point + ((2 * DoublesPerCacheLine) - 1));
    }

    /// <summary>In the data's own units; a missing value is at the mean.</summary>
    [MethodImpl(Compile.Inline)]
    public double ValueOf(int variable, int row)
    {
        double value = Data.Columns[variable].Values[row];
        return double.IsNaN(value) ? Coding.Variables[variable].Mean : value;
    }

    /// <summary>Moves the leaf's yes rows to the front of its range, and returns where the no rows start.</summary>
    public int Divide(Leaf leaf, Question question, bool keepOrders, Work work)
    {
        Answer(leaf, question);
        work.For(
            keepOrders ? Orders.Length : 0,
            variable =>
            {
                if (Orders[variable] is int[] order)
                    Partition(order.AsSpan(leaf.Start, leaf.Count));
            },
            leaf.IsWorthThreads
        );
        return leaf.Start + Partition(Members.AsSpan(leaf.Start, leaf.Count));
    }

    private int[]? OrderOf(int variable)
    {
        Column column = Data.Columns[variable];
        if (!column.IsNumeric)
            return null;
        return SortedOrder.Of(
            column.MissingCount == 0 ? column.Values : Array.ConvertAll(Members, row => ValueOf(variable, row))
        );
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
        int[] noRows = ArrayPool<int>.Shared.Rent(rows.Length);
        int yes = 0;
        int no = 0;
        foreach (int row in rows)
        {
            // Writing to both sides and advancing one avoids an unpredictable branch.
            int answer = _answers[row];
            rows[yes] = row;
            noRows[no] = row;
            yes += answer;
            no += 1 - answer;
        }

        noRows.AsSpan(0, no).CopyTo(rows[yes..]);
        ArrayPool<int>.Shared.Return(noRows);
        return yes;
    }

    [MethodImpl(Compile.Hot)]
    private void Code(int start, int end)
    {
        Span<double> buffer = stackalloc double[BlockRows];
        double factor = CodedFactor;
        for (int first = start; first < end; first += BlockRows)
        {
            Span<double> values = buffer[..Math.Min(BlockRows, end - first)];
            for (int column = 0; column < Coding.Width; column++)
            {
                Coding.Read(Data, column, first, values);
                for (int i = 0; i < values.Length; i++)
                    Points[first + i, column] = factor * values[i];
            }
        }

        for (int row = start; row < end && _segments is not null; row++)
        {
            Points[row][Coding.Width..].Clear();
            int segment = _segments.ClusterOf[row];

            // As for a category, so that a small segment is as worth a question as a large one.
            Points[row, Coding.Width + segment] = Math.Sqrt((double)Data.RowCount / _segments.Members(segment).Length);
        }
    }
}
