using System.Text.RegularExpressions;
using ExcelDataReader;

namespace VarClust.IO.Formats.Excel;

/// <summary>A workbook's cells, with the dates and durations whose formats the library does not know.</summary>
internal sealed partial class SheetValues(IExcelDataReader reader, bool countsFrom1904)
{
    private const int DaysFrom1900To1904 = 1462;
    private const double LastDay = 2_958_465;

    // A time without a date falls on the first day of the workbook's calendar, which is in this year or before.
    private const int LatestFirstYear = 1904;

    private readonly Dictionary<int, Meaning> _meanings = [];

    private enum Meaning
    {
        Plain,
        Date,
        Duration,
    }

    public object? Get(int field)
    {
        object? value = reader.GetValue(field);
        return value switch
        {
            double days when MeaningOf(field) == Meaning.Date => DateOf(days) ?? value,
            DateTime { Year: <= LatestFirstYear } time when MeaningOf(field) == Meaning.Duration => time.TimeOfDay,
            _ => value,
        };
    }

    private DateTime? DateOf(double days)
    {
        double since1900 = countsFrom1904 ? days + DaysFrom1900To1904 : days;
        return since1900 is >= 0 and <= LastDay ? DateTime.FromOADate(since1900) : null;
    }

    private Meaning MeaningOf(int field)
    {
        int index = reader.GetNumberFormatIndex(field);
        if (!_meanings.TryGetValue(index, out Meaning meaning))
            _meanings[index] = meaning = MeaningOf(index, reader.GetNumberFormatString(field));
        return meaning;
    }

    private static Meaning MeaningOf(int index, string? format)
    {
        // Excel's built-in East Asian and Thai dates have a number, but no format in the file.
        if (string.IsNullOrEmpty(format))
            return index is (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) ? Meaning.Date : Meaning.Plain;

        string codes = Literals().Replace(format, "");
        if (MinutesAndSeconds().IsMatch(codes))
            return Meaning.Duration;
        return DateCodes().IsMatch(codes) ? Meaning.Date : Meaning.Plain;
    }

    [GeneratedRegex(@"\x22[^\x22]*\x22|\[[^\]]*\]|[\\_*].")]
    private static partial Regex Literals();

    [GeneratedRegex(@"^mm?:?ss(\.0+)?(;@)?$")]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex("^[^0#?]*(yy|g+e|[emd][年月日년월일])[^0#?]*$")]
    private static partial Regex DateCodes();
}
