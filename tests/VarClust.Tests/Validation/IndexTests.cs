using CsCheck;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Validation.Indices;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class IndexTests
{
    private const double IndexTolerance = 1e-8;

    [Fact]
    public void VariableIndicesEqualThoseOfEachCutFromScratch()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(60),
            Columns = Gen.Const(9),
            Smallest = (10, 2),
            Categorical = Gen.Const(0.0),
        };
        var methods = Gen.OneOf<(VariableTreeRecipe Recipe, SimilarityMeasure Measure)>(
            (new HomogeneityRecipe(), SimilarityMeasure.SquaredCanonical),
            (new GaussianRecipe(VariableMethod.BayesCov), SimilarityMeasure.SquaredCanonical),
            (
                new CorrelationRecipe(SimilarityMeasure.Kendall, CorrelationDissimilarity.Angle, Linkage.Complete),
                SimilarityMeasure.Kendall
            ),
            (new InformationRecipe(default, Linkage.Average), SimilarityMeasure.MutualInformation)
        );
        Property.ForAll(15, tables, methods, (data, method) =>
            AssertVariableIndices(data, method.Recipe, method.Measure)
        );
    }

    [Fact]
    public void RowIndicesOfScatteredCountsEqualTheirDefinitions()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(70),
            Columns = Gen.Const(5),
            Categorical = Gen.Const(0.2),
        };
        Property.ForAll(8, tables, Gen.Bool, (data, isDivisive) =>
        {
            ClusterTree tree = isDivisive
                ? new DivisiveRecipe(40).Fit(data, new Work())
                : new AgglomerativeRecipe(Linkage.Centroid, new()).Fit(data, new Work());
            double[][] points = Naive.Points(data);
            double[] shares = Naive.Shares(data);
            int[] all = Vectors.Sequence(data.RowCount);
            double Distance(int a, int b) => Math.Sqrt(Naive.Square(points[a], points[b]));
            double Explained(int k) => Naive.Explained(points, shares, tree.Cut(k));
            var series = new CutSeries(tree, [7, 2, 3, 30], new Work());
            foreach (ObservationIndex row in ObservationIndices.Of(series, new Work()))
            {
                int k = row.ClusterCount;
                int[][] groups = Naive.Groups(tree.Cut(k));
                double separation = groups.Min(group => group.Min(a => all.Except(group).Min(b => Distance(a, b))));
                double diameter = groups.Max(group => group.Max(a => group.Max(b => Distance(a, b))));
                Near(Explained(k + 1) - Explained(k), row.SemiPartialRSquared);
                Near(Explained(k) / (k - 1) / ((1 - Explained(k)) / (data.RowCount - k)), row.CalinskiHarabasz);
                Near(Silhouette(groups, Distance), row.Silhouette);
                Near(separation / diameter, row.Dunn);
            }
        });
    }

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

    private static void AssertVariableIndices(Dataset data, VariableTreeRecipe recipe, SimilarityMeasure measure)
    {
        Hierarchy tree = recipe.Tree(data);
        ProximityMatrix raw = Similarities.Of(data, measure, default, new Work());
        int[] all = Vectors.Sequence(raw.Size);
        double floor = Math.Min(0, Naive.Cells(raw.Size).Min(cell => raw[cell.Row, cell.Column]));
        double Similarity(int a, int b) =>
            measure == SimilarityMeasure.MutualInformation
                ? Math.Sqrt(1 - Math.Exp(-2 * (raw[a, b] - floor)))
                : Math.Abs(raw[a, b]);
        double Dissimilarity(int a, int b) =>
            measure == SimilarityMeasure.Kendall ? Math.Acos(Similarity(a, b)) : 1 - Similarity(a, b);
        double Diameter(int[] group) => group.Min(a => group.Min(b => Similarity(a, b)));
        double Split(int[] group) => group.Max(a => all.Except(group).Max(b => Similarity(a, b)));
        double Entropy(int[] set) =>
            KernelEntropy.Of(
                new Sphering([.. set.Select(variable => data.Columns[variable].Values.ToArray())]),
                new Work()
            );
        var spectrum = Naive.Spectrum(data);
        var second = new NaiveSecondEigenvalue(data);
        var score = NaiveGaussian.Score(VariableMethod.BayesCov, data);
        double scoreApart = all.Sum(variable => score([variable]));

        foreach (VariableIndex row in VariableIndices.Of(new CutSeries(tree, null, new Work()), new Work()))
        {
            int[][] groups = Naive.Groups(tree.Cut(row.ClusterCount));
            double[]? splits = groups.Length == 1 ? null : [.. groups.Select(Split)];
            Near(groups.Sum(group => spectrum(group)[0]), row.Homogeneity);
            Near(groups.Max(group => second.Of(group).Most), row.MaximumSecondEigenvalue);
            Near(groups.Average(Diameter), row.AverageDiameter);
            Near(groups.Min(Diameter), row.MinimumDiameter);
            Near(splits?.Average(), row.AverageSplit);
            Near(splits?.Max(), row.MaximumSplit);
            Near(Silhouette(groups, Dissimilarity), row.Silhouette);
            Near(recipe is InformationRecipe ? groups.Sum(Entropy) - Entropy(all) : null, row.Redundancy);
            Near(recipe is GaussianRecipe ? groups.Sum(score) - scoreApart : null, row.LogBayesFactor);
        }
    }

    private static double? Silhouette(int[][] groups, Func<int, int, double> distance)
    {
        double Width(int item, int[] own)
        {
            if (own.Length == 1)
                return 0;
            double inner = own.Where(other => other != item).Average(other => distance(item, other));
            double outer = groups
                .Where(group => group != own)
                .Min(group => group.Average(other => distance(item, other)));
            return (outer - inner) / Math.Max(outer, inner);
        }

        return groups.Length == 1 ? null : groups.SelectMany(own => own.Select(item => Width(item, own))).Average();
    }

    private static void Near(double? expected, double? actual)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, IndexTolerance);
    }
}
