using System.Text;
using VarClust.Reading.Cells;

namespace VarClust.IO.Sql;

/// <summary>Matches cells with one column's categories as the reader does: whatever their case or form.</summary>
internal sealed class SqlCategories
{
    // SQLite's parser has room for only some twenty nested calls.
    private const int MostNestedCalls = 8;

    // How a database may print a number that stands for a category.
    private static readonly string[] NumberFormats = ["R", "F1", "F2"];

    private static readonly Lazy<ILookup<Rune, Rune>> OtherCases = new(FindOtherCases);

    private readonly SqlSyntax _sql;
    private readonly List<string>[] _keys;

    public SqlCategories(IReadOnlyList<string> categories, SqlSyntax sql)
    {
        if (categories.GroupBy(Fold).FirstOrDefault(alike => alike.Count() > 1) is { } alike)
            throw ClusterException.BadArgument(
                "NoSqlForm",
                $"The categories {Wording.QuotedList(alike)} differ only by case, which the SQL ignores. "
                    + "Rename one, or "
                    + "apply this result with -Data.",
                alike.Key
            );

        _sql = sql;
        _keys = [.. categories.Select(_ => new List<string>())];

        // A category's own name comes before another's way of writing the same number.
        var taken = new HashSet<string>();
        foreach (
            Func<string, IEnumerable<string>> spellings in new[] { TextSpellings, NumberSpellings, StoredSpellings }
        )
        {
            for (int category = 0; category < _keys.Length; category++)
                _keys[category].AddRange(spellings(categories[category]).Select(Fold).Where(taken.Add));
        }
    }

    public IEnumerable<string> AllKeys => _keys.SelectMany(keys => keys);

    public static string Fold(string text) => string.Concat(text.Trim().EnumerateRunes().Select(Fold));

    /// <summary>The folded spellings that mean this category.</summary>
    public IReadOnlyList<string> KeysOf(int category) => _keys[category];

    /// <summary>Folds a trimmed cell, so that it can be compared with the keys.</summary>
    public string KeyOf(string cell)
    {
        if (_sql.IsSqlServer)
            return $"LOWER({cell}) COLLATE Latin1_General_100_BIN2";

        // LOWER knows only ASCII in SQLite, and in PostgreSQL under the C locale.
        Rune[] letters = [.. AllKeys.SelectMany(key => key.EnumerateRunes()).Distinct()];
        Rune[][] steps = [.. letters.SelectMany(letter => OtherCases.Value[letter]).Chunk(MostNestedCalls)];
        if (steps.Length <= 1)
            return $"LOWER({Replace(cell, steps.FirstOrDefault() ?? [])})";

        IEnumerable<string> tables = steps.Select(
            (step, i) =>
                i == 0
                    ? $"f1 AS (SELECT {Replace(cell, step)} AS k)"
                    : $"f{i + 1} AS (SELECT {Replace("k", step)} AS k FROM f{i})"
        );
        return $"(WITH {string.Join(", ", tables)} SELECT LOWER(k) FROM f{steps.Length})";
    }

    /// <summary>A value for each category, and a last one for a missing or unseen category.</summary>
    public string Choose(string key, IReadOnlyList<string> values)
    {
        IEnumerable<string> branches = _keys.SelectMany(
            (keys, category) => keys.Select(text => $"WHEN {_sql.Text(text)} THEN {values[category]}")
        );
        return AllKeys.Any() ? $"CASE {key} {string.Join(' ', branches)} ELSE {values[^1]} END" : values[^1];
    }

    private static Rune Fold(Rune letter)
    {
        Rune lower = Rune.ToLowerInvariant(Rune.ToUpperInvariant(letter));
        return lower.ToString().Equals(letter.ToString(), StringComparison.OrdinalIgnoreCase) ? lower : letter;
    }

    private static ILookup<Rune, Rune> FindOtherCases()
    {
        const int EndOfCasedScripts = 0x1F000;
        return Enumerable
            .Range(0, EndOfCasedScripts)
            .Where(Rune.IsValid)
            .Select(value => new Rune(value))
            .Where(letter => !letter.IsAscii && Fold(letter) != letter)
            .ToLookup(Fold);
    }

    private static IEnumerable<string> TextSpellings(string category) =>
        category == Column.Unticked
            ? [category, ""]
            : [category, CellText.Normalize(category), CellText.Normalize(category, NormalizationForm.FormD)];

    private static IEnumerable<string> NumberSpellings(string category)
    {
        double number = CellText.AnyNumber(category);
        return NumberFormats
            .Select(format => number.ToString(format, CultureInfo.InvariantCulture))
            .Where(text => CellText.AnyNumber(text) == number);
    }

    // SQLite and SQL Server store a Boolean as 1 or 0, and PostgreSQL prints it as a word. In a UTF-8 locale it also
    // lowers a dotted capital I, to one letter or two.
    private static IEnumerable<string> StoredSpellings(string category) =>
        Fold(category) switch
        {
            "true" => ["1", "t"],
            "false" => ["0", "f"],
            "1" or "t" => ["true"],
            "0" or "f" => ["false"],
            _ => [category.Replace("\u0130", "i"), category.Replace("\u0130", "i\u0307")],
        };

    private string Replace(string text, Rune[] letters) =>
        letters.Aggregate(text, (inner, letter) =>
            $"REPLACE({inner}, {_sql.Text(letter.ToString())}, {_sql.Text(Fold(letter).ToString())})"
        );
}
