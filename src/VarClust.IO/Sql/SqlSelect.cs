using VarClust.Maps;
using VarClust.Observations;
using VarClust.Observations.Assignment;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;
using VarClust.Variables;

namespace VarClust.IO.Sql;

/// <summary>A SELECT of a table's columns, and of each row's cluster or scores.</summary>
internal static class SqlSelect
{
    private const string UnnamedTable = "data";
    private const int MostRowsChecked = 1000;

    /// <summary>Fails if no SELECT would give the answer that new rows get.</summary>
    public static void RequireExpressible(ClusterResult result)
    {
        result.Subject.RequireCoding("Writing SQL");
        string cmdlet = result.Kind == ClusterKind.Variable ? "Get-ClusterScore" : "Get-ClusterAssignment";
        if (result.Recipe.Projection is AxisProjection { Map.Method: MapMethod.Correspondence } projection)
            throw ClusterException.BadArgument(
                "NoSqlForm",
                $"These rows were clustered on {projection.Description}, which the SQL does not compute. Cluster "
                    + $"the table itself, or apply this result with {cmdlet} -Data.",
                result
            );
        if (result.Subject.Origin.Transform is { Kind: not ColumnTransform.Log } transform)
            throw ClusterException.BadArgument(
                "NoSqlForm",
                $"This result was made from {transform.Units}, which depend on other rows, and the SQL reads one row "
                    + $"at a time. Cluster with -Transform Log or none, or apply this result with {cmdlet} -Data.",
                result
            );
        if (result.Kind == ClusterKind.Observation && Assigner.UsesNearestRow(result))
            throw ClusterException.BadArgument(
                "NoSqlForm",
                "This tree gives a new row the cluster of its nearest training row, and the SQL holds no rows. Use "
                    + "Get-DivisiveTree, Get-ObservationPartition or Get-ObservationHierarchy with its default "
                    + $"-Metric and -Linkage, or apply this result with {cmdlet} -Data.",
                result
            );
    }

    public static string Write(Partition partition, SqlDialect dialect, string? tableName, Work work)
    {
        WarnOfDressedNumbers(partition.Subject, work);
        var sql = new SqlSyntax(dialect);
        TableOrigin origin = partition.Subject.Origin;
        string table = tableName is null ? sql.Name(DefaultTable(origin)) : sql.QualifiedName(tableName);
        HashSet<string> taken = ColumnNames(partition);
        string Free(string name)
        {
            while (!taken.Add(name))
                name += "_";
            return sql.Name(name);
        }

        // The comment holds no name or category, so none can end it.
        string comment = $"-- VarClust: {partition}\n";
        if (partition.Kind == ClusterKind.Variable)
        {
            IEnumerable<string> scores = Scores(partition, sql, work)
                .Zip(partition.Clusters, (score, cluster) => $"  {score} AS {Free(cluster.Name)}");
            return $"{comment}{Select(string.Join(",\n", scores), table)};\n";
        }

        string number = Free("Cluster");
        string numbered = Select($"  {Cluster(partition, sql, work)} AS {number}", table);
        if (partition.Names is null)
            return $"{comment}{numbered};\n";

        string cases = string.Concat(
            partition.Clusters.Select(cluster => $"    WHEN {cluster.Index + 1} THEN {sql.Text(cluster.Name)}\n")
        );
        string names = $"  CASE t.{number}\n{cases}  END AS {Free(ClusterNames.Column)}";
        return $"{comment}{Select(names, $"(\n{numbered}\n)")};\n";
    }

    private static string Select(string columns, string table) => $"SELECT\n  t.*,\n{columns}\nFROM {table} AS t";

    // SQLite casts '10%' to 10 and '$5' to 0 without a word.
    private static void WarnOfDressedNumbers(ClusterSubject subject, Work work)
    {
        static bool IsDressed(string text) =>
            text.Any(char.IsAsciiDigit)
            && !CellText.IsMissing(text)
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

        if (subject.Data?.Source is not DatasetSource { Cells: { } cells })
            return;

        var numeric = subject.Coding!.Variables.Where(code => code.IsNumeric).Select(code => code.Name).ToHashSet();
        int[] rows = Rows.Thin(Vectors.Sequence(cells.RowCount), MostRowsChecked);
        string[] dressed =
        [
            .. cells
                .Columns.Where(column => numeric.Contains(column.Name))
                .SelectMany(column =>
                    rows.Select(column.TextOf)
                        .Where(IsDressed)
                        .Take(1)
                        .Select(text => $"{Wording.Quote(column.Name)} ({Wording.Quote(text)})")
                ),
        ];
        if (dressed.Length > 0)
            work.Warn(
                $"A database cannot read the numbers of {Wording.List(dressed)} from text. Load them as plain "
                    + "numbers, with a percentage as its share: 0.1 for 10%."
            );
    }

    private static string Cluster(Partition partition, SqlSyntax sql, Work work)
    {
        if (partition.ClusterCount == 1)
            return "1";
        if (partition.Tree is DivisiveTree tree)
            return new RuleSql(tree, sql).Cluster(partition.ClusterCount, work);

        var subject = (ObservationSubject)partition.Subject;
        Dictionary<string, string>? coordinates = partition.Recipe.Projection is { } projection
            ? subject
                .Space.Variables.Select(code => code.Name)
                .Zip(ScoreSql.Coordinates(projection, subject.Origin, sql))
                .ToDictionary()
            : null;
        var cells = new SqlCells(sql, subject.Origin) { Computed = coordinates };
        if (partition.Regions is { } regions)
            return new RegionsSql(regions, subject.Space, cells, sql).Cluster(work);

        var centres = new CentreSql(subject.Space, cells, sql);
        return centres.Cluster(Assigner.CentresOf(partition), work);
    }

    private static IEnumerable<string> Scores(Partition partition, SqlSyntax sql, Work work)
    {
        VariableSummary summary = partition.Summary as VariableSummary ?? throw partition.Subject.NoRows("Scoring");
        var scores = new ScoreSql(summary.ScoreCoding, summary.Coefficients, partition.Subject.Origin, sql);
        for (int cluster = 0; cluster < partition.ClusterCount; cluster++)
        {
            work.Check();
            yield return scores.Score(partition.Grouping.Members(cluster).ToArray());
        }
    }

    private static HashSet<string> ColumnNames(Partition partition)
    {
        TableOrigin origin = partition.Subject.Origin;
        string?[] roles = [origin.IdColumn, origin.WeightColumn, origin.FrequencyColumn];
        return partition
            .Subject.Coding!.Variables.Select(code => code.Name)
            .Concat(origin.SkippedColumns.Select(column => column.Name))
            .Concat(roles.OfType<string>())
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
    }

    // Piped rows have a name without a file's ending.
    private static string DefaultTable(TableOrigin origin)
    {
        string stem = Path.GetFileName(origin.Name).Split('.')[0];
        return Path.HasExtension(origin.Name) && stem.Length > 0 ? stem : UnnamedTable;
    }
}
