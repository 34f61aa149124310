using System.Text.RegularExpressions;
using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>
/// Dates and times are no variables. They are known by their spelling, or as numbers by their name too.
/// </summary>
internal static partial class Dates
{
    // A wider range would take in amounts and codes.
    public const int EarliestYear = 1800;
    public const int LatestYear = 2199;

    public static bool AreIn(ColumnCensus column) =>
        column.WordCount >= column.NumberCount && column.MostWords(CellText.IsDateOrTime) && !AreVersions(column);

    /// <summary>yyyymm, yyyymmdd, or a Unix time.</summary>
    public static bool AreNumbersIn(ColumnCensus column)
    {
        static bool IsUnixTime(double value) =>
            value is > 0 and < long.MaxValue && Times.UnixUnitOf((decimal)value) is not null;
        double ValueOf(int row) =>
            column.Cells.Forms[row] == CellForm.Text
                ? column.ValueOfText(column.Cells.TextIndex(row), '.')
                : column.Cells.Values[row];
        return (
                column.PresentRows.All(row => IsMonthOrDay(column.Cells.Values[row])) && DateName().IsMatch(column.Name)
            ) || (column.PresentRows.All(row => IsUnixTime(ValueOf(row))) && StampName().IsMatch(column.Name));
    }

    // Programs that write a year in two digits pad the day and the month too: 01.02.10, and not 1.2.10.
    private static bool AreVersions(ColumnCensus column) =>
        VersionName().IsMatch(column.Name)
            ? column.MostWords(DottedNumbers().IsMatch)
            : !DateName().IsMatch(column.Name) && column.MostWords(UnpaddedVersion().IsMatch);

    private static bool IsMonthOrDay(double value) =>
        double.IsInteger(value)
        && (IsMonth(value) || (value % 100 is >= 1 and <= 31 && IsMonth(Math.Floor(value / 100))));

    private static bool IsMonth(double yyyymm) =>
        Math.Floor(yyyymm / 100) is >= EarliestYear and <= LatestYear && yyyymm % 100 is >= 1 and <= 12;

    [GeneratedRegex(
        "dat[eu]|day|month|period|time|year|yyyy|fecha|monat|mois|^(?:ym|ymd|mon|mes|dob|data)$|dt$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateName();

    [GeneratedRegex(
        "time|date|epoch|unix|^t$|(?:^|[ _.])ts$|[ _]at$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StampName();

    [GeneratedRegex("version|build|release$|firmware|^ver$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VersionName();

    [GeneratedRegex(@"^\d+\.\d+\.\d{1,3}$")]
    private static partial Regex DottedNumbers();

    [GeneratedRegex(@"^(?:\d\.\d\d?|\d\d\.\d)\.\d\d$")]
    private static partial Regex UnpaddedVersion();
}
