namespace VarClust.IO.Pictures;

/// <summary>
/// A line of the Table picture: a column in standard deviations, or whether a row is in one category.
/// </summary>
internal sealed class StandardLine
{
    private const int MostCategories = 8;

    private readonly Column _column;
    private readonly VariableCode _code;
    private readonly int? _category;

    private StandardLine(int variable, Column column, VariableCode code, int? category)
    {
        Variable = variable;
        _column = column;
        _code = code;
        _category = category;
    }

    public int Variable { get; }

    public string Name => _category is int category ? $"{_column.Name} = {_column.Categories[category]}" : _column.Name;

    /// <summary>NaN for a gap.</summary>
    public double this[int row]
    {
        get
        {
            if (_column.IsMissing(row))
                return double.NaN;

            double value = _category is int category ? (_column.Codes[row] == category ? 1 : 0) : _column.Values[row];
            return _code.Deviation > 0 ? _code.Standardized(value) : 0;
        }
    }

    /// <summary>
    /// One for a number, an ordered scale or a yes or no, and otherwise one for each of the commonest categories.
    /// </summary>
    public static StandardLine[] Of(Dataset data, int variable)
    {
        Column column = data.Columns[variable];
        if (column.Type == ColumnType.Ordinal)
            column = new(column.Name, column.AsNumbers(), data.RowCount);
        if (column.IsNumeric)
        {
            var code = VariableCode.Learn(column, data.Weights);
            double deviation = code.Deviation / Math.Sqrt(Math.Max(double.Epsilon, 1 - code.MissingShare));
            return [new(variable, column, code with { Deviation = deviation }, null)];
        }

        double[] weights = new double[column.Categories.Count];
        for (int row = 0; row < data.RowCount; row++)
        {
            if (!column.IsMissing(row))
                weights[column.Codes[row]] += data.WeightOf(row);
        }

        double total = weights.Sum();
        StandardLine Line(int category)
        {
            double share = weights[category] / total;
            var code = new VariableCode(column.Name, ColumnType.Numeric)
            {
                Mean = share,
                Deviation = Math.Sqrt(share * (1 - share)),
            };
            return new(variable, column, code, category);
        }

        IEnumerable<int> commonest = Vectors
            .Sequence(weights.Length)
            .OrderByDescending(category => weights[category])
            .Take(MostCategories);
        return weights.Length == 2 ? [Line(1)] : [.. commonest.Order().Select(Line)];
    }

    /// <summary>Over the cells that are present; NaN if none is.</summary>
    public static double Mean(IEnumerable<StandardLine> lines, int[] rows, Dataset data)
    {
        double sum = 0;
        double weight = 0;
        foreach (StandardLine line in lines)
        {
            foreach (int row in rows)
            {
                double value = line[row];
                if (double.IsNaN(value))
                    continue;
                sum += data.WeightOf(row) * value;
                weight += data.WeightOf(row);
            }
        }

        return sum / weight;
    }
}
