using VarClust.Variables.Spaces;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests;

public class ChanceLimitTests
{
    [Theory]
    [InlineData(3, 1000, 1)]
    [InlineData(40, 40, 0.5)]
    [InlineData(5000, 30, 0.2)]
    public void EqualResidualsGiveJohnstonesCentrePlusHisScale(int variables, double freedom, double residual)
    {
        double roots = Math.Sqrt(freedom) + Math.Sqrt(variables);
        double centre = roots * roots;
        double scale = roots * Math.Cbrt((1 / Math.Sqrt(freedom)) + (1 / Math.Sqrt(variables)));
        double limit = ChanceLimit.Of([.. Enumerable.Repeat(residual, variables)], freedom);
        Assert.Equal(residual * (centre + scale) / freedom, limit, 1e-9);
    }

    // The Tracy–Widom law leaves 4.8 % above one unit of its spread, and small tables somewhat less.
    [Theory]
    [InlineData(20, 60)]
    [InlineData(60, 15)]
    public void NoiseOfUnequalVariancesPassesTheLimitNowAndThen(int variables, int freedom)
    {
        const int Draws = 500;
        var random = new Random(1);
        double[] residuals = [.. Enumerable.Range(0, variables).Select(_ => 0.2 + (0.8 * random.NextDouble()))];
        double limit = ChanceLimit.Of(residuals, freedom);

        int passed = 0;
        for (int draw = 0; draw < Draws; draw++)
        {
            Dense noise = Dense.Build.Dense(freedom, variables, (_, j) => Math.Sqrt(residuals[j]) * random.Normal());
            if (Math.Pow(noise.L2Norm(), 2) / freedom > limit)
                passed++;
        }

        Assert.InRange(passed / (double)Draws, 0.01, 0.07);
    }

    [Fact]
    public void CopiesLeaveNothingToChance() => Assert.Equal(0, ChanceLimit.Of([0, -1e-16, 0], 10));
}
