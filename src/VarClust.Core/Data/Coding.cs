namespace VarClust.Data;

/// <summary>
/// Puts numbers and categories in one space: a number becomes (x − mean)/sd, and a category of share f becomes
/// (indicator − f)/√f. A missing number sits at the mean.
/// </summary>
internal sealed class Coding
{
    private const double LargestUnscaled = 1e100;

    private readonly int[] _offsets;

    /// <param name="variables">What was learnt of each variable.</param>
    /// <param name="missingIsCategory">True for clustering rows. Otherwise a missing category has an all-zero indicator.</param>
    /// <param name="scaled">False leaves numbers in their own units.</param>
    [MethodImpl(Compile.Hot)]
    public Coding(VariableCode[] variables, bool missingIsCategory, bool scaled)
    {
        (Variables, MissingIsCategory, Scaled) = (variables, missingIsCategory, scaled);
        _offsets = new int[variables.Length + 1];
        for (int i = 0; i < variables.Length; i++)
        {
            VariableCode code = variables[i];
            _offsets[i + 1] =
                _offsets[i]
                + (
                    code.IsNumeric
                        ? 1
                        : Math.Max(1, code.Shares.Length + (missingIsCategory && code.MissingShare > 0 ? 1 : 0))
                );
        }

        VariableOf = new int[Width];
        for (int i = 0; i < variables.Length; i++)
        {
            for (int column = _offsets[i]; column < _offsets[i + 1]; column++)
                VariableOf[column] = i;
        }
    }

    public VariableCode[] Variables { get; }

    public bool MissingIsCategory { get; }

    public bool Scaled { get; }

    /// <summary>The number of coded columns.</summary>
    public int Width => _offsets[^1];

    /// <summary>The variable behind each coded column.</summary>
    public int[] VariableOf { get; }

    public static Coding ForVariables(Dataset data, Work work) =>
        new(Learn(data, work), missingIsCategory: false, scaled: true);

    public static Coding ForRows(Dataset data, bool scaled, Work work)
    {
        VariableCode[] variables = Learn(data, work);
        if (!scaled && Array.Find(variables, IsTooExtremeToSquare) is { } extreme)
        {
            throw ClusterException.BadData(
                "ExtremeScale",
                $"The values of {Wording.Quote(extreme.Name)} are too large or small to square. Leave out -NoScale.",
                extreme.Name
            );
        }

        return new(variables, missingIsCategory: true, scaled);
    }

    public int FirstColumn(int variable) => _offsets[variable];

    public int WidthOf(int variable) => _offsets[variable + 1] - _offsets[variable];

    [MethodImpl(Compile.Hot)]
    public int[] ColumnsOf(ReadOnlySpan<int> variables)
    {
        int count = 0;
        foreach (int variable in variables)
            count += WidthOf(variable);
        int[] columns = new int[count];
        count = 0;
        foreach (int variable in variables)
        {
            for (int column = _offsets[variable]; column < _offsets[variable + 1]; column++)
                columns[count++] = column;
        }

        return columns;
    }

    /// <summary>Codes a stretch of one coded column. The table's columns and categories must be this coding's.</summary>
    [MethodImpl(Compile.Hot)]
    public void Read(Dataset data, int codedColumn, int firstRow, Span<double> destination)
    {
        int variable = VariableOf[codedColumn];
        VariableCode code = Variables[variable];
        if (code.IsNumeric)
        {
            ReadOnlySpan<double> values = data.Columns[variable].Values.Slice(firstRow, destination.Length);
            double mean = code.Mean,
                factor = !Scaled ? 1
                : code.Deviation > 0 ? 1 / code.Deviation
                : 0;
            for (int i = 0; i < values.Length; i++)
                destination[i] = double.IsNaN(values[i]) ? 0 : (values[i] - mean) * factor;
            return;
        }

        int position = codedColumn - _offsets[variable],
            category = position < code.Shares.Length ? position : -1;
        double share = category < 0 ? code.MissingShare : code.Shares[category];
        double absent = -Math.Sqrt(share),
            present = share > 0 ? (1 - share) / Math.Sqrt(share) : 0;

        // Where training had no missing category to join, a new row's missing value sits at the mean.
        double missing =
            category < 0 ? present
            : MissingIsCategory && code.MissingShare == 0 ? 0
            : absent;
        ReadOnlySpan<int> codes = data.Columns[variable].Codes.AsSpan(firstRow, destination.Length);
        for (int i = 0; i < codes.Length; i++)
            destination[i] =
                codes[i] < 0 ? missing
                : codes[i] == category ? present
                : absent;
    }

    /// <summary>The whole coded table, a coded column to a row.</summary>
    public Matrix<double> ReadAll(Dataset data, Work work)
    {
        MemoryBudget.Require(
            8.0 * Width * data.RowCount,
            $"Coding {data.RowCount:N0} rows in {Width:N0} columns",
            "Leave out columns with very many categories, or use fewer rows."
        );
        var coded = new Matrix<double>(Width, data.RowCount);
        work.For(Width, column => Read(data, column, 0, coded[column]), (long)Width * data.RowCount > 200_000);
        return coded;
    }

    private static bool IsTooExtremeToSquare(VariableCode code) =>
        code.Deviation is > LargestUnscaled or (> 0 and < 1 / LargestUnscaled);

    private static VariableCode[] Learn(Dataset data, Work work)
    {
        var codes = new VariableCode[data.Columns.Count];
        work.For(
            codes.Length,
            i => codes[i] = VariableCode.Learn(data.Columns[i], data.Weights),
            (long)codes.Length * data.RowCount > 200_000
        );
        return codes;
    }
}
