using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Numbers with a unit in every cell, such as 39.1 mm, are neither plain numbers nor categories.</summary>
internal static class Units
{
    // A few texts with a unit are categories: 5 mg, 10 mg.
    private const int MostCategoriesWithUnit = 10;
    private const int TextsSearchedForUnit = 20;

    public static bool AreIn(ColumnCensus column)
    {
        if (column.DistinctWordCount <= MostCategoriesWithUnit)
            return false;

        IEnumerable<string?> units = column.Cells.Texts.Take(TextsSearchedForUnit).Select(CellText.UnitOf);
        string? firstUnit = units.FirstOrDefault(unit => unit is not null);
        return firstUnit is not null && column.MostWords(text => CellText.UnitOf(text) == firstUnit);
    }
}
