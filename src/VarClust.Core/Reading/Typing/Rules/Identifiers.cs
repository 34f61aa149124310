using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Texts identify rows when nearly all differ, or when they are many and more than half differ.</summary>
internal static class Identifiers
{
    // Some rows may be there twice.
    private const double NearlyAll = 0.9;

    // A small table may have few rows for each category.
    private const int Many = 50;

    public static bool AreIn(ColumnCensus column) =>
        MostDiffer(column) && (column.DistinctCells >= NearlyAll * column.PresentCount || column.DistinctCells > Many);

    public static bool MostDiffer(ColumnCensus column) =>
        column.DistinctCells is > 2 and int distinct && 2 * distinct > column.PresentCount;
}
