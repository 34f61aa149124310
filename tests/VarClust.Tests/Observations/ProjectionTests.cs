using VarClust.Maps;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;
using VarClust.Results;

namespace VarClust.Tests;

public class ProjectionTests
{
    private const int AllAxes = 50;

    private static readonly AgglomerativeRecipe Ward = new(Linkage.Ward, new DistanceOptions());

    [Fact]
    public void WardOnAllAxesIsWardOnTheTable() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Planted(random, rows: 30, columns: 6, clusters: 2);
            Hierarchy expected = Ward.Fit(data, new Work());
            Hierarchy actual = OnAxes(data, AllAxes).Fit(data, new Work());
            foreach ((Merge wanted, Merge found) in expected.Merges.Zip(actual.Merges))
                Assert.Equal(wanted.Height, found.Height, 1e-8);
        });

    [Fact]
    public void ARefitLearnsTheAxesFromTheSample() => Seeded.ForAll(10, random =>
        {
            Dataset training = Tables.Planted(random, rows: 30, columns: 6, clusters: 2);
            Dataset sample = Tables.Planted(random, rows: 30, columns: 6, clusters: 3);
            int[] expected = OnAxes(sample, 1).Fit(sample, new Work()).Cut(4);
            Assert.Equal(expected, OnAxes(training, 1).Refit(sample, new Work()).Cut(4));
        });

    private static AgglomerativeRecipe OnAxes(Dataset data, int axisCount)
    {
        var work = new Work();
        Projection axes = new AxisProjection(
            FactorMap.Principal(data, Coding.ForRows(data, Scaling.Standard, work), axisCount, work)
        );
        return Ward with { Projection = axes };
    }
}
