using VarClust.Groupings;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.KMeans;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;
using VarClust.Variables.VarClus;

namespace VarClust.Tests;

public class PartitionTests
{
    [Fact]
    public void HomogeneityNeverFallsNoClusterEmptiesAndNoSingleMoveIsLeft() => Seeded.ForAll(40, random =>
        {
            Dataset data = WithDuplicates(
                random,
                Tables.Mixed(random, random.Pick(6, 40), random.Next(3, 18), missing: random.Pick(0, 0.1))
            );
            int count = data.Columns.Count,
                clusters = random.Next(1, Math.Min(count, 6) + 1);
            Coding coding = Coding.ForVariables(data, new Work());
            VariableSpace space =
                random.Next(2) == 0
                    ? new ScoreSpace(coding, new StandardizedColumns(data, coding), new Work())
                    : VariableSpace.Of(data, coding, new Work());
            var spectrum = Naive.Spectrum(data);
            double Total(int[] labels) => Naive.Groups(labels).Sum(group => spectrum(group)[0]);
            int[] labels =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(variable => variable < clusters ? variable : random.Next(clusters)),
            ];
            var search = new Reassignment(space, Vectors.Sequence(count), labels, new Work());

            for (double before = Total(labels); search.AssignByLoading() || search.MoveSingly(); before = Total(labels))
            {
                Assert.True(Total(labels) > before - 1e-10);
                Assert.Equal(Total(labels), search.Homogeneity, 1e-7);
                Assert.Equal(clusters, labels.Distinct().Count());
                Assert.InRange(search.Iterations, 1, 100);
            }

            foreach (
                int variable in Enumerable
                    .Range(0, count)
                    .Where(variable => labels.Count(label => label == labels[variable]) > 1)
            )
                Assert.All(Enumerable.Range(0, clusters), target =>
                    Assert.True(
                        Total([.. labels.Select((label, i) => i == variable ? target : label)]) < Total(labels) + 1e-7
                    )
                );
        });

    [Fact]
    public void MovingInBulkOnlyRaisesTheHomogeneity() => Seeded.ForAll(3, random =>
        {
            Dataset data = Tables.Mixed(random, 12, 2100, categorical: 0.1);
            VariableSpace space = new VariableSubject(data, new Work()).GetSpace(new Work());
            int[] labels = [.. Enumerable.Range(0, 2100).Select(variable => variable % 7)];
            double Total() =>
                Naive.Groups(labels).Sum(group => space.Create(group, VariableSpace.VectorTolerance).TopEigenvalue);
            var search = new Reassignment(space, Vectors.Sequence(2100), labels, new Work());
            for (int round = 0; round < 8; round++)
            {
                double before = Total();
                search.MoveInBulk(search.Iterations + 1);
                Assert.True(Total() >= before);
            }

            Assert.True(search.Converge(10, 5000));
            Assert.Equal(Total(), search.Homogeneity, 1e-6);
            Assert.False(search.AssignByLoading());
        });

    [Fact]
    public void KMeansIsNeverWorseThanTheHierarchyAndRepeatsOnAnyThreads() => Seeded.ForAll(10, random =>
        {
            Dataset data = WithDuplicates(random, Tables.Mixed(random, 30, random.Pick(8, 300)));
            var recipe = new VariableKMeansRecipe(random.Next(1, 11), 3, random.Next());
            Partition found = recipe.Fit(new VariableSubject(data, new Work()), new Work(1));
            Assert.Equal((recipe.ClusterCount, true), (found.ClusterCount, found.Converged));
            Assert.True(
                found.Homogeneity
                    > new HomogeneityRecipe().Tree(data).Split(recipe.ClusterCount, new Work()).Homogeneity - 1e-9
            );
            Assert.Equal(
                found.Grouping.ClusterOf,
                recipe.Fit(new VariableSubject(data, new Work()), new Work(4)).Grouping.ClusterOf
            );
        });

    [Fact]
    public void VarClusStopsExactlyWhereItsRuleIsMet() => Seeded.ForAll(30, random =>
        {
            Dataset data = WithDuplicates(random, Tables.Mixed(random, 50, random.Next(4, 16)));
            var spectrum = Naive.Spectrum(data);
            (StoppingRule rule, Func<int[][], bool> isMet) = random.Pick<(StoppingRule, Func<int[][], bool>)>(
                (new(), groups => groups.All(group => spectrum(group)[1] <= 1 + 1e-9)),
                (new(MaximumEigenvalue: 0.7), groups =>
                    groups.All(group => group.Length == 1 || spectrum(group)[1] <= 0.7)
                ),
                (new(MinimumProportion: 0.4), groups => groups.All(group => spectrum(group)[0] >= 0.4 * group.Length)),
                (new(ClusterCount: data.Columns.Count - 1), groups => groups.Length == data.Columns.Count - 1)
            );

            Assert.True(
                isMet(
                    Naive.Groups(
                        new VarClusPartitionRecipe(rule)
                            .Fit(new VariableSubject(data, new Work()), new Work())
                            .Grouping.ClusterOf
                    )
                )
            );
            Hierarchy tree = new VarClusTreeRecipe(rule).Tree(data);
            Assert.Equal(
                Enumerable.Range(1, tree.LeafCount).First(k => isMet(Naive.Groups(tree.Cut(k)))),
                tree.SuggestedClusterCount
            );
            double Top(int node) => spectrum(tree.Shape.LeavesOf(node).ToArray())[0];
            Assert.All(tree.Merges, merge =>
                Assert.Equal(
                    Top(merge.Left) + Top(merge.Right) - Top(tree.LeafCount + merge.Step - 1),
                    merge.Height,
                    1e-8
                )
            );
        });

    [Fact]
    public void TheTreeAboveACutIsTheTopOfItsTree() => Seeded.ForAll(6, random =>
        {
            Dataset data = Tables.Mixed(random, 20, random.Pick(14, 300));
            Hierarchy whole = new HomogeneityRecipe().Tree(data),
                top = new AboveClustersRecipe(whole.Cut(9)).Tree(data);
            Assert.All(whole.Merges.TakeLast(8).Zip(top.Merges), pair =>
                Assert.Equal(pair.First.Height, pair.Second.Height, 1e-9)
            );
            Assert.Equal(whole.Cut(4), top.Cut(4));
            Assert.Equal(Math.Min(9, whole.SuggestedClusterCount), top.SuggestedClusterCount);
        });

    private static Dataset WithDuplicates(Random random, Dataset data) =>
        Tables.Of([.. data.Columns, data.Columns[0], data.Columns[0], random.Pick([.. data.Columns])]);
}
