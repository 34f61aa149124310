using CsCheck;
using VarClust.Observations.Distances;

namespace VarClust.Tests;

public class DistanceTests
{
    private const double DistanceTolerance = 1e-10;
    private const double LastDigit = 1e-15;

    [Fact]
    [Trait("Category", "Kernel")]
    public void EveryMetricFollowsItsFormula()
    {
        // The first column counts from one, so that no row is all zeros and no two rows are the same.
        const int Rows = 21;
        double[] counter = [.. Enumerable.Range(1, Rows).Select(row => (double)row)];
        Gen<Dataset> tables = Gen.Int[0, 3]
            .Select(count => (double)count)
            .Array[Rows]
            .Array[1, 6]
            .Select(counts => Tables.OfNumbers([counter, .. counts]));
        Property.ForAll(10, tables, data =>
        {
            foreach ((DistanceOptions options, Func<int, int, double> formula) in Formulas(data))
            {
                ProximityMatrix matrix = options.MatrixOf(data, new Work());
                foreach ((int a, int b) in Naive.Cells(Rows))
                {
                    Assert.Equal(formula(a, b), matrix[a, b], DistanceTolerance);
                    Assert.Equal(matrix[b, a], matrix[a, b]);
                }
            }
        });
    }

    [Fact]
    public void GowerAndJaccardTakeCategories()
    {
        Dataset data = Tables.Read(
            "size,colour,tame,x\nS,red,yes,0\nM,red,no,5\nL,blue,no,20\n",
            new() { Ordinal = new Dictionary<string, string[]> { ["size"] = ["S", "M", "L"] } }
        );
        Assert.Equal(
            (0.5 + 0 + 1 + 0.25) / 4,
            new DistanceOptions(DistanceMetric.Gower).MatrixOf(data, new Work())[0, 1],
            LastDigit
        );
        Assert.Equal(4 / 5.0, new DistanceOptions(DistanceMetric.Jaccard).MatrixOf(data, new Work())[1, 2], LastDigit);
        Assert.Equal(
            "CategoricalNotSupported",
            Assert
                .Throws<ClusterException>(() => new DistanceOptions(DistanceMetric.Cosine).MatrixOf(data, new Work()))
                .ErrorId
        );
    }

    private static Dictionary<DistanceOptions, Func<int, int, double>> Formulas(Dataset data)
    {
        double[][] columns = [.. data.Columns.Select(column => column.Values.ToArray())];
        double[][] raw = [.. Enumerable.Range(0, data.RowCount).Select(i => columns.Select(x => x[i]).ToArray())];
        double[][] z = Naive.Points(data);
        double[][] centred = [.. Naive.Coded(data, scaled: false).Select(variable => variable[0])];
        var precision = Naive.Cross(centred, centred, [.. raw.Select(_ => 1.0 / (data.RowCount - 1))]).Inverse();
        double total = raw.Sum(row => row.Sum());

        IEnumerable<double> Gaps(int a, int b) => z[a].Zip(z[b], (x, y) => Math.Abs(x - y));
        double Sum(int a, int b, Func<double, double, int, double> term) =>
            raw[a].Select((x, j) => term(x, raw[b][j], j)).Sum();
        double Dot(int a, int b) => Sum(a, b, (x, y, _) => x * y);
        double Canberra(int a, int b) => Sum(a, b, (x, y, _) => x == y ? 0 : Math.Abs(x - y) / (x + y));
        double Jaccard(int a, int b) =>
            Sum(a, b, (x, y, _) => (x > 0) != (y > 0) ? 1 : 0) / Sum(a, b, (x, y, _) => x + y > 0 ? 1 : 0);
        double Gower(int a, int b) =>
            Sum(a, b, (x, y, j) => Math.Abs(x - y) / (columns[j].Max() - columns[j].Min())) / columns.Length;
        double SquaredChiSquare(int a, int b) =>
            Sum(a, b, (x, y, j) => Math.Pow((x / raw[a].Sum()) - (y / raw[b].Sum()), 2) * total / columns[j].Sum());
        double SquaredMahalanobis(int a, int b) =>
            Sum(a, b, (x, y, i) => Sum(a, b, (u, v, j) => (x - y) * precision[i, j] * (u - v)));

        return new()
        {
            [new()] = (a, b) => Math.Sqrt(Naive.Square(z[a], z[b])),
            [new(NoScale: true)] = (a, b) => Math.Sqrt(Naive.Square(raw[a], raw[b])),
            [new(DistanceMetric.Manhattan)] = (a, b) => Gaps(a, b).Sum(),
            [new(DistanceMetric.Maximum)] = (a, b) => Gaps(a, b).Max(),
            [new(DistanceMetric.Minkowski, 3)] = (a, b) => Math.Cbrt(Gaps(a, b).Sum(gap => gap * gap * gap)),
            [new(DistanceMetric.Canberra)] = Canberra,
            [new(DistanceMetric.Cosine)] = (a, b) => 1 - (Dot(a, b) / Math.Sqrt(Dot(a, a) * Dot(b, b))),
            [new(DistanceMetric.Jaccard)] = Jaccard,
            [new(DistanceMetric.Gower)] = Gower,
            [new(DistanceMetric.ChiSquare)] = (a, b) => Math.Sqrt(SquaredChiSquare(a, b)),
            [new(DistanceMetric.Mahalanobis)] = (a, b) => Math.Sqrt(SquaredMahalanobis(a, b)),
        };
    }
}
