namespace VarClust.IO.Sql;

/// <summary>The number of the nearest centre in the coded space.</summary>
internal sealed class CentreSql(Coding coding, SqlCells cells, SqlSyntax sql)
{
    private readonly SqlCategories[] _categories = Array.ConvertAll(coding.Variables, code => new SqlCategories(
        code.Categories,
        sql
    ));

    public string Cluster(double[][] centres, Work work)
    {
        int[] variables = Vectors.Sequence(coding.Variables.Length);
        string[] coded = Array.ConvertAll(variables, Coded);
        IEnumerable<string> Squares(double[] centre)
        {
            work.Check();
            return variables.Select(variable => Square(variable, centre));
        }

        return NearestSql.Write(coded, centres.Select(Squares), "MIN(id)", cells, sql);
    }

    private string Coded(int variable)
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
