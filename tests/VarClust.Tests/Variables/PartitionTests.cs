using CsCheck;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.KMeans;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;
using VarClust.Variables.VarClus;

namespace VarClust.Tests;

public class PartitionTests
{
    private const double Rounding = 1e-10;
    private const double EigenvalueTolerance = 1e-9;
    private const double HeightTolerance = 1e-8;

    // A search keeps its total up to date move by move, so the error grows with the number of variables.
    private const double SearchTolerance = 1e-7;
    private const double WideSearchTolerance = 1e-6;

    [Fact]
    public void HomogeneityNeverFallsNoClusterEmptiesAndNoSingleMoveIsLeft()
    {
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(6, 40),
            Columns = Gen.Int[3, 17],
            Smallest = (4, 2),
            Missing = Gen.OneOf(0, 0.1),
        };
        static Gen<(int[] Labels, bool InScoreSpace)> Starts(Dataset data) =>
            from clusters in Gen.Int[1, Math.Min(data.Columns.Count, 6)]
            from labels in Any.Labels(data.Columns.Count, clusters)
            from inScoreSpace in Gen.Bool
            select (labels, inScoreSpace);
        Property.ForAll(50, WithDuplicates(tables), Starts, (data, start) =>
        {
            Coding coding = Coding.ForVariables(data, new Work());
            VariableSpace space = start.InScoreSpace
                ? new ScoreSpace(coding, new StandardizedColumns(data, coding), new Work())
                : VariableSpace.Of(data, coding, new Work());
            var spectrum = Naive.Spectrum(data);
            double Total(int[] labels) => Naive.Groups(labels).Sum(group => spectrum(group)[0]);
            int[] labels = [.. start.Labels];
            int clusters = labels.Distinct().Count();
            var search = new Reassignment(space, Vectors.Sequence(labels.Length), labels, new Work());

            double before = Total(labels);
            while (search.AssignByLoading() || search.MoveSingly())
            {
                double after = Total(labels);
                Assert.True(after > before - Rounding);
                Assert.Equal(after, search.Homogeneity, SearchTolerance);
                Assert.Equal(clusters, labels.Distinct().Count());
                Assert.InRange(search.Iterations, 1, 100);
                before = after;
            }

            double reached = Total(labels);
            foreach (int variable in Naive.Groups(labels).Where(group => group.Length > 1).SelectMany(group => group))
            {
                for (int target = 0; target < clusters; target++)
                {
                    int[] moved = [.. labels];
                    moved[variable] = target;
                    Assert.True(Total(moved) < reached + SearchTolerance);
                }
            }
        });
    }

    [Fact]
    public void MovingInBulkOnlyRaisesTheHomogeneity()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(12),
            Columns = Gen.Const(2100),
            Categorical = Gen.Const(0.1),
        };
        Property.ForAll(3, tables, data =>
        {
            VariableSpace space = new VariableSubject(data, new Work()).GetSpace(new Work());
            int[] labels = [.. Enumerable.Range(0, data.Columns.Count).Select(variable => variable % 7)];
            double Total() =>
                Naive.Groups(labels).Sum(group => space.Create(group, VariableSpace.VectorTolerance).TopEigenvalue);
            var search = new Reassignment(space, Vectors.Sequence(labels.Length), labels, new Work());
            for (int round = 0; round < 8; round++)
            {
                double before = Total();
                search.MoveInBulk(search.Iterations + 1);
                Assert.True(Total() >= before);
            }

            Assert.True(search.Converge(10, 5000));
            Assert.Equal(Total(), search.Homogeneity, WideSearchTolerance);
            Assert.False(search.AssignByLoading());
        });
    }

    [Fact]
    public void KMeansIsNeverWorseThanTheHierarchyAndRepeatsOnAnyThreads()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(30),
            Columns = Gen.OneOf(8, 300),
            Smallest = (4, 2),
        };
        static Gen<VariableKMeansRecipe> Recipes(Dataset data) =>
            Gen.Select(Gen.Int[1, Math.Min(10, data.Columns.Count)], Any.Seed, (clusters, seed) =>
                new VariableKMeansRecipe(clusters, 3, seed)
            );
        Property.ForAll(13, WithDuplicates(tables), Recipes, (data, recipe) =>
        {
            Partition Fit(int threads) => recipe.Fit(new VariableSubject(data, new Work()), new Work(threads));
            Partition found = Fit(1);
            Partition cut = new HomogeneityRecipe().Tree(data).Split(recipe.ClusterCount, new Work());
            Assert.Equal(recipe.ClusterCount, found.ClusterCount);
            Assert.True(found.Converged);
            Assert.True(found.Homogeneity > cut.Homogeneity - EigenvalueTolerance);
            Assert.Equal(found.Grouping.ClusterOf, Fit(4).Grouping.ClusterOf);
        });
    }

    [Fact]
    public void VarClusStopsExactlyWhereItsRuleIsMet()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(50),
            Columns = Gen.Int[4, 15],
            Smallest = (6, 2),
        };
        static Gen<StoppingRule> Rules(Dataset data) =>
            Gen.OneOf(
                new StoppingRule(),
                new StoppingRule(MaximumEigenvalue: 0.7),
                new StoppingRule(MinimumProportion: 0.4),
                new StoppingRule(ClusterCount: data.Columns.Count - 1)
            );
        Property.ForAll(38, WithDuplicates(tables), Rules, (data, rule) =>
        {
            var spectrum = Naive.Spectrum(data);
            var second = new NaiveSecondEigenvalue(data);
            bool MayBeMet(int[] labels) => Meets(rule, Naive.Groups(labels), spectrum, group => second.Of(group).Least);
            bool IsMet(int[] labels) => Meets(rule, Naive.Groups(labels), spectrum, group => second.Of(group).Most);
            Partition found = new VarClusPartitionRecipe(rule).Fit(new VariableSubject(data, new Work()), new Work());
            Assert.True(MayBeMet(found.Grouping.ClusterOf));

            Hierarchy tree = new VarClusTreeRecipe(rule).Tree(data);
            Assert.True(MayBeMet(tree.Cut(tree.SuggestedClusterCount)));
            Assert.DoesNotContain(Enumerable.Range(1, tree.SuggestedClusterCount - 1), k => IsMet(tree.Cut(k)));
            double Top(int node) => spectrum(tree.Shape.LeavesOf(node).ToArray())[0];
            foreach (Merge merge in tree.Merges)
            {
                double loss = Top(merge.Left) + Top(merge.Right) - Top(tree.LeafCount + merge.Step - 1);
                Assert.Equal(loss, merge.Height, HeightTolerance);
            }
        });
    }

    [Fact]
    public void TheTreeAboveACutIsTheTopOfItsTree()
    {
        const int Clusters = 9;
        var tables = new AnyTable { Rows = Gen.Const(20), Columns = Gen.OneOf(14, 300) };
        Property.ForAll(6, tables, data =>
        {
            Hierarchy whole = new HomogeneityRecipe().Tree(data);
            Hierarchy top = new AboveClustersRecipe(whole.Cut(Clusters)).Tree(data);
            Assert.All(whole.Merges.TakeLast(Clusters - 1).Zip(top.Merges), pair =>
                Assert.Equal(pair.First.Height, pair.Second.Height, EigenvalueTolerance)
            );
            Assert.Equal(whole.Cut(4), top.Cut(4));
            Assert.Equal(Math.Min(Clusters, whole.SuggestedClusterCount), top.SuggestedClusterCount);
        });
    }

    private static bool Meets(
        StoppingRule rule,
        int[][] groups,
        Func<IEnumerable<int>, double[]> spectrum,
        Func<int[], double> second
    )
    {
        if (rule.ClusterCount is int count)
            return groups.Length == count;
        if (rule.MinimumProportion is double proportion)
            return groups.All(group => spectrum(group)[0] >= proportion * group.Length);
        if (rule.MaximumEigenvalue is double limit)
            return groups.All(group => second(group) <= limit);
        return groups.All(group => second(group) <= 1 + EigenvalueTolerance);
    }

    private static Gen<Dataset> WithDuplicates(Gen<Dataset> tables) =>
        from data in tables
        from other in Gen.Int[0, data.Columns.Count - 1]
        select Tables.Of([.. data.Columns, data.Columns[0], data.Columns[0], data.Columns[other]]);
}
