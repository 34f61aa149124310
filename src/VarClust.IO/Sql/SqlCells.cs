using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.IO.Sql;

/// <summary>
/// Reads some cells of the table's current row, t, as new rows are read, into a table c of one row. There a missing
/// number is NULL, and a missing category is an empty text or one that matches nothing.
/// </summary>
internal sealed class SqlCells(SqlSyntax sql, TableOrigin origin)
{
    private const string OuterSpaces = " \t\u00A0\u3000";

    private readonly OrderedDictionary<string, string> _columns = [];
    private readonly List<string> _requirements = [];

    /// <summary>Expressions, by name, that take the place of the table's own columns.</summary>
    public IReadOnlyDictionary<string, string>? Computed { get; init; }

    /// <summary>The folded texts that mean a missing value.</summary>
    public IEnumerable<string> MissingTexts =>
        CellText.MissingTexts.Concat(origin.MissingValues).Select(SqlCategories.Fold).Distinct();

    /// <summary>The column's value after any transform.</summary>
    public string Number(string name)
    {
        bool isNew = _columns.TryAdd(name, Computed?[name] ?? ReadNumber(name));
        string value = $"c.{sql.Name(name)}";
        if (Computed is not null)
        {
            if (isNew)
                Require($"{value} IS NOT NULL");
            return value;
        }

        if (origin.Transform?.Find(name) is not { } learnt)
            return value;

        if (isNew)
            Require($"({value} IS NULL OR {value} {(learnt.AddsOne ? ">=" : ">")} 0)");
        if (!learnt.AddsOne)
            return $"{sql.Logarithm}({value})";

        // As in Logarithms, the quotient makes up for the digits of a small value that the sum loses.
        string logarithm = $"{sql.Logarithm}(1 + {value}) * ({value} / NULLIF(1 + {value} - 1, 0))";
        return $"COALESCE({logarithm}, {value})";
    }

    /// <summary>The column's text, to compare with the keys of its categories.</summary>
    public string Key(string name, SqlCategories categories)
    {
        if (!_columns.ContainsKey(name))
            _columns[name] = $"COALESCE({categories.KeyOf(Trimmed(name))}, '')";
        return $"c.{sql.Name(name)}";
    }

    /// <summary>A row that fails the condition has no row in c, and so a NULL for its answer.</summary>
    public void Require(string condition) => _requirements.Add(condition);

    /// <summary>The FROM clause for the cells that were asked for.</summary>
    public string From()
    {
        // DISTINCT keeps a planner from copying these expressions to every place where they are used.
        IEnumerable<string> columns = _columns.Select(column => $"      {column.Value} AS {sql.Name(column.Key)}");
        string from = $"    FROM (SELECT DISTINCT\n{string.Join(",\n", columns)}\n    ) AS c";
        return _requirements.Count == 0 ? from : $"{from}\n    WHERE {SqlSyntax.Chain(_requirements, "\n      AND ")}";
    }

    // A table that was loaded from a file may hold numbers as text, and SQLite casts '' and 'NA' to 0.
    private string ReadNumber(string name)
    {
        string number = $"CAST(t.{sql.Name(name)} AS {sql.DoubleType})";
        double[] markers = new MissingMarkers(origin.MissingValues).Numbers;
        string marked =
            markers.Length == 0 ? "" : $" WHEN {number} IN ({string.Join(", ", markers.Select(sql.Number))}) THEN NULL";
        string missing = $"LOWER({Trimmed(name)}) IN {sql.List(MissingTexts)} OR {Trimmed(name)} LIKE ': %'";
        return $"CASE WHEN {missing} THEN NULL{marked} ELSE {number} END";
    }

    private string Trimmed(string name) =>
        sql.IsSqlServer
            ? $"TRIM({sql.Text(OuterSpaces)} FROM CAST(t.{sql.Name(name)} AS NVARCHAR(4000)))"
            : $"TRIM(CAST(t.{sql.Name(name)} AS TEXT), {sql.Text(OuterSpaces)})";
}
