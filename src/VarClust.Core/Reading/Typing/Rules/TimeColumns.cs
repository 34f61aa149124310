using System.Text.RegularExpressions;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>A table's time column is the first that holds times, nearly all different, in every row.</summary>
internal static partial class TimeColumns
{
    // A clock that is set back repeats an hour.
    private const double DistinctShare = 0.9;

    // A plain number named Time may be a result that the table is sorted by, which is uneven.
    private const double RegularShareOfNumbers = 0.9;

    /// <summary>The columns that could be it, the given labels first. No date is parsed yet.</summary>
    public static ColumnCensus[] Candidates(ColumnCensus[] columns, int? labels) =>
        [.. columns.Index().Where(at => CouldBe(at.Item)).OrderBy(at => at.Index != labels).Select(at => at.Item)];

    /// <param name="candidates">See <see cref="Candidates"/>.</param>
    /// <param name="mayRepeat">Whether the rows are in groups, which share their times.</param>
    public static Timeline? Read(ColumnCensus[] candidates, bool mayRepeat)
    {
        foreach (ColumnCensus column in candidates)
        {
            // Times of day repeat from day to day.
            bool isClock = column.MostWords(text => text.Length > 2 && (text[1] == ':' || text[2] == ':'));
            if (!mayRepeat && !isClock && column.DistinctCells < DistinctShare * column.RowCount)
                continue;

            string[] labels = Array.ConvertAll(Vectors.Sequence(column.RowCount), row =>
                column.Cells.TextOf(row).Trim()
            );
            if (Times.Of(column.Name, labels) is not { } line)
                continue;

            bool isPlainNumber = column.WordCount == 0 && !line.AreDates;
            if (
                mayRepeat
                || (
                    line.Times.Distinct().Count() >= DistinctShare * labels.Length
                    && !(isPlainNumber && line.RegularShare < RegularShareOfNumbers)
                )
            )
                return line;
        }

        return null;
    }

    private static bool CouldBe(ColumnCensus column)
    {
        if (column.PresentCount < column.RowCount)
            return false;
        if (column.WordCount > 0)
            return Dates.AreIn(column) || column.MostWords(Times.IsPeriod) || TimeName().IsMatch(column.Name);
        return TimeName().IsMatch(column.Name) || Dates.AreNumbersIn(column);
    }

    [GeneratedRegex(
        "^(?:t|ts|time|timestamp|epoch|date|datetime|day|week|month|quarter|year|period)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeName();
}
