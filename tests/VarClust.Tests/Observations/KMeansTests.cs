using VarClust.Groupings;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Assignment;
using VarClust.Observations.KMeans;
using VarClust.Observations.Profiles;

namespace VarClust.Tests;

public class KMeansTests
{
    [Fact]
    public void TheResultIsAFixedPointWithTheInertiaOfItsDefinition() => Seeded.ForAll(20, random =>
        {
            Dataset data = Tables.Mixed(random, 70, 5, missing: 0.05, weighted: random.Next(2) == 0);
            var recipe = new RowKMeansRecipe(random.Next(1, 7), false, 3, random.Next());
            Partition found = recipe.Fit(data, new Work(1));
            (double[][] points, double[] shares, int[][] groups) = (
                Naive.Points(data),
                Naive.Shares(data),
                Naive.Groups(found.Grouping.ClusterOf)
            );
            double[][] centres = [.. groups.Select(rows => Naive.Centre(points, shares, rows))];

            Assert.Equal((recipe.ClusterCount, true), (groups.Length, found.Converged));
            Assert.Equal(
                points.Select(point => Enumerable.Range(0, centres.Length).MinBy(k => Naive.Square(point, centres[k]))),
                found.Grouping.ClusterOf
            );
            Assert.Equal(
                1
                    - (
                        groups.Sum(rows => Naive.Within(points, shares, rows))
                        / Naive.Within(points, shares, Vectors.Sequence(70))
                    ),
                found.ExplainedInertia!.Value,
                1e-10
            );
            Assert.Equal(found.Grouping.ClusterOf, recipe.Fit(data, new Work(4)).Grouping.ClusterOf);
            Assert.Equal(found.Grouping.ClusterOf, Assigner.Assign(found, data, new Work()));
        });

    [Fact]
    public void ConsolidatingAWardCutNeverLoses() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Mixed(random, 90, 4, categorical: random.Pick(0, 1));
            Partition ward = new AgglomerativeRecipe(Linkage.Ward, new()).Fit(data, new Work()).Split(30, new Work());
            Partition better = new RowKMeansRecipe(30, false, 1, null) { Initial = ward.Grouping.ClusterOf }.Fit(
                data,
                new Work()
            );
            Assert.Equal((30, true), (better.ClusterCount, better.Converged));
            Assert.True(better.ExplainedInertia >= ward.ExplainedInertia - 1e-12);
        });

    [Fact]
    public void TestValuesFollowLebartsFormula()
    {
        Dataset data = Tables.Read("x,c\n1,a\n2,a\n3,b\n,b\n10,b\n");
        ClusterProfile[] rows = Profiler.Profile(data, new Grouping([0, 0, 1, 1, 1]), new Work());
        Assert.Equal([("c", "a"), ("c", "b"), ("x", null)], rows.Take(3).Select(row => (row.Variable, row.Category)));
        Assert.Equal((1 - 0.4) / Math.Sqrt(0.24 / 2 * 3 / 4), rows[0].TestValue!.Value, 1e-12);
        Assert.Equal((1.5 - 4) / Math.Sqrt(12.5 / 2 * 2 / 3), rows[2].TestValue!.Value, 1e-12);
    }
}
