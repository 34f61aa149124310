using Npgsql;
using VarClust.IO;
using VarClust.IO.Sql;
using VarClust.Observations.Divisive;

namespace VarClust.Tests;

public class SqlTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    [SqliteTheory]
    [MemberData(nameof(SqlCase.All), MemberType = typeof(SqlCase))]
    public void SqliteGivesOurAnswerOnEveryRow(string name)
    {
        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        var test = SqlCase.Named(name);
        string[] lines = Programs.Run([Programs.Sqlite!, "-batch", ":memory:"], test.Script()).TrimEnd().Split('\n');
        test.AssertAnswers([.. lines.Select(line => Array.ConvertAll(line.Split('|'), Parse))]);
    }

    [PostgresTheory]
    [MemberData(nameof(SqlCase.All), MemberType = typeof(SqlCase))]
    public void PostgresGivesOurAnswerOnEveryRow(string name)
    {
        var test = SqlCase.Named(name);
        using NpgsqlConnection connection = postgres.Open();
        using var command = new NpgsqlCommand("SET jit = off; " + test.Script(), connection);
        using NpgsqlDataReader reader = command.ExecuteReader();
        double Cell(int column) => Convert.ToDouble(reader[column], CultureInfo.InvariantCulture);

        var rows = new List<double[]>();
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(Cell)]);
        test.AssertAnswers(rows);
    }

    [Theory]
    [MemberData(nameof(SqlCase.All), MemberType = typeof(SqlCase))]
    public void TheSqlServerDialectParses(string name)
    {
        using var text = new StringReader(SqlCase.Sql(SqlCase.Named(name).Result, SqlDialect.SqlServer, SqlCase.Table));
        new Microsoft.SqlServer.TransactSql.ScriptDom.TSql160Parser(initialQuotedIdentifiers: true).Parse(
            text,
            out var errors
        );
        Assert.Empty(errors.Select(error => $"line {error.Line}: {error.Message}"));
    }

    [SqliteTheory]
    [InlineData("1", "0")]
    [InlineData("t", "f")]
    public void SqliteReadsABooleanAsItIsStored(string yes, string no)
    {
        string script = OfTwoCategories(("True", "False"), "BOOLEAN", (yes, no)).Script();
        Assert.Equal("1\n2\n", Programs.Run([Programs.Sqlite!, "-batch", ":memory:"], script));
    }

    [PostgresTheory]
    [InlineData("True", "False", "BOOLEAN", "t", "f")]
    [InlineData("True", "False", "BIT", "1", "0")]
    [InlineData("İzmir", "Ankara", "TEXT COLLATE utf8", "İzmir", "Ankara")]
    public void PostgresReadsACategoryAsItIsStored(string first, string second, string type, string one, string two)
    {
        using NpgsqlConnection connection = postgres.Open();
        using var find = new NpgsqlCommand(
            "SELECT min(collname::text) FROM pg_collation WHERE collname IN ('C.utf8', 'C.UTF-8', "
                + "'pg_c_utf8', 'und-x-icu')",
            connection
        );
        string collated = type.Replace("utf8", $"\"{find.ExecuteScalar()}\"", StringComparison.Ordinal);
        using var command = new NpgsqlCommand(
            OfTwoCategories((first, second), collated, (one, two)).Script(),
            connection
        );
        using NpgsqlDataReader reader = command.ExecuteReader();

        List<int> clusters = [];
        while (reader.Read())
            clusters.Add(reader.GetInt32(0));
        Assert.Equal([1, 2], clusters);
    }

    [SqliteTheory]
    [InlineData("Rules Log")]
    [InlineData("Centres Log")]
    public void AValueWithoutALogarithmGivesNull(string name)
    {
        SqlCase test = SqlCase.Named(name) with
        {
            Rows =
            [
                ["-1", "-1", "new", "1", "-1"],
            ],
        };
        Assert.Equal("NULL\n", Programs.Run([Programs.Sqlite!, "-nullvalue", "NULL", ":memory:"], test.Script()));
    }

    [Theory]
    [InlineData(ColumnTransform.Rank)]
    [InlineData(ColumnTransform.Difference)]
    public void ATransformThatNeedsOtherRowsIsRefused(ColumnTransform transform)
    {
        Dataset data = Tables.Read("a,b\n1,5\n4,2\n2,9\n8,3\n3,3\n", new() { Transform = transform });
        AssertRefused(new DivisiveRecipe(2).Fit(data, new Work()));
    }

    [Fact]
    public void ATreeThatAssignsByNearestRowIsRefused() =>
        AssertRefused(EveryMethod.Fit("RowTree Agglomerative -Metric Gower"));

    [Fact]
    public void SqlServerHasItsOwnQuotes()
    {
        var sql = new SqlSyntax(SqlDialect.SqlServer);
        Assert.Equal("[dbo].[a.b].[c]]d]", sql.QualifiedName("dbo.\"a.b\".c]d"));
        Assert.Equal("N'it''s' + NCHAR(10) + N'GO $' + N'(x)'", sql.Text("it's\nGO $(x)"));
        Assert.Equal("NotWritableAsSql", Assert.Throws<ClusterException>(() => sql.Name("a\nGO")).ErrorId);
    }

    private static void AssertRefused(ClusterResult result) =>
        Assert.Equal("NoSqlForm", EveryMethod.Refusal(() => SqlCase.Sql(result, SqlDialect.Standard, null))?.ErrorId);

    private sealed class SqliteTheoryAttribute : TheoryAttribute
    {
        public SqliteTheoryAttribute() => Skip = Programs.Sqlite is null ? "sqlite3 is not installed." : null;
    }

    internal sealed class PostgresTheoryAttribute : TheoryAttribute
    {
        public PostgresTheoryAttribute() => Skip = PostgresServer.SkipReason;
    }

    private static SqlCase OfTwoCategories((string, string) names, string type, (string, string) stored)
    {
        Dataset data = Tables.Read($"kind\n{names.Item1}\n{names.Item1}\n{names.Item2}\n{names.Item2}\n", new());
        return new(
            new DivisiveRecipe(2).Fit(data, new Work()),
            ["kind"],
            [type],
            [
                [stored.Item1],
                [stored.Item2],
            ]
        );
    }
}
