namespace VarClust.Observations.Distances;

/// <summary>Gower's and Jaccard's points with their gaps filled, for the trees that were built on those.</summary>
internal static class FirstEditionPoints
{
    private static IEnumerable<double[]> Indicators(Column column, double height) =>
        column
            .Codes.Distinct()
            .Select(category => Array.ConvertAll(column.Codes, code => code == category ? height : 0));

    // Gower's distance is the Manhattan distance once each variable spans 1/p. An ordinal one counts by rank.
    public static IEnumerable<double[]> ForGower(Column column, int variableCount, double mean)
    {
        // Two different categories differ in two indicators, so each has half the span.
        if (column.Type == ColumnType.Categorical || (column.Type == ColumnType.Ordinal && column.MissingCount > 0))
            return Indicators(column, 0.5 / variableCount);

        double[] values = column.IsNumeric
            ? RawPoints.Imputed(column, mean)
            : Array.ConvertAll(column.Codes, code => (double)code);
        double least = values.Min();
        double range = values.Max() - least;
        return [Array.ConvertAll(values, value => range > 0 ? (value - least) / range / variableCount : 0)];
    }

    // Of yes and no, only yes is a presence. Otherwise each category is one.
    public static IEnumerable<double[]> ForJaccard(Column column)
    {
        if (column.IsNumeric)
            return [NumericPresences(column.Values.ToArray())];

        string[] names = [.. column.Categories.Select(category => category.ToUpperInvariant())];
        int yes = Array.FindIndex(names, name => name is "YES" or "Y" or "TRUE" or "T" or "1");
        bool hasNo = Array.Exists(names, name => name is "NO" or "N" or "FALSE" or "F" or "0");
        bool isFlag = names.Length == 2 && yes >= 0 && hasNo;
        return isFlag ? [Array.ConvertAll(column.Codes, code => code == yes ? 1.0 : 0)] : Indicators(column, 1);
    }

    // A number is present unless it is zero, and a missing one goes with the majority.
    private static double[] NumericPresences(double[] values)
    {
        bool mostArePresent = values.Count(value => Math.Abs(value) > 0) > values.Count(value => value == 0);
        bool IsPresent(double value) => double.IsNaN(value) ? mostArePresent : value != 0;
        return Array.ConvertAll(values, value => IsPresent(value) ? 1.0 : 0);
    }
}
