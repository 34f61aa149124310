using CsCheck;
using VarClust.Groupings;
using VarClust.Variables;
using VarClust.Variables.Automatic;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

/// <summary>The fast parts of the Automatic method, against the plain ones.</summary>
public class LinksTests
{
    private const double SearchTolerance = 1e-3;

    [Fact]
    public void LinksComputedFromRowsAreThoseOfTheMatrix()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Int[40, 120],
            Columns = Gen.Int[4, 40],
            Weighted = Gen.Bool,
        };
        Property.ForAll(20, tables, data =>
        {
            var work = new Work();
            var table = new RobustTable(data, data.RowCount, []);
            Coding coding = Coding.ForVariables(data, work);
            Links stored = TableLinks.Stored(table, coding, work);
            Links computed = TableLinks.Computed(table, coding, work);
            int[] all = Vectors.Sequence(data.Columns.Count);
            double[] Image(Links links)
            {
                double[] x = new double[Lanczos.Padded(coding.Width)];
                double[] image = new double[x.Length];
                new Random(1).Normals(coding.Width).CopyTo(x, 0);
                links.Block(coding.ColumnsOf(all)).Apply(x, image);
                return image;
            }

            double[] CovariancesOfLast(Links links)
            {
                double[] covariances = new double[1];
                links.CovariancesWith([new Group(stored, all[..^1])], work)(coding.Width - 1, covariances);
                return covariances;
            }

            static bool IsNear(double a, double b) => Math.Abs(a - b) < 1e-10;
            Assert.Equal(Image(stored), Image(computed), IsNear);
            Assert.Equal(Image(stored), Image(computed.Among(all, work)), IsNear);
            Assert.Equal(CovariancesOfLast(stored), CovariancesOfLast(computed), IsNear);
            Assert.Equal(stored.StrongestAmong(all, work), computed.StrongestAmong(all, work), IsNear);
        });
    }

    [Fact]
    public void AGroupOfNumbersHasTheEigenvaluesAndLeftOutCorrelationsOfItsColumns()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Int[30, 80],
            Columns = Gen.Int[3, 12],
            Categorical = Gen.Const(0.0),
        };
        Property.ForAll(20, tables, data =>
        {
            Coding coding = Coding.ForVariables(data, new Work());
            int[] all = Vectors.Sequence(coding.Width);
            Matrix<double> correlations = Gram.Of(new StandardizedColumns(data, coding), new Work());
            var group = new Group(new StoredLinks(coding, correlations, [.. all.Select(_ => 1.0)]), all);
            double[] spectrum = Naive.Spectrum(data)(all);
            double[][] z = [.. Naive.Coded(data).Select(columns => columns[0])];
            double[] rest =
            [
                .. z[0].Select((_, row) => all.Skip(1).Sum(column => group.Weights[column] * z[column][row])),
            ];

            Assert.Equal(spectrum[0], group.TopEigenvalue, SearchTolerance);
            Assert.Equal(spectrum[1], group.Second.Value, SearchTolerance);
            Assert.Equal(
                Math.Pow(MathNet.Numerics.Statistics.Correlation.Pearson(z[0], rest), 2),
                group.SquaredCorrelationWithRest(0),
                SearchTolerance
            );
        });
    }

    [Fact]
    [Trait("Category", "Kernel")]
    public void CrossProductsAreThePlainSums() =>
        Property.ForAll(10, Gen.OneOf(1, 7, 1500), Gen.Int[1, 120], Gen.Int[1, 60], (rows, leftCount, rightCount) =>
        {
            var random = new Random(rows);
            Matrix<double> Draw(int count)
            {
                var columns = new Matrix<double>(count, rows);
                for (int column = 0; column < count; column++)
                    random.Normals(rows).CopyTo(columns[column]);
                return columns;
            }

            Matrix<double> left = Draw(leftCount);
            Matrix<double> right = Draw(rightCount);
            Matrix<double> product = CrossProducts.Of(new StoredColumns(left), new StoredColumns(right), new Work());
            for (int i = 0; i < leftCount; i++)
            {
                for (int j = 0; j < rightCount; j++)
                    Assert.Equal(
                        Enumerable.Range(0, rows).Sum(row => left[i, row] * right[j, row]),
                        product[i, j],
                        1e-9
                    );
            }
        });

    [Fact]
    public void LoadingsOnManyClustersAreThoseTakenOneByOne()
    {
        Dataset data = Tables.Planted(new Random(1), 20, 300, 5);
        VariableSpace space = new VariableSubject(data, new Work()).GetSpace(new Work());
        var grouping = new Grouping([.. Enumerable.Range(0, 300).Select(variable => variable % 250)]);
        Block[] blocks =
        [
            .. Enumerable
                .Range(0, 250)
                .Select(cluster => space.Create(grouping.Members(cluster), VariableSpace.VectorTolerance)),
        ];
        var loadings = new Loadings(space, blocks, grouping.ClusterOf, new Work());
        Assert.All(Enumerable.Range(0, 300), variable =>
        {
            Block own = blocks[grouping.ClusterOf[variable]];
            Assert.Equal(space.Loading(own, variable), loadings.Own[variable], 1e-12);
            Assert.Equal(
                blocks.Except([own]).Max(block => space.Loading(block, variable)),
                loadings.Next[variable],
                1e-11
            );
        });
    }
}
