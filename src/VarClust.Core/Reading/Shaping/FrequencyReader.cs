using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping;

/// <summary>Checks -FrequencyColumn: its cells, and the options that it cannot go with.</summary>
internal static class FrequencyReader
{
    public static void RequireAlone(DataOptions options)
    {
        if (options is { FrequencyColumn: not null, WeightColumn: not null })
            throw Conflict("-WeightColumn. Give counts of rows as -FrequencyColumn, or other weights as -WeightColumn");
    }

    public static void RequireNoDifferences(ColumnTransform? transform)
    {
        if (TableTransform.TakesDifferences(transform))
            throw Conflict(
                $"-Transform {transform}, since a row's copies would differ from one another. Leave out either"
            );
    }

    public static ClusterException OtherColumn(string earlier) =>
        Conflict(
            $"-WeightColumn, and this table already has {Wording.Quote(earlier)} as one of them. "
                + "Read the table again with only one"
        );

    public static double[] Checked(double[] frequencies, string column, ITable table)
    {
        int badRow = Array.FindIndex(frequencies, frequency => !(frequency >= 0 && double.IsInteger(frequency)));
        if (badRow >= 0)
        {
            string found = double.IsNaN(frequencies[badRow]) ? "missing" : Wording.Exact(frequencies[badRow]);
            throw ClusterException.BadData(
                "InvalidFrequency",
                $"The frequency in column {Wording.Quote(column)} on {table.PlaceOf(badRow)} is {found}. "
                    + "A frequency must be a whole number from 0 up; -WeightColumn takes fractions.",
                column
            );
        }

        if (frequencies.Sum() > int.MaxValue)
            throw ClusterException.BadData(
                "InvalidFrequency",
                $"The frequencies in column {Wording.Quote(column)} add up to more than {int.MaxValue:N0} rows. "
                    + "Give the column as -WeightColumn instead.",
                column
            );
        return frequencies;
    }

    private static ClusterException Conflict(string rest) =>
        ClusterException.BadArgument(
            "FrequencyConflict",
            $"-FrequencyColumn does not go with {rest}.",
            nameof(DataOptions.FrequencyColumn)
        );
}
