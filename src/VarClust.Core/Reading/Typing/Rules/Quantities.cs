using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>A column holds numbers if most of its cells are numbers.</summary>
internal static class Quantities
{
    // Numbers that are no majority still make a numeric column when they vary and the words, such as "n.d.", do not.
    private const int MostStrayWords = 3;
    private const int MostNumericCodes = 10;

    // Numbers are codes when the words among them are varied and more than one cell in five.
    private const int MostWordsAmongNumbers = 20;
    private const int CellsPerStrayWord = 5;

    /// <summary>
    /// True also for numbers with stray texts, which then fail to read instead of turning into categories.
    /// </summary>
    public static bool AreIn(ColumnCensus column)
    {
        if (column.Cells.IsNominal)
            return false;
        if (column.WordCount == 0)
            return true;
        if (column.NumberCount == 0 || Dates.AreIn(column))
            return false;

        if (column.NumberCount > column.WordCount)
            return !IsMixOfCodes(column);
        if (column.DistinctWordCount > MostStrayWords)
            return false;
        if (column.NumberCount == column.WordCount)
            return column.DistinctNumbers() > 1;
        return column.DistinctNumbers() > MostNumericCodes;
    }

    private static bool IsMixOfCodes(ColumnCensus column) =>
        column.DistinctWordCount > MostWordsAmongNumbers && CellsPerStrayWord * column.WordCount > column.PresentCount;
}
