using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests;

[Trait("Category", "Kernel")]
public class KernelTests
{
    [Fact]
    public void GramEqualsTheTripleLoopOnAnyNumberOfThreads() => Seeded.ForAll(12, random =>
        {
            (int rows, int columns) = random.Pick((1, 1), (7, 25), (300, 49), (600, 250), (9000, 5));
            Numerics.Matrix<double> z = RandomRows(random, columns, rows);
            Numerics.Matrix<double> one = Gram.Of(new StoredColumns(z), new Work(1)),
                four = Gram.Of(new StoredColumns(z), new Work(4));
            Matrix<float> squares = Gram.Squares(new StoredColumns(z), new Work(2));
            for (int a = 0; a < columns; a++)
            {
                Assert.Equal(one[a].ToArray(), four[a].ToArray());
                for (int b = 0; b < columns; b++)
                {
                    double expected = Dot(z[a], z[b]);
                    Assert.Equal(expected, one[a, b], 1e-13 * rows);
                    Assert.Equal(expected * expected, squares[a, b], (1e-7 * expected * expected) + 1e-9);
                }
            }
        });

    [Fact]
    public unsafe void EveryVectorWidthGivesTheSameTile()
    {
        const int Width = GramTile.Width,
            Depth = 13;
        var random = new Random(1);
        double[] left = random.Normals(Width * Depth),
            right = random.Normals(Width * Depth),
            tiles = new double[3 * Width * Width];
        fixed (
            double* a = left,
                b = right,
                c = tiles
        )
        {
            GramTile.Multiply<Lanes128>(a, b, Depth, c);
            GramTile.Multiply<Lanes256>(a, b, Depth, c + (Width * Width));
            GramTile.Multiply<Lanes512>(a, b, Depth, c + (2 * Width * Width));
        }

        for (int i = 0; i < tiles.Length; i++)
            Assert.Equal(
                Enumerable
                    .Range(0, Depth)
                    .Sum(k => left[(k * Width) + (i / Width % Width)] * right[(k * Width) + (i % Width)]),
                tiles[i],
                1e-13
            );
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
    public void VectorOperationsEqualPlainLoops() => Seeded.ForAll(40, random =>
        {
            int length = random.Next(1, 70);
            Numerics.Matrix<double> z = RandomRows(random, 9, length);
            int[] chosen = [.. Enumerable.Range(1, 8).Where(_ => random.Next(3) > 0)];
            double[] result = new double[z.Stride],
                dots = new double[7],
                scaled = z[1].ToArray();
            double energy = OuterProducts.Apply(z, chosen, -1, z.Padded(0), result);
            OuterProducts.AddDots(z, 2, z.Padded(0), dots);
            Vectors.AddScaled(scaled, 3, z[2]);
            Vectors.Scale(scaled, 0.5);

            Assert.Equal(Dot(z[0], z[1]), Vectors.Dot(z[0], z[1]), 1e-12);
            Assert.Equal(chosen.Sum(row => Math.Pow(Dot(z[row], z[0]), 2)), energy, 1e-10);
            Assert.All(Enumerable.Range(0, 7), i => Assert.Equal(Dot(z[i + 2], z[0]), dots[i], 1e-12));
            Assert.All(Enumerable.Range(0, length), i =>
                Assert.Equal(-chosen.Sum(row => z[row, i] * Dot(z[row], z[0])), result[i], 1e-11)
            );
            Assert.All(Enumerable.Range(0, length), i => Assert.Equal((z[1, i] + (3 * z[2, i])) / 2, scaled[i], 1e-14));
        });

    [Fact]
    public void LanczosFindsTheTopTwoEigenvaluesEvenWhenTheyRepeat() => Seeded.ForAll(60, random =>
        {
            int size = random.Pick(2, 3, 9, 40, 130);
            double[] spectrum = [.. Enumerable.Range(0, size).Select(_ => 5 * random.NextDouble()).OrderDescending()];
            spectrum[1] = random.Pick(spectrum[1], spectrum[0], Math.Max(spectrum[1], spectrum[0] - 1e-4));
            Dense rotation = Dense.Build.Dense(size, size, (_, _) => random.Normal()).QR().Q;
            var matrix = new DenseOperator(
                rotation * Dense.Build.DenseOfDiagonalArray(spectrum) * rotation.Transpose()
            );

            // The worst warm start: exactly another eigenvector.
            Eigenpair top = Lanczos.Leading(
                matrix,
                random.Next(2) == 0 ? [] : rotation.Column(size - 1).ToArray(),
                1e-13
            );
            Assert.Equal(spectrum[0], top.Value, 1e-11);
            Assert.Equal(spectrum[1], Lanczos.Leading(matrix, [], 1e-10, top.Vector).Value, 1e-9);
            double[] image = new double[top.Vector.Length];
            matrix.Apply(top.Vector, image);
            Assert.All(Enumerable.Range(0, size), i => Assert.Equal(top.Value * top.Vector[i], image[i], 1e-10));
        });

    private static Numerics.Matrix<double> RandomRows(Random random, int rows, int columns)
    {
        var matrix = new Numerics.Matrix<double>(rows, columns);
        for (int row = 0; row < rows; row++)
            random.Normals(columns).CopyTo(matrix[row]);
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
