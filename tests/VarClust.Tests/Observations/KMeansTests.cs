using CsCheck;
using VarClust.Groupings;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Assignment;
using VarClust.Observations.KMeans;
using VarClust.Observations.Profiles;

namespace VarClust.Tests;

public class KMeansTests
{
    private const double InertiaTolerance = 1e-10;
    private const double Rounding = 1e-12;

    [Fact]
    public void TheResultIsAFixedPointWithTheInertiaOfItsDefinition()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(70),
            Columns = Gen.Const(5),
            Smallest = (6, 2),
            Missing = Gen.Const(0.05),
            Weighted = Gen.Bool,
        };

        // Categories alone can leave too few distinct rows, or a row just as far from two centres.
        Gen<Dataset> withNumbers = tables.Where(data => data.Columns.Any(column => column.IsNumeric));
        Gen<RowKMeansRecipe> Recipes(Dataset data) =>
            Gen.Select(Gen.Int[1, Math.Min(6, data.RowCount / 2)], Any.Seed, (clusters, seed) =>
                new RowKMeansRecipe(clusters, false, 3, seed)
            );
        Property.ForAll(25, withNumbers, Recipes, (data, recipe) =>
        {
            Partition found = recipe.Fit(data, new Work(1));
            int[] labels = found.Grouping.ClusterOf;
            double[][] points = Naive.Points(data);
            double[] shares = Naive.Shares(data);
            double[][] centres = [.. Naive.Groups(labels).Select(rows => Naive.Centre(points, shares, rows))];
            int Nearest(double[] point) =>
                Enumerable.Range(0, centres.Length).MinBy(k => Naive.Square(point, centres[k]));

            Assert.Equal(recipe.ClusterCount, centres.Length);
            Assert.True(found.Converged);
            Assert.Equal(points.Select(Nearest), labels);
            Assert.Equal(Naive.Explained(points, shares, labels), found.ExplainedInertia!.Value, InertiaTolerance);
            Assert.Equal(labels, recipe.Fit(data, new Work(4)).Grouping.ClusterOf);
            Assert.Equal(labels, Assigner.Assign(found, data, new Work()));
        });
    }

    [Fact]
    public void ConsolidatingAWardCutNeverLoses()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(90),
            Columns = Gen.Const(4),
            Smallest = (6, 1),
            Categorical = Gen.OneOf(0.0, 1.0),
        };
        Property.ForAll(13, tables, data =>
        {
            int clusters = data.RowCount / 3;
            Partition ward = new AgglomerativeRecipe(Linkage.Ward, new())
                .Fit(data, new Work())
                .Split(clusters, new Work());
            Partition better = new RowKMeansRecipe(clusters, false, 1, null) { Initial = ward.Grouping.ClusterOf }.Fit(
                data,
                new Work()
            );
            Assert.Equal(clusters, better.ClusterCount);
            Assert.True(better.Converged);
            Assert.True(better.ExplainedInertia >= ward.ExplainedInertia - Rounding);
        });
    }

    [Fact]
    public void TestValuesFollowLebartsFormula()
    {
        Dataset data = Tables.Read("x,c\n1,a\n2,a\n3,b\n,b\n10,b\n");
        ClusterProfile[] rows = Profiler.Profile(data, new Grouping([0, 0, 1, 1, 1]), new Work());
        Assert.Equal([("c", "a"), ("c", "b"), ("x", null)], rows.Take(3).Select(row => (row.Variable, row.Category)));
        Assert.Equal((1 - 0.4) / Math.Sqrt(0.24 / 2 * 3 / 4), rows[0].TestValue!.Value, Rounding);
        Assert.Equal((1.5 - 4) / Math.Sqrt(12.5 / 2 * 2 / 3), rows[2].TestValue!.Value, Rounding);
    }
}
