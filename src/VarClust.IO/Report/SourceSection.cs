namespace VarClust.IO.Report;

/// <summary>What was read, and what was missing or left out.</summary>
internal static class SourceSection
{
    private const int MostSkippedListed = 100;

    /// <param name="page">Where to write.</param>
    /// <param name="origin">The input.</param>
    /// <param name="variables">A table's columns; null for a matrix.</param>
    /// <param name="itemCount">A matrix's size.</param>
    public static void Write(HtmlPage page, TableOrigin origin, VariableCode[]? variables, int itemCount)
    {
        page.Heading("What was read");
        if (variables is null)
        {
            string sample = origin.RowCount > 0 ? $", from {Wording.Count(origin.RowCount, "observation")}" : "";
            page.Paragraph($"{origin.Name}: a matrix of {Wording.Count(itemCount, "item")}{sample}.");
            return;
        }

        page.Paragraph(string.Join(' ', Sentences(origin, variables)));
        if (origin.SkippedColumns.Count > 0)
            page.Table(["Left out", "Why"], origin.SkippedColumns.GroupBy(column => column.Reason).Select(SkippedRow));
    }

    private static IEnumerable<string> Sentences(TableOrigin origin, VariableCode[] variables)
    {
        string rows = Wording.Count(origin.RowCount, "row");
        string columns = Wording.Count(variables.Length, "column");
        int numeric = variables.Count(code => code.IsNumeric);
        yield return $"{origin.Name}: {rows} and {columns}, of which {numeric:N0} numeric.";

        if (origin.Shape is { } shape)
            yield return shape.IsTransposed
                ? "The table was transposed: its rows are the variables."
                : $"The table was spread to one column for each {string.Join(" and ", shape.NameColumns)}, "
                    + $"holding its {shape.ValueColumn}.";
        if (origin.IdColumn is not null)
            yield return $"The rows are labelled by {origin.IdColumn}.";
        if (origin.WeightColumn is not null)
            yield return $"They are weighted by {origin.WeightColumn}.";
        if (origin.FrequencyColumn is not null)
            yield return $"Each line of the table counts as often as {origin.FrequencyColumn} says.";
        if (origin.Target is not null)
            yield return $"The target, {origin.Target}, is not clustered.";
        if (origin.Transform is { } transform)
            yield return Describe(transform);
        if (origin.DroppedRowCount != 0)
        {
            string dropped = Wording.Count(origin.DroppedRowCount, "more row was", "more rows were");
            string first = TableTransform.TakesDifferences(origin.Transform?.Kind) ? "having no row before, " : "";
            yield return $"{dropped} left out, for {first}missing values or a weight of 0.";
        }

        IEnumerable<string> incomplete = variables.Where(code => code.MissingShare > 0).Select(code => code.Name);
        string missing = Wording.Count(origin.MissingCount, "value is", "values are");
        yield return origin.MissingCount == 0
            ? "No value is missing."
            : $"{missing} missing, in {Wording.List(incomplete)}.";

        if (origin.SkippedColumns.Count == 0)
            yield return "No column was left out.";
    }

    private static string Describe(TableTransform transform)
    {
        string within = transform.GroupColumn is null ? "" : $" within each {transform.GroupColumn}";
        string[] withZeros = [.. transform.Columns.Where(column => column.AddsOne).Select(column => column.Name)];
        return $"The numeric columns were turned into {transform.Units}{within} (-Transform {transform.Kind}), "
            + "and rules and profiles are in those units."
            + (withZeros.Length > 0 ? $" The logarithm is of 1 + x for {Wording.List(withZeros)}." : "");
    }

    private static string?[] SkippedRow(IGrouping<string, SkippedColumn> sameReason) =>
        [Wording.List(sameReason.Select(column => column.Name), MostSkippedListed), sameReason.Key];
}
