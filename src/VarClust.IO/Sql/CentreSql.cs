using VarClust.Observations.Assignment;

namespace VarClust.IO.Sql;

/// <summary>The number of the nearest centre in the coded space.</summary>
internal sealed class CentreSql(Coding coding, TableOrigin origin, SqlSyntax sql)
{
    // SQLite joins at most 500 SELECTs.
    private const int LongestUnion = 400;
    private const string UnionAll = "\n        UNION ALL\n        ";

    private readonly SqlCategories[] _categories = Array.ConvertAll(coding.Variables, code => new SqlCategories(
        code.Categories,
        sql
    ));

    public string Cluster(double[][] centres, Work work)
    {
        var cells = new SqlCells(sql, origin);
        int[] variables = Vectors.Sequence(coding.Variables.Length);
        string coded = string.Join(",\n      ", variables.Select(variable => Coded(variable, cells)));
        string Distance(double[] centre, int cluster)
        {
            work.Check();
            string sum = SqlSyntax.Chain(variables.Select(variable => Square(variable, centre)), "\n          + ");
            return $"SELECT {cluster + 1} AS id,\n          {sum} AS distance";
        }

        return $"""
            (
                SELECT (
                  SELECT MIN(id) FROM (SELECT id, distance, MIN(distance) OVER () AS shortest FROM (
                    {Union([.. centres.Select(Distance)])}
                  ) AS centres) AS compared
                  WHERE distance <= shortest * {sql.Number(Assigner.TiedRatio)}
                )
                FROM (SELECT DISTINCT
                  {coded}
            {cells.From()}
                ) AS z
              )
            """;
    }

    private static string Union(string[] selects) =>
        selects.Length <= LongestUnion
            ? string.Join(UnionAll, selects)
            : Union([.. selects.Chunk(LongestUnion).Select(part => $"SELECT * FROM ({Union(part)}) AS part")]);

    private string Coded(int variable, SqlCells cells)
    {
        VariableCode code = coding.Variables[variable];
        string value = code.IsNumeric
            ? $"COALESCE({sql.Minus(cells.Number(code.Name), code.Mean)} * {sql.Number(coding.FactorOf(code))}, 0)"
            : cells.Key(code.Name, _categories[variable]);
        return $"{value} AS {sql.Name(code.Name)}";
    }

    private string Square(int variable, double[] centre)
    {
        VariableCode code = coding.Variables[variable];
        string value = $"z.{sql.Name(code.Name)}";
        if (code.IsNumeric)
        {
            string offset = sql.Minus(value, centre[coding.FirstColumn(variable)]);
            return $"{offset} * {offset}";
        }

        double[] squares = coding.SumByCategory(variable, (column, indicator) =>
            (indicator - centre[column]) * (indicator - centre[column])
        );
        return _categories[variable].Choose(value, Array.ConvertAll(squares, sql.Number));
    }
}
