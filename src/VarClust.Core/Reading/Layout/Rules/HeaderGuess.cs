using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>Tells whether a record holds the column names or data.</summary>
internal static class HeaderGuess
{
    private const int EarliestYear = 1800;
    private const int LatestYear = 2200;

    // Steps within this share of each other are equal.
    private const double StepTolerance = 1e-6;

    // An instrument's axis is rounded, and its steps may drift.
    private const double AxisStepTolerance = 0.1;
    private const int FewestNumbersOfLongAxis = 8;

    private const int FewestRisingNumbers = 3;
    private const int FewestRecordsToRepeat = 4;

    /// <summary>Warns when the answer is in doubt.</summary>
    public static bool IsHeader(TableHead head, int index, string name, Work work)
    {
        TextRecord record = head.Records[index];
        if (index + 1 == head.Records.Count)
            return !head.LooksLikeData(record);

        bool looksLikeData = head.HasNumericColumn ? head.LooksLikeData(record) : RecursBelow(head, index);
        if (!looksLikeData)
            return true;

        if (IsRunOfNumbers(head, index))
        {
            work.Warn(
                $"The first row of {name} is a run of numbers, and is taken as the column names. "
                    + "If it is data, say so with Import-ClusterData -HasHeader:$false."
            );
            return true;
        }

        work.Warn(
            $"The first row of {name} looks like data, so the columns are named Column1, Column2 and so on. "
                + "Name them with Import-ClusterData -Header, or use -HasHeader if that row holds the names."
        );
        return false;
    }

    /// <summary>
    /// Without numbers, only this tells a second header from data: every column repeats its values, but never this
    /// record's.
    /// </summary>
    public static bool IsLikeNoOtherRecord(TableHead head, int index)
    {
        if (head.Records.Count <= index + FewestRecordsToRepeat || head.UsedColumns <= 1)
            return false;

        List<TextRecord> below = head.Below(index);
        return head.ExaminedColumns.All(column =>
        {
            List<string> texts = below.ConvertAll(record => record.Cell(column));
            return !texts.Contains(head.Records[index].Cell(column)) && 2 * texts.Distinct().Count() <= texts.Count;
        });
    }

    /// <summary>Whether most of the record's texts come again in their columns.</summary>
    public static bool RecursBelow(TableHead head, int index)
    {
        List<TextRecord> below = head.Below(index);
        int recurring = head.ExaminedColumns.Count(column =>
        {
            string text = head.Records[index].Cell(column);
            return text.Length > 0 && below.Exists(record => record.Cell(column) == text);
        });
        return 2 * recurring > head.UsedColumns;
    }

    public static bool AreYears(double[] numbers) =>
        numbers.All(number => double.IsInteger(number) && number is >= EarliestYear and <= LatestYear);

    /// <summary>Whether the record has numbers in an order that the data below does not have.</summary>
    public static bool IsRunOfNumbers(TableHead head, int index)
    {
        TextRecord record = head.Records[index];
        if (IsSteadySequence(head, record) && !IsSteadySequence(head, head.Records[index + 1]))
            return true;
        if (IsAxis(head, index))
            return true;
        return AreRisingWholeNumbers(head.NumbersOf(record))
            && head.Below(index).TrueForAll(other => HasFraction(head.NumbersOf(other)));
    }

    // Years, wavelengths, or the 0, 1, 2 of pandas: numbers that rise in equal steps, or years in any steps.
    private static bool IsSteadySequence(TableHead head, TextRecord record)
    {
        double[] numbers = head.NumbersOf(record);
        double[] steps = [.. numbers.Skip(1).Zip(numbers, (next, last) => next - last)];
        bool areYears = AreYears(numbers);
        bool hasEmptyCorner = record.Fields[0].Length == 0;
        int fewestSteps = areYears || hasEmptyCorner ? 1 : 2;
        return steps.Length >= fewestSteps
            && steps.All(step => step > 0 && (areYears || Math.Abs(step - steps[0]) < StepTolerance * step));
    }

    // Wavenumbers or years, in either direction. A few may be so by chance, unless the data lies elsewhere.
    private static bool IsAxis(TableHead head, int index)
    {
        double[] numbers = head.NumbersOf(head.Records[index]);
        if (!HasEvenSteps(numbers) || HasEvenSteps(head.NumbersOf(head.Records[index + 1])))
            return false;

        double least = numbers.Min();
        double most = numbers.Max();
        return numbers.Length >= FewestNumbersOfLongAxis
            || AreYears(numbers)
            || head.Below(index).SelectMany(head.NumbersOf).All(number => number < least / 2 || number > 2 * most);
    }

    private static bool HasEvenSteps(double[] numbers)
    {
        if (numbers.Length < FewestRisingNumbers)
            return false;
        double[] steps = [.. numbers.Skip(1).Zip(numbers, (next, last) => next - last)];
        return steps
            .Zip(steps[1..])
            .All(pair => Math.Abs(pair.Second - pair.First) < AxisStepTolerance * Math.Abs(pair.First));
    }

    private static bool AreRisingWholeNumbers(double[] numbers) =>
        numbers.Length >= FewestRisingNumbers
        && !HasFraction(numbers)
        && numbers.Zip(numbers[1..]).All(pair => pair.First < pair.Second);

    private static bool HasFraction(double[] numbers) => !Array.TrueForAll(numbers, double.IsInteger);
}
