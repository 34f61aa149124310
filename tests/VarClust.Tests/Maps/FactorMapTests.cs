using System.Text;
using System.Text.Json.Nodes;
using VarClust.IO.Kinds;
using VarClust.Maps;
using VarClust.Observations.Distances;

namespace VarClust.Tests.Maps;

public class FactorMapTests
{
    [Fact]
    public void PrincipalAxesFollowTheirDefinitions() => Seeded.ForAll(30, random =>
        {
            (int rows, int columns) = random.Pick((40, 6), (15, 30), (30, 600));
            Dataset data = Tables.Mixed(
                random,
                rows,
                columns,
                missing: random.Pick(0, 0.1),
                weighted: random.Pick(true, false)
            );
            FactorMap map = Principal(data);
            double[] shares = Naive.Shares(data);
            double[][][] variables = Naive.Coded(data);
            double[][] coded = [.. variables.SelectMany(variable => variable)];
            double[][] axes = map.RowCoordinates(new Work());

            // The smaller of the two products has the same eigenvalues.
            double[][] byRow =
            [
                .. shares.Select((share, row) => Array.ConvertAll(coded, column => column[row] * Math.Sqrt(share))),
            ];
            double[] values = Naive.Eigenvalues(Naive.Cross(byRow, byRow, [.. coded.Select(_ => 1.0)]));
            AssertClose(values.Take(3), map.Axes.Select(axis => axis.Eigenvalue));
            AssertClose(values.Take(3).Select(value => value / values.Sum()), map.Axes.Select(axis => axis.Share));
            AssertClose(values.Take(3), Naive.Cross(axes, axes, shares).Diagonal());

            MapPoint[] loadings = map.Points(CoordinateKind.Variable, new Work());
            for (int variable = 0; variable < columns; variable++)
            {
                var squares = Naive.Cross(variables[variable], axes, shares).PointwisePower(2).ColumnSums();
                AssertClose(squares.Select((square, axis) => square / values[axis]), loadings[variable].Coordinates);
            }
        });

    [Fact]
    public void ACategoryLiesAtTheMeanOfItsRows()
    {
        Dataset data = Tables.Sample("penguins.csv");
        FactorMap map = Principal(data);
        int[] females = Rows.Where(data.RowCount, row => data.Columns[^1].Codes[row] == 0);
        MapPoint point = map.Points(CoordinateKind.Category, new Work()).Single(each => each.Name == "sex=female");
        AssertClose(
            map.RowCoordinates(new Work()).Select(axis => females.Average(row => axis[row])),
            point.Coordinates
        );
    }

    [Fact]
    public void ScalingEuclideanDistancesGivesThePrincipalAxes() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Mixed(random, 25, 6, categorical: 0, weighted: random.Pick(true, false));
            FactorMap scaled = FactorMap.OfMatrix(new DistanceOptions().MatrixOf(data, new Work()), 3, new Work());
            FactorMap principal = Principal(data);
            AssertClose(principal.Axes.Select(axis => axis.Share), scaled.Axes.Select(axis => axis.Share));
            AssertClose(AllCoordinates(principal).Select(Math.Abs), AllCoordinates(scaled).Select(Math.Abs));
        });

    [Fact]
    public void AWeightCountsARowOfCountsSoOften()
    {
        Column[] columns =
        [
            Tables.Numbers("a", 5, 1, 0, 0),
            Tables.Numbers("b", 2, 7, 3, 0),
            Tables.Numbers("c", 1, 1, 9, 0),
        ];
        var work = new Work();
        FactorMap weighted = FactorMap.OfCounts(Tables.Of(columns, [2, 1, 1, 1]), 5, work);
        FactorMap repeated = FactorMap.OfCounts(Tables.Of(columns).Take([0, 1, 2, 0], null, false), 5, new Work());

        Assert.Equal(2, weighted.Axes.Count);
        AssertClose(repeated.Axes.Select(axis => axis.Eigenvalue), weighted.Axes.Select(axis => axis.Eigenvalue));
        AssertClose([.. repeated.RowCoordinates(work)[0][..3], 0], weighted.RowCoordinates(work)[0]);
        Assert.Contains("origin", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }

    [Fact]
    public void PairwiseAxesUseTheRowsThatAPairShares()
    {
        Dataset data = Tables.OfNumbers([1, 2, 3, 9, double.NaN], [1, 3, 2, double.NaN, 7]);
        Assert.Equal(1.5, Principal(data.With(MissingAction.Pairwise)).Axes[0].Eigenvalue, 1e-9);
    }

    [Fact]
    public void SignsDoNotDependOnTheOrderOfRows()
    {
        Dataset data = Tables.Sample("decathlon.csv");
        FactorMap reversed = Principal(data.Take([.. Enumerable.Range(0, data.RowCount).Reverse()], null, false));
        AssertClose(AllCoordinates(Principal(data)), reversed.Project(data, new Work()).SelectMany(axis => axis));
    }

    [Theory]
    [InlineData("Eigenvalues", "[1,2,3]")]
    [InlineData("Inertia", "0")]
    [InlineData("Vectors", "[[1],[1],[1]]")]
    [InlineData("Coordinates", "null")]
    [InlineData("Labels", "[]")]
    [InlineData("Weights", "[1]")]
    [InlineData("Variables", "null")]
    public void ADamagedFileIsRefused(string member, string value)
    {
        using var stream = new MemoryStream();
        ResultFile.Write(stream, Principal(Tables.Sample("decathlon.csv")), includeData: false, new Work());
        JsonNode file = JsonNode.Parse(stream.ToArray())!;
        file[member] = JsonNode.Parse(value);
        byte[] damaged = Encoding.UTF8.GetBytes(file.ToJsonString());
        Assert.Equal(
            "DamagedResultFile",
            Assert.Throws<ClusterException>(() => ResultFile.Read(damaged, "map.json", new Work())).ErrorId
        );
    }

    private static FactorMap Principal(Dataset data) =>
        FactorMap.Principal(data, Coding.ForVariables(data, new Work()), 3, new Work());

    private static IEnumerable<double> AllCoordinates(FactorMap map) =>
        map.RowCoordinates(new Work()).SelectMany(axis => axis);

    private static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-8);
}
