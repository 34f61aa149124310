using System.Text.RegularExpressions;
using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>In a table whose rows are variables, finds the columns that name or describe them.</summary>
internal static partial class Annotations
{
    private const string Key = "id|index|(?:gene|probe|feature|entrez|entrez.?gene)(?:.?id)?";
    private const string Locus = "chr|chrom|chromosome|strand|pos|position|bp|tss";
    private const string Extent =
        "(?:gene|chrom|tx|cds|transcript|eff|effective)?[ _.]?(?:start|end|stop|length|width)";
    private const string Measure = "gweight|gorder|gc.?(?:content|percent)|base.?mean|log2?.?fc|p.?value|padj|fdr";

    // One number in a row of words may itself be a note.
    private const int FewestNumbersOfNumericRow = 2;

    /// <summary>The first column of mostly distinct texts, or else of keys, or else a first column of texts.</summary>
    public static RawColumn? FindNames(ColumnCensus[] columns, RawTable table, Work work)
    {
        bool IsText(ColumnCensus column) => column.WordCount > column.NumberCount && !column.Cells.HoldsObjects;
        bool HasNames(ColumnCensus column) =>
            IsText(column) && 2 * column.DistinctTexts > table.RowCount && !FreeText.IsIn(column);

        ColumnCensus? names = Array.Find(columns, HasNames)
            ?? Array.Find(columns, column => IsKey(column) || RowLabels.CouldBe(column, table))
            ?? columns.Take(1).FirstOrDefault(IsText);
        if (names is null)
            work.Warn(
                $"No column of {table.Name} seems to name its rows, so the variables are Row1, Row2 and so on. If one "
                    + "does, give it as -IdColumn."
            );
        else
            work.Explain(
                $"Column {Wording.Quote(names.Name)} names the variables. To take another, give it as -IdColumn."
            );
        return names?.Cells;
    }

    /// <summary>The columns that hold no observation.</summary>
    public static ColumnCensus[] Among(ColumnCensus[] columns, int rowCount)
    {
        bool IsPlainly(ColumnCensus column) =>
            column.PresentCount == 0 || column.Cells.HoldsObjects || NoteName().IsMatch(column.Name);
        ColumnCensus[] rest = Array.FindAll(columns, column => !IsPlainly(column));
        ColumnCensus[] worded = Array.FindAll(rest, column => column.WordCount > 0);
        int[] numericRows =
            worded.Length == 0
                ? []
                : Rows.Where(rowCount, row =>
                    rest.Where(column => IsNumber(column, row)).Skip(FewestNumbersOfNumericRow - 1).Any()
                );

        // A categorical variable puts words in every column, but only a note has them where the others have numbers.
        ColumnCensus[] notes =
            numericRows.Length > 0
                ? Array.FindAll(worded, column =>
                    numericRows.Count(row => IsWord(column, row)) > numericRows.Count(row => IsNumber(column, row))
                )
                : WithWordsOfTheirOwn(worded);
        if (numericRows.Length == 0 && 2 * notes.Length > rest.Length)
            notes = [];
        return Array.FindAll(columns, column => IsPlainly(column) || notes.Contains(column));
    }

    // Observations of categorical variables share their words, as genotypes do.
    private static ColumnCensus[] WithWordsOfTheirOwn(ColumnCensus[] columns)
    {
        Dictionary<string, int> uses = columns
            .SelectMany(column => column.Cells.Texts)
            .CountBy(text => text)
            .ToDictionary();
        return Array.FindAll(columns, column =>
            column.Cells.Texts.Where((_, text) => column.IsWord(text)).All(text => uses[text] == 1)
        );
    }

    private static bool IsKey(ColumnCensus column) => KeyName().IsMatch(column.Name);

    private static bool IsWord(ColumnCensus column, int row) =>
        column.Cells.Forms[row] == CellForm.Text && column.IsWord(column.Cells.TextIndex(row));

    private static bool IsNumber(ColumnCensus column, int row) =>
        column.Cells.Forms[row] == CellForm.Text
            ? column.TextCounts[column.Cells.TextIndex(row)] > 0 && !IsWord(column, row)
            : column.Cells.Forms[row] != CellForm.Empty;

    [GeneratedRegex($"^(?:{Key})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex KeyName();

    // Keys, places on a genome and statistics of a gene are numbers, and as an observation would outweigh all the
    // others.
    [GeneratedRegex(
        $"^#?(?:{Key}|{Locus}|{Extent}|{Measure})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoteName();
}
