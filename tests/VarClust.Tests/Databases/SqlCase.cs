using System.Text;
using VarClust.IO;
using VarClust.IO.Kinds;
using VarClust.Observations.Assignment;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Observations.Segments;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;

namespace VarClust.Tests;

/// <summary>A result, and new rows for a database to answer for. A null cell is NULL.</summary>
internal sealed record SqlCase(ClusterResult Result, string[] Names, string[] Types, string?[][] Rows)
{
    public const string Table = "a \"table\"; --";

    private const string Real = "DOUBLE PRECISION";
    private const int TrainingRows = 150;

    private static readonly string[] Labels = ["O'Neil\\", "École", "Съешь же ещё этих булок", "*/ --\r\nx'); --"];

    public static TheoryData<string> All =>
        [
            .. new[] { "Rules", "Centres", "Regions", "Scores" }.SelectMany(method =>
                new[] { "", " Log", " Text", " Marker" }.Select(option => method + option)
            ),
            "Rules Balance",
            "Centres Balance",
            "Centres NoScale",
            "Regions NoScale",
            "Scores Pairwise",
            "Scores Groups",
            "Centres Wide",
            "Scores Wide",
            "Centres Ties",
            "Centres OnScores",
            "Centres OnScores Log",
            "Centres OnAxes",
            "Regions OnScores",
            "Regions OnAxes",
        ];

    public static SqlCase Named(string name)
    {
        bool Has(string word) => name.Contains(word, StringComparison.Ordinal);
        (string[] names, string[] types, string?[][] rows) = name.Split(' ')[^1] switch
        {
            "Wide" => Wide(),
            "Ties" => Ties(),
            _ => Mixed(Has("Text")),
        };
        var options = new DataOptions
        {
            Transform = Has("Log") ? ColumnTransform.Log : null,
            MissingAction = Has("Pairwise") ? MissingAction.Pairwise : null,
            MissingValue = Has("Marker") ? ["2"] : null,
            Categorical = names.Contains("code") ? ["code"] : null,
        };
        if (Has("Pairwise"))
            options = options with { Categorical = null, ExcludeProperty = [names[2], names[3]] };

        if (Has("Groups"))
        {
            options = new() { GroupColumn = "code", ExcludeProperty = [names[2]] };
            rows = [.. rows.Where(row => row[3] != "5" && row[0] is not null && row[1] is not null)];
        }

        Recipe recipe = name.Split(' ')[0] switch
        {
            "Rules" => new DivisiveRecipe(20) { Balance = Has("Balance") },
            "Centres" => new RowKMeansRecipe(4, Has("NoScale"), 2, 1) { Balance = Has("Balance") },
            "Regions" => new SegmentRecipe(4) { Search = new(Has("NoScale")) },
            _ when Has("Groups") => EveryMethod.RecipeOf("VariableTree BayesCorr"),
            _ => EveryMethod.RecipeOf("VariableTree Homogeneity"),
        };
        int training = Has("Wide") ? 10 : TrainingRows;
        Dataset data = Tables.Read(Csv(names, rows.Take(training)), options);
        if (Has("OnScores"))
            recipe = recipe with
            {
                Projection = VarClust.Variables.ScoreProjection.Of(
                    ((ClusterTree)EveryMethod.RecipeOf("VariableTree Homogeneity").Fit(data, new Work())).Split(
                        3,
                        new Work()
                    )
                ),
            };
        if (Has("OnAxes"))
            recipe = recipe with
            {
                Projection = new VarClust.Maps.AxisProjection(
                    FactorMap.Principal(data, Coding.ForVariables(data, new Work()), 3, new Work())
                ),
            };
        ClusterResult result = recipe.Fit(data, new Work());
        if (result is ClusterTree tree)
            result = tree.Split(
                Has("Wide") ? 1
                    : Has("Rules") ? tree.LeafCount
                    : 2,
                new Work()
            );
        Assert.Equal(Has("Groups"), result.Subject.Origin.WithinGroups is not null);
        return new(result, names, types, rows);
    }

    public static string Sql(ClusterResult result, SqlDialect dialect, string? table)
    {
        using var stream = new MemoryStream();
        ResultKinds.Of(result).SqlWriter(dialect, table)(stream, new Work());
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Fills a temporary table, and selects the answers alone, in the rows' order.</summary>
    public string Script()
    {
        static string Literal(string? cell) =>
            cell is null ? "NULL" : $"'{cell.Replace("'", "''").Replace("\r\n", "\r' || '\n")}'";

        IEnumerable<string> columns = Names.Zip(Types, (name, type) => $"{Quoted(name)} {type}");
        IEnumerable<string> rows = Rows.Select((row, i) => $"({i}, {string.Join(", ", row.Select(Literal))})");
        IEnumerable<string> answers =
            Result.Kind == ClusterKind.Variable
                ? Enumerable.Range(1, ((Partition)Result).ClusterCount).Select(cluster => $"\"Cluster{cluster}\"")
                : ["\"Cluster\""];
        return $"""
            CREATE TEMPORARY TABLE {Quoted(Table)} (place INTEGER, {string.Join(", ", columns)});
            INSERT INTO {Quoted(Table)} VALUES {string.Join(",\n", rows)};
            CREATE TEMPORARY TABLE answers AS
            {Sql(Result, SqlDialect.Standard, Table)}
            SELECT {string.Join(", ", answers)} FROM answers ORDER BY place;
            """;
    }

    public void AssertAnswers(IReadOnlyList<double[]> actual)
    {
        var work = new Work();
        var partition = (Partition)Result;
        var source = new DatasetSource(Tables.Cells(Encoding.UTF8.GetBytes(Csv(Names, Rows))), new(), null);
        Dataset rows = NewRows.Read(source, Result.Subject.Coding!.Variables, _ => true, Result.Subject.Origin, work);
        double[][] expected = partition.Summary.Scores(rows, work)
            ?? [Array.ConvertAll(Assigner.Assign(partition, rows, work), cluster => cluster + 1.0)];

        Assert.Equal(Rows.Length, actual.Count);
        for (int row = 0; row < Rows.Length; row++)
        {
            for (int column = 0; column < expected.Length; column++)
                Assert.Equal(expected[column][row], actual[row][column], 1e-10);
        }
    }

    private static string Quoted(string? text) => $"\"{text?.Replace("\"", "\"\"")}\"";

    private static string Csv(string[] names, IEnumerable<string?[]> rows) =>
        string.Join(
            '\n',
            rows.Prepend(names).Select(row => string.Join(',', row.Select(cell => Quoted(cell ?? "NA"))))
        );

    private static string Digits(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static (string[], string[], string?[][]) Mixed(bool asText)
    {
        var random = new Random(1);
        string?[] Row(int row)
        {
            bool isNew = row >= TrainingRows;
            string label = random.Pick(Labels);
            string?[] cells =
            [
                Digits(Math.Exp(random.Normal())),
                Digits(random.Next(9)),
                isNew ? random.Pick(label, label.ToUpperInvariant(), $" {label.ToLowerInvariant()}\t", "new") : label,
                Digits(random.Next(1, isNew ? 6 : 5)),
                Digits(random.Next(1, 50)),
            ];
            int gap = random.Next(isNew ? 8 : 25);
            if (gap < (isNew ? cells.Length : 3))
                cells[gap] = asText ? random.Pick("", " na ", "?") : null;
            return cells;
        }

        string[] types = asText ? [.. Enumerable.Repeat("TEXT", 5)] : [Real, "INTEGER", "TEXT", Real, "INTEGER"];
        string[] names = ["a\"b]", "select", "it's; -- */", "code", "distance"];
        return (names, types, [.. Enumerable.Range(0, 3 * TrainingRows).Select(Row)]);
    }

    private static (string[], string[], string?[][]) Wide()
    {
        var random = new Random(2);
        string[] names = [.. Enumerable.Range(0, 1100).Select(column => $"x{column}")];
        string?[] Row(int row) => [.. names.Select(_ => Digits(random.Next(20) / 4.0))];
        return (names, [.. names.Select(_ => "REAL")], [.. Enumerable.Range(0, 14).Select(Row)]);
    }

    // Four corners, and then a grid that has points halfway between them.
    private static (string[], string[], string?[][]) Ties()
    {
        string[] grid = ["0.1", "0.4", "0.7"];
        IEnumerable<string?[]> corners = Enumerable
            .Range(0, TrainingRows)
            .Select(row => new[] { grid[2 * (row % 2)], grid[2 * (row / 2 % 2)] });
        return (["x", "y"], [Real, Real], [.. corners, .. grid.SelectMany(x => grid.Select(y => new[] { x, y }))]);
    }
}
