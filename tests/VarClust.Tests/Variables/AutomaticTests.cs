using VarClust.Benchmarks.Planted;
using VarClust.Groupings;
using VarClust.IO.Kinds;
using VarClust.Validation.Stability;
using VarClust.Variables;
using VarClust.Variables.Automatic;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class AutomaticTests
{
    private const int TablesEach = 8;

    public static TheoryData<string> Families => [.. PlantedTables.Families.Except(["faint"])];

    // The benchmark has the rates. Here one miss in eight is allowed for the tables that chance makes unclear.
    [Theory]
    [MemberData(nameof(Families))]
    public void ItFindsThePlantedNumberOfGroupsAlsoWithCategoriesAndGaps(string family)
    {
        Func<PlantedTable, int, PlantedTable>[] forms =
        [
            (table, _) => table,
            PlantedTables.WithCategories,
            PlantedTables.WithGaps,
        ];
        Assert.All(forms, form =>
        {
            int exact = Enumerable
                .Range(0, TablesEach)
                .Select(seed => form(PlantedTables.Draw(family, seed), seed))
                .Count(table => Fit(table.Data).GroupCount == table.GroupCount);
            Assert.InRange(exact, TablesEach - 1, TablesEach);
        });
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("skewed")]
    [InlineData("rare ones")]
    [InlineData("one wide row")]
    [InlineData("one wild row")]
    public void NoiseOfAnyKindHasNoGroups(string kind)
    {
        var random = new Random(3);
        double Cell(int row) =>
            kind switch
            {
                "skewed" => Math.Exp(2 * random.Normal()),
                "rare ones" => row == 0 || random.NextDouble() < 0.03 ? 1 : 0,
                "one wide row" when row == 0 => 3,
                "one wild row" when row == 0 => 1e9,
                _ => random.Normal(),
            };
        Partition found = Fit(
            Tables.OfNumbers([.. Enumerable.Range(0, 150).Select(_ => Enumerable.Range(0, 50).Select(Cell).ToArray())])
        );
        Assert.Equal("Automatic partition of 150 variables: no groups", found.ToString());
        Assert.Equal(150, found.ClusterCount);
    }

    [Fact]
    public void TheDecathlonHasSpeedAndStrengthFromItsRowsOrItsCorrelations()
    {
        Dataset data = Tables.Sample("decathlon.csv");
        ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.Pearson, default, new Work());
        string[] expected = ["100m Long.jump 400m 110m.hurdle", "Shot.put High.jump Discus"];
        Assert.Equal(expected, Groups(Fit(data)));
        Assert.Equal(expected, Groups((Partition)new AutomaticRecipe().Fit([matrix], new Work())));
    }

    [Fact]
    public void AWildRowIsNamedAndHasNoPartInTheLoadingsEvenAfterSaving()
    {
        Dataset clean = Tables.Planted(new Random(1), 200, 12, 3);
        Dataset spoilt = Tables.OfNumbers([.. clean.Columns.Select(column => (double[])[50, .. column.Values])]);
        var work = new Work();
        var found = (Partition)new AutomaticRecipe().Fit(spoilt, work);
        var loaded = (Partition)ResultFile.FromText(ResultFile.ToText(found, work), typeof(Partition), work);

        Assert.StartsWith("Row '1' would have dominated", Assert.Single(work.Warnings()), StringComparison.Ordinal);
        Assert.Equal(Groups(Fit(clean)), Groups(found));
        Assert.Equal(Fit(clean).Homogeneity!.Value, loaded.Homogeneity!.Value, 1e-10);
        Assert.Equal(Assert.Single(found.Notes), Assert.Single(loaded.Notes));
        Assert.Equal(201, loaded.Summary.Scores(loaded.Subject.Data!, work)![0].Length);
    }

    [Theory]
    [InlineData(50, true)]
    [InlineData(3, false)]
    public void ATreeWarnsOfARowThatDominates(double value, bool warns)
    {
        Dataset clean = Tables.Planted(new Random(1), 200, 12, 3);
        var work = new Work();
        new HomogeneityRecipe().Fit(
            Tables.OfNumbers([.. clean.Columns.Select(column => (double[])[.. column.Values, value])]),
            work
        );
        Assert.Equal(warns, work.Warnings().Any(text => text.StartsWith("Row '201'", StringComparison.Ordinal)));
    }

    [Fact]
    public void HeavyTailsAreMentioned() =>
        Assert.Contains(Fit(PlantedTables.Draw("heavy", 1).Data).Notes, note =>
            note.Contains("heavy tails", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData(ColumnType.Numeric)]
    [InlineData(ColumnType.Ordinal)]
    public void AScoreRisesWithMostOfItsMembersAndNotWithTheStrongest(ColumnType type)
    {
        var random = new Random(1);
        double[] factor = random.Normals(300);
        Column Follower(int index)
        {
            double[] values = [.. factor.Select(value => value + random.Normal())];
            return type == ColumnType.Numeric
                ? Tables.Numbers($"V{index}", values)
                : Tables.Categories($"V{index}", Tables.CutInto(4, values), type);
        }

        Dataset data = Tables.Of([
            Tables.Numbers("reversed", [.. factor.Select(value => -value)]),
            .. Enumerable.Range(1, 3).Select(Follower),
        ]);
        Assert.InRange(((VariableSummary)Fit(data).Summary).Member(0).Correlation!.Value, -1, -0.8);
    }

    [Fact]
    public void AnswersMissingByDesignDoNotSplitAGroup()
    {
        Dataset whole = Tables.Planted(new Random(1), 600, 24, 2);
        double[] OnTwoForms(Column column, int index) =>
            [.. column.Values.ToArray().Select((value, row) => row % 3 == index % 3 ? double.NaN : value)];
        Assert.Equal(Groups(Fit(whole)), Groups(Fit(Tables.OfNumbers([.. whole.Columns.Select(OnTwoForms)]))));
    }

    [Fact]
    public void AFewHeavyWeightsAreFewRows()
    {
        Dataset noise = Tables.OfNumbers([
            .. Enumerable.Range(0, 40).Select(seed => new Random(seed * 7919).Normals(500)),
        ]);
        double[] weights = [.. Enumerable.Range(0, 500).Select(row => row < 20 ? 1000.0 : 1)];
        Assert.Equal(0, Fit(Tables.Of(noise.Columns, weights)).GroupCount);
    }

    [Fact]
    public void ATrioIsFoundAmongMoreVariablesThanOneTreeOfSeedsTakes()
    {
        var random = new Random(1);
        double[] factor = random.Normals(80);
        double[] Draw(int index) =>
            index is 1 or 2 or 7 ? [.. factor.Select(value => value + (0.5 * random.Normal()))] : random.Normals(80);
        Assert.Equal(["V2 V3 V8"], Groups(Fit(Tables.OfNumbers([.. Enumerable.Range(0, 4100).Select(Draw)]))));
    }

    [Fact]
    public void StabilityFindsTheCountAnew()
    {
        Partition found = Fit(Tables.Planted(new Random(1), 200, 12, 3));
        var refitted = (Grouping)found.Recipe.Refit(Tables.Planted(new Random(1), 200, 12, 4), new Work());
        var plan = new StabilityPlan(found, null, perCluster: false, 1);
        Assert.Equal((3, 4), (found.ClusterCount, refitted.Count));
        Assert.All(plan.Run(0, 10, new Work()), replicate => Assert.Equal(1, replicate[0]));
    }

    private static Partition Fit(Dataset data) => (Partition)new AutomaticRecipe().Fit(data, new Work());

    private static string[] Groups(Partition partition) =>
        [.. partition.Clusters.Where(cluster => cluster.Size > 1).Select(cluster => string.Join(' ', cluster.Members))];
}
