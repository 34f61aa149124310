using CsCheck;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests;

[Trait("Category", "Kernel")]
public class KernelTests
{
    // Rounding grows with the number of terms, and with each sum that is built on other sums.
    private const double OneOperation = 1e-14;
    private const double ShortSum = 1e-13;
    private const double DotProduct = 1e-12;
    private const double SumOfDotProducts = 1e-11;
    private const double SumOfTheirSquares = 1e-10;

    [Fact]
    public void GramEqualsTheTripleLoopOnAnyNumberOfThreads()
    {
        const double SinglePrecision = 1e-7;
        const double NearZero = 1e-9;
        Gen<double[][]> tables =
            from shape in Gen.OneOf<(int Rows, int Columns)>((1, 1), (2, 2), (7, 25), (300, 49), (600, 250), (9000, 5))
            from columns in Any.Normal.Array[shape.Rows].Array[shape.Columns]
            select columns;
        Property.ForAll(15, tables, columns =>
        {
            Numerics.Matrix<double> z = MatrixOf(columns);
            Numerics.Matrix<double> one = Gram.Of(new StoredColumns(z), new Work(1));
            Numerics.Matrix<double> four = Gram.Of(new StoredColumns(z), new Work(4));
            Matrix<float> squares = Gram.Squares(new StoredColumns(z), new Work(2));
            for (int a = 0; a < columns.Length; a++)
            {
                Assert.Equal(one[a].ToArray(), four[a].ToArray());
                for (int b = 0; b < columns.Length; b++)
                {
                    double expected = Dot(z[a], z[b]);
                    Assert.Equal(expected, one[a, b], ShortSum * columns[a].Length);
                    Assert.Equal(
                        expected * expected,
                        squares[a, b],
                        (SinglePrecision * expected * expected) + NearZero
                    );
                }
            }
        });
    }

    [Fact]
    public unsafe void EveryVectorWidthGivesTheSameTile()
    {
        const int Width = GramTile.Width;
        const int Depth = 13;
        var random = new Random(1);
        double[] left = random.Normals(Width * Depth);
        double[] right = random.Normals(Width * Depth);
        double[] tiles = new double[3 * Width * Width];
        fixed (double* a = left)
        fixed (double* b = right)
        fixed (double* c = tiles)
        {
            GramTile.Multiply<Lanes128>(a, b, Depth, c);
            GramTile.Multiply<Lanes256>(a, b, Depth, c + (Width * Width));
            GramTile.Multiply<Lanes512>(a, b, Depth, c + (2 * Width * Width));
        }

        for (int i = 0; i < tiles.Length; i++)
        {
            int row = i / Width % Width;
            int column = i % Width;
            double expected = Enumerable
                .Range(0, Depth)
                .Sum(k => left[(k * Width) + row] * right[(k * Width) + column]);
            Assert.Equal(expected, tiles[i], ShortSum);
        }
    }

    [Fact]
    public void TheRuntimeHonoursTheSwitchesThatNarrowItsVectors()
    {
        static bool IsOff(string feature) => Environment.GetEnvironmentVariable($"DOTNET_Enable{feature}") == "0";
        Assert.False(IsOff("AVX512") && System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated);
        Assert.False(IsOff("AVX2") && System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated);
        Assert.False(IsOff("HWIntrinsic") && System.Runtime.Intrinsics.Vector128.IsHardwareAccelerated);
    }

    [Fact]
    public void VectorOperationsEqualPlainLoops()
    {
        Gen<double[][]> nineVectors = Gen.Int[1, 69].SelectMany(length => Any.Normals(9, length));
        Gen<int[]> subsets = Any.Chance(2 / 3.0)
            .Array[8]
            .Select(isIn => Enumerable.Range(1, 8).Where(row => isIn[row - 1]).ToArray());
        Property.ForAll(40, nineVectors, subsets, (vectors, chosen) =>
        {
            Numerics.Matrix<double> z = MatrixOf(vectors);
            double[] result = new double[z.Stride];
            double energy = OuterProducts.Apply(z, chosen, -1, z.Padded(0), result);
            double[] dots = new double[7];
            OuterProducts.AddDots(z, 2, z.Padded(0), dots);
            double[] scaled = z[1].ToArray();
            Vectors.AddScaled(scaled, 3, z[2]);
            Vectors.Scale(scaled, 0.5);

            Assert.Equal(Dot(z[0], z[1]), Vectors.Dot(z[0], z[1]), DotProduct);
            Assert.Equal(chosen.Sum(row => Math.Pow(Dot(z[row], z[0]), 2)), energy, SumOfTheirSquares);
            for (int i = 0; i < dots.Length; i++)
                Assert.Equal(Dot(z[i + 2], z[0]), dots[i], DotProduct);
            for (int i = 0; i < scaled.Length; i++)
            {
                Assert.Equal(-chosen.Sum(row => z[row, i] * Dot(z[row], z[0])), result[i], SumOfDotProducts);
                Assert.Equal((z[1, i] + (3 * z[2, i])) / 2, scaled[i], OneOperation);
            }
        });
    }

    [Fact]
    public void LanczosFindsTheTopTwoEigenvaluesEvenWhenTheyRepeat()
    {
        const double TopRequested = 1e-13;
        const double TopTolerance = 1e-11;
        const double ResidualTolerance = 1e-10;
        const double SecondRequested = 1e-10;
        const double SecondTolerance = 1e-9;
        const double NarrowGap = 1e-4;
        Gen<double[]> spectra =
            from size in Gen.OneOf(2, 3, 9, 40, 130)
            from values in Any.Uniform(0, 5).Array[size].Select(drawn => drawn.OrderDescending().ToArray())
            from second in Gen.OneOf(values[1], values[0], Math.Max(values[1], values[0] - NarrowGap))
            select (double[])[values[0], second, .. values[2..]];
        Property.ForAll(60, spectra, Gen.Bool, Any.Seed, (spectrum, startsWarm, rotationSeed) =>
        {
            int size = spectrum.Length;
            Dense rotation = Dense.Build.Dense(size, size, new Random(rotationSeed).Normals(size * size)).QR().Q;
            var matrix = new DenseOperator(
                rotation * Dense.Build.DenseOfDiagonalArray(spectrum) * rotation.Transpose()
            );

            // The worst warm start: exactly another eigenvector.
            double[] start = startsWarm ? rotation.Column(size - 1).ToArray() : [];
            Eigenpair top = Lanczos.Leading(matrix, start, TopRequested);
            Assert.Equal(spectrum[0], top.Value, TopTolerance);
            Assert.Equal(spectrum[1], Lanczos.Leading(matrix, [], SecondRequested, top.Vector).Value, SecondTolerance);
            double[] image = new double[top.Vector.Length];
            matrix.Apply(top.Vector, image);
            for (int i = 0; i < size; i++)
                Assert.Equal(top.Value * top.Vector[i], image[i], ResidualTolerance);
        });
    }

    private static Numerics.Matrix<double> MatrixOf(double[][] rows)
    {
        var matrix = new Numerics.Matrix<double>(rows.Length, rows[0].Length);
        for (int row = 0; row < rows.Length; row++)
            rows[row].CopyTo(matrix[row]);
        return matrix;
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private sealed class DenseOperator(Dense matrix) : ISymmetricOperator
    {
        public int Size => matrix.RowCount;

        public void Apply(ReadOnlySpan<double> x, Span<double> result)
        {
            for (int i = 0; i < Size; i++)
                result[i] += Dot(matrix.Row(i).ToArray(), x);
        }
    }
}
