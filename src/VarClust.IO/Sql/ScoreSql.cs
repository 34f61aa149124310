using VarClust.Maps;
using VarClust.Results;
using VarClust.Variables;

namespace VarClust.IO.Sql;

/// <summary>A score or an axis: a weighted sum of its coded columns.</summary>
internal sealed class ScoreSql(Coding coding, double[] weights, TableOrigin origin, SqlSyntax sql)
{
    /// <summary>Each coordinate of rows that were clustered on scores or principal axes.</summary>
    public static IEnumerable<string> Coordinates(Projection projection, TableOrigin origin, SqlSyntax sql)
    {
        origin = origin with { WithinGroups = projection.WithinGroups };
        if (projection is ScoreProjection { Formula: var formula })
            return formula
                .Grouping.AllMembers()
                .Select(new ScoreSql(formula.Coding, formula.Coefficients, origin, sql).Score);

        FactorMap map = ((AxisProjection)projection).Map;
        int[] all = Vectors.Sequence(map.AxisCoding.Variables.Length);
        return map.Spectrum.Vectors.Select(vector => new ScoreSql(map.AxisCoding, vector, origin, sql).Score(all));
    }

    public string Score(int[] members)
    {
        var cells = new SqlCells(sql, origin);
        if (origin.WithinGroups is { } scales)
        {
            SqlCategories groups = GroupsOf(scales);
            string known = sql.List(groups.AllKeys.Concat(cells.MissingTexts));
            cells.Require($"{cells.Key(scales.GroupColumn, groups)} IN {known}");
        }

        string sum = SqlSyntax.Chain(members.Select(variable => Term(variable, cells)), "\n      + ");
        return $"(\n    SELECT CAST(\n      {sum}\n    AS {sql.DoubleType})\n{cells.From()}\n  )";
    }

    private SqlCategories GroupsOf(GroupScales scales) => new([.. scales.Groups.Select(group => group.Name)], sql);

    private string Term(int variable, SqlCells cells)
    {
        VariableCode code = coding.Variables[variable];
        if (code.IsNumeric)
        {
            string coded = $"{Centred(variable, cells)} * {sql.Number(coding.FactorOf(code))}";
            return $"COALESCE({coded}, 0) * {sql.Number(weights[coding.FirstColumn(variable)])}";
        }

        var categories = new SqlCategories(code.Categories, sql);
        double[] parts = coding.SumByCategory(variable, (column, value) => weights[column] * value);
        return categories.Choose(cells.Key(code.Name, categories), Array.ConvertAll(parts, sql.Number));
    }

    private string Centred(int variable, SqlCells cells)
    {
        VariableCode code = coding.Variables[variable];
        string value = cells.Number(code.Name);
        string overall = sql.Minus(value, code.Mean);
        if (origin.WithinGroups is not { } scales)
            return overall;

        string Within(GroupScale group)
        {
            double stretch = group.Deviations[variable] > 0 ? code.Deviation / group.Deviations[variable] : 0;
            return stretch == 0 ? "0" : $"{sql.Minus(value, group.Means[variable])} * {sql.Number(stretch)}";
        }

        SqlCategories groups = GroupsOf(scales);
        return groups.Choose(cells.Key(scales.GroupColumn, groups), [.. scales.Groups.Select(Within), overall]);
    }
}
