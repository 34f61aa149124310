using VarClust.Results;

namespace VarClust.IO.Sql;

/// <summary>The cluster of the region that a row lies in.</summary>
internal sealed class RegionsSql(Regions regions, Coding coding, SqlCells cells, SqlSyntax sql)
{
    private readonly Dictionary<int, SqlCategories> _categories = [];

    public string Cluster(Work work)
    {
        IGrouping<int, int>[] variables =
        [
            .. Vectors.Sequence(regions.Coordinates.Length).GroupBy(at => regions.Coordinates[at].Variable),
        ];
        string[] coded = Array.ConvertAll(variables, dimensions => Coded(regions.Coordinates[dimensions.First()]));
        IEnumerable<string> Squares(double[] centre)
        {
            work.Check();
            return variables.Select(dimensions => Square(dimensions, centre));
        }

        IEnumerable<string> owners = regions.ClusterOfCentre.Select(
            (cluster, centre) => $"WHEN {centre + 1} THEN {cluster + 1}"
        );
        string answer = $"CASE MIN(id) {string.Join(' ', owners)} END";
        return NearestSql.Write(coded, regions.Centres.Select(Squares), answer, cells, sql);
    }

    private string Coded(Coordinate coordinate)
    {
        VariableCode code = coding.Variables[coordinate.Variable];
        if (coordinate.Knots is { } knots)
            return $"{Interpolated(cells.Number(code.Name), knots, coordinate.Places)} AS {sql.Name(code.Name)}";

        _categories[coordinate.Variable] = new(code.Categories, sql);
        return $"{cells.Key(code.Name, _categories[coordinate.Variable])} AS {sql.Name(code.Name)}";
    }

    // NULL fails every test, and stays NULL.
    private string Interpolated(string value, double[] knots, double[] places)
    {
        List<string> cases = [$"WHEN {value} <= {sql.Number(knots[0])} THEN {sql.Number(places[0])}"];
        for (int low = 0; low + 1 < knots.Length; low++)
        {
            string share = $"{sql.Minus(value, knots[low])} / {sql.Number(knots[low + 1] - knots[low])}";
            string place = $"{sql.Number(places[low])} + {share} * {sql.Number(places[low + 1] - places[low])}";
            cases.Add($"WHEN {value} < {sql.Number(knots[low + 1])} THEN {place}");
        }

        cases.Add($"WHEN {value} >= {sql.Number(knots[^1])} THEN {sql.Number(places[^1])}");
        return $"CASE\n        {string.Join("\n        ", cases)}\n      END";
    }

    private string Square(IGrouping<int, int> dimensions, double[] centre)
    {
        VariableCode code = coding.Variables[dimensions.Key];
        string value = $"z.{sql.Name(code.Name)}";
        if (code.IsNumeric)
        {
            string offset = sql.Minus(value, centre[dimensions.First()]);
            return $"COALESCE({offset} * {offset}, 0)";
        }

        double SquareOf(int category) =>
            dimensions.Sum(at => Math.Pow(regions.Coordinates[at].Places[category] - centre[at], 2));
        double[] squares = [.. Vectors.Sequence(code.Categories.Count).Select(SquareOf), 0];
        return _categories[dimensions.Key].Choose(value, Array.ConvertAll(squares, sql.Number));
    }
}
