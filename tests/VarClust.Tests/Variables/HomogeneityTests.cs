using CsCheck;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spaces;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests;

public class HomogeneityTests
{
    private const double EigenvalueTolerance = 1e-9;
    private const double RescaledTolerance = 1e-8;
    private const double ReweightedTolerance = 1e-10;

    [Fact]
    [Trait("Category", "Kernel")]
    public void TheTreeEqualsTheNaiveOneInBothSpaces()
    {
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(4, 12, 60),
            Columns = Gen.Int[2, 25],
            Smallest = (3, 2),
            Categorical = Gen.OneOf(0, 0.4, 1),
            Missing = Gen.OneOf(0, 0.1),
            Weighted = Gen.Bool,
        };
        Property.ForAll(75, tables, data =>
        {
            var spectrum = Naive.Spectrum(data);
            Coding coding = Coding.ForVariables(data, new Work());
            var columns = new StandardizedColumns(data, coding);
            VariableSpace[] spaces =
            [
                new ScoreSpace(coding, columns, new Work()),
                new CorrelationSpace(coding, Gram.Of(columns, new Work())),
            ];
            foreach (VariableSpace space in spaces)
            {
                var subject = new VariableSubject(space, data.Origin, isFromTable: true);
                Hierarchy tree = new HomogeneityRecipe().Fit(subject, new Work());
                Naive.AssertGreedy(
                    tree.Shape,
                    (a, b) => spectrum(a)[0] + spectrum(b)[0] - spectrum([.. a, .. b])[0],
                    step => step.Height
                );
                AssertSuggestsTheCutBeforeASecondDimension(tree, new NaiveSecondEigenvalue(data));
            }
        });
    }

    [Fact]
    [Trait("Category", "Kernel")]
    public void TheTreeFromAFewCachedRowsEqualsTheNaiveOne()
    {
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(4, 12, 60),
            Columns = Gen.Int[2, 25],
            Smallest = (3, 2),
            Categorical = Gen.OneOf(0, 0.4, 1),
            Missing = Gen.OneOf(0, 0.1),
            Weighted = Gen.Bool,
        };
        Property.ForAll(40, tables, data =>
        {
            var spectrum = Naive.Spectrum(data);
            foreach (int cachedRows in new[] { RowCache.LeastCapacity, 7 })
            {
                Naive.AssertGreedy(
                    Dendrogram.FromLeaves(StepsWith(cachedRows, data, new Work())),
                    (a, b) => spectrum(a)[0] + spectrum(b)[0] - spectrum([.. a, .. b])[0],
                    step => step.Height
                );
            }
        });
    }

    [Fact]
    public void CachedRowsGiveTheWholeTablesTreeWhenShortlistsRunOut()
    {
        var random = new Random(5);
        Dataset distinct = Tables.OfNumbers([.. Enumerable.Range(0, 600).Select(_ => random.Normals(30))]);
        Dataset data = Tables.Of([.. distinct.Columns, .. Enumerable.Repeat(distinct.Columns[0], 80)]);
        MergeStep[] whole = StepsWith(null, data, new Work());
        MergeStep[] cached = StepsWith(20, data, new Work(4));

        Assert.Equal(StepsWith(20, data, new Work(1)), cached);
        foreach ((MergeStep expected, MergeStep actual) in whole.Zip(cached))
        {
            Assert.Equal(expected.Height, actual.Height, EigenvalueTolerance);
            Assert.Equal(expected with { Height = actual.Height, Criterion = actual.Criterion }, actual);
        }
    }

    [Fact]
    public void AWideTableOfNoiseEqualsTheNaiveTree()
    {
        var random = new Random(3);
        Dataset data = Tables.OfNumbers([.. Enumerable.Range(0, 270).Select(_ => random.Normals(12))]);
        double[][] coded = [.. Naive.Coded(data).Select(columns => columns[0])];
        double Top(int[] members) =>
            Naive.Eigenvalues(Dense.Build.Dense(12, 12, (i, j) => members.Sum(m => coded[m][i] * coded[m][j]) / 12))[0];
        var tops = new Dictionary<int[], double>();
        double Known(int[] members)
        {
            if (!tops.ContainsKey(members))
                tops[members] = Top(members);
            return tops[members];
        }

        Naive.AssertGreedy(Fit(data).Shape, (a, b) => Known(a) + Known(b) - Top([.. a, .. b]), step => step.Height);
    }

    [Fact]
    public void ThreadsChangeNoBitOfTheTree()
    {
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(20, 200),
            Columns = Gen.Const(260),
            Categorical = Gen.OneOf(0, 0.2),
        };
        Property.ForAll(6, tables, distinct =>
        {
            Dataset data = Tables.Of([.. distinct.Columns, .. distinct.Columns.Take(40)]);
            MergeStep[] Steps(int threads) => new HomogeneityRecipe().Tree(data, new Work(threads)).Shape.Steps;
            Assert.Equal(Steps(1), Steps(4));
        });
    }

    [Fact]
    public void ABalancedDesignDoesNotTrapTheWarmStart()
    {
        int[] rows = [.. Enumerable.Range(0, 54)];
        Dataset data = Tables.Of([
            Tables.Categories("a", [.. rows.Select(i => i % 3)]),
            Tables.Categories("b", [.. rows.Select(i => i / 3 % 3)]),
            Tables.Categories("c", [.. rows.Select(i => i / 9 % 3)]),
            Tables.Numbers("d", [.. rows.Select(i => i % 3 == 1 ? 1.0 : 0)]),
            Tables.Categories("e", [.. rows.Select(i => i / 3 % 3 == 0 ? 2 : i / 27)]),
            Tables.Categories("f", [.. rows.Select(i => (i + (i / 3)) % 3)]),
        ]);
        var spectrum = Naive.Spectrum(data);
        Naive.AssertGreedy(
            Fit(data).Shape,
            (a, b) => spectrum(a)[0] + spectrum(b)[0] - spectrum([.. a, .. b])[0],
            step => step.Height
        );
    }

    [Fact]
    public void ShiftingRescalingAndReorderingChangeNothing()
    {
        // Multiples of 1/1024 survive the shift exactly, so any difference is the algorithm's.
        static Column OnGrid(Column column) => Map(column, value => Math.Round(value * 1024) / 1024);
        Func<double, double>[] changes =
        [
            value => value + 1e9,
            value => value * -1e200,
            value => value * 1e-200,
            value => value,
        ];
        var tables = new AnyTable
        {
            Rows = Gen.Const(50),
            Columns = Gen.Const(12),
            Smallest = (15, 2),
            Missing = Gen.Const(0.05),
        };
        Gen<int[]> Orders(Dataset data) => Gen.Shuffle(Vectors.Sequence(data.Columns.Count));
        Property.ForAll(25, tables.Select(data => Tables.Of(data.Columns.Select(OnGrid))), Orders, (data, order) =>
        {
            Dataset changed = Tables.Of(order.Select(j => Map(data.Columns[j], changes[j % changes.Length])));
            foreach ((Merge expected, Merge actual) in Fit(data).Merges.Zip(Fit(changed).Merges))
            {
                Assert.Equal(expected.Members.Order(), actual.Members.Order());
                Assert.Equal(expected.Height, actual.Height, RescaledTolerance);
            }
        });
    }

    [Fact]
    public void ADuplicatedColumnMergesFirstAtHeightZero()
    {
        // With fewer rows, two categorical columns may be duplicates by chance.
        var tables = new AnyTable
        {
            Rows = Gen.Const(80),
            Columns = Gen.Const(8),
            Smallest = (30, 2),
        };
        Property.ForAll(
            25,
            tables,
            data => Gen.Int[0, data.Columns.Count - 1],
            (data, original) =>
            {
                Merge first = Fit(Tables.Of([.. data.Columns, data.Columns[original]])).Merges[0];
                Assert.Equal((original, data.Columns.Count, 0.0), (first.Left, first.Right, first.Height));
            }
        );
    }

    [Fact]
    public void TiesGoToTheLowestIndex()
    {
        double[] values = new Random(1).Normals(30);
        Hierarchy tree = Fit(
            Tables.OfNumbers([
                .. Enumerable.Range(1, 5).Select(factor => values.Select(value => value * factor).ToArray()),
            ])
        );
        Assert.Equal([(0, 1), (2, 5), (3, 6), (4, 7)], tree.Merges.Select(merge => (merge.Left, merge.Right)));
        Assert.Equal(1, tree.Split(2, new Work()).CohesionGain);
    }

    [Fact]
    public void WholeWeightsEqualRepeatedRows()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(40),
            Columns = Gen.Const(9),
            Smallest = (6, 2),
            Missing = Gen.Const(0.05),
        };
        Property.ForAll(
            13,
            tables,
            data => Gen.Int[1, 3].Array[data.RowCount],
            (data, weights) =>
            {
                int[] repeated = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(row, weight))];
                Hierarchy expected = Fit(Tables.Of(data.Columns.Select(column => column.Take(repeated))));
                Hierarchy actual = Fit(Tables.Of(data.Columns, [.. weights.Select(weight => (double)weight)]));
                Assert.All(expected.Merges.Zip(actual.Merges), pair =>
                    Assert.Equal(pair.First.Height, pair.Second.Height, ReweightedTolerance)
                );
            }
        );
    }

    [Fact]
    public void ScoresAndLoadingsFollowTheirDefinitions()
    {
        const int DecimalsOfATie = 9;
        var tables = new AnyTable
        {
            Rows = Gen.Const(30),
            Columns = Gen.OneOf(7, 200),
            Smallest = (5, 3),
            Missing = Gen.Const(0.05),
            Weighted = Gen.Const(true),
        };
        Property.ForAll(20, tables, data =>
        {
            Partition cut = Fit(data).Split(3, new Work());
            var summary = (VariableSummary)cut.Summary;
            double[][] scores = summary.Scores(data, new Work());
            double[][][] coded = Naive.Coded(data);
            double[] shares = Naive.Shares(data);
            double[] variances = [.. scores.Select(score => Naive.Cross([score], [score], shares)[0, 0])];
            var spectrum = Naive.Spectrum(data);
            var second = new NaiveSecondEigenvalue(data);
            foreach (VariableCluster cluster in cut.Clusters.Cast<VariableCluster>())
            {
                int[] members = cut.Grouping.Members(cluster.Index).ToArray();
                Assert.Equal(spectrum(members)[0], variances[cluster.Index], EigenvalueTolerance);
                second.AssertIsLargest([members], cluster.SecondEigenvalue!.Value, EigenvalueTolerance);
                VariableMember? strongest = summary
                    .MemberRows(cluster.Index)
                    .Where(member => member.Correlation is not null)
                    .MaxBy(member => Math.Round(member.SquaredLoading!.Value, DecimalsOfATie));
                Assert.True(strongest is null || strongest.Correlation > 0);
            }

            double SquaredLoading(int variable, int k) =>
                Math.Pow(Naive.Cross(coded[variable], [scores[k]], shares).FrobeniusNorm(), 2) / variances[k];
            for (int variable = 0; variable < coded.Length; variable++)
            {
                VariableMember member = summary.Member(variable);
                int own = member.Cluster - 1;
                double next = Enumerable
                    .Range(0, scores.Length)
                    .Where(k => k != own)
                    .Max(k => SquaredLoading(variable, k));
                Assert.Equal(SquaredLoading(variable, own), member.SquaredLoading!.Value, EigenvalueTolerance);
                Assert.Equal(next, member.NextSquaredLoading!.Value, EigenvalueTolerance);
            }
        });
    }

    [Fact]
    public void AMatrixGivesItsTablesTreeAndAnImpossibleOneStillGivesItsOwn()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(12),
            Columns = Gen.Const(14),
            Smallest = (8, 2),
            Categorical = Gen.Const(0.0),
            Missing = Gen.OneOf(0, 0.1),
        };
        Property.ForAll(13, tables, data =>
        {
            ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.Pearson, default, new Work());
            double Top(int[] set) =>
                Naive.Eigenvalues(Dense.Build.Dense(set.Length, set.Length, (i, j) => matrix[set[i], set[j]]))[0];
            Naive.AssertGreedy(
                new HomogeneityRecipe().Fit([matrix], new Work()).Shape,
                (a, b) => Math.Max(0, Top(a) + Top(b) - Top([.. a, .. b])),
                step => step.Height
            );
        });
    }

    private static void AssertSuggestsTheCutBeforeASecondDimension(Hierarchy tree, NaiveSecondEigenvalue second)
    {
        (double Least, double Most) AtStep(int step) => second.Of(tree.Shape.LeavesOf(tree.LeafCount + step).ToArray());

        int stepsTaken = tree.LeafCount - tree.SuggestedClusterCount;
        for (int step = 0; step < stepsTaken; step++)
            Assert.True(AtStep(step).Least <= 1 + EigenvalueTolerance);
        if (tree.SuggestedClusterCount > 1)
            Assert.True(AtStep(stepsTaken).Most > 1 + EigenvalueTolerance);
    }

    private static Hierarchy Fit(Dataset data) => new HomogeneityRecipe().Tree(data);

    private static Column Map(Column column, Func<double, double> change) =>
        column.IsNumeric ? Tables.Numbers(column.Name, [.. column.Values.ToArray().Select(change)]) : column;

    private static MergeStep[] StepsWith(int? cachedRows, Dataset data, Work work)
    {
        Coding coding = Coding.ForVariables(data, work);
        var space = new ScoreSpace(coding, new StandardizedColumns(data, coding), work);
        return MergeLoop.Run(new HomogeneityCriterion(space, tracksSecond: false, cachedRows, work), work);
    }
}
