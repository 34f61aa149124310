namespace VarClust.Observations.Divisive;

/// <summary>A yes-or-no question about one variable.</summary>
/// <param name="Variable">The variable's index.</param>
/// <param name="Threshold">For a numeric variable: is the value at most this?</param>
/// <param name="YesCategories">For a categorical variable: the answer for each category.</param>
/// <param name="MissingIsYes">The answer for a missing value.</param>
internal sealed record Question(int Variable, double? Threshold, bool[]? YesCategories, bool MissingIsYes)
{
    /// <summary>For a variable of whole numbers, the least and the greatest, by which its rule is worded.</summary>
    public (double Least, double Greatest)? WholeRange { get; init; }

    [MethodImpl(Compile.Inline)]
    public bool Answer(Column column, int row)
    {
        if (column.IsMissing(row))
            return MissingIsYes;
        return Threshold is double threshold ? column.Values[row] <= threshold : YesCategories![column.Codes[row]];
    }
}
