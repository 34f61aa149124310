using VarClust.Benchmarks.Planted;
using VarClust.Groupings;
using VarClust.Variables.Homogeneity;

namespace VarClust.Tests;

/// <summary>The recovery benchmark is only as good as its tables.</summary>
public class PlantedTablesTests
{
    [Fact]
    public void EveryFamilyRepeatsAndLabelsItsGroups()
    {
        foreach (string family in PlantedTables.Families)
        {
            PlantedTable table = PlantedTables.Draw(family, 1);
            Assert.Equal(table.Data.Columns.Count, table.Labels.Length);
            Assert.Equal(table.GroupCount, table.Labels.Distinct().Count(label => label != PlantedTable.Alone));
            Assert.Equal(table.Data.Columns[0].Values, PlantedTables.Draw(family, 1).Data.Columns[0].Values);
        }
    }

    [Fact]
    public void TheGroupsAreWhereTheLabelsSayAlsoWithCategoriesAndGaps()
    {
        PlantedTable whole = PlantedTables.Draw("close", 1);
        PlantedTable mixed = PlantedTables.WithCategories(whole, 1);
        PlantedTable punctured = PlantedTables.WithGaps(whole, 1);

        Column[] categorical = [.. mixed.Data.Columns.Where(column => !column.IsNumeric)];
        Assert.Equal(whole.Labels.Length / 2, categorical.Length);
        Assert.All(categorical, column => Assert.InRange(column.Codes.Distinct().Count(), 2, 8));
        Assert.InRange(punctured.Data.Columns.Average(column => column.MissingCount), 1, 0.5 * whole.Data.RowCount);

        foreach (PlantedTable table in new[] { whole, mixed, punctured })
        {
            int[] found = new HomogeneityRecipe().Tree(table.Data).Cut(table.GroupCount);
            Assert.InRange(PairAgreement.Of(table.Labels, found, found.Length).AdjustedRand, 0.9, 1);
        }
    }
}
