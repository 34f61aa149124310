using VarClust.Results;

namespace VarClust.IO.Sql;

/// <summary>The number of the nearest of some centres. Of those that tie, it is the first.</summary>
internal static class NearestSql
{
    // SQLite joins at most 500 SELECTs.
    private const int LongestUnion = 400;
    private const string UnionAll = "\n        UNION ALL\n        ";

    /// <param name="coded">The columns of the table z, each with its name.</param>
    /// <param name="squares">For each centre, the terms of its squared distance from z.</param>
    /// <param name="answer">What to give, from the centre's number MIN(id).</param>
    /// <param name="cells">The cells that the columns read.</param>
    /// <param name="sql">The dialect.</param>
    public static string Write(
        string[] coded,
        IEnumerable<IEnumerable<string>> squares,
        string answer,
        SqlCells cells,
        SqlSyntax sql
    )
    {
        static string Distance(IEnumerable<string> terms, int centre) =>
            $"SELECT {centre + 1} AS id,\n          {SqlSyntax.Chain(terms, "\n          + ")} AS distance";

        return $"""
            (
                SELECT (
                  SELECT {answer} FROM (SELECT id, distance, MIN(distance) OVER () AS shortest FROM (
                    {Union([.. squares.Select(Distance)])}
                  ) AS centres) AS compared
                  WHERE distance <= shortest * {sql.Number(Regions.TiedRatio)}
                )
                FROM (SELECT DISTINCT
                  {string.Join(",\n      ", coded)}
            {cells.From()}
                ) AS z
              )
            """;
    }

    private static string Union(string[] selects) =>
        selects.Length <= LongestUnion
            ? string.Join(UnionAll, selects)
            : Union([.. selects.Chunk(LongestUnion).Select(part => $"SELECT * FROM ({Union(part)}) AS part")]);
}
