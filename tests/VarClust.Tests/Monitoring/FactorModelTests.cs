using MathNet.Numerics.LinearAlgebra;
using VarClust.Monitoring.Models;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests.Monitoring;

public class FactorModelTests
{
    [Fact]
    public void DistancesAndResidualsAreThoseOfTheInvertedCovarianceOfThePresentDimensions() =>
        Seeded.ForAll(40, random =>
        {
            int width = random.Next(2, 9);
            Dataset data = Tables.Planted(random, random.Next(15, 90), width, 2);
            var model = FactorModel.Fit([.. data.Columns.Select(column => column.AsNumbers())], 0.01, new Work());
            double[] point = random.Normals(width);
            for (int at = 1; at < width; at++)
                point[at] = random.Next(4) == 0 ? double.NaN : point[at];

            int[] present = Rows.Where(width, at => !double.IsNaN(point[at]));
            Dense precision = Dense
                .Build.Dense(present.Length, present.Length, (i, j) =>
                    model.Factors.Sum(factor => factor[present[i]] * factor[present[j]]) + (i == j ? model.Noise : 0)
                )
                .Inverse();
            var offsets = CreateVector.Dense(Array.ConvertAll(present, at => point[at] - model.Mean[at]));

            (double[] residuals, double[] deviations) = (new double[width], new double[width]);
            Assert.Equal(
                offsets * precision * offsets,
                model.Judge(point, residuals, deviations, new double[width]),
                1e-7
            );
            foreach ((int i, int at) in present.Index())
            {
                Assert.Equal((precision * offsets)[i] / precision[i, i], residuals[at], 1e-7);
                Assert.Equal(1 / Math.Sqrt(precision[i, i]), deviations[at], 1e-7);
            }
        });
}
