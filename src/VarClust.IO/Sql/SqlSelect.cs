using VarClust.Observations.Assignment;
using VarClust.Variables;

namespace VarClust.IO.Sql;

/// <summary>A SELECT of a table's columns, and of each row's cluster or scores.</summary>
internal static class SqlSelect
{
    private const string UnnamedTable = "data";

    /// <summary>Fails if no SELECT would give the answer that new rows get.</summary>
    public static void RequireExpressible(ClusterResult result)
    {
        result.Subject.RequireCoding("Writing SQL");
        string cmdlet = result.Kind == ClusterKind.Variable ? "Get-ClusterScore" : "Get-ClusterAssignment";
        if (result.Recipe.Projection is { } projection)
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
        var sql = new SqlSyntax(dialect);
        TableOrigin origin = partition.Subject.Origin;
        string table = tableName is null ? sql.Name(DefaultTable(origin)) : sql.QualifiedName(tableName);
        HashSet<string> taken = ColumnNames(partition);
        string Named(string expression, string name)
        {
            while (!taken.Add(name))
                name += "_";
            return $"  {expression} AS {sql.Name(name)}";
        }

        IEnumerable<string> columns =
            partition.Kind == ClusterKind.Variable
                ? Scores(partition, sql, work).Select((score, cluster) => Named(score, $"Cluster{cluster + 1}"))
                : [Named(Cluster(partition, sql, work), "Cluster")];

        // The comment holds no name or category, so none can end it.
        return $"-- VarClust: {partition}\nSELECT\n  t.*,\n{string.Join(",\n", columns)}\nFROM {table} AS t;\n";
    }

    private static string Cluster(Partition partition, SqlSyntax sql, Work work)
    {
        if (partition.ClusterCount == 1)
            return "1";
        if (partition.Tree is DivisiveTree tree)
            return new RuleSql(tree, sql).Cluster(partition.ClusterCount, work);
        if (partition.Regions is { } regions)
            return new RegionsSql(regions, partition.Subject.Coding!, partition.Subject.Origin, sql).Cluster(work);

        var centres = new CentreSql(partition.Subject.Coding!, partition.Subject.Origin, sql);
        return centres.Cluster(Assigner.CentresOf(partition), work);
    }

    private static IEnumerable<string> Scores(Partition partition, SqlSyntax sql, Work work)
    {
        VariableSummary summary = partition.Summary as VariableSummary ?? throw partition.Subject.NoRows("Scoring");
        var scores = new ScoreSql(summary, partition.Subject.Origin, sql);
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
