using VarClust.Variables;
using VarClust.Variables.Lasso;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spectral;

namespace VarClust.Tests;

public class LassoTests
{
    private const int Size = 12;

    [Theory]
    [InlineData(8, 0.02)]
    [InlineData(8, 0.3)]
    [InlineData(60, 0.01)]
    [InlineData(60, 0.5)]
    public void TheSolutionMeetsTheOptimalityConditions(int rows, double penalty)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Matrix<double> correlations = CorrelationsOf(Tables.Planted(new Random(seed), rows, Size, 3));
            Matrix<double> precision = new LassoSolver(correlations, penalty, new Work()).Solve()!;
            int[] blocks = LassoBlocks.Of(correlations, penalty, new Work()).ClusterOf;
            double[][] covariances = Inverse(precision);
            foreach ((int i, int j) in Cells())
            {
                double gap = covariances[i][j] - correlations[i, j];
                if (precision[i, j] == 0)
                    Assert.InRange(Math.Abs(gap), 0, penalty + 1e-5);
                else
                    Assert.Equal(i == j ? 0 : penalty * Math.Sign(precision[i, j]), gap, 1e-5);
                Assert.True(blocks[i] == blocks[j] || precision[i, j] == 0);
            }
        }
    }

    [Fact]
    public void WithoutAPenaltyThePartialsComeFromTheInverse()
    {
        Dataset data = Tables.Planted(new Random(1), 40, Size, 3);
        double[][] inverse = Inverse(CorrelationsOf(data));
        ProximityMatrix partials = Similarities.Of(data, SimilarityMeasure.Partial, default, new Work());
        foreach ((int i, int j) in Cells())
            Assert.Equal(i == j ? 1 : -inverse[i][j] / Math.Sqrt(inverse[i][i] * inverse[j][j]), partials[i, j], 1e-10);
    }

    [Fact]
    public void TooFewRowsNeedAPenalty()
    {
        Dataset data = Tables.Planted(new Random(1), 8, Size, 3);
        ClusterException error = Assert.Throws<ClusterException>(() =>
            Similarities.Of(data, SimilarityMeasure.Partial, default, new Work())
        );
        Assert.Equal("SingularMatrix", error.ErrorId);
    }

    [Fact]
    public void BothMethodsFindPlantedBlocks()
    {
        Dataset data = Tables.Planted(new Random(2), 400, Size, 3);
        int[] planted = LassoBlocks.Of(CorrelationsOf(data), 0.4, new Work()).ClusterOf;
        Assert.Equal(3, planted.Distinct().Count());
        VariableRecipe[] recipes =
        [
            new GraphicalLassoRecipe(null),
            new SpectralRecipe(3, SimilarityMeasure.Pearson, null, 5, 1),
            new SpectralRecipe(3, SimilarityMeasure.Partial, null, 5, 1),
            new SpectralRecipe(3, SimilarityMeasure.Partial, 0.2, 5, 1),
        ];
        Assert.All(recipes, recipe => Assert.Equal(planted, recipe.Refit(data, new Work()).Cut(3)));
    }

    private static IEnumerable<(int Row, int Column)> Cells() =>
        Enumerable.Range(0, Size * Size).Select(cell => (cell / Size, cell % Size));

    private static Matrix<double> CorrelationsOf(Dataset data) =>
        NumericCorrelations.Of(new VariableSubject(data, new Work()), "", "", new Work());

    // Gauss-Jordan elimination in place.
    private static double[][] Inverse(Matrix<double> matrix)
    {
        double[][] rows = [.. Enumerable.Range(0, Size).Select(row => matrix[row].ToArray())];
        for (int k = 0; k < Size; k++)
        {
            double pivot = rows[k][k];
            rows[k][k] = 1;
            Vectors.Scale(rows[k], 1 / pivot);
            foreach (double[] row in rows.Where((_, i) => i != k))
            {
                double factor = row[k];
                row[k] = 0;
                Vectors.AddScaled(row, -factor, rows[k]);
            }
        }

        return rows;
    }
}
