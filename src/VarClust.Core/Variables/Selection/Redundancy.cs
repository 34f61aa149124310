using VarClust.Variables.Spaces;

namespace VarClust.Variables.Selection;

/// <summary>The share of one variable's coded variance that another's coded columns explain.</summary>
internal sealed class Redundancy
{
    /// <summary>Shares this close are equal but for rounding.</summary>
    public const double Rounding = 1e-10;

    private const int TileLength = 8 * Relation.WordLength;

    // Dividing by a smaller share of gaps would magnify rounding.
    private const double LeastGapShare = 1e-9;

    private readonly VariableSpace _space;
    private readonly Coding _layout;
    private readonly double[] _variances;

    // A category's indicators span one more direction where it has gaps: these weights mix them into it.
    private readonly double[]?[] _gapWeights;

    // An ordered answer counts by its position: these weights mix its indicators into that.
    private readonly double[]?[] _positions;

    public Redundancy(VariableSubject subject, Work work)
    {
        _space = subject.GetSpace(work);
        _layout = _space.Layout;
        _variances = Array.ConvertAll(Vectors.Sequence(_space.VariableCount), variable =>
            _layout.ColumnsOf([variable]).Sum(column => _space.Correlation(column, column))
        );
        bool isPairwise = subject.Origin.MissingAction == MissingAction.Pairwise;
        _gapWeights = Array.ConvertAll(_layout.Variables, code => isPairwise ? null : GapWeights(code));
        _positions =
        [
            .. _layout.Variables.Select(
                (code, variable) => code.Type == ColumnType.Ordinal ? ScaleKey.ItemWeights(_space, variable) : null
            ),
        ];
    }

    [MethodImpl(Compile.Hot)]
    public double Share(int kept, int dropped)
    {
        if (_positions[dropped] is { } position)
            return ShareOfPosition(kept, dropped, position);

        int first = _layout.FirstColumn(kept);
        int width = _layout.WidthOf(kept);
        double[]? gapWeights = _gapWeights[kept];
        double explained = 0;
        for (int column = _layout.FirstColumn(dropped); column < _layout.FirstColumn(dropped + 1); column++)
        {
            double withGaps = 0;
            for (int i = 0; i < width; i++)
            {
                double covariance = _space.Correlation(first + i, column);
                explained += covariance * covariance;
                withGaps += gapWeights is null ? 0 : gapWeights[i] * covariance;
            }

            explained += withGaps * withGaps;
        }

        double share = explained / _variances[dropped];
        return share > 1 - Rounding ? 1 : share;
    }

    /// <summary>Which variables each one explains at least this far.</summary>
    public Relation Covers(double minimum, Work work)
    {
        var covers = new Relation(_space.VariableCount);
        double least = minimum - Rounding;
        if (_space is ScoreSpace table)
        {
            AddByTiles(covers, table, least, work);
            foreach (int dropped in Rows.Where(covers.Count, variable => _positions[variable] is not null))
            {
                work.Check();
                foreach (int kept in Rows.Where(covers.Count, variable => variable != dropped))
                {
                    covers.Remove(kept, dropped);
                    if (Share(kept, dropped) >= least)
                        covers.Add(kept, dropped);
                }
            }

            return covers;
        }

        work.Begin("Comparing the columns", covers.Count);
        work.For(covers.Count, AddRow, TableSize.IsWorthThreads(_layout.Width, _layout.Width));
        return covers;

        [MethodImpl(Compile.Hot)]
        void AddRow(int kept)
        {
            for (int dropped = 0; dropped < covers.Count; dropped++)
            {
                if (Share(kept, dropped) >= least)
                    covers.Add(kept, dropped);
            }

            work.Advance();
        }
    }

    private static double[]? GapWeights(VariableCode code) =>
        code.IsNumeric || code.MissingShare < LeastGapShare
            ? null
            : Array.ConvertAll(code.Shares, share => Math.Sqrt(share / code.MissingShare));

    private double ShareOfPosition(int kept, int dropped, double[] position)
    {
        double WithPosition(int column) =>
            position
                .Select((weight, at) => weight * _space.Correlation(column, _layout.FirstColumn(dropped) + at))
                .Sum();
        double[] covariances = Array.ConvertAll(_layout.ColumnsOf([kept]), WithPosition);
        double share = _positions[kept] is { } own
            ? Math.Pow(Vectors.Dot(own, covariances), 2)
            : Vectors.Dot(covariances, covariances)
                + (_gapWeights[kept] is { } gaps ? Math.Pow(Vectors.Dot(gaps, covariances), 2) : 0);
        return share > 1 - Rounding ? 1 : share;
    }

    // A wide table's correlations are never held whole.
    private void AddByTiles(Relation covers, ScoreSpace table, double least, Work work)
    {
        int[][] bands = [.. Vectors.Sequence(covers.Count).Chunk(TileLength)];
        work.Begin("Comparing the columns", (long)bands.Length * (bands.Length + 1) / 2);
        work.For(bands.Length, first =>
        {
            double[] sums = new double[TileLength * TileLength];
            foreach (int[] other in bands[first..])
            {
                int[] band = bands[first];
                bool isSymmetric = band.Concat(other).All(variable => _gapWeights[variable] is null);
                SumSquares(table, band, other, sums, work);
                AddTile(covers, band, other, sums, least, isSymmetric);
                if (!isSymmetric && other != band)
                {
                    SumSquares(table, other, band, sums, work);
                    AddTile(covers, other, band, sums, least, isSymmetric);
                }

                work.Advance();
            }
        });
    }

    private void SumSquares(ScoreSpace table, int[] kept, int[] dropped, double[] sums, Work work)
    {
        Array.Clear(sums);
        var explaining = new ExplainingColumns(this, table, kept);
        var explained = new ChosenColumns(table.Columns, _layout.ColumnsOf(dropped));
        int firstColumn = _layout.FirstColumn(dropped[0]);
        CrossProducts.Visit(explaining, explained, work.Nested(), AddSquares);

        [MethodImpl(Compile.Hot)]
        void AddSquares(int left, int firstRight, ReadOnlySpan<double> covariances)
        {
            int offset = ((explaining.VariableOf(left) - kept[0]) * TileLength) - dropped[0];
            ReadOnlySpan<int> owners = _layout.VariableOf.AsSpan(firstColumn + firstRight);
            for (int i = 0; i < covariances.Length; i++)
                sums[offset + owners[i]] += covariances[i] * covariances[i];
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddTile(Relation covers, int[] left, int[] right, double[] sums, double least, bool isSymmetric)
    {
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length; j++)
            {
                double sum = sums[(i * TileLength) + j];
                if (sum >= least * _variances[right[j]])
                    covers.Add(left[i], right[j]);
                if (isSymmetric && sum >= least * _variances[left[i]])
                    covers.Add(right[j], left[i]);
            }
        }
    }

    /// <summary>Some variables' coded columns, followed by the directions of their gaps.</summary>
    private sealed class ExplainingColumns(Redundancy owner, ScoreSpace table, int[] variables) : IColumnSource
    {
        private readonly int[] _coded = table.Layout.ColumnsOf(variables);
        private readonly int[] _gapped = Array.FindAll(variables, variable => owner._gapWeights[variable] is not null);

        public int RowCount => table.Columns.Columns;

        public int ColumnCount => _coded.Length + _gapped.Length;

        [MethodImpl(Compile.Inline)]
        public int VariableOf(int column) =>
            column < _coded.Length ? table.Layout.VariableOf[_coded[column]] : _gapped[column - _coded.Length];

        public void Read(int column, int firstRow, Span<double> destination)
        {
            if (column < _coded.Length)
            {
                table.Columns[_coded[column]].Slice(firstRow, destination.Length).CopyTo(destination);
                return;
            }

            int variable = VariableOf(column);
            double[] weights = owner._gapWeights[variable]!;
            int first = table.Layout.FirstColumn(variable);
            destination.Clear();
            for (int i = 0; i < weights.Length; i++)
                Vectors.AddScaled(destination, weights[i], table.Columns[first + i][firstRow..]);
        }
    }
}
