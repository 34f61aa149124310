using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>A second scale under a header of numbers, such as wavenumbers under channels, is no row of data.</summary>
internal static class AxisRow
{
    // Fewer values may rise or fall by chance. With the higher number, that alone is enough.
    private const int FewestValues = 3;
    private const int FewestToRuleOutChance = 8;

    public static bool IsAt(TableHead head, int index)
    {
        TextRecord record = head.Records[index];
        double[] values = head.NumbersOf(record);
        List<TextRecord> rows = head.Below(index);
        bool isUnderNumbers = head.NumbersOf(head.Records[index - 1]).Length >= values.Length;
        if (!isUnderNumbers || values.Length < FewestValues || record.IsNumber(0) || !IsMonotone(values))
            return false;
        if (HeaderRows.SharesTextsWith(head, record, rows))
            return false;

        // Growth curves rise too, but the first of them is not far from all the others.
        double[] data = [.. rows.SelectMany(head.NumbersOf)];
        if (data.Length == 0)
            return false;
        double range = data.Max() - data.Min();
        bool liesApart =
            values.Count(value => value < data.Min() - range || value > data.Max() + range) > values.Length / 2;
        return liesApart
            || (values.Length >= FewestToRuleOutChance && !rows.Exists(row => IsMonotone(head.NumbersOf(row))));
    }

    private static bool IsMonotone(double[] values) =>
        values.Zip(values.Skip(1), (value, next) => Math.Sign(next - value)).Distinct().ToArray() is [not 0];
}
