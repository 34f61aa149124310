using CsCheck;
using VarClust.Observations;
using VarClust.Observations.Divisive;

namespace VarClust.Tests;

public class DivisiveTests
{
    private const double InertiaTolerance = 1e-9;

    [Fact]
    [Trait("Category", "Kernel")]
    public void EverySplitIsTheBestOfAllQuestionsInAllLeaves()
    {
        const int MostLeaves = 7;
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(6, 40),
            Columns = Gen.Int[1, 6],
            Smallest = (3, 1),
            Categorical = Gen.OneOf(0, 0.5, 1),
            CategoryType = Gen.OneOf(ColumnType.Categorical, ColumnType.Ordinal),
            Missing = Gen.OneOf(0, 0.1),
            Weighted = Gen.Bool,
            Decimals = 1,
        };
        Property.ForAll(50, tables, Gen.OneOf(1, 3), Any.Chance(0.25), (data, fewest, noScale) =>
        {
            DivisiveTree tree = new DivisiveRecipe(MostLeaves, fewest, noScale).Fit(data, new Work());
            double[][] points = Naive.Points(data, !noScale);
            double[] shares = Naive.Shares(data);
            IEnumerable<double> Gains(int[] leaf) =>
                Questions(data, leaf)
                    .Where(yes => Math.Min(yes.Length, leaf.Length - yes.Length) >= fewest)
                    .Select(yes => Naive.Between(points, shares, yes, [.. leaf.Except(yes)]));
            for (int k = 1; k < MostLeaves && k <= tree.LeafCount; k++)
            {
                double best = Naive.Groups(tree.Cut(k)).SelectMany(Gains).DefaultIfEmpty().Max();
                double explained = k == 1 ? 0 : tree.Splits[k - 2].ExplainedInertia;
                Assert.Equal(best, k < tree.LeafCount ? tree.Splits[k - 1].Height : 0, InertiaTolerance);
                Assert.Equal(explained, tree.Split(k, new Work()).ExplainedInertia!.Value, InertiaTolerance);
                Assert.Equal(tree.Cut(k), tree.Rules.Route(data, k, new Work()));
            }
        });
    }

    [Fact]
    [Trait("Category", "Kernel")]
    public void SkippingBinsFindsWhatTheFullScanFinds()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(3000),
            Columns = Gen.Const(6),
            Missing = Gen.OneOf(0, 0.3),
            Weighted = Gen.Bool,
        };
        Property.ForAll(30, tables, Gen.OneOf(1, 1400), (data, fewest) =>
        {
            var table = new SplitTable(new ObservationSubject(data, Scaling.Standard, new Work()), fewest, new Work());
            var root = new Leaf(table, 0, 0, data.RowCount);
            foreach (int variable in Enumerable.Range(0, data.Columns.Count).Where(j => data.Columns[j].IsNumeric))
            {
                Assert.Equal(
                    ThresholdSearch.Best(table, root, variable, null)?.Question,
                    ThresholdSearch.Best(table, root, variable, Bins.Of(table, root, [variable])[0])?.Question
                );
            }
        });
    }

    [Fact]
    public void OnATieTheQuestionThatBestPartsItsOwnVariableWins()
    {
        Dataset data = Tables.Read("loose,sharp\n1,0\n2,0.1\n3,0\n5,10\n6,10.1\n7,10\n");
        Assert.Equal("sharp <= 5.05", new DivisiveRecipe(2).Fit(data, new Work()).Splits[0].Question);
    }

    [Fact]
    public void ManyCategoriesReachTheBestSubset()
    {
        const int Categories = 14;
        const int Rows = 56;
        int[] all = Vectors.Sequence(Rows);
        int[] codes = [.. all.Select(row => row % Categories)];
        Column Following(double[] effects, double[] noise, int index) =>
            Tables.Numbers($"x{index}", [.. all.Select(row => effects[codes[row]] + noise[row])]);
        Gen<Dataset> tables = Gen.Select(Any.Normal.Array[Categories], Any.Normals(3, Rows), (effects, noises) =>
            Tables.Of([Tables.Categories("c", codes), .. noises.Select((noise, j) => Following(effects, noise, j))])
        );
        Property.ForAll(3, tables, data =>
        {
            double[][] points = Naive.Points(data);
            double[] shares = Naive.Shares(data);
            int[] RowsIn(int set) => [.. all.Where(row => ((set >> codes[row]) & 1) == 1)];
            double best = Enumerable
                .Range(1, (1 << (Categories - 1)) - 1)
                .Max(set => Naive.Between(points, shares, RowsIn(set), RowsIn(~set)));

            var table = new SplitTable(new ObservationSubject(data, Scaling.Standard, new Work()), 1, new Work());
            double found = SubsetSearch.Best(table, new Leaf(table, 0, 0, Rows), 0, new Work())!.Merit.Between;
            Assert.Equal(best, found / Rows, InertiaTolerance);
        });
    }

    [Theory]
    [InlineData("x\n1\n1\n3.6\n3.6\n7.9\n7.9\n", "x <= 2.3|2.3 < x <= 5.75|x > 5.75")]
    [InlineData("x,y\n0.5,1\n0.5,1\n,1\n1.5,1\n9.5,1\n", "x <= 2.25|(2.25 < x <= 6.25 or missing)|x > 6.25")]
    [InlineData("x,y\n0,1\n0,1\n,1\n1,1\n9,1\n", "x <= 1|(1 < x <= 5 or missing)|x > 5")]
    [InlineData("x,y\n0,1\n0,1\n1,1\n1,1\n2,1\n", "x = 0|x = 1|x = 2")]
    [InlineData("size,y\nS,1\nS,1\nM,1\nL,1\nL,1\n", "size = S|size = M|size = L")]
    public void RulesMergeRepeatedConditions(string csv, string rules) =>
        Assert.Equal(
            rules.Split('|'),
            new DivisiveRecipe(3)
                .Fit(Tables.Read(csv), new Work())
                .AsPartition(new Work())
                .Clusters.Select(cluster => ((ObservationCluster)cluster).Rule)
        );

    [Fact]
    public void ALongTableGivesTheSameTreeOnAnyThreads()
    {
        Dataset data = Tables.Mixed(new Random(2), 20_000, 6, missing: 0.02);
        Assert.Equal(
            new DivisiveRecipe().Fit(data, new Work(1)).LeafOfRow,
            new DivisiveRecipe().Fit(data, new Work(4)).LeafOfRow
        );
    }

    private static IEnumerable<int[]> Questions(Dataset data, int[] leaf) =>
        data.Columns.SelectMany(column =>
        {
            if (column.IsNumeric)
            {
                double[] values = Naive.Coded(Tables.Of([column], data.Weights))[0][0];
                return leaf.Select(at => leaf.Where(row => values[row] <= values[at]).ToArray());
            }

            // Bit 0 stands for missing.
            IEnumerable<int> sets = Enumerable
                .Range(0, 2 << column.Categories.Count)
                .Where(set => column.Type == ColumnType.Categorical || int.IsPow2((set >> 1) + 1));
            return sets.Select(set => leaf.Where(row => ((set >> (column.Codes[row] + 1)) & 1) == 1).ToArray());
        });
}
