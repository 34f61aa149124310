using VarClust.Observations;
using VarClust.Observations.Divisive;

namespace VarClust.Tests;

public class DivisiveTests
{
    [Fact]
    [Trait("Category", "Kernel")]
    public void EverySplitIsTheBestOfAllQuestionsInAllLeaves() => Seeded.ForAll(40, random =>
        {
            Dataset mixed = Tables.Mixed(
                random,
                random.Pick(6, 40),
                random.Next(1, 7),
                random.Pick(0, 0.5, 1),
                random.Pick(0, 0.1),
                random.Next(2) == 0
            );
            Dataset data = Tables.Of(
                mixed
                    .Columns.Select(column =>
                        column.IsNumeric
                            ? Tables.Numbers(
                                column.Name,
                                [.. column.Values.ToArray().Select(value => Math.Round(value, 1))]
                            )
                            : Tables.Categories(
                                column.Name,
                                column.Codes,
                                random.Pick(ColumnType.Categorical, ColumnType.Ordinal)
                            )
                    )
                    .Where(column => !column.IsConstant),
                mixed.Weights
            );
            (int fewest, bool noScale) = (random.Pick(1, 3), random.Next(4) == 0);
            DivisiveTree tree = new DivisiveRecipe(7, fewest, noScale).Fit(data, new Work());
            double[][] points = Naive.Points(data, !noScale);
            double[] shares = Naive.Shares(data);
            for (int k = 1; k < 7 && k <= tree.LeafCount; k++)
            {
                double best = Naive
                    .Groups(tree.Cut(k))
                    .SelectMany(leaf =>
                        Questions(data, leaf)
                            .Where(yes => Math.Min(yes.Length, leaf.Length - yes.Length) >= fewest)
                            .Select(yes => Naive.Between(points, shares, yes, [.. leaf.Except(yes)]))
                    )
                    .DefaultIfEmpty()
                    .Max();
                Assert.Equal(best, k < tree.LeafCount ? tree.Splits[k - 1].Height : 0, 1e-9);
                Assert.Equal(
                    k == 1 ? 0 : tree.Splits[k - 2].ExplainedInertia,
                    tree.Split(k, new Work()).ExplainedInertia!.Value,
                    1e-9
                );
                Assert.Equal(tree.Cut(k), tree.Rules.Route(data, k, new Work()));
            }
        });

    [Fact]
    [Trait("Category", "Kernel")]
    public void SkippingBinsFindsWhatTheFullScanFinds() => Seeded.ForAll(30, random =>
        {
            Dataset data = Tables.Mixed(random, 3000, 6, missing: random.Pick(0, 0.3), weighted: random.Next(2) == 0);
            var table = new SplitTable(
                new ObservationSubject(data, scaled: true, new Work()),
                random.Pick(1, 1400),
                new Work()
            );
            var root = new Leaf(table, 0, 0, 3000);
            foreach (int variable in Enumerable.Range(0, 6).Where(variable => data.Columns[variable].IsNumeric))
                Assert.Equal(
                    ThresholdSearch.Best(table, root, variable, null)?.Question,
                    ThresholdSearch.Best(table, root, variable, Bins.Of(table, root, [variable])[0])?.Question
                );
        });

    [Fact]
    public void OnATieTheQuestionThatBestPartsItsOwnVariableWins()
    {
        Dataset data = Tables.Read("loose,sharp\n1,0\n2,0.1\n3,0\n5,10\n6,10.1\n7,10\n");
        Assert.Equal("sharp <= 5.05", new DivisiveRecipe(2).Fit(data, new Work()).Splits[0].Question);
    }

    [Fact]
    public void ManyCategoriesReachTheBestSubset() => Seeded.ForAll(3, random =>
        {
            int[] codes = [.. Enumerable.Range(0, 56).Select(row => row % 14)];
            double[] effects = random.Normals(14);
            Dataset data = Tables.Of([
                Tables.Categories("c", codes),
                .. Enumerable
                    .Range(0, 3)
                    .Select(j => Tables.Numbers($"x{j}", [.. codes.Select(code => effects[code] + random.Normal())])),
            ]);
            var subject = new ObservationSubject(data, scaled: true, new Work());
            var table = new SplitTable(subject, 1, new Work());
            (double[][] points, double[] shares, int[] all) = (
                Naive.Points(data),
                Naive.Shares(data),
                Vectors.Sequence(56)
            );
            double best = Enumerable
                .Range(1, (1 << 13) - 1)
                .Max(set =>
                    Naive.Between(
                        points,
                        shares,
                        [.. all.Where(row => ((set >> codes[row]) & 1) == 1)],
                        [.. all.Where(row => ((set >> codes[row]) & 1) == 0)]
                    )
                );
            Assert.Equal(
                best,
                SubsetSearch.Best(table, new Leaf(table, 0, 0, 56), 0, new Work())!.Merit.Between / 56,
                1e-9
            );
        });

    [Theory]
    [InlineData("x\n1\n1\n3.6\n3.6\n7.9\n7.9\n", "x <= 2.3|2.3 < x <= 5.75|x > 5.75")]
    [InlineData("x,y\n0,1\n0,1\n,1\n1,1\n9,1\n", "x <= 1.75|(1.75 < x <= 5.75 or missing)|x > 5.75")]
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
