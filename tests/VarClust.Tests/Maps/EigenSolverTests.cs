using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests.Maps;

public class EigenSolverTests
{
    [Fact]
    public void TheLeadingPairsAreThoseOfAFullDecomposition() => Seeded.ForAll(60, random =>
        {
            Dense matrix = AnySymmetric(random);
            double[] expected = [.. Naive.Eigenvalues(matrix).Where(value => value > 1e-9).Take(6)];
            Eigenpair[] pairs = LeadingEigenpairs.Of(Copy(matrix), 6, new Work());

            Assert.Equal(expected, pairs.Select(pair => pair.Value), (a, b) => Math.Abs(a - b) < 1e-9);
            Dense vectors = Dense.Build.DenseOfColumnArrays(pairs.Select(pair => pair.Vector));
            Dense residuals = (matrix * vectors) - (vectors * Dense.Build.DenseOfDiagonalArray(expected));
            Assert.InRange(residuals.FrobeniusNorm(), 0, 1e-8);
            Assert.InRange(
                ((vectors.Transpose() * vectors) - Dense.Build.DenseIdentity(pairs.Length)).FrobeniusNorm(),
                0,
                1e-10
            );
        });

    [Fact]
    public void AllEigenvaluesAreThoseOfAFullDecomposition() => Seeded.ForAll(60, random =>
        {
            Dense matrix = AnySymmetric(random);
            IEnumerable<double> values = AllEigenvalues.Of(Copy(matrix), new Work()).OrderDescending();
            Assert.Equal(Naive.Eigenvalues(matrix), values, (a, b) => Math.Abs(a - b) < 1e-9);
        });

    // With repeated, zero and negative eigenvalues, and a positive trace.
    private static Dense AnySymmetric(Random random)
    {
        int size = random.Pick(1, 2, 3, 7, 20, 70);
        double[] values = [.. random.Normals(size).Select(value => random.Pick(value, value, 0, 2))];
        values[0] = 1 - values.Where(value => value < 0).Sum();
        Dense rotation = Dense.Build.Dense(size, size, random.Normals(size * size)).QR().Q;
        Dense matrix = rotation * Dense.Build.DenseOfDiagonalArray(values) * rotation.Transpose();
        return (matrix + matrix.Transpose()) / 2;
    }

    private static Matrix<double> Copy(Dense matrix)
    {
        var copy = new Matrix<double>(matrix.RowCount, matrix.RowCount);
        for (int row = 0; row < copy.Rows; row++)
            matrix.Row(row).ToArray().CopyTo(copy[row]);
        return copy;
    }
}
