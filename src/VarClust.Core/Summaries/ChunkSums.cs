namespace VarClust.Summaries;

/// <summary>Sums the products of one chunk of typed rows.</summary>
internal static class ChunkSums
{
    /// <param name="described">The columns' names, and the reasons to skip them.</param>
    /// <param name="values">Each column's values; null if it is skipped.</param>
    /// <param name="weights">Null if each row counts once.</param>
    /// <param name="shardOfRow">Each row's shard, below <see cref="Sums.ShardCount"/>.</param>
    /// <param name="work">Gives the threads.</param>
    public static Sums Of(SummedColumn[] described, Column?[] values, double[]? weights, int[] shardOfRow, Work work)
    {
        int rows = shardOfRow.Length;
        var columns = new SummedColumn[described.Length];
        work.For(columns.Length, i => columns[i] = Describe(described[i], values[i], weights, rows));
        var terms = new Terms(columns, rows);
        int[] columnOfTerm = new int[terms.Count];
        for (int i = 0; i < columns.Length; i++)
            columnOfTerm.AsSpan(terms.First(i)..terms.First(i + 1)).Fill(i);

        var shards = new Matrix<double>[Sums.FitsShards(terms) ? Sums.ShardCount : 1];
        ILookup<int, int> members = Enumerable.Range(0, rows).ToLookup(row => shardOfRow[row] % shards.Length);
        Matrix<double> empty = Sums.Allocate(terms);
        work.For(shards.Length, shard =>
        {
            var source = new Source(columns, values, terms, columnOfTerm, [.. members[shard]], weights);
            Work nested = work.Nested(shards.Length == 1 ? work.Threads : 1);
            shards[shard] = source.RowCount == 0 ? empty : Gram.Of(source, nested);
        });
        return new(columns, rows, weights is null ? rows : Vectors.Dot(weights, weights), shards);
    }

    [MethodImpl(Compile.Hot)]
    private static SummedColumn Describe(SummedColumn named, Column? column, double[]? weights, int rows)
    {
        if (column is null || column.IsAllMissing)
            return named;

        SummedColumn typed = named with { Type = column.Type, PresentCount = rows - column.MissingCount };
        if (!column.IsNumeric)
            return typed with { Categories = [.. column.Categories] };

        ReadOnlySpan<double> values = column.Values;
        double least = column.Minimum;
        double total = 0;
        double sum = 0;
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
                continue;
            double weight = weights is null ? 1 : weights[row];
            total += weight;
            sum += weight * (values[row] - least);
        }

        return typed with
        {
            Centre = least + (sum / total),
            Minimum = least,
            Maximum = column.Maximum,
        };
    }

    /// <summary>The terms on some rows, each scaled by the root of its weight.</summary>
    private sealed class Source(
        SummedColumn[] columns,
        Column?[] values,
        Terms terms,
        int[] columnOfTerm,
        int[] rows,
        double[]? weights
    ) : IColumnSource
    {
        private readonly double[]? _roots = weights is null
            ? null
            : Array.ConvertAll(rows, row => Math.Sqrt(weights[row]));

        public int RowCount => rows.Length;

        public int ColumnCount => terms.Count;

        [MethodImpl(Compile.Hot)]
        public void Read(int column, int firstRow, Span<double> destination)
        {
            if (column == Terms.One)
                destination.Fill(1);
            else
                ReadTerm(column, rows.AsSpan(firstRow, destination.Length), destination);
            if (_roots is null)
                return;
            for (int i = 0; i < destination.Length; i++)
                destination[i] *= _roots[firstRow + i];
        }

        [MethodImpl(Compile.Hot)]
        private void ReadTerm(int term, ReadOnlySpan<int> chosen, Span<double> destination)
        {
            int index = columnOfTerm[term];
            int position = term - terms.First(index);
            Column column = values[index]!;
            if (column.IsNumeric && position == 0)
            {
                ReadOnlySpan<double> numbers = column.Values;
                double centre = columns[index].Centre;
                for (int i = 0; i < chosen.Length; i++)
                    destination[i] = double.IsNaN(numbers[chosen[i]]) ? 0 : numbers[chosen[i]] - centre;
                return;
            }

            for (int i = 0; i < chosen.Length; i++)
            {
                bool isSet = column.IsNumeric ? !column.IsMissing(chosen[i]) : column.Codes[chosen[i]] == position;
                destination[i] = isSet ? 1 : 0;
            }
        }
    }
}
