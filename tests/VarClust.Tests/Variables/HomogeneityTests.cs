using VarClust.Groupings;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

public class HomogeneityTests
{
    [Fact]
    [Trait("Category", "Kernel")]
    public void TheTreeEqualsTheNaiveOneInBothSpaces() => Seeded.ForAll(60, random =>
        {
            Dataset data = Tables.Mixed(
                random,
                random.Pick(4, 12, 60),
                random.Next(2, 26),
                random.Pick(0, 0.4, 1),
                random.Pick(0, 0.1),
                random.Next(2) == 0
            );
            var spectrum = Naive.Spectrum(data);
            Coding coding = Coding.ForVariables(data, new Work());
            var columns = new StandardizedColumns(data, coding);
            foreach (
                VariableSpace space in new VariableSpace[]
                {
                    new ScoreSpace(coding, columns, new Work()),
                    new CorrelationSpace(coding, Gram.Of(columns, new Work())),
                }
            )
            {
                Hierarchy tree = new HomogeneityRecipe().Fit(
                    new VariableSubject(space, data.Origin, isFromTable: true),
                    new Work()
                );
                Naive.AssertGreedy(
                    tree.Shape,
                    (a, b) => spectrum(a)[0] + spectrum(b)[0] - spectrum([.. a, .. b])[0],
                    step => step.Height
                );
                int suggested = Enumerable
                    .Range(1, tree.LeafCount)
                    .First(k => Naive.Groups(tree.Cut(k)).All(group => spectrum(group)[1] <= 1 + 1e-9));
                Assert.Equal(suggested, tree.SuggestedClusterCount);
            }
        });

    [Fact]
    public void AWideTableOfNoiseEqualsTheNaiveTree()
    {
        var random = new Random(3);
        Dataset data = Tables.OfNumbers([.. Enumerable.Range(0, 270).Select(_ => random.Normals(12))]);
        double[][] coded = [.. Naive.Coded(data).Select(columns => columns[0])];
        double Top(int[] members) =>
            Naive.Eigenvalues(
                MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(12, 12, (i, j) =>
                    members.Sum(m => coded[m][i] * coded[m][j]) / 12
                )
            )[0];
        var tops = new Dictionary<int[], double>();
        double Known(int[] members) => tops.TryGetValue(members, out double top) ? top : tops[members] = Top(members);

        Naive.AssertGreedy(Fit(data).Shape, (a, b) => Known(a) + Known(b) - Top([.. a, .. b]), step => step.Height);
    }

    [Fact]
    public void ThreadsChangeNoBitOfTheTree() => Seeded.ForAll(6, random =>
        {
            Dataset distinct = Tables.Mixed(random, random.Pick(20, 200), 260, random.Pick(0, 0.2));
            Dataset data = Tables.Of([.. distinct.Columns, .. distinct.Columns.Take(40)]);
            MergeStep[] Steps(Work work) =>
                new HomogeneityRecipe().Fit(new VariableSubject(data, work), work).Shape.Steps;
            Assert.Equal(Steps(new Work(1)), Steps(new Work(4)));
        });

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
    public void ShiftingRescalingAndReorderingChangeNothing() => Seeded.ForAll(20, random =>
        {
            // Multiples of 1/1024 survive the shift exactly, so any difference is the algorithm's.
            Column[] columns =
            [
                .. Tables
                    .Mixed(random, 50, 12, missing: 0.05)
                    .Columns.Select(column => Map(column, value => Math.Round(value * 1024) / 1024)),
            ];
            Column[] changed = [.. columns.Select((column, i) => Map(column, value => (i % 4) switch
                            {
                                0 => value + 1e9,
                                1 => value * -1e200,
                                2 => value * 1e-200,
                                _ => value,
                            }))];
            random.Shuffle(changed);
            foreach (
                (Merge expected, Merge actual) in Fit(Tables.Of(columns)).Merges.Zip(Fit(Tables.Of(changed)).Merges)
            )
            {
                Assert.Equal(expected.Members.Order(), actual.Members.Order());
                Assert.Equal(expected.Height, actual.Height, 1e-8);
            }
        });

    [Fact]
    public void ADuplicatedColumnMergesFirstAtHeightZero() => Seeded.ForAll(20, random =>
        {
            Dataset data = Tables.Mixed(random, 80, 8);
            int original = random.Next(8);
            Merge first = Fit(Tables.Of([.. data.Columns, data.Columns[original]])).Merges[0];
            Assert.Equal((original, 8, 0.0), (first.Left, first.Right, first.Height));
        });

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
    public void WholeWeightsEqualRepeatedRows() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Mixed(random, 40, 9, missing: 0.05);
            double[] weights = [.. Enumerable.Range(0, 40).Select(_ => (double)random.Next(1, 4))];
            int[] repeated = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(row, (int)weight))];
            Hierarchy expected = Fit(Tables.Of(data.Columns.Select(column => column.Take(repeated)))),
                actual = Fit(Tables.Of(data.Columns, weights));
            Assert.All(expected.Merges.Zip(actual.Merges), pair =>
                Assert.Equal(pair.First.Height, pair.Second.Height, 1e-10)
            );
        });

    [Fact]
    public void ScoresAndLoadingsFollowTheirDefinitions() => Seeded.ForAll(16, random =>
        {
            Dataset data = Tables.Mixed(random, 30, random.Pick(7, 200), missing: 0.05, weighted: true);
            Partition cut = Fit(data).Split(3, new Work());
            var summary = (VariableSummary)cut.Summary;
            double[][] scores = summary.Scores(data, new Work());
            double[][][] coded = Naive.Coded(data);
            double[] shares = Naive.Shares(data),
                variances = [.. scores.Select(score => Naive.Cross([score], [score], shares)[0, 0])];
            var spectrum = Naive.Spectrum(data);
            foreach (VariableCluster cluster in cut.Clusters.Cast<VariableCluster>())
            {
                double[] eigenvalues = spectrum(cut.Grouping.Members(cluster.Index).ToArray());
                Assert.Equal(eigenvalues[0], variances[cluster.Index], 1e-9);
                Assert.Equal(eigenvalues[1], cluster.SecondEigenvalue!.Value, 1e-9);
                VariableMember? strongest = summary
                    .MemberRows(cluster.Index)
                    .Where(member => member.Correlation is not null)
                    .MaxBy(member => Math.Round(member.SquaredLoading!.Value, 9));
                Assert.True(strongest is null || strongest.Correlation > 0);
            }

            for (int variable = 0; variable < coded.Length; variable++)
            {
                double[] loadings =
                [
                    .. scores.Select(
                        (score, k) =>
                            Math.Pow(Naive.Cross(coded[variable], [score], shares).FrobeniusNorm(), 2) / variances[k]
                    ),
                ];
                VariableMember member = summary.Member(variable);
                Assert.Equal(loadings[member.Cluster - 1], member.SquaredLoading!.Value, 1e-9);
                Assert.Equal(
                    loadings.Where((_, k) => k != member.Cluster - 1).Max(),
                    member.NextSquaredLoading!.Value,
                    1e-9
                );
            }
        });

    [Fact]
    public void AMatrixGivesItsTablesTreeAndAnImpossibleOneStillGivesItsOwn() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Mixed(random, 12, 14, categorical: 0, missing: random.Pick(0, 0.1));
            ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.Pearson, default, new Work());
            double Top(int[] set) =>
                Naive.Eigenvalues(
                    MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(set.Length, set.Length, (i, j) =>
                        matrix[set[i], set[j]]
                    )
                )[0];
            Naive.AssertGreedy(
                new HomogeneityRecipe().Fit([matrix], new Work()).Shape,
                (a, b) => Math.Max(0, Top(a) + Top(b) - Top([.. a, .. b])),
                step => step.Height
            );
        });

    private static Hierarchy Fit(Dataset data) => new HomogeneityRecipe().Tree(data);

    private static Column Map(Column column, Func<double, double> change) =>
        column.IsNumeric ? Tables.Numbers(column.Name, [.. column.Values.ToArray().Select(change)]) : column;
}
