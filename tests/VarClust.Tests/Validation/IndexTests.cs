using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Validation.Agreement;
using VarClust.Validation.Indices;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

public class IndexTests
{
    [Fact]
    public void VariableIndicesEqualThoseOfEachCutFromScratch() => Seeded.ForAll(12, random =>
        {
            Dataset data = Tables.Mixed(random, 60, 9, categorical: 0);
            (VariableTreeRecipe recipe, SimilarityMeasure measure) = random.Pick<(
                VariableTreeRecipe,
                SimilarityMeasure
            )>(
                (new HomogeneityRecipe(), SimilarityMeasure.SquaredCanonical),
                (new GaussianRecipe(VariableMethod.BayesCov), SimilarityMeasure.SquaredCanonical),
                (
                    new CorrelationRecipe(SimilarityMeasure.Kendall, CorrelationDissimilarity.Angle, Linkage.Complete),
                    SimilarityMeasure.Kendall
                ),
                (new InformationRecipe(default, Linkage.Average), SimilarityMeasure.MutualInformation)
            );
            Hierarchy tree = recipe.Tree(data);
            ProximityMatrix raw = Similarities.Of(data, measure, default, new Work());
            double floor = Math.Min(0, Enumerable.Range(0, 81).Min(cell => raw[cell / 9, cell % 9]));
            double Similarity(int a, int b) =>
                measure == SimilarityMeasure.MutualInformation
                    ? Math.Sqrt(1 - Math.Exp(-2 * (raw[a, b] - floor)))
                    : Math.Abs(raw[a, b]);
            double Entropy(int[] set) =>
                KernelEntropy.Of(
                    new Sphering([.. set.Select(variable => data.Columns[variable].Values.ToArray())]),
                    new Work()
                );
            (var spectrum, var score, int[] all) = (
                Naive.Spectrum(data),
                GaussianTests.Score(VariableMethod.BayesCov, data),
                Vectors.Sequence(9)
            );

            foreach (VariableIndex row in VariableIndices.Of(new CutSeries(tree, null, new Work()), new Work()))
            {
                int[][] groups = Naive.Groups(tree.Cut(row.ClusterCount));
                double[] diameters = [.. groups.Select(group => group.Min(a => group.Min(b => Similarity(a, b))))];
                double[]? splits =
                    groups.Length == 1
                        ? null
                        : [.. groups.Select(group => group.Max(a => all.Except(group).Max(b => Similarity(a, b))))];
                Near(groups.Sum(group => spectrum(group)[0]), row.Homogeneity);
                Near(groups.Max(group => spectrum(group)[1]), row.MaximumSecondEigenvalue);
                Near(diameters.Average(), row.AverageDiameter);
                Near(diameters.Min(), row.MinimumDiameter);
                Near(splits?.Average(), row.AverageSplit);
                Near(splits?.Max(), row.MaximumSplit);
                Near(
                    Silhouette(groups, (a, b) =>
                        measure == SimilarityMeasure.Kendall ? Math.Acos(Similarity(a, b)) : 1 - Similarity(a, b)
                    ),
                    row.Silhouette
                );
                Near(recipe is InformationRecipe ? groups.Sum(Entropy) - Entropy(all) : null, row.Redundancy);
                Near(
                    recipe is GaussianRecipe ? groups.Sum(score) - all.Sum(variable => score([variable])) : null,
                    row.LogBayesFactor
                );
            }
        });

    [Fact]
    public void RowIndicesOfScatteredCountsEqualTheirDefinitions() => Seeded.ForAll(8, random =>
        {
            Dataset data = Tables.Mixed(random, 70, 5, categorical: 0.2);
            ClusterTree tree =
                random.Next(2) == 0
                    ? new DivisiveRecipe(40).Fit(data, new Work())
                    : new AgglomerativeRecipe(Linkage.Centroid, new()).Fit(data, new Work());
            (double[][] points, double[] shares) = (Naive.Points(data), Naive.Shares(data));
            double Distance(int a, int b) => Math.Sqrt(Naive.Square(points[a], points[b]));
            double Explained(int k) =>
                1
                - (
                    Naive.Groups(tree.Cut(k)).Sum(group => Naive.Within(points, shares, group))
                    / Naive.Within(points, shares, Vectors.Sequence(70))
                );
            foreach (
                ObservationIndex row in ObservationIndices.Of(
                    new CutSeries(tree, [7, 2, 3, 30], new Work()),
                    new Work()
                )
            )
            {
                int k = row.ClusterCount;
                int[][] groups = Naive.Groups(tree.Cut(k));
                Near(Explained(k + 1) - Explained(k), row.SemiPartialRSquared);
                Near(Explained(k) / (k - 1) / ((1 - Explained(k)) / (70 - k)), row.CalinskiHarabasz);
                Near(Silhouette(groups, Distance), row.Silhouette);
                Near(
                    groups.Min(g => g.Min(a => Enumerable.Range(0, 70).Except(g).Min(b => Distance(a, b))))
                        / groups.Max(g => g.Max(a => g.Max(b => Distance(a, b)))),
                    row.Dunn
                );
            }
        });

    [Theory]
    [InlineData(Linkage.Average)]
    [InlineData(Linkage.Joint)]
    public void TheNonlinearSampleBreaksAtThreeClusters(Linkage linkage)
    {
        VariableIndex[] rows = VariableIndices.Of(
            new CutSeries(
                new InformationRecipe(default, linkage).Tree(Tables.Sample("nonlinear.csv")),
                null,
                new Work()
            ),
            new Work()
        );
        int Steepest(Func<VariableIndex, double?> index) =>
            Enumerable.Range(2, 7).MaxBy(k => index(rows[k]) - index(rows[k - 1]));
        Assert.Equal(2, Steepest(row => row.MinimumDiameter));
        Assert.Equal(2, Steepest(row => row.AverageDiameter));
        Assert.Equal(3, Steepest(row => row.MaximumSplit));
        Assert.Equal(3, Enumerable.Range(1, 9).MinBy(k => rows[k - 1].Redundancy));
    }

    [Fact]
    public void TheAdjustedRandIndexEqualsPairCounting() => Seeded.ForAll(200, random =>
        {
            int n = random.Next(2, 25);
            int[] Labels(int kinds) =>
                [.. Enumerable.Range(0, n).Select(item => kinds == n ? item : random.Next(kinds))];
            int[] a = Labels(random.Pick(1, 2, n / 2, n)),
                b = Labels(random.Pick(1, 2, n / 2, n));
            (bool A, bool B)[] pairs =
            [
                .. Enumerable
                    .Range(0, n)
                    .SelectMany(i => Enumerable.Range(0, i).Select(j => (a[i] == a[j], b[i] == b[j]))),
            ];
            double both = pairs.Count(p => p.A && p.B),
                onlyA = pairs.Count(p => p.A && !p.B),
                onlyB = pairs.Count(p => !p.A && p.B),
                neither = pairs.Count(p => !p.A && !p.B);
            var agreement = PairAgreement.Of(a, b, n);
            Assert.Equal((both + neither) / pairs.Length, agreement.Rand, 1e-14);
            Assert.Equal(
                onlyA + onlyB == 0
                    ? 1
                    : 2
                        * ((both * neither) - (onlyA * onlyB))
                        / (((both + onlyA) * (onlyA + neither)) + ((both + onlyB) * (onlyB + neither))),
                agreement.AdjustedRand,
                1e-14
            );
        });

    private static double? Silhouette(int[][] groups, Func<int, int, double> distance) =>
        groups.Length == 1
            ? null
            : groups
                .SelectMany(own =>
                    own.Select(item =>
                    {
                        double outer = groups
                            .Where(group => group != own)
                            .Min(group => group.Average(other => distance(item, other)));
                        double inner =
                            own.Length == 1
                                ? outer
                                : own.Where(other => other != item).Average(other => distance(item, other));
                        return (outer - inner) / Math.Max(outer, inner);
                    })
                )
                .Average();

    private static void Near(double? expected, double? actual)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, 1e-8);
    }
}
