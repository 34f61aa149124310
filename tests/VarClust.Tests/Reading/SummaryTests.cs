using System.Text;
using CsCheck;
using Npgsql;
using VarClust.IO.Kinds;
using VarClust.IO.Reading;
using VarClust.Reading.Shaping.Sources;
using VarClust.Summaries;
using VarClust.Validation.Stability;
using VarClust.Variables;
using VarClust.Variables.Automatic;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;

namespace VarClust.Tests;

public class SummaryTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const string Header = "far,near,gapped,step,kind,w\n";

    [Fact]
    public void MergedFilesEqualTheWholeTable() =>
        Property.ForAll(12, Gen.Int[0, 9999], Gen.Int[0, 3], (seed, variant) =>
        {
            var random = new Random(seed);
            string[] parts = [.. Enumerable.Range(0, 3).Select(part => Lines(random, random.Next(30, 90), part))];
            DataOptions options = variant switch
            {
                0 => new(),
                1 => new() { WeightColumn = "w" },
                2 => new() { FrequencyColumn = "w" },
                _ => new() { MissingAction = MissingAction.DropRow },
            };
            TableSummary merged = TableSummary.Merge(
                [.. parts.Select(part => Sum(Header + part, options))],
                new Work()
            );
            var loaded = (TableSummary)
                ResultFile.FromText(ResultFile.ToText(merged, new Work()), typeof(TableSummary), new Work());
            AssertSame(Tables.Read(Header + string.Concat(parts), options), loaded);
        });

    [Fact]
    public void ChunksEqualTheWholeTable()
    {
        var random = new Random(1);
        string text = Header + Lines(random, 131_072, 0) + Lines(random, 2000, 1);
        AssertSame(Tables.Read(text), Sum(text, new()));
    }

    [Theory]
    [InlineData("a,c\n1,2\n2,1\n3,5\n", "lacks 'b'")]
    [InlineData("a,b\n1,x\n2,y\n3,x\n4,y\n", "numeric in")]
    public void FilesThatDisagreeAreNamed(string other, string cause)
    {
        TableSummary[] parts = [Sum("a,b\n1,2\n2,1\n3,5\n", new()), Sum(other, new())];
        var error = Assert.Throws<ClusterException>(() => TableSummary.Merge(parts, new Work()));
        Assert.Equal("ColumnsDisagree", error.ErrorId);
        Assert.All([cause, parts[0].Source!, parts[1].Source!], text =>
            Assert.Contains(text, error.Message, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void RowsThatCouldNotBeDroppedAreNotImputed()
    {
        var options = new DataOptions { MissingAction = MissingAction.DropRow };
        TableSummary[] parts =
        [
            Sum("a,b,c\n1,2,\n2,1,\n3,5,\n", options),
            Sum("a,b,c\n1,2,4\n2,1,7\n3,5,2\n", options),
        ];
        var error = Assert.Throws<ClusterException>(() => TableSummary.Merge(parts, new Work()).Reported(new Work()));
        Assert.Equal("MissingValue", error.ErrorId);
    }

    [Fact]
    public void MethodsAgreeWithTheTableAndShardsAreResampled()
    {
        var work = new Work();
        string text = Header + Lines(new Random(2), 2000, 0);
        var options = new DataOptions { Property = ["far", "near", "gapped", "w"] };
        Dataset data = Tables.Read(text, options);
        var subject = VariableSubject.Of(Sum(text, new()).Select(options), work);

        var bic = new GaussianRecipe(VariableMethod.Bic);
        foreach ((Merge expected, Merge actual) in bic.Tree(data).Merges.Zip(bic.Fit(subject, work).Merges))
            Assert.Equal(expected.Criterion, actual.Criterion, 1e-6);

        Partition groups = new AutomaticRecipe().Fit(subject, work);
        Assert.Equal(new AutomaticRecipe().Fit(new VariableSubject(data, work), work).Cut(2), groups.Cut(2));

        double[][] replicates = new StabilityPlan(groups, null, perCluster: false, seed: 1).Run(0, 5, work);
        Assert.All(replicates, values => Assert.Equal(1, values[0]));
    }

    [SqlTests.PostgresTheory]
    [InlineData(500)]
    public void AQueryEqualsItsRows(int rows)
    {
        using NpgsqlConnection connection = postgres.Open();
        using var command = new NpgsqlCommand(
            "SELECT 1000000000 + i % 17 AS a, (i % 17 + i % 5)::numeric / 4 AS b, nullif(i % 7, 0)::float8 AS c, "
                + "'k' || i % 3 AS d FROM generate_series(1, @rows) i",
            connection
        );
        command.Parameters.AddWithValue("rows", rows);
        using NpgsqlDataReader reader = command.ExecuteReader();
        IEnumerable<string> lines = Enumerable
            .Range(1, rows)
            .Select(i =>
                FormattableString.Invariant(
                    $"{1_000_000_000 + (i % 17)},{((i % 17) + (i % 5)) / 4.0},{(i % 7 == 0 ? null : i % 7)},k{i % 3}\n"
                )
            );
        AssertSame(Tables.Read("a,b,c,d\n" + string.Concat(lines)), SummaryBuilder.Read(reader, new(), new Work()));
    }

    // In each part, step is constant and one category is its own.
    private static string Lines(Random random, int rows, int part)
    {
        var text = new StringBuilder();
        for (int row = 0; row < rows; row++)
        {
            double shared = random.NextDouble();
            double far = 1e9 + shared + random.NextDouble();
            double near = shared + random.NextDouble();
            double? gapped = part != 1 && random.Next(8) == 0 ? null : shared + random.NextDouble();
            string[] kinds = ["", "low", "high", "low", $"only{part}"];
            string kind = kinds[random.Next(kinds.Length)];
            text.Append(CultureInfo.InvariantCulture, $"{far},{near},{gapped},{part + 2},{kind},{random.Next(1, 5)}\n");
        }

        return text.ToString();
    }

    private static TableSummary Sum(string text, DataOptions options)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            return SummaryReader.Read(path, new(), options, new Work());
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void AssertSame(Dataset data, TableSummary summary)
    {
        var work = new Work();
        var coding = Coding.ForVariables(data, work);
        Assert.Equal(data.CountedRows, summary.RowCount);
        Assert.Equal(data.ColumnNames.All, summary.Columns.Select(column => column.Name));
        foreach ((VariableCode expected, VariableCode actual) in coding.Variables.Zip(summary.Coded.Coding.Variables))
        {
            Assert.Equal(expected.Categories, actual.Categories);
            Assert.Equal(expected.Mean, actual.Mean, 1e-12 + (1e-15 * Math.Abs(expected.Mean)));
            Assert.Equal(expected.Deviation, actual.Deviation, 1e-11);
        }

        Matrix<double> whole = Gram.Of(new StandardizedColumns(data, coding), work);
        Matrix<double> summed = summary.Coded.Correlations(work);
        for (int row = 0; row < whole.Rows; row++)
        {
            // The table is centred on a mean that is rounded at 1e9, which shows against a category with gaps.
            for (int column = 0; column < whole.Rows; column++)
                Assert.Equal(whole[row, column], summed[row, column], IsNumber(row) && IsNumber(column) ? 1e-11 : 1e-7);
        }

        var recipe = new HomogeneityRecipe();
        Hierarchy tree = recipe.Fit(VariableSubject.Of(summary, work), work);
        foreach ((Merge expected, Merge actual) in recipe.Tree(data).Merges.Zip(tree.Merges))
            Assert.Equal(expected.Height, actual.Height, 1e-6);

        bool IsNumber(int column) => coding.Variables[coding.VariableOf[column]].IsNumeric;
    }
}
