using System.Numerics;
using System.Runtime.InteropServices;

namespace VarClust.Data;

/// <summary>
/// Puts numbers and categories in one space: a number becomes (x − mean)/sd, and a category of share f becomes
/// (indicator − f)/√f. A missing number sits at the mean. Balancing divides a variable's m indicators by √(m − 1).
/// </summary>
internal sealed class Coding
{
    // Squares of such values, and sums of many of them, stay within a double's range.
    private const double LargestUnscaled = 1e100;
    private const double LargestCoded = 1e150;

    private readonly int[] _offsets;

    // What each variable's indicators are multiplied by; null unless balanced.
    private readonly double[]? _balancingFactors;

    /// <param name="variables">What was learnt of each variable.</param>
    /// <param name="missingIsCategory">
    /// True for clustering rows. Otherwise a missing category has an all-zero indicator.
    /// </param>
    /// <param name="scaling">How much each variable weighs.</param>
    [MethodImpl(Compile.Hot)]
    public Coding(VariableCode[] variables, bool missingIsCategory, Scaling scaling)
    {
        Variables = variables;
        MissingIsCategory = missingIsCategory;
        Scaling = scaling;
        _balancingFactors = scaling == Scaling.Balanced ? Array.ConvertAll(variables, BalancingFactor) : null;
        _offsets = new int[variables.Length + 1];
        for (int i = 0; i < variables.Length; i++)
            _offsets[i + 1] = _offsets[i] + CountColumns(variables[i], missingIsCategory);

        VariableOf = new int[Width];
        for (int i = 0; i < variables.Length; i++)
        {
            for (int column = _offsets[i]; column < _offsets[i + 1]; column++)
                VariableOf[column] = i;
        }
    }

    public VariableCode[] Variables { get; }

    public LabelList Names => field ??= new(Variables.Length, variable => Variables[variable].Name);

    public bool MissingIsCategory { get; }

    public Scaling Scaling { get; }

    /// <summary>The number of coded columns.</summary>
    public int Width => _offsets[^1];

    /// <summary>The variable behind each coded column.</summary>
    public int[] VariableOf { get; }

    public static Coding ForVariables(Dataset data, Work work) =>
        new(Learn(data, work), missingIsCategory: false, Scaling.Standard);

    public static Coding ForRows(Dataset data, Scaling scaling, Work work)
    {
        if (data.Origin.MissingAction == MissingAction.Pairwise)
            throw ClusterException.BadArgument(
                "OptionNotApplicable",
                "-MissingAction Pairwise relates columns, and does not apply to rows. Use -MissingAction Impute or "
                    + "DropRow.",
                "MissingAction"
            );

        VariableCode[] variables = Learn(data, work);
        if (scaling == Scaling.OwnUnits && Array.Find(variables, IsTooExtremeToSquare) is { } extreme)
        {
            throw ClusterException.BadData(
                "ExtremeScale",
                $"The values of {Wording.Quote(extreme.Name)} are too large or small to square. Leave out -NoScale.",
                extreme.Name
            );
        }

        return new(variables, missingIsCategory: true, scaling);
    }

    /// <summary>
    /// The same columns, scaled by the values that are present alone, and with every gap at the mean.
    /// </summary>
    public Coding OfPresentValues()
    {
        static VariableCode OfPresent(VariableCode code)
        {
            double present = Math.Max(double.Epsilon, 1 - code.MissingShare);
            return code with
            {
                Deviation = Math.Min(code.Deviation / Math.Sqrt(present), double.MaxValue),
                Shares = Array.ConvertAll(code.Shares, share => share / present),
                MissingShare = 0,
            };
        }

        return new(Array.ConvertAll(Variables, OfPresent), missingIsCategory: true, Scaling);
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
        int filled = 0;
        foreach (int variable in variables)
        {
            for (int column = _offsets[variable]; column < _offsets[variable + 1]; column++)
                columns[filled++] = column;
        }

        return columns;
    }

    /// <summary>
    /// Codes some rows of one coded column. The table's columns and categories must be this coding's.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void Read(Dataset data, int codedColumn, int firstRow, Span<double> destination)
    {
        int variable = VariableOf[codedColumn];
        VariableCode code = Variables[variable];
        if (code.IsNumeric)
        {
            ReadNumbers(code, data.Columns[variable], firstRow, destination);
        }
        else
        {
            ReadOnlySpan<int> codes = data.Columns[variable].Codes.AsSpan(firstRow, destination.Length);
            ReadIndicator(variable, codedColumn - _offsets[variable], codes, destination);
        }
    }

    /// <summary>What a number's offset from its mean is multiplied by.</summary>
    public double FactorOf(VariableCode code)
    {
        if (Scaling == Scaling.OwnUnits)
            return 1;
        return code.Deviation > 0 ? 1 / code.Deviation : 0;
    }

    /// <summary>What a variable's indicators are multiplied by.</summary>
    public double IndicatorFactor(int variable) => _balancingFactors?[variable] ?? 1;

    /// <summary>
    /// For each category, and last for a missing one: the sum of a term of each coded column and its value there.
    /// </summary>
    public double[] SumByCategory(int variable, Func<int, double, double> term)
    {
        int[] codes = [.. Vectors.Sequence(Variables[variable].Shares.Length), Column.MissingCode];
        double[] values = new double[codes.Length];
        double[] sums = new double[codes.Length];
        for (int position = 0; position < WidthOf(variable); position++)
        {
            ReadIndicator(variable, position, codes, values);
            for (int i = 0; i < sums.Length; i++)
                sums[i] += term(_offsets[variable] + position, values[i]);
        }

        return sums;
    }

    /// <summary>The whole coded table, a coded column to a row.</summary>
    public Matrix<double> ReadAll(Dataset data, Work work)
    {
        MemoryBudget.Require(
            (double)sizeof(double) * Width * data.RowCount,
            $"Coding {data.RowCount:N0} rows in {Width:N0} columns",
            "Leave out columns with very many categories, or use fewer rows."
        );
        var coded = new Matrix<double>(Width, data.RowCount);
        work.For(Width, column => Read(data, column, 0, coded[column]), TableSize.IsWorthThreads(data.RowCount, Width));
        return coded;
    }

    [MethodImpl(Compile.Inline)]
    private static int CountColumns(VariableCode code, bool missingIsCategory)
    {
        if (code.IsNumeric)
            return 1;

        int missingColumns = missingIsCategory && code.MissingShare > 0 ? 1 : 0;
        return Math.Max(1, code.Shares.Length + missingColumns);
    }

    // A category that no row has, as in a resample, adds no inertia.
    private static double BalancingFactor(VariableCode code)
    {
        int categories = code.Shares.Count(share => share > 0) + (code.MissingShare > 0 ? 1 : 0);
        return 1 / Math.Sqrt(Math.Max(1, categories - 1));
    }

    private static bool IsTooExtremeToSquare(VariableCode code) =>
        code.Deviation is > LargestUnscaled or (> 0 and < 1 / LargestUnscaled);

    private static ClusterException TooFarOut(VariableCode code, double value) =>
        ClusterException.BadData(
            "ExtremeScale",
            $"Column {Wording.Quote(code.Name)} has {Wording.Exact(value)}, which lies too far from the training rows' "
                + "mean to compute with. Correct it, or leave the cell empty.",
            code.Name
        );

    private static VariableCode[] Learn(Dataset data, Work work)
    {
        var codes = new VariableCode[data.Columns.Count];
        work.For(
            codes.Length,
            i => codes[i] = VariableCode.Learn(data.Columns[i], data.Weights),
            TableSize.IsWorthThreads(data.RowCount, codes.Length)
        );
        return codes;
    }

    [MethodImpl(Compile.Hot)]
    private void ReadNumbers(VariableCode code, Column column, int firstRow, Span<double> destination)
    {
        double factor = FactorOf(code);
        if (code.Centred(column.Maximum, factor) > LargestCoded)
            throw TooFarOut(code, column.Maximum);
        if (code.Centred(column.Minimum, factor) < -LargestCoded)
            throw TooFarOut(code, column.Minimum);

        ReadOnlySpan<double> values = column.Values.Slice(firstRow, destination.Length);
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<double>> coded = MemoryMarshal.Cast<double, Vector<double>>(destination);
        var halfMean = new Vector<double>(code.Mean / 2);

        // The same steps as VariableCode.Centred, and so the same bits.
        for (int i = 0; i < whole.Length; i++)
            coded[i] = Vector.AndNot(((whole[i] * 0.5) - halfMean) * factor * 2, Vector.IsNaN(whole[i]));
        for (int i = whole.Length * Vector<double>.Count; i < values.Length; i++)
            destination[i] = double.IsNaN(values[i]) ? 0 : code.Centred(values[i], factor);
    }

    // A variable has an indicator for each category, and may have one more after them for a missing value.
    [MethodImpl(Compile.Hot)]
    private void ReadIndicator(int variable, int position, ReadOnlySpan<int> codes, Span<double> destination)
    {
        VariableCode code = Variables[variable];
        bool indicatesMissing = position >= code.Shares.Length;
        int category = indicatesMissing ? Column.MissingCode : position;
        double share = indicatesMissing ? code.MissingShare : code.Shares[category];
        double factor = IndicatorFactor(variable);
        double absent = -factor * Math.Sqrt(share);
        double present = share > 0 ? factor * (1 - share) / Math.Sqrt(share) : 0;

        // Where training had no missing category to join, a new row's missing value sits at the mean.
        double missing = absent;
        if (indicatesMissing)
            missing = present;
        else if (MissingIsCategory && code.MissingShare == 0)
            missing = 0;

        for (int i = 0; i < codes.Length; i++)
        {
            if (codes[i] < 0)
                destination[i] = missing;
            else
                destination[i] = codes[i] == category ? present : absent;
        }
    }
}
