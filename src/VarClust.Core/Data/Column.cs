namespace VarClust;

/// <summary>One analysed column of a <see cref="Dataset"/>.</summary>
public sealed class Column
{
    /// <summary>What a missing value is called where it counts as a category.</summary>
    internal const string MissingName = "(missing)";

    /// <summary>The category of a tick box's blank.</summary>
    internal const string Unticked = "(not ticked)";

    /// <summary>The code of a missing category.</summary>
    internal const int MissingCode = -1;

    // A spread of a few units in the last place is rounding, not information.
    private const double RoundingSpread = 1e-15;

    private readonly double[] _values = [];
    private readonly int _rowCount;

    /// <summary>A numeric column over the first <paramref name="rowCount"/> values; NaN is missing.</summary>
    [MethodImpl(Compile.Hot)]
    internal Column(string name, double[] values, int rowCount)
    {
        Name = name;
        Type = ColumnType.Numeric;
        _values = values;
        _rowCount = rowCount;

        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        int missing = 0;
        foreach (double value in Values)
        {
            if (value < least)
                least = value;
            if (value > greatest)
                greatest = value;
            if (double.IsNaN(value))
                missing++;
        }

        Minimum = least;
        Maximum = greatest;
        MissingCount = missing;

        double magnitude = Math.Max(Math.Abs(least), Math.Abs(greatest));
        IsConstant = missing == rowCount || greatest - least <= RoundingSpread * magnitude;
    }

    /// <summary>A column of categories; a code indexes them or is <see cref="MissingCode"/>.</summary>
    internal Column(string name, ColumnType type, int[] codes, IReadOnlyList<string> categories)
    {
        Name = name;
        Type = type;
        Codes = codes;
        _rowCount = codes.Length;
        Categories = categories;

        MissingCount = codes.AsSpan().Count(MissingCode);
        int firstPresent = codes.AsSpan().IndexOfAnyExcept(MissingCode);
        IsConstant = firstPresent < 0 || !codes.AsSpan().ContainsAnyExcept(MissingCode, codes[firstPresent]);
    }

    public string Name { get; }

    public ColumnType Type { get; }

    public int MissingCount { get; }

    /// <summary>The categories, sorted or in their given order; none for a numeric column.</summary>
    public IReadOnlyList<string> Categories { get; } = [];

    internal bool IsNumeric => Type == ColumnType.Numeric;

    internal bool IsConstant { get; }

    internal bool IsAllMissing => MissingCount == _rowCount;

    internal double Minimum { get; }

    internal double Maximum { get; }

    internal ReadOnlySpan<double> Values => _values.AsSpan(0, _rowCount);

    internal int[] Codes { get; } = [];

    public override string ToString() => Name;

    internal bool IsMissing(int row) => IsNumeric ? double.IsNaN(_values[row]) : Codes[row] < 0;

    /// <summary>A copy of the numbers, or each category's place in its order; NaN where missing.</summary>
    internal double[] AsNumbers() =>
        IsNumeric ? Values.ToArray() : Array.ConvertAll(Codes, code => code == MissingCode ? double.NaN : code);

    /// <summary>An ordinal column as the numbers of its places; any other as it is.</summary>
    internal Column WithOrderAsNumbers() => Type == ColumnType.Ordinal ? new(Name, AsNumbers(), _rowCount) : this;

    internal Column Take(int[] rows) =>
        IsNumeric
            ? new(Name, Rows.Take(_values, rows), rows.Length)
            : new(Name, Type, Rows.Take(Codes, rows), Categories);

    internal Column WithoutUnusedCategories()
    {
        if (Type != ColumnType.Categorical)
            return this;

        int[] used = [.. Codes.Where(code => code >= 0).Distinct().Order()];
        int[] codes = Array.ConvertAll(Codes, code => code < 0 ? code : Array.BinarySearch(used, code));
        return new(Name, Type, codes, Array.ConvertAll(used, code => Categories[code]).AsReadOnly());
    }
}
