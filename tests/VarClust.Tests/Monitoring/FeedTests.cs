using VarClust.IO.Reading;
using VarClust.Monitoring;
using VarClust.Monitoring.Fit;
using VarClust.Monitoring.Outliers;
using VarClust.Observations.Segments;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping;
using VarClust.Results;
using VarClust.Variables.Automatic;

namespace VarClust.Tests.Monitoring;

public class FeedTests
{
    private const int Width = 12;

    [Theory]
    [InlineData(true, 0.0, 150)]
    [InlineData(true, 1.0, 150)]
    [InlineData(true, 1.0, 2000)]
    [InlineData(false, 0.0, 150)]
    [InlineData(false, 1.0, 2000)]
    public void AtMostOnePercentOfOrdinaryRowsAreFlagged(bool byColumns, double skew, int rows)
    {
        var random = new Random(1);
        double share = Enumerable
            .Range(0, 5)
            .Average(_ =>
                Outliers(
                    Fit(byColumns, Tables.OfNumbers(Draw(random, rows, skew))),
                    Tables.OfNumbers(Draw(random, 2000, skew))
                ).Length / 2000.0
            );
        Assert.InRange(share, 0.0001, 0.01);
    }

    [Theory]
    [InlineData(0.0, 10)]
    [InlineData(0.0, 0.1)]
    [InlineData(0.8, 10)]
    [InlineData(0.8, 0.1)]
    public void ASlippedDecimalPointIsFoundAndItsColumnNamed(double skew, double factor)
    {
        var random = new Random(2);
        Partition groups = Fit(true, Tables.OfNumbers(Draw(random, 1000, skew)));
        double[][] columns = Draw(random, 600, skew);
        for (int row = 0; row < 600; row++)
            columns[row % Width][row] *= factor;

        Dataset rows = Tables.OfNumbers(columns);
        int named = Outliers(groups, rows).Count(row => row.Column == rows.Columns[(Number(row) - 1) % Width].Name);
        Assert.InRange(named, 570, 600);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OfASeriesADriftedLevelIsNotOddAndASpikeOrAStepIsOddOnce(bool byColumns)
    {
        var random = new Random(3);
        double[][] walks = Walks(random, 800, start: 0);
        Partition fitted = Fit(byColumns, Timed(walks));
        double[][] later = Walks(random, 200, start: 500);
        Assert.Empty(Failed(fitted, Timed(later)));

        later[1][50] += 20;
        for (int row = 120; row < 200; row++)
            later[4][row] += 20;
        ClusterOutlier[] found = Outliers(fitted, Timed(later));
        Assert.Equal([51, 121], found.Take(2).Select(Number).Order());
        Assert.DoesNotContain(found, row => Number(row) is 1 or 52 or 122);
        Assert.InRange(found.Length, 2, 4);
        Assert.Equal(later[1][50] - 20, (double)found.Single(row => row.Id == "51").Expected!, 3.0);
    }

    [Fact]
    public void ALongSeriesWithAQuietEndFitsItself()
    {
        double[][] columns = Walks(new Random(7), 30_000, start: 0);
        foreach (double[] column in columns)
        {
            for (int row = 24_000; row < column.Length; row++)
                column[row] = column[23_999] + ((column[row] - column[23_999]) / 10);
        }

        Dataset series = Timed(columns);
        Assert.Empty(Failed(Fit(true, series), series));
    }

    [Fact]
    public void AColumnThatIsConstantInTheSampleIsStillJudged()
    {
        var random = new Random(8);
        double[] errors = new double[60_000];
        errors[17] = 3;
        Partition groups = Fit(true, Tables.OfNumbers([.. Draw(random, errors.Length, 0), errors]));
        Dataset rows = Tables.OfNumbers([.. Draw(random, 3, 0), [0, 1e9, 0]]);
        Assert.Equal(["2"], Outliers(groups, rows).Select(row => row.Id));
    }

    [Fact]
    public void AWideTablePassesAndFlagsFewRows()
    {
        var random = new Random(4);
        Partition groups = Fit(true, Tables.Planted(random, 80, 1500, 10));
        Dataset rows = Tables.Planted(random, 400, 1500, 10);
        Assert.Empty(Failed(groups, rows));
        Assert.InRange(Outliers(groups, rows).Length, 0, 4);
    }

    [Fact]
    public void OnManyRowsATriflingShiftPassesAndALargeOneFails()
    {
        var random = new Random(5);
        Partition groups = Fit(true, Tables.OfNumbers(Draw(random, 20_000, 0)));
        double[][] columns = Draw(random, 200_000, 0);
        columns[0] = Array.ConvertAll(columns[0], value => value + 1);
        columns[1] = Array.ConvertAll(columns[1], value => value + 5);
        Dataset rows = Tables.OfNumbers(columns);
        Assert.Equal([rows.Columns[1].Name], Failed(groups, rows).Select(check => check.Column));
    }

    [Fact]
    public void AFileInChunksGivesWhatItsRowsGiveAtOnce()
    {
        var random = new Random(6);
        Partition fitted = Fit(true, Timed(Walks(random, 500, start: 0)));
        string text = Text(Walks(random, 150_000, start: 0));
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            var work = new Work();
            Baseline baseline = Baseline.Of(fitted, work);
            OutlierSearch streamed = FeedReader.Read(
                path,
                new ReadOptions(),
                fitted.Subject,
                () => new OutlierSearch(fitted.Subject, baseline, false, work),
                work
            );
            Assert.NotEmpty(streamed.OddestFirst());
            Assert.Equal(
                Outliers(fitted, Tables.Read(text)).Select(row => (row.Id, row.Score, row.Expected)),
                streamed.OddestFirst().Select(row => (row.Id, row.Score, row.Expected))
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static int Number(ClusterOutlier row) => int.Parse(row.Id, CultureInfo.InvariantCulture);

    // Three groups with a correlation of 0.86: normal about 100, or lognormal with this deviation.
    private static double[][] Draw(Random random, int rows, double skew)
    {
        double[][] factors = [random.Normals(rows), random.Normals(rows), random.Normals(rows)];
        double Cell(double z) => skew == 0 ? 100 + (10 * z) : Math.Exp(skew * z);
        return
        [
            .. Enumerable
                .Range(0, Width)
                .Select(at =>
                    Array.ConvertAll(factors[at % 3], factor => Cell((factor + (0.4 * random.Normal())) / 1.08))
                ),
        ];
    }

    private static double[][] Walks(Random random, int rows, double start) =>
        Array.ConvertAll(Draw(random, rows, 0), steps =>
        {
            double level = start;
            return Array.ConvertAll(steps, step => level += (step - 100) / 10);
        });

    private static string Text(double[][] columns) =>
        string.Join(
            '\n',
            [
                "time," + string.Join(',', columns.Select((_, at) => $"m{at}")),
                .. columns[0]
                    .Select(
                        (_, row) =>
                            DateTime.UnixEpoch.AddMinutes(row).ToString("s", CultureInfo.InvariantCulture)
                            + ","
                            + string.Join(',', columns.Select(column => Wording.Exact(Math.Round(column[row], 3))))
                    ),
            ]
        );

    private static Dataset Timed(double[][] columns) => Tables.Read(Text(columns));

    private static Partition Fit(bool byColumns, Dataset data)
    {
        Recipe recipe = byColumns ? new AutomaticRecipe() : new SegmentRecipe();
        return recipe.Fit(data, new Work()).AsPartition(new Work());
    }

    private static ClusterOutlier[] Outliers(Partition partition, Dataset rows)
    {
        var search = new OutlierSearch(partition.Subject, Baseline.Of(partition, new Work()), false, new Work());
        search.Add(rows, new Mismatches(false));
        return search.OddestFirst();
    }

    private static FitCheck[] Failed(Partition partition, Dataset rows)
    {
        var test = new FitTest(partition, Baseline.Of(partition, new Work()), new Work());
        test.Add(rows, new Mismatches(true));
        return Array.FindAll(test.Checks(), check => !check.Passed);
    }
}
